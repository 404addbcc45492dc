import type { Plan, Route } from '../../documents/plan.ts';
import type { Catalogue } from '../../verifier/catalogue.ts';
import { perCatalogue } from '../../verifier/catalogue.ts';
import type { Findings } from '../../verifier/findings.ts';
import { checkDeadlines } from '../../verifier/journey.ts';
import { followVehicleRoute } from '../../verifier/vehicle-route.ts';
import { mixedFleetRules } from '../mixed-fleet/rules.ts';
import type { ModelRules } from '../rules.ts';
import { type PoolTerms, poolTermsOf } from './pool-terms.ts';
import { crowdPoolRequirements } from './requirements.ts';

const termsOf = perCatalogue(({ problem }): PoolTerms => poolTermsOf(problem));

function scoreRoute(catalogue: Catalogue, route: Route, findings: Findings): number | undefined {
  const { priority } = route;
  if (priority === undefined) return mixedFleetRules.scoreRoute(catalogue, route, findings);
  if (route.driverId !== undefined || route.fleetId !== undefined) {
    findings.add('', 'must name exactly one carrier.');
    return undefined;
  }
  const { pool, lastPriority, costs } = termsOf(catalogue);
  if (priority < 1 || priority > lastPriority) {
    findings.add('priority', `is ${priority}, but priorities run from 1 to the largest supply, ${lastPriority}.`);
    return undefined;
  }
  const followed = followVehicleRoute(catalogue, route, pool, findings);
  if (!followed) return undefined;
  checkDeadlines(followed.journey, findings);
  const actual = costs(priority, followed.journey.distance);
  for (const field of ['cost', 'missProbability', 'recourseCost'] as const) {
    findings.compareIfGiven(field, route[field], actual[field]);
  }
  return actual.cost;
}

function checkTotals(catalogue: Catalogue, plan: Plan, findings: Findings): void {
  const { costs } = termsOf(catalogue);
  let total = 0;
  // Each route's distance has been checked by now.
  for (const { priority, distance } of plan.routes) {
    if (priority !== undefined) total += costs(priority, distance).recourseCost;
  }
  findings.compareIfGiven('expectedRecourseCost', plan.expectedRecourseCost, total);
}

export const crowdPoolRules: ModelRules = {
  ...mixedFleetRules,
  objectiveName: 'expected cost',
  requirements: crowdPoolRequirements,
  scoreRoute,
  checkTotals,
};
