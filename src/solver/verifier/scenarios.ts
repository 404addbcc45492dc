import type { Matrix } from '../documents/fields.ts';
import type { Location, Problem, Task, Travel } from '../documents/problem.ts';
import { DEFAULT_DRAW, locationKey, TwoPointLaw } from '../documents/two-point-law.ts';
import type { Itinerary } from './journey.ts';
import { legBetween } from './leg.ts';
import type { Samples } from './measures.ts';

/** Equally likely scenarios of the driving times. */
export interface DrivingTimes {
  count: number;
  /** The minutes that a leg takes, by scenario. */
  along(from: Location, to: Location): (sample: number) => number;
}

export function certainTimes(travel: Travel, count: number): DrivingTimes {
  return {
    count,
    along(from, to) {
      const { duration } = legBetween(travel, from, to);
      return () => duration;
    },
  };
}

export function drawnTimes(travel: Travel, law: TwoPointLaw, count: number): DrivingTimes {
  return {
    count,
    along(from, to) {
      const { duration } = legBetween(travel, from, to);
      const [fromKey, toKey] = [locationKey(travel.kind, from), locationKey(travel.kind, to)];
      return (sample) => duration * law.factor(fromKey, toKey, sample);
    },
  };
}

export function listedTimes(matrices: Matrix[]): DrivingTimes {
  return {
    count: matrices.length,
    along:
      ({ index: from = 0 }, { index: to = 0 }) =>
      (sample) =>
        matrices[sample][from][to] ?? Infinity,
  };
}

/** 0 where loads are certain. */
export function loadSampleCount({ tasks }: Problem): number {
  return tasks.find((task) => task.loadSamples)?.loadSamples?.length ?? 0;
}

/** A problem that gives samples of loads, and says nothing of driving times, is about loads alone. */
export function hasCertainTimes(problem: Problem): boolean {
  return !problem.lateness?.samples && !problem.lateness?.draw && loadSampleCount(problem) > 0;
}

/** The scenarios on which an on-time plan is chosen and scored. */
export function plannedTimes(problem: Problem): DrivingTimes {
  const { samples, draw } = problem.lateness ?? {};
  if (samples) return listedTimes(samples);
  if (hasCertainTimes(problem)) return certainTimes(problem.travel, 1);
  return drawnTimes(problem.travel, new TwoPointLaw(draw), draw?.count ?? DEFAULT_DRAW.count);
}

/**
 * Drives an itinerary in every scenario at once. Yields the position of each call that has a deadline, with the start
 * of service minus that deadline. The array is reused from call to call. Each call has one window at most.
 * An open end is a leg from the last stop to itself, so here, unlike in `drive`, a matrix's diagonal counts.
 */
export function* delaysAlong(
  { origin, departure, calls }: Itinerary,
  times: DrivingTimes,
): Generator<[number, Samples]> {
  const clocks = new Float64Array(times.count).fill(departure);
  const delays = new Float64Array(times.count);
  let here = origin;
  for (const [position, { location = here, window, service = 0 }] of calls.entries()) {
    const minutes = times.along(here, location);
    here = location;
    const [opens, closes] = [window?.[0] ?? 0, window?.[1] ?? Infinity];
    for (let sample = 0; sample < times.count; sample++) {
      const start = Math.max(clocks[sample] + minutes(sample), opens);
      delays[sample] = start - closes;
      clocks[sample] = start + service;
    }
    if (closes < Infinity) yield [position, delays];
  }
}

/** The tasks' load minus the capacity, in each sample. */
export function excessLoads(tasks: Task[], capacity: number, count: number): Samples {
  return Float64Array.from(
    { length: count },
    (_, sample) => tasks.reduce((total, task) => total + (task.loadSamples?.[sample] ?? task.load ?? 0), 0) - capacity,
  );
}
