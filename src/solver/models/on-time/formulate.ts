import type { Plan, Route, Stop } from '../../documents/plan.ts';
import type { Column, Solution } from '../../formulation/column.ts';
import type { Formulation, ProofTools } from '../../formulation/formulation.ts';
import { realCostOf, shortfallOf } from '../../formulation/leaving.ts';
import type { Pricer } from '../../formulation/pricer.ts';
import type { RouteTotals } from '../../model/cost-function.ts';
import type { Instance } from '../../model/instance.ts';
import { paidFleetAndDrivers } from '../../model/linear-cost.ts';
import type { VehicleAtDepot } from '../../model/network.ts';
import { formulateLeastCost } from '../least-cost.ts';
import { BudgetPenalties } from './search/budget-penalties.ts';
import { describeDelays, describeRisk } from './search/describe.ts';
import { onAverage } from './search/on-average.ts';
import { proveOnTime } from './search/prove.ts';
import { RiskMeter } from './search/risk.ts';
import { scenariosOf } from './search/scenarios.ts';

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
      return { type: { ...type, maxDuration }, tariff };
    }),
  });
  const types = paid.map(({ type }) => type);
  const meter = new RiskMeter(instance, types, scenarios, { measure, gamma });
  const formulation: Formulation = {
    ...costs,
    budget,
    plannedTravel: meter.itinerary.plain,
    penalties: new BudgetPenalties(costs, meter, budget),
    reasonForChoosingToLeave: 'not-worthwhile',
    createPricer: (): Pricer | undefined =>
      instance.tasks.count <= MAX_LISTED_TASKS ? costs.createPricer() : undefined,
    prove(tools: ProofTools, pricer: Pricer | undefined): void {
      if (pricer) proveOnTime(formulation, meter, pricer, tools);
    },
    describe: (vehicle: VehicleAtDepot, column: Column, totals: RouteTotals): Partial<Route> => ({
      ...costs.describe(vehicle, column, totals),
      ...describeRisk(meter, vehicle, column.stops),
    }),
    describeStops: (vehicle: VehicleAtDepot, { stops }: Column): Partial<Stop>[] =>
      describeDelays(meter, vehicle, stops),
    summarise(_routes: Route[], solution: Solution): Partial<Plan> {
      const cost = realCostOf(costs, solution);
      const overspends = solution.risk === Infinity && shortfallOf(costs, solution) === 0;
      return { ...(budget > -Infinity && { budget }), cost, ...(overspends && { leastBudget: cost }) };
    },
  };
  return formulation;
}
