import type { Stop } from '../documents/plan.ts';
import type { Problem } from '../documents/problem.ts';

export type StopName = Pick<Stop, 'kind' | 'taskId' | 'bidId'>;

/** How a plan names the engine's stop: deliveries come first, then pickups, then bids. */
export function nameOfStop({ tasks, bids = [] }: Problem, stop: number): StopName {
  if (stop < tasks.length) return { kind: 'delivery', taskId: tasks[stop].id };
  if (stop < 2 * tasks.length) return { kind: 'pickup', taskId: tasks[stop - tasks.length].id };
  const { kind, id } = bids[stop - 2 * tasks.length];
  return { kind: kind === 'delivery' ? 'drop' : 'collect', bidId: id };
}

/** Gives the engine's stop for a name, if it is among the first `count`. */
export function stopFinder(problem: Problem, count: number): (name: Partial<StopName>) => number | undefined {
  const keyOf = ({ kind, taskId, bidId }: Partial<StopName>): string =>
    bidId === undefined ? `${kind} ${taskId}` : `bid ${bidId}`;
  const stops = new Map(Array.from({ length: count }, (_, stop) => [keyOf(nameOfStop(problem, stop)), stop]));
  return (name: Partial<StopName>): number | undefined => stops.get(keyOf(name));
}
