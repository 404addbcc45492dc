import type { Plan } from './problem/plan.ts';

export interface SolveOptions {
  /** Covers the whole solve. Default 60. */
  timeLimitSeconds?: number;
  /** Stops once the proven gap is this small. Default 1e-6. */
  gap?: number;
  /** Default 1. */
  seed?: number;
  /** Worker threads; the calling thread stays free. Default: the machine's cores, at most 4. */
  threads?: number;
  /** `heuristic` looks for good plans and proves nothing. Default `exact`. */
  mode?: 'exact' | 'heuristic';
  /** A plan to start from; the result is no worse. Routes that do not fit the problem are left out. */
  initialPlan?: Plan;
  /** Aborting ends the solve at once with its best plan; it does not reject. */
  signal?: AbortSignal;
  /** Hears of each better plan or bound. Every plan it gets has passed the verifier. */
  onProgress?: (plan: Plan) => void;
}
