import type { Depot, Driver, Problem, Task } from '../problem.ts';

/** A problem with its lists by id. */
export interface Catalogue {
  problem: Problem;
  depots: Map<string, Depot>;
  tasks: Map<string, Task>;
  drivers: Map<string, Driver>;
}

function byId<Entry extends { id: string }>(entries: Entry[] = []): Map<string, Entry> {
  return new Map(entries.map((entry) => [entry.id, entry]));
}

export function catalogueOf(problem: Problem): Catalogue {
  return { problem, depots: byId(problem.depots), tasks: byId(problem.tasks), drivers: byId(problem.drivers) };
}
