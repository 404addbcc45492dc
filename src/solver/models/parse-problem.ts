import { draftOf, type ProblemDraft } from '../documents/checks/draft.ts';
import { duplicateIds } from '../documents/checks/ids.ts';
import { placesOf, unfitLocations } from '../documents/checks/locations.ts';
import { matrixIssues } from '../documents/checks/matrices.ts';
import { checkShape } from '../documents/checks/shape.ts';
import { shortlist } from '../documents/checks/shortlist.ts';
import { checkSize } from '../documents/checks/size.ts';
import { strayPoints } from '../documents/checks/stray-points.ts';
import { taskIssues } from '../documents/checks/tasks.ts';
import { travelIssues } from '../documents/checks/travel.ts';
import { vehicleIssues } from '../documents/checks/vehicles.ts';
import { formatPath, show } from '../documents/checks/wording.ts';
import { isObject } from '../documents/fields.ts';
import { InputError, type InputIssue } from '../documents/input-error.ts';
import { type Problem, problemSchema } from '../documents/problem.ts';
import { modelOf } from './models.ts';

function issuesAcrossFields(problem: ProblemDraft): InputIssue[] {
  const places = placesOf(problem);
  return [
    ...(problem.model ? modelOf(problem.model).rules.requirements(problem) : []),
    ...duplicateIds(problem),
    ...taskIssues(problem),
    ...vehicleIssues(problem),
    ...travelIssues(problem),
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
