import type { ProblemDraft } from '../../documents/checks/draft.ts';
import { beyondPlainRoutes } from '../../documents/checks/plain-routes.ts';
import { scenarioIssues } from '../../documents/checks/scenarios.ts';
import { fleetIssues } from '../../documents/checks/vehicles.ts';
import type { InputIssue } from '../../documents/input-error.ts';

const NO_LATENESS = 'is missing. on-time needs it, such as {"measure": "calibrated", "budgetFactor": 1.04}.';

export function* onTimeRequirements(problem: ProblemDraft): Generator<InputIssue> {
  yield* beyondPlainRoutes(problem, ['drivers', 'fleet']);
  yield* fleetIssues(problem);
  if (!problem.lateness) yield { path: 'lateness', message: NO_LATENESS };
  yield* scenarioIssues(problem);
}
