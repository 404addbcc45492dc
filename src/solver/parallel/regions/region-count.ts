import { InputError } from '../../documents/input-error.ts';
import type { Settings } from '../../documents/options.ts';
import type { Problem } from '../../documents/problem.ts';
import { modelOf } from '../../models/models.ts';

/** Above this no model has a bound, so cutting loses none. */
const MAX_WHOLE_TASKS = 4000;
const TASKS_PER_REGION = 1000;
/** With less, cutting and merging would take more time than they win. */
const MIN_SECONDS_PER_TASK = 1 / 2000;

function obstacleTo(problem: Problem): string | undefined {
  const { model, travel } = problem;
  const { divisible, tiedBy = [] } = modelOf(model);
  if (!divisible) return `A ${model} problem cannot be cut into regions.`;
  const tie = tiedBy.find((field) => Object.keys(problem[field] ?? {}).length > 0);
  if (tie) return `A ${model} problem with ${tie === 'pool' ? 'a pool' : tie} cannot be cut into regions.`;
  return travel.kind === 'matrix' ? 'Regions need coordinates, and this problem has a matrix.' : undefined;
}

/** As many as were asked for, or else enough for the problem's size, and the same number for each thread. */
export function regionCount(problem: Problem, { regions, threads, timeLimitSeconds }: Settings): number {
  const obstacle = obstacleTo(problem);
  if (regions !== undefined) {
    if (regions > 1 && obstacle) throw new InputError([{ path: 'options.regions', message: obstacle }]);
    return regions;
  }
  const tasks = problem.tasks.length;
  if (obstacle || tasks <= MAX_WHOLE_TASKS || timeLimitSeconds < MIN_SECONDS_PER_TASK * tasks) return 1;
  const needed = Math.ceil(tasks / TASKS_PER_REGION);
  return threads > needed ? needed : threads * Math.ceil(needed / threads);
}
