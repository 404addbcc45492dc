import { poolIssues } from '../documents/checks/pool.ts';
import { fleetIssues } from '../documents/checks/vehicles.ts';
import type { Plan, Route } from '../documents/plan.ts';
import type { Column } from '../formulation/column.ts';
import type { Formulation } from '../formulation/formulation.ts';
import type { RouteTotals } from '../model/cost-function.ts';
import type { Instance } from '../model/instance.ts';
import { paidFleetAndDrivers, tariffCost, vehicleTariff } from '../model/linear-cost.ts';
import type { VehicleAtDepot } from '../model/network.ts';
import { usefulPriorities } from '../model/pool-cost.ts';
import { checkRecourseTotal, scoreByCost } from '../verifier/route-cost.ts';
import { OWN_STOPS } from '../verifier/scope.ts';
import { crowdPoolBaselines } from './baselines.ts';
import { formulateByTariff } from './by-tariff.ts';
import type { Model } from './model.ts';

function formulate(instance: Instance): Formulation {
  const others = paidFleetAndDrivers(instance);
  const priorities = usefulPriorities(instance, others);
  const formulation = formulateByTariff(instance, [...others, ...priorities]);
  const poolTariff = vehicleTariff(instance.source.pool ?? {});
  return {
    ...formulation,
    describe(vehicle: VehicleAtDepot, column: Column, totals: RouteTotals): Partial<Route> {
      if (vehicle.type < others.length) return formulation.describe(vehicle, column, totals);
      const { tariff, missProbability } = priorities[vehicle.type - others.length];
      const cost = tariffCost(tariff, totals);
      return { cost, missProbability, recourseCost: cost - tariffCost(poolTariff, totals) };
    },
    summarise: (routes: Route[]): Partial<Plan> => ({
      expectedRecourseCost: routes.reduce((sum, { recourseCost = 0 }) => sum + recourseCost, 0),
    }),
  };
}

/** Torres, Gendreau and Rei: `mixed-fleet`, plus routes by priority for a pool of drivers who may not turn up. */
export const crowdPool: Model = {
  rules: {
    sense: 'minimise',
    objectiveName: 'expected cost',
    requirements: (problem) => [...fleetIssues(problem), ...poolIssues(problem)],
    scoreRoute: scoreByCost({ vehicles: ['driver', 'fleet', 'pool'], stops: OWN_STOPS }),
    checkTotals: checkRecourseTotal,
    scoreUnserved: (task) => task.fallbackCost,
  },
  formulate,
  baselines: crowdPoolBaselines,
};
