import type { Location, Problem, Task } from '../documents/problem.ts';
import { interleave, type TravelData, toTravelData } from './travel-table.ts';

/** Stands for an origin or a destination that is not given. */
export const NOWHERE = -1;

/** Places to stop at, one array a field. */
export interface StopTable {
  count: number;
  place: Int32Array;
  /** What the stop adds to the load that must fit. */
  load: Float64Array;
  service: Float64Array;
  earliest: Float64Array;
  latest: Float64Array;
}

/** The deliveries, indexed by the task's position in the problem. */
export interface TaskTable extends StopTable {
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
  /** Where tasks have pickups: those, and the places of the facilities. */
  pickups: StopTable | undefined;
  facilities: number[];
  /** Samples of driving times, by origin, destination and sample. */
  samples: Float64Array | undefined;
  depots: DepotSite[];
  /** Where each driver sets out and ends. */
  trips: { origin: number; destination: number }[];
}

export function toInstance(problem: Problem): Instance {
  const { travel, lateness, ...rest } = problem;
  const source = { ...rest, lateness: lateness && { ...lateness, samples: undefined } };
  const locations: Location[] = [];
  const placeOf = (location: Location | undefined): number => {
    if (!location) return NOWHERE;
    return travel.kind === 'matrix' ? (location.index ?? NOWHERE) : locations.push(location) - 1;
  };
  const depotAt = new Map(problem.depots.map(({ id }, position) => [id, position]));
  const tableOf = (sites: Pick<Task, 'location' | 'service' | 'window'>[]): StopTable => ({
    count: sites.length,
    place: Int32Array.from(sites, ({ location }) => placeOf(location)),
    load: Float64Array.from(problem.tasks, ({ load }) => load ?? 0),
    service: Float64Array.from(sites, ({ service }) => service ?? 0),
    earliest: Float64Array.from(sites, ({ window }) => window?.[0] ?? 0),
    latest: Float64Array.from(sites, ({ window }) => window?.[1] ?? Infinity),
  });
  const tasks: TaskTable = {
    ...tableOf(problem.tasks),
    depots: problem.tasks.map((task) => task.depotIds?.flatMap((id) => depotAt.get(id) ?? [])),
  };
  const pickups = problem.tasks[0]?.pickup && tableOf(problem.tasks.flatMap(({ pickup }) => pickup ?? []));
  const facilities = ((pickups && problem.facilities) ?? []).map(({ location }) => placeOf(location));
  const depots = problem.depots.map(({ location, window }) => ({
    place: placeOf(location),
    opens: window?.[0] ?? 0,
    closes: window?.[1] ?? Infinity,
  }));
  const trips = (problem.drivers ?? []).map(({ origin, destination }) => ({
    origin: placeOf(origin),
    destination: placeOf(destination),
  }));
  const samples =
    lateness?.samples && travel.kind === 'matrix' ? interleave(lateness.samples, travel.distances.length) : undefined;
  return { source, samples, travel: toTravelData(travel, locations), tasks, pickups, facilities, depots, trips };
}
