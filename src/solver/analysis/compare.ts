import type { SolveOptions } from '../documents/options.ts';
import { isComplete, type Plan, type PlanStatus } from '../documents/plan.ts';
import type { ModelName, Problem } from '../documents/problem.ts';
import { modelOf } from '../models/models.ts';
import type { PunctualityStudy } from '../models/on-time/study.ts';
import { parseProblem } from '../models/parse-problem.ts';
import { studyOf } from '../models/studies.ts';
import { FULL } from '../models/study.ts';
import { solve } from '../solve.ts';
import { baselinesOf, planBaseline, solversWith } from './run-baseline.ts';

/** The time limit and the other options apply to each solve, not to the comparison as a whole. */
export interface CompareOptions extends Omit<SolveOptions, 'initialPlan' | 'onProgress'> {
  /** Hears of each better plan or bound of the variant that is being solved, in that variant's own terms. */
  onProgress?: (plan: Plan, variant: string) => void;
}

/** One way to plan the problem. */
export interface Variant {
  name: string;
  /** With `gap`: how well the variant's own problem was solved. */
  status: PlanStatus;
  gap: number | null;
  /** Under the real problem. */
  objective: number;
  /** Valid for the real problem. A baseline's has no bound, as it proves nothing about that problem. */
  plan: Plan;
}

export interface BaselineVariant extends Variant {
  gainName?: string;
  /** What the baseline itself expected, where that is not what the real problem gives it. */
  predictedObjective?: number;
  /** How much better the full plan is than this one. Null if either leaves a required task unserved. */
  difference: number | null;
  /** That difference where both are proven optimal, and otherwise null. */
  gain: number | null;
  /** The gain as a percentage of this baseline's objective. Also null where that objective is 0. */
  gainPercent: number | null;
}

export interface Comparison {
  model: ModelName;
  /** The problem as it was given. */
  full: Variant;
  baselines: BaselineVariant[];
  /** The names of the variants that were not begun, because the signal had aborted. */
  skipped: string[];
  /** In on-time, which has this in place of baselines. */
  punctuality?: PunctualityStudy;
}

/** Orders plans from best to worst: by the required tasks that they leave, then by objective. */
function bestFirst(problem: Problem, sign: number): (a: Plan, b: Plan) => number {
  const { scoreUnserved } = modelOf(problem.model).rules;
  const required = new Set(problem.tasks.filter((task) => scoreUnserved(task) === undefined).map(({ id }) => id));
  const missed = (plan: Plan): number => plan.unserved.filter(({ taskId }) => required.has(taskId)).length;
  return (a, b) => missed(a) - missed(b) || sign * (a.objective - b.objective);
}

function fullVariant(plan: Plan): Variant {
  return { name: FULL, status: plan.status, gap: plan.gap, objective: plan.objective, plan };
}

function withGain<Row extends Variant>(baseline: Row, full: Variant, sign: number): Row & BaselineVariant {
  // The full plan is never worse, so anything below 0 is rounding.
  const lead = Math.max(0, sign * (baseline.objective - full.objective));
  const difference = isComplete(baseline) && isComplete(full) ? lead : null;
  const gain = baseline.status === 'optimal' && full.status === 'optimal' ? difference : null;
  const gainPercent = gain === null || baseline.objective === 0 ? null : (100 * gain) / Math.abs(baseline.objective);
  return { ...baseline, difference, gain, gainPercent };
}

/** Solves a problem's baselines and then the problem itself, starting from the best of their plans. */
export async function compare(input: Problem, { onProgress, ...options }: CompareOptions = {}): Promise<Comparison> {
  const problem = parseProblem(input);
  const { rules } = modelOf(problem.model);
  const baselines = baselinesOf(problem);
  const sign = rules.sense === 'minimise' ? 1 : -1;
  const optionsFor = (variant: string): SolveOptions => ({
    ...options,
    onProgress: onProgress && ((plan) => onProgress(plan, variant)),
  });

  const study = studyOf(problem.model);
  if (study) {
    const { plan, ...findings } = await study(problem, {
      seed: options.seed,
      signal: options.signal,
      solve: (variant, name, initialPlan) => solve(variant, { ...optionsFor(name), initialPlan }),
    });
    return { model: problem.model, full: fullVariant(plan), baselines: [], ...findings };
  }

  const variants: (Variant & Pick<BaselineVariant, 'gainName' | 'predictedObjective'>)[] = [];
  for (const baseline of baselines) {
    if (options.signal?.aborted) break;
    const { name, gainName } = baseline;
    const { own, plan } = await planBaseline(problem, baseline, solversWith(optionsFor(name)));
    const { status, gap, objective, predictedObjective } = own;
    const prediction = predictedObjective === undefined ? {} : { predictedObjective };
    variants.push({ name, gainName, status, gap, objective, ...prediction, plan });
  }

  const order = bestFirst(problem, sign);
  const initialPlan = variants
    .map(({ plan: { predictedObjective: _, ...plan } }): Plan => plan)
    .sort(order)
    .at(0);
  const solved = await solve(problem, { ...optionsFor(FULL), initialPlan });
  // A solve may drop a starting route that no optimal plan needs, and be stopped before it has made up for it.
  const fellShort = initialPlan && solved.status !== 'optimal' && order(initialPlan, solved) < -1e-6;
  const provenInfeasible = solved.status === 'infeasible';
  const plan = fellShort ? { ...initialPlan, status: provenInfeasible ? solved.status : initialPlan.status } : solved;
  const full = fullVariant(plan);
  return {
    model: problem.model,
    full,
    baselines: variants.map((variant) => withGain(variant, full, sign)),
    skipped: baselines.slice(variants.length).map(({ name }) => name),
  };
}
