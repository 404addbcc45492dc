import type { Clock } from '../formulation/clock.ts';
import { type Draft, UNROUTED } from './draft.ts';
import type { Neighbours } from './neighbours.ts';
import type { Inserter } from './recreate.ts';

/** Fixed costs make greedy routes sprawl, and above this size annealing is slow to untangle them. */
const MAX_SPRAWLING_TASKS = 300;

/** Places every task that has no route, farthest first, so that routes grow towards their depot. */
export function construct(draft: Draft, neighbours: Neighbours, inserter: Inserter, clock: Clock): void {
  const { network, hasFixedCosts } = draft.formulation;
  const { tasks, tasksAt, travel, depots } = network;

  /** Returns whether the task started a route. */
  function place(task: number): boolean {
    if (draft.slotOf[task] !== UNROUTED) return false;
    const routes = draft.driven.size;
    inserter.place(task, false);
    if (draft.change <= 0) draft.commit();
    else draft.undo();
    return draft.driven.size > routes;
  }

  /** Places the tasks round a new route, outwards, until one of them starts the next. Gives that one. */
  function growRound(seed: number): number | undefined {
    const reached = new Set([seed]);
    for (const task of reached) {
      if (place(task)) return task;
      if (draft.slotOf[task] !== draft.slotOf[seed]) continue;
      for (const door of neighbours.doorsNear(task)) {
        if (draft.slotAt(door) === UNROUTED) reached.add(tasksAt[door][0]);
      }
    }
    return undefined;
  }

  const remoteness = Float64Array.from(tasks.place, (at, task) =>
    Math.min(travel.distance(depots[tasks.depots[task]?.[0] ?? 0].place, at), Number.MAX_VALUE),
  );
  const grows = hasFixedCosts && tasks.count > MAX_SPRAWLING_TASKS;
  for (const task of draft.unrouted.items.toSorted((a, b) => remoteness[b] - remoteness[a])) {
    if (clock.expired) break;
    let seed = place(task) && grows ? task : undefined;
    while (seed !== undefined && !clock.expired) seed = growRound(seed);
  }
}
