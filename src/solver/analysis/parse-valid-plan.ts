import { shortlist } from '../documents/checks/shortlist.ts';
import { InputError } from '../documents/input-error.ts';
import { parseArgument } from '../documents/parse-argument.ts';
import { type Plan, planSchema } from '../documents/plan.ts';
import type { Problem } from '../documents/problem.ts';
import { createVerifier } from '../models/verify-plan.ts';

/** A plan with its objective as the verifier works it out. Throws an `InputError` unless it is valid for the problem. */
export function parseValidPlan(problem: Problem, input: unknown): { plan: Plan; objective: number } {
  const plan = parseArgument('plan', planSchema, input);
  const { objective, violations } = createVerifier(problem)(plan);
  if (objective !== null && violations.length === 0) return { plan, objective };
  const issues = violations.map((message) => ({ path: 'plan', message }));
  throw new InputError(shortlist([{ path: 'plan', message: 'is not valid for this problem.' }, ...issues]));
}
