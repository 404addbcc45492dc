import { poolIssues } from '../documents/checks/pool.ts';
import { fleetIssues } from '../documents/checks/vehicles.ts';
import type { Formulation } from '../formulation/formulation.ts';
import type { Instance } from '../model/instance.ts';
import { paidFleetAndDrivers } from '../model/linear-cost.ts';
import { usefulPriorities } from '../model/pool-cost.ts';
import { checkRecourseTotal, scoreByCost } from '../verifier/route-cost.ts';
import { OWN_STOPS } from '../verifier/scope.ts';
import { crowdPoolBaselines } from './baselines.ts';
import { formulateLeastCost } from './least-cost.ts';
import type { Model } from './model.ts';

function formulate(instance: Instance): Formulation {
  const paid = paidFleetAndDrivers(instance);
  return formulateLeastCost(instance, { paid, priorities: usefulPriorities(instance, paid) });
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
