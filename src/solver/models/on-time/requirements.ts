import type { ProblemDraft } from '../../documents/checks/draft.ts';
import { scenarioIssues } from '../../documents/checks/scenarios.ts';
import type { InputIssue } from '../../documents/input-error.ts';
import { mixedFleetRequirements } from '../mixed-fleet/requirements.ts';

const NO_LATENESS = 'is missing. on-time needs it, such as {"measure": "calibrated", "budgetFactor": 1.04}.';

export function* onTimeRequirements(problem: ProblemDraft): Generator<InputIssue> {
  yield* mixedFleetRequirements(problem);
  if (!problem.lateness) yield { path: 'lateness', message: NO_LATENESS };
  yield* scenarioIssues(problem);
}
