import type { Task } from '../../../documents/problem.ts';
import type { Instance } from '../../../model/instance.ts';
import { TravelTable } from '../../../model/travel-table.ts';
import type { Scenarios } from './scenarios.ts';

export function meanLoad({ load = 0, loadSamples }: Task): number {
  return loadSamples ? loadSamples.reduce((sum, sample) => sum + sample, 0) / loadSamples.length : load;
}

export interface Averages {
  instance: Instance;
  /** No leg takes more than this many times its plain time. */
  slowdown: number;
}

/**
 * The problem on mean driving times and loads. A start of service is convex in the driving times, so a route that is
 * punctual on average is punctual here too (Jensen's inequality). The plain times give no such relaxation.
 */
export function onAverage(instance: Instance, scenarios: Scenarios): Averages {
  const tasks = { ...instance.tasks, load: Float64Array.from(instance.source.tasks, meanLoad) };
  const { travel } = instance;
  const { leastShare } = scenarios;
  if (leastShare !== undefined) {
    const durations = travel.durations?.map((time) => (time < Infinity ? time * leastShare : time));
    const pace = travel.pace * Math.max(leastShare, Number.MIN_VALUE);
    return { instance: { ...instance, tasks, travel: { ...travel, durations, pace } }, slowdown: 1 };
  }
  const plain = new TravelTable(travel);
  const durations = new Float64Array(travel.size ** 2).fill(Infinity);
  let slowdown = 1;
  for (let from = 0; from < travel.size; from++) {
    for (let to = 0; to < travel.size; to++) {
      if (plain.distance(from, to) + plain.duration(from, to) === Infinity) continue;
      const mean = scenarios.mean(from, to);
      durations[from * travel.size + to] = mean;
      if (mean > 0) slowdown = Math.max(slowdown, mean / plain.duration(from, to));
    }
  }
  return { instance: { ...instance, tasks, travel: { ...travel, durations } }, slowdown };
}
