import { parseOptions, type SolveOptions } from '../documents/options.ts';
import { isComplete, type Plan } from '../documents/plan.ts';
import type { Problem } from '../documents/problem.ts';
import type { Baseline, Solvers } from '../models/baselines.ts';
import { modelOf } from '../models/models.ts';
import { createVerifier } from '../models/verify-plan.ts';
import { solve, solveAmong } from '../solve.ts';

export interface BaselinePlans {
  /** With the status and gap of the baseline's own, simpler problem. */
  own: Plan;
  /** Valid for the real problem. */
  plan: Plan;
}

export function baselinesOf(problem: Problem): Baseline[] {
  return modelOf(problem.model).baselines.filter(({ appliesTo }) => appliesTo?.(problem) ?? true);
}

/** The solver under these options, as a baseline uses it. */
export function solversWith(options: SolveOptions): Solvers {
  const { timeLimitSeconds } = parseOptions(options);
  return {
    solve: (simpler, share = 1) => solve(simpler, { ...options, timeLimitSeconds: share * timeLimitSeconds }),
    solveAmong: (same, variant) => solveAmong(same, options, variant),
  };
}

/** Strips a baseline's plan of the claims that hold only for its own, simpler problem. */
function restated(plan: Plan, { model }: Problem): Plan {
  return { ...plan, model, status: isComplete(plan) ? 'feasible' : 'unknown', bound: null, gap: null };
}

/** Plans a parsed problem in a baseline's way, and verifies the plan against that problem. */
export async function planBaseline(problem: Problem, baseline: Baseline, solvers: Solvers): Promise<BaselinePlans> {
  const own = await baseline.plan(problem, solvers);
  const plan = restated(own, problem);
  const { valid, violations } = createVerifier(problem)(plan);
  if (!valid) throw new Error(`The baseline ${baseline.name} made a plan that the verifier rejects: ${violations[0]}`);
  return { own, plan };
}
