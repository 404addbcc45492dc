import { type Plan, type Problem, verifyPlan } from '../../src/solver/index.ts';
import { onCommandLine } from '../command-line.ts';
import { solveWithHighs } from '../peers/highs.ts';
import { solveWithPyvrp } from '../peers/pyvrp.ts';
import { solveWithVroom } from '../peers/vroom.ts';
import { type CaseResult, SOLVERS, type Solver } from './results.ts';

export interface Contest {
  seconds: number;
  threads: number;
  /** The peers that take part: VROOM's executable, PyVRP's Python, and HiGHS's time limit. */
  vroom?: string;
  pyvrp?: string;
  mipSeconds?: number;
}

interface Answer {
  plan?: Plan;
  seconds: number;
  megabytes?: number;
}

/** Published values are rounded to two decimals, and a few are off by a little more. */
const KNOWN_TOLERANCE = 0.06;

/**
 * No bound may rule out a plan that exists, so two proven optima must agree. Every problem with a peer or a known value
 * is one of least cost.
 */
export function contradictions({ known, outcomes }: Pick<CaseResult, 'known' | 'outcomes'>): string[] {
  const all = Object.entries(outcomes).map(([solver, outcome]) => ({ name: SOLVERS[solver as Solver], ...outcome }));
  return all.flatMap(({ name, bound = -Infinity }) => {
    const ruledOut = all
      .filter((other) => other.name !== name && bound > (other.objective ?? Infinity) + 2e-6 * Math.abs(bound))
      .map((other) => `${other.name}'s plan of ${other.objective}`);
    if (known !== undefined && bound > known + KNOWN_TOLERANCE) ruledOut.push(`the known ${known}`);
    return ruledOut.map((plan) => `${name}: the bound ${bound} rules out ${plan}.`);
  });
}

/** Runs crowdship and its peers one after another, and verifies each plan. */
export async function runCase(
  problem: Problem,
  known: number | undefined,
  { seconds, threads, vroom, pyvrp, mipSeconds }: Contest,
): Promise<Omit<CaseResult, 'name'>> {
  const outcomes: CaseResult['outcomes'] = {};
  const faults: string[] = [];

  async function enter(solver: Solver, solve: () => Promise<Answer>): Promise<void> {
    const began = performance.now();
    try {
      const { plan, seconds, megabytes } = await solve();
      outcomes[solver] = { seconds, megabytes, proven: false };
      if (!plan || plan.status === 'unknown') return;
      if (plan.status === 'infeasible') throw new Error('The problem has a plan, but was called infeasible.');
      const { objective, violations } = verifyPlan(problem, plan);
      if (objective === null || violations.length > 0) throw new Error(`The plan is not valid: ${violations[0]}`);
      const proof = { proven: plan.status === 'optimal', bound: plan.bound ?? undefined, gap: plan.gap ?? undefined };
      outcomes[solver] = { seconds, megabytes, objective, ...proof };
    } catch (error) {
      outcomes[solver] ??= { seconds: (performance.now() - began) / 1000, proven: false };
      faults.push(`${SOLVERS[solver]}: ${(error as Error).message}`);
    }
  }

  const crowdship = (limit: number): Promise<Answer> => onCommandLine(problem, limit, ['--threads', `${threads}`]);
  await enter('crowdship', () => crowdship(seconds));
  if (vroom) await enter('vroom', () => solveWithVroom(vroom, problem, seconds, threads));
  const taken = outcomes.vroom?.objective === undefined ? undefined : outcomes.vroom.seconds;
  if (taken) await enter('matched', () => crowdship(taken));
  if (pyvrp) await enter('pyvrp', () => solveWithPyvrp(pyvrp, problem, seconds, threads));
  if (mipSeconds) await enter('highs', () => solveWithHighs(problem, mipSeconds));
  return { known, outcomes, faults: [...faults, ...contradictions({ known, outcomes })] };
}
