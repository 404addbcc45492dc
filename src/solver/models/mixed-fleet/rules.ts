import type { Route } from '../../documents/plan.ts';
import type { Catalogue } from '../../verifier/catalogue.ts';
import { followCostedRoute } from '../../verifier/costed-route.ts';
import type { Findings } from '../../verifier/findings.ts';
import { checkDeadlines } from '../../verifier/journey.ts';
import type { ModelRules } from '../rules.ts';
import { mixedFleetRequirements } from './requirements.ts';

function scoreRoute(catalogue: Catalogue, route: Route, findings: Findings): number | undefined {
  const followed = followCostedRoute(catalogue, route, findings);
  if (followed) checkDeadlines(followed.journey, findings);
  return followed?.cost;
}

export const mixedFleetRules: ModelRules = {
  sense: 'minimise',
  objectiveName: 'cost',
  hasPickups: false,
  requirements: mixedFleetRequirements,
  scoreRoute,
  scoreUnserved: (task) => task.fallbackCost,
};
