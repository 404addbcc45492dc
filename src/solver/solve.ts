import { parseOptions, type Settings, type SolveOptions } from './documents/options.ts';
import type { Plan } from './documents/plan.ts';
import type { Problem } from './documents/problem.ts';
import { Clock, now, StepClock } from './formulation/clock.ts';
import { modelOf, variantOf } from './models/models.ts';
import { parseProblem } from './models/parse-problem.ts';
import type { Preliminaries } from './models/preparation.ts';
import { Planning } from './parallel/planning.ts';
import type { PostRegions } from './parallel/regions/board.ts';
import { regionCount } from './parallel/regions/region-count.ts';
import { searchByRegion } from './parallel/regions/search-by-region.ts';
import { keepsCallerFree, QUICK_SECONDS } from './parallel/worker-pool.ts';

/** Time kept back from the limit for stopping the threads, then for writing and verifying the last plan. */
const RESERVE_MILLISECONDS = { fixed: 20, perTask: 0.04 };

/** Under a quick limit, loading and running the exact search pays only for problems of up to so many tasks. */
const MAX_QUICKLY_PROVEN_TASKS = 30;

/** A short search from published routes starts at this share of the usual temperature. Hotter, it would not get back to as good a plan. */
const REPLANNING_HEAT = 0.4;
/** Putting new tasks into the current routes may take this share of the time. */
const COMPLETING_SHARE = 0.3;

/** Finds the best plan it can within the time limit. Rejects with an InputError for a bad problem or option. */
export function solve(problem: Problem, options: SolveOptions = {}): Promise<Plan> {
  return solveAmong(problem, options, undefined);
}

/**
 * With the name of one of the model's variants, solves that. The bound is then the variant's own. With `postRegions`,
 * other processes may take regions of a large problem.
 * @internal Left out of the package's types, which would otherwise need Node's.
 */
export async function solveAmong(
  input: Problem,
  options: SolveOptions,
  variant: string | undefined,
  postRegions?: PostRegions,
): Promise<Plan> {
  const began = now();
  const settings = parseOptions(options);
  const problem = parseProblem(input);
  const regions = variant === undefined && settings.steps === undefined ? regionCount(problem, settings) : 1;
  const prepared = (await modelOf(problem.model).prepare?.(problem, preliminaries(settings, began))) ?? { problem };
  const { seed, gap, mode, signal, onProgress, initialPlan, steps } = settings;
  const planning = new Planning(prepared.problem, { began, seed, variant, signal, onProgress });
  const { formulation, stream } = planning;
  const reserve = RESERVE_MILLISECONDS.fixed + RESERVE_MILLISECONDS.perTask * problem.tasks.length;
  const deadline = began + 1000 * settings.timeLimitSeconds - reserve;
  const clock = steps === undefined ? new Clock(deadline) : new StepClock(steps);
  const release = (initialPlan || problem.current || steps) && (await formulation.load?.(new Clock(Infinity)));
  if (problem.current) planning.startFromCurrent(clock.share(COMPLETING_SHARE));
  if (initialPlan) stream.startFrom(planning.read(initialPlan));
  if (prepared.start) stream.startFrom(planning.read(prepared.start));
  const heat = problem.current?.routes.length ? REPLANNING_HEAT : 1;

  stream.silentFrom = deadline - reserve;
  const threads = variantOf(problem.model, variant).listRoutes ? 1 : settings.threads;
  const isQuick = settings.timeLimitSeconds < QUICK_SECONDS && problem.tasks.length > MAX_QUICKLY_PROVEN_TASKS;
  const exact = mode === 'exact' && prepared.feasibility !== 'unknown' && !isQuick;
  try {
    const { best } = stream;
    if (prepared.feasibility === 'none') stream.update(best, Infinity);
    const isTrivial = problem.tasks.length === 0 || formulation.network.types.length === 0;
    if (isTrivial) stream.update(best, best.risk ?? best.cost);
    else if (regions > 1) await searchByRegion(planning, { regions, deadline, threads }, postRegions);
    else if (steps !== undefined || (isQuick && !formulation.load && variant === undefined && !keepsCallerFree()))
      await planning.searchHere(clock, heat);
    else if (isQuick && heat < 1) await planning.search({ deadline, threads, stage: { heat, squeezes: false } });
    else await planning.search({ deadline, threads, exact, gap });
    return planning.end();
  } finally {
    stream.cancel();
    if (release) release();
  }
}

function preliminaries({ onProgress: _, initialPlan, ...settings }: Settings, began: number): Preliminaries {
  return {
    hasStart: initialPlan !== undefined,
    solve(problem: Problem, share: number, start?: Plan): Promise<Plan> {
      const left = Math.max(0, settings.timeLimitSeconds - (now() - began) / 1000);
      const timeLimitSeconds = Math.min(left, share * settings.timeLimitSeconds);
      return solve(problem, { ...settings, timeLimitSeconds, initialPlan: (start ?? initialPlan) as Plan | undefined });
    },
  };
}
