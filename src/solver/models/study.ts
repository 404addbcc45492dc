import type { Plan } from '../documents/plan.ts';
import type { Problem } from '../documents/problem.ts';

/** The name of the variant that is the problem as it was given. */
export const FULL = 'full';

export interface StudyTools {
  seed: number | undefined;
  signal: AbortSignal | undefined;
  /** The solver, with the options of the comparison already set. Progress is reported under `name`. */
  solve(problem: Problem, name: string, initialPlan?: Plan): Promise<Plan>;
}

export interface StudyResult {
  /** For the problem as it was given. */
  plan: Plan;
  /** The names of the variants that were not begun, because the signal had aborted. */
  skipped: string[];
}
