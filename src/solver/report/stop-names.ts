import type { Stop } from '../documents/plan.ts';
import type { Problem } from '../documents/problem.ts';
import type { StopTable } from '../model/stops.ts';

export type StopName = Pick<Stop, 'kind' | 'taskId' | 'bidId' | 'depotId'>;

/** How a plan names one of the model's stops. A request bid is on no route, and is known by its id alone. */
export function nameOfStop(
  { tasks, depots, bids = [] }: Problem,
  { kinds, subjects }: StopTable,
  stop: number,
): StopName {
  const [kind, subject] = [kinds[stop], subjects[stop]];
  if (kind === 'delivery' || kind === 'pickup') return { kind, taskId: tasks[subject].id };
  if (kind === 'load') return { kind, depotId: depots[subject].id };
  return { kind: kind === 'drop' ? kind : 'collect', bidId: bids[subject].id };
}

/** Gives the model's stops for a name. A depot task has two deliveries if a bidder may bring it: the one after a load comes first. */
export function stopFinder(problem: Problem, stops: StopTable): (name: Partial<StopName>) => number[] {
  const keyOf = ({ kind, taskId, bidId, depotId }: Partial<StopName>): string =>
    bidId === undefined ? `${kind} ${kind === 'load' ? depotId : taskId}` : `bid ${bidId}`;
  const named = new Map<string, number[]>();
  for (let stop = 0; stop < stops.count; stop++) {
    const key = keyOf(nameOfStop(problem, stops, stop));
    named.set(key, [...(named.get(key) ?? []), stop]);
  }
  return (name: Partial<StopName>): number[] => named.get(keyOf(name)) ?? [];
}
