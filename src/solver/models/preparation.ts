import type { Plan } from '../documents/plan.ts';
import type { Problem } from '../documents/problem.ts';

/** What a model can use to settle its problem before the search. */
export interface Preliminaries {
  /** Solves another problem with the same options, in a share of the time limit. */
  solve(problem: Problem, share: number, start?: Plan): Promise<Plan>;
  /** Whether the caller gave a plan to start from. */
  hasStart: boolean;
}

export interface Prepared {
  problem: Problem;
  start?: Plan;
  /** `none`: it is proven that there is no plan. `unknown`: the problem could not be settled, so nothing can be proven. */
  feasibility?: 'none' | 'unknown';
}
