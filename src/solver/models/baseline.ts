import type { Plan } from '../documents/plan.ts';
import type { Problem } from '../documents/problem.ts';

/** The solver, with the options of the comparison already set. */
export interface Solvers {
  solve(problem: Problem): Promise<Plan>;
  /** Solves one of the model's `variants`. */
  solveAmong(problem: Problem, variant: string): Promise<Plan>;
  /** What drivers take of these menus, found on a thread that is ended if it takes too long. Else there is no limit. */
  chooseApart?(problem: Problem, menus: Plan): Promise<Plan>;
}

/** A simpler way to plan a model's problems, against which the model's own plan is measured. */
export interface Baseline {
  name: string;
  /** What the literature calls the gain over it, if anything. */
  gainName?: string;
  /** Whether it leaves the crowd out, and so needs a vehicle to differ from sending every task away. */
  isFleetOnly?: boolean;
  /** If it takes this share of the time limit, it may have been stopped before it was done, whatever its status. */
  cutShortFrom?: number;
  /**
   * The routes and the objective are those that hold under the real problem. The status and the gap say how well the
   * baseline's own, simpler problem was solved.
   */
  plan(problem: Problem, solvers: Solvers): Promise<Plan>;
}
