import { fleetIssues } from '../../documents/checks/vehicles.ts';
import { scoreByCost } from '../../verifier/route-cost.ts';
import { OWN_STOPS } from '../../verifier/scope.ts';
import type { ModelRules } from '../rules.ts';

export const mixedFleetRules: ModelRules = {
  sense: 'minimise',
  objectiveName: 'cost',
  requirements: fleetIssues,
  scoreRoute: scoreByCost({ vehicles: ['driver', 'fleet'], stops: OWN_STOPS }),
  scoreUnserved: (task) => task.fallbackCost,
};
