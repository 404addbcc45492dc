import { InputError } from '../documents/input-error.ts';
import type { Problem } from '../documents/problem.ts';
import { modelOf } from '../models/models.ts';
import { parseProblem } from '../models/parse-problem.ts';

/** For the functions that only make sense with bids. */
export function parseBidProblem(input: unknown): Problem {
  const problem = parseProblem(input);
  if (modelOf(problem.model).rules.scoreBids) return problem;
  throw new InputError([
    { path: 'model', message: `is "${problem.model}", but only combined and bid-selection have bids.` },
  ]);
}
