import type { Location, Problem, Task } from './problem.ts';
import { type TravelData, toTravelData } from './travel-table.ts';

/** Stands for an origin or a destination that is not given. */
export const NOWHERE = -1;

/** One array a field, indexed by the task's position in the problem. */
export interface TaskTable {
  count: number;
  place: Int32Array;
  load: Float64Array;
  service: Float64Array;
  earliest: Float64Array;
  latest: Float64Array;
  /** The depots that stock each task; undefined where all do. */
  depots: (number[] | undefined)[];
}

export interface DepotSite {
  place: number;
  opens: number;
  closes: number;
}

/** A problem with positions for ids, places for locations and defaults filled in. It can be sent to a thread. */
export interface Instance {
  /** The document without its matrices, for the fields that only one model reads. */
  source: Omit<Problem, 'travel'>;
  travel: TravelData;
  tasks: TaskTable;
  depots: DepotSite[];
  /** Where each driver sets out and ends. */
  trips: { origin: number; destination: number }[];
}

export function toInstance(problem: Problem): Instance {
  const { travel, ...source } = problem;
  const locations: Location[] = [];
  const placeOf = (location: Location | undefined): number => {
    if (!location) return NOWHERE;
    return travel.kind === 'matrix' ? (location.index ?? NOWHERE) : locations.push(location) - 1;
  };
  const depotAt = new Map(problem.depots.map(({ id }, position) => [id, position]));
  const field = (read: (task: Task) => number): Float64Array => Float64Array.from(problem.tasks, read);
  const tasks: TaskTable = {
    count: problem.tasks.length,
    place: Int32Array.from(problem.tasks, (task) => placeOf(task.location)),
    load: field((task) => task.load ?? 0),
    service: field((task) => task.service ?? 0),
    earliest: field((task) => task.window?.[0] ?? 0),
    latest: field((task) => task.window?.[1] ?? Infinity),
    depots: problem.tasks.map((task) => task.depotIds?.flatMap((id) => depotAt.get(id) ?? [])),
  };
  const depots = problem.depots.map(({ location, window }) => ({
    place: placeOf(location),
    opens: window?.[0] ?? 0,
    closes: window?.[1] ?? Infinity,
  }));
  const trips = (problem.drivers ?? []).map(({ origin, destination }) => ({
    origin: placeOf(origin),
    destination: placeOf(destination),
  }));
  return { source, travel: toTravelData(travel, locations), tasks, depots, trips };
}
