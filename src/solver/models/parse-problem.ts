import { draftOf, type ProblemDraft } from '../documents/checks/draft.ts';
import { duplicateIds, unknownDepots } from '../documents/checks/ids.ts';
import { placesOf, unfitLocations } from '../documents/checks/locations.ts';
import { matrixIssues } from '../documents/checks/matrices.ts';
import { checkShape } from '../documents/checks/shape.ts';
import { shortlist } from '../documents/checks/shortlist.ts';
import { checkSize } from '../documents/checks/size.ts';
import { strayPoints } from '../documents/checks/stray-points.ts';
import { formatPath, show } from '../documents/checks/wording.ts';
import { isObject } from '../documents/fields.ts';
import { InputError, type InputIssue } from '../documents/input-error.ts';
import { type Problem, problemSchema } from '../documents/problem.ts';
import { modelOf } from './models.ts';

function* modelIssues(problem: ProblemDraft): Generator<InputIssue> {
  if (!problem.model) return;
  const { rules } = modelOf(problem.model);
  yield* rules.requirements(problem);
  if (rules.hasPickups) return;
  const message = `does not belong in ${problem.model}, where every task is loaded at a depot. Remove it.`;
  for (const [i, task] of (problem.tasks ?? []).entries())
    if (task?.pickup) yield { path: `tasks[${i}].pickup`, message };
}

function issuesAcrossFields(problem: ProblemDraft): InputIssue[] {
  const places = placesOf(problem);
  return [
    ...modelIssues(problem),
    ...duplicateIds(problem),
    ...(problem.model && modelOf(problem.model).rules.hasPickups ? [] : unknownDepots(problem)),
    ...matrixIssues(problem),
    ...unfitLocations(problem.travel, places),
    ...(problem.travel?.kind === 'haversine' ? strayPoints(places) : []),
  ];
}

/**
 * Checks a problem document. Throws a `LimitError` for one that is too large, and otherwise an `InputError` that names
 * every bad field. The input is not changed; the result shares its matrices.
 */
export function parseProblem(input: unknown): Problem {
  if (!isObject(input)) {
    const message = `A problem is an object with model, travel, depots and tasks, but this is ${show(input)}.`;
    throw new InputError([{ path: '', message }]);
  }
  checkSize(input);
  const { value, issues, faultyPaths } = checkShape(problemSchema, input);
  // A faulty field is absent from the draft, and must not be named again as missing.
  const named = new Set(faultyPaths.map(formatPath));
  const further = issuesAcrossFields(value ?? draftOf(input, faultyPaths)).filter(({ path }) => !named.has(path));
  if (!value || further.length > 0) throw new InputError(shortlist([...issues, ...further]));
  return value;
}
