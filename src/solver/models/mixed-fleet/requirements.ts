import type { ProblemDraft } from '../../documents/checks/draft.ts';
import { referenceCheck } from '../../documents/checks/ids.ts';
import type { InputIssue } from '../../documents/input-error.ts';

export function* mixedFleetRequirements({ depots, fleet }: ProblemDraft): Generator<InputIssue> {
  const check = referenceCheck(depots, 'a depot');
  for (const [i, vehicle] of (fleet ?? []).entries()) yield* check(`fleet[${i}].depotId`, vehicle?.depotId);
}
