import { show } from '../../documents/checks/wording.ts';
import type { Task } from '../../documents/problem.ts';
import { type Findings, TOLERANCE } from '../../verifier/findings.ts';
import { isLoading, type Visit } from './visits.ts';

/** Each parcel gets on once and off later, and all fit in between. Returns how many the route carries. */
export function checkCargo(visits: Visit[], capacity: number, findings: Findings): number {
  const loadedAt = new Map<Task, number>();
  const aboard = new Set<Task>();
  let load = 0;

  function getOn(task: Task, stop: number): string | undefined {
    if (loadedAt.has(task)) return `was already loaded at stops[${loadedAt.get(task)}].`;
    loadedAt.set(task, stop);
    aboard.add(task);
    load += task.load ?? 0;
    return undefined;
  }

  function getOff(task: Task, stop: number): string | undefined {
    if (!aboard.delete(task)) return 'is not on board.';
    load -= task.load ?? 0;
    const relayed = visits[stop].kind === 'drop' && visits[loadedAt.get(task) as number].kind === 'collect';
    return relayed ? 'came from one bidder, so the vehicle must deliver it, not pass it to another.' : undefined;
  }

  for (const [i, visit] of visits.entries()) {
    const loading = isLoading(visit);
    for (const task of visit.tasks) {
      const fault = (loading ? getOn : getOff)(task, i);
      if (fault) findings.add(`stops[${i}]`, `task ${show(task.id)} ${fault}`);
    }
    if (loading && load > capacity + TOLERANCE) {
      findings.add(`stops[${i}]`, `brings the load to ${load}, over the capacity of ${capacity}.`);
    }
  }
  for (const task of aboard) findings.add(`stops[${loadedAt.get(task)}]`, `task ${show(task.id)} is never unloaded.`);
  return loadedAt.size;
}
