import type { ProblemDraft } from '../../problem/checks/draft.ts';
import { referenceCheck } from '../../problem/checks/ids.ts';
import type { InputIssue } from '../../problem/input-error.ts';

export function* mixedFleetRequirements({ depots, fleet }: ProblemDraft): Generator<InputIssue> {
  const check = referenceCheck(depots, 'a depot');
  for (const [i, vehicle] of (fleet ?? []).entries()) yield* check(`fleet[${i}].depotId`, vehicle?.depotId);
}
