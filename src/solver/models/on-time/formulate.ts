import type { Plan, Route, Stop } from '../../documents/plan.ts';
import type { Column, Solution } from '../../formulation/column.ts';
import type { Formulation, ProofTools } from '../../formulation/formulation.ts';
import { type Leaving, leavingByFallback, realCostOf, shortfallOf } from '../../formulation/leaving.ts';
import type { Pricer } from '../../formulation/pricer.ts';
import type { RouteTotals } from '../../model/cost-function.ts';
import type { Instance } from '../../model/instance.ts';
import { type PaidType, paidFleetAndDrivers } from '../../model/linear-cost.ts';
import { Network, type VehicleAtDepot } from '../../model/network.ts';
import { formulateLeastCost } from '../least-cost.ts';
import { BudgetPenalties } from './search/budget-penalties.ts';
import { describeDelays, describeRisk } from './search/describe.ts';
import { Itinerary } from './search/itinerary.ts';
import { onAverage } from './search/on-average.ts';
import { proveOnTime } from './search/prove.ts';
import { RiskMeter } from './search/risk.ts';
import { scenariosOf } from './search/scenarios.ts';
import { TopUps } from './search/top-ups.ts';

/** Beyond this there are too many orders to list, and the heuristic makes better use of the thread. */
const MAX_LISTED_TASKS = 100;

/** Zhou, Zhang, Baldacci and Tang, model SM. The budget has been settled by `prepareOnTime`. */
export function formulateOnTime(instance: Instance): Formulation {
  const { budget = -Infinity, measure = 'probability', gamma } = instance.source.lateness ?? {};
  const scenarios = scenariosOf(instance);
  const paid = paidFleetAndDrivers(instance);
  const average = onAverage(instance, scenarios);
  const costs = formulateLeastCost(average.instance, {
    paid: paid.map(({ type, tariff }) => {
      const maxDuration = average.slowdown < Infinity ? (type.maxDuration + 1e-6) * average.slowdown : Infinity;
      return { type: { ...type, maxDuration }, tariff: { ...tariff, topUp: undefined } };
    }),
  });
  const types = paid.map(({ type }) => type);
  const meter = new RiskMeter(instance, types, scenarios, { measure, gamma });
  const topUps = new TopUps(paid, new Itinerary(instance, types));
  const relaxation = topUps.exist ? { ...costs, ...leavingWithTopUps(instance, paid) } : costs;
  const formulation: Formulation = {
    ...relaxation,
    budget,
    plannedTravel: meter.itinerary.plain,
    penalties: new BudgetPenalties(relaxation, meter, topUps, budget),
    reasonForChoosingToLeave: 'not-worthwhile',
    createPricer: (): Pricer | undefined =>
      instance.tasks.count <= MAX_LISTED_TASKS ? costs.createPricer() : undefined,
    prove(tools: ProofTools, pricer: Pricer | undefined): void {
      if (pricer) proveOnTime(formulation, meter, topUps, pricer, tools);
    },
    describe: (vehicle: VehicleAtDepot, column: Column, totals: RouteTotals): Partial<Route> => ({
      ...costs.describe(vehicle, column, totals),
      ...describeRisk(meter, vehicle, column.stops),
    }),
    describeStops: (vehicle: VehicleAtDepot, { stops }: Column): Partial<Stop>[] =>
      describeDelays(meter, vehicle, stops),
    summarise(_routes: Route[], solution: Solution): Partial<Plan> {
      const cost = realCostOf(relaxation, solution);
      const overspends = solution.risk === Infinity && shortfallOf(relaxation, solution) === 0;
      return { ...(budget > -Infinity && { budget }), cost, ...(overspends && { leastBudget: cost }) };
    },
  };
  return formulation;
}

/** Leaving a required task must cost more than any plan does, its top-ups included. */
function leavingWithTopUps(instance: Instance, paid: PaidType[]): Leaving {
  const types = paid.map(({ type }) => type);
  const tariffs = paid.map(({ tariff }) => tariff);
  return leavingByFallback(new Network(instance, types), tariffs, instance.source.tasks);
}
