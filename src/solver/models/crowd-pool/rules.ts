import { poolIssues } from '../../documents/checks/pool.ts';
import { fleetIssues } from '../../documents/checks/vehicles.ts';
import { checkRecourseTotal, scoreByCost } from '../../verifier/route-cost.ts';
import { OWN_STOPS } from '../../verifier/scope.ts';
import type { ModelRules } from '../rules.ts';

export const crowdPoolRules: ModelRules = {
  sense: 'minimise',
  objectiveName: 'expected cost',
  requirements: (problem) => [...fleetIssues(problem), ...poolIssues(problem)],
  scoreRoute: scoreByCost({ vehicles: ['driver', 'fleet', 'pool'], stops: OWN_STOPS }),
  checkTotals: checkRecourseTotal,
  scoreUnserved: (task) => task.fallbackCost,
};
