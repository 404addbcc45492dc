import type { Depot, Driver, Problem, Task, VehicleType } from '../problem.ts';

/** A problem with its lists by id. */
export interface Catalogue {
  problem: Problem;
  depots: Map<string, Depot>;
  tasks: Map<string, Task>;
  drivers: Map<string, Driver>;
  fleet: Map<string, VehicleType>;
}

function byId<Entry extends { id: string }>(entries: Entry[] = []): Map<string, Entry> {
  return new Map(entries.map((entry) => [entry.id, entry]));
}

export function catalogueOf(problem: Problem): Catalogue {
  const { depots, tasks, drivers, fleet } = problem;
  return { problem, depots: byId(depots), tasks: byId(tasks), drivers: byId(drivers), fleet: byId(fleet) };
}
