import type { Route } from '../documents/plan.ts';
import type { Bid } from '../documents/problem.ts';
import { PricerWithPool } from '../exact/pricer-with-pool.ts';
import { createLinearPricer } from '../exact/pricing/linear/linear-pricer.ts';
import type { Column } from '../formulation/column.ts';
import { type Formulation, realise } from '../formulation/formulation.ts';
import { leavingByFallback } from '../formulation/leaving.ts';
import type { Pricer } from '../formulation/pricer.ts';
import type { RouteTotals } from '../model/cost-function.ts';
import type { Instance } from '../model/instance.ts';
import { detourTariff, LinearCost, type PaidType } from '../model/linear-cost.ts';
import { Network, type VehicleAtDepot } from '../model/network.ts';
import { RouteEvaluator } from '../route/evaluator.ts';

/** Least cost over vehicle types that are each paid by a tariff, and over any bids. */
export function formulateByTariff(instance: Instance, paid: PaidType[], bids?: Bid[]): Formulation {
  const network = new Network(
    instance,
    paid.map(({ type }) => type),
    bids,
  );
  // Bidders are paid by their bids alone.
  const tariffs = network.types.map((_, at) => paid[at]?.tariff ?? detourTariff(0));
  const costs = new LinearCost(tariffs);
  const formulation: Formulation = {
    network,
    costs,
    evaluator: new RouteEvaluator({ network, costs }),
    ...leavingByFallback(network, tariffs, instance.source.tasks),
    hasFixedCosts: tariffs.some(({ fixed }) => fixed > 0),
    reasonForChoosingToLeave: 'fallback-cheaper',
    createPricer(): Pricer | undefined {
      const pricer = createLinearPricer(formulation, tariffs);
      return pricer && network.crowd >= 0 ? new PricerWithPool(pricer, requestBids(formulation)) : pricer;
    },
    describe: ({ type }: VehicleAtDepot, { cost }: Column, { detour }: RouteTotals): Partial<Route> =>
      tariffs[type].detourOnly ? { detour, cost, pay: Math.max(0, cost) } : { cost },
  };
  return formulation;
}

/** A bid to carry tasks door to door is a column as it stands. */
function requestBids(formulation: Formulation): Column[] {
  const { network } = formulation;
  const [vehicle] = network.vehiclesOf(network.crowd);
  return network.stops.kinds.flatMap(
    (kind, stop) => (kind === 'request' && realise(formulation, vehicle, [stop])) || [],
  );
}
