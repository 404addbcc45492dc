// The one formulation behind every model of cost. A model says who takes part.
import type { Plan, Route } from '../documents/plan.ts';
import type { Acceptance, Bid, Task } from '../documents/problem.ts';
import { joinPricers } from '../exact/joint-pricer.ts';
import { createConvexPricer } from '../exact/pricing/convex/convex-pricer.ts';
import { savingLimits } from '../exact/pricing/convex/saving-limits.ts';
import { topUpLimits } from '../exact/pricing/convex/top-up-limits.ts';
import { createLinearPricer } from '../exact/pricing/linear/linear-pricer.ts';
import type { Column, Solution } from '../formulation/column.ts';
import { type Formulation, realise } from '../formulation/formulation.ts';
import { leavingByFallback } from '../formulation/leaving.ts';
import type { Pricer } from '../formulation/pricer.ts';
import type { RouteTotals } from '../model/cost-function.ts';
import type { Instance } from '../model/instance.ts';
import { detourTariff, LinearCost, type PaidType, tariffCost, topUpOf } from '../model/linear-cost.ts';
import { Network, type VehicleAtDepot } from '../model/network.ts';
import { ExpectedCost, OfferCost } from '../model/offer-cost.ts';
import type { Priority } from '../model/pool-cost.ts';
import type { VehicleType } from '../model/vehicle-types.ts';
import { RouteEvaluator } from '../route/evaluator.ts';

/** A driver who may refuse. */
export interface OfferedType {
  type: VehicleType;
  acceptance: Acceptance;
}

/** Who may carry tasks, beside the outside carrier. A plan reports on the pool and on bids only where those are given. */
export interface Providers {
  /** The fleet, and the drivers who have agreed. */
  paid: PaidType[];
  offered?: OfferedType[];
  priorities?: Priority[];
  bids?: Bid[];
}

export function refusalCostOf({ refusalCost, fallbackCost }: Task): number | undefined {
  return refusalCost ?? fallbackCost;
}

export function formulateLeastCost(instance: Instance, providers: Providers): Formulation {
  const { offered = [], priorities, bids } = providers;
  const paid = [...providers.paid, ...(priorities ?? [])];
  const network = new Network(
    instance,
    [...offered, ...paid].map(({ type }) => type),
    bids,
  );
  // Bidders are paid by their bids alone.
  const tariffs = [...paid.map(({ tariff }) => tariff), ...(network.crowd >= 0 ? [detourTariff(0)] : [])];
  const acceptances = offered.map(({ acceptance }) => acceptance);
  const offers = offered.length > 0 ? new OfferCost(instance, acceptances, refusalCostOf) : undefined;
  const costs = offers ? new ExpectedCost(offers, tariffs) : new LinearCost(tariffs);
  const formulation: Formulation = {
    network,
    costs,
    evaluator: new RouteEvaluator({ network, costs }),
    ...leavingByFallback(network, tariffs, instance.source.tasks, offers?.mostCosts()),
    hasFixedCosts: tariffs.some(({ fixed }) => fixed > 0),
    reasonForChoosingToLeave: 'fallback-cheaper',
    createPricer: (): Pricer | undefined => createPricer(formulation, offers),
    describe({ type }: VehicleAtDepot, { cost }: Column, totals: RouteTotals): Partial<Route> {
      if (offers && type < offered.length) return { detour: totals.detour, cost, ...offers.offer(type, totals) };
      return describePaid(paid[type - offered.length], cost, totals);
    },
    summarise: (routes: Route[], solution: Solution): Partial<Plan> => ({
      ...(priorities && { expectedRecourseCost: routes.reduce((sum, { recourseCost = 0 }) => sum + recourseCost, 0) }),
      ...(bids && { bidIds: winningIds(network, bids, solution) }),
    }),
  };
  return formulation;
}

/** Labelling prices the linear tariffs, and beam search the offers and the tariffs with a top-up. */
function createPricer(formulation: Formulation, offers: OfferCost | undefined): Pricer | undefined {
  const { network, leaveCosts } = formulation;
  const { tariffs = [] } = formulation.costs;
  const linear = tariffs.map((tariff, type) => (tariff?.topUp || type === network.crowd ? undefined : tariff));
  const pricers: (Pricer | undefined)[] = [];
  if (offers || tariffs.some((tariff) => tariff?.topUp)) {
    pricers.push(
      createConvexPricer(formulation, () => [
        ...(offers ? savingLimits(offers, network, leaveCosts) : []),
        ...topUpLimits(network, tariffs),
      ]),
    );
  }
  if (linear.some(Boolean) && !pricers.includes(undefined)) pricers.push(createLinearPricer(formulation, linear));
  return pricers.every((pricer) => pricer !== undefined) ? joinPricers(pricers, requestBids(formulation)) : undefined;
}

/** A bid to carry tasks door to door is a column as it stands. */
function requestBids(formulation: Formulation): Column[] {
  const { network } = formulation;
  if (network.crowd < 0) return [];
  const [vehicle] = network.vehiclesOf(network.crowd);
  return network.stops.kinds.flatMap(
    (kind, stop) => (kind === 'request' && realise(formulation, vehicle, [stop])) || [],
  );
}

function describePaid(paid: PaidType | Priority, cost: number, totals: RouteTotals): Partial<Route> {
  const { detourOnly, topUp } = paid.tariff;
  if (detourOnly) return { detour: totals.detour, cost, pay: Math.max(0, cost) };
  if (!('missProbability' in paid)) return { cost };
  const pay = tariffCost(paid.pay, totals) + (topUp ? topUpOf(topUp, totals) : 0);
  return { cost, pay, missProbability: paid.missProbability, recourseCost: cost - pay };
}

function winningIds({ stops: { kinds, subjects } }: Network, bids: Bid[], { columns }: Solution): string[] {
  const isBid = (stop: number): boolean => ['collect', 'drop', 'request'].includes(kinds[stop]);
  const winners = new Set(columns.flatMap(({ stops }) => stops.filter(isBid).map((stop) => subjects[stop])));
  return bids.flatMap(({ id }, bid) => (winners.has(bid) ? id : []));
}
