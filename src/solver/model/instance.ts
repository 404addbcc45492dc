import type { Location, Problem, Travel } from '../documents/problem.ts';
import { interleave, NOWHERE, type TravelData, toTravelData } from './travel-table.ts';
import { windowsOf } from './windows.ts';

/** Each task's delivery, by the task's position in the problem. Several windows count here as one that spans them. */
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
  service: number;
}

/** The places that a driver or a vehicle names for its start and its end; NOWHERE for one that it leaves out. */
export interface Ends {
  origin: number;
  destination: number;
}

/** A problem with positions for ids, places for locations and defaults filled in. It can be sent to a thread. */
export interface Instance {
  /** The document without its matrices. */
  source: Omit<Problem, 'travel' | 'profiles'>;
  travel: TravelData;
  /** The other ways to travel that some vehicle uses. */
  profiles: Map<string, TravelData>;
  /** The names in `loads` that some vehicle limits. A task's plain `load` is dimension 0, and these follow. */
  dimensions: string[];
  tasks: TaskTable;
  /** The place of each task's pickup, or NOWHERE. */
  pickups: Int32Array;
  facilities: number[];
  /** Samples of driving times, by origin, destination and sample. */
  samples: Float64Array | undefined;
  depots: DepotSite[];
  ends: { drivers: Ends[]; fleet: Ends[]; pool: Ends };
}

/** Interleaves the bits of two numbers of 13 bits, which orders points along a curve that keeps near ones together. */
function zOrder(x: number, y: number): number {
  let key = 0;
  for (let bit = 0; bit < 13; bit++) key |= (((x >> bit) & 1) << (2 * bit)) | (((y >> bit) & 1) << (2 * bit + 1));
  return key;
}

/** With a matrix, a place is a row of it. Otherwise near locations get near numbers, so that their legs share the cache. */
function placesOf(problem: Problem): { locations: Location[]; placeOf(location: Location | undefined): number } {
  const { travel, tasks, depots, facilities = [], drivers = [], fleet = [], pool } = problem;
  if (travel.kind === 'matrix') return { locations: [], placeOf: (location) => location?.index ?? NOWHERE };
  const all = [
    ...[...tasks, ...depots, ...facilities].map(({ location }) => location),
    ...tasks.map(({ pickup }) => pickup?.location),
    ...[...drivers, ...fleet, pool].flatMap((vehicle) => [vehicle?.origin, vehicle?.destination]),
  ].filter((location) => location !== undefined);
  const [xs, ys] = (travel.kind === 'haversine' ? (['lng', 'lat'] as const) : (['x', 'y'] as const)).map((axis) => {
    const values = all.map((location) => location[axis] ?? 0);
    const [low, high] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
    return values.map((value) => (8191 * (value - low)) / (high - low || 1));
  });
  const keys = all.map((_, at) => zOrder(xs[at], ys[at]));
  const locations = [...all.keys()].sort((a, b) => keys[a] - keys[b]).map((at) => all[at]);
  const places = new Map<Location | undefined, number>(locations.map((location, place) => [location, place]));
  return { locations, placeOf: (location) => places.get(location) ?? NOWHERE };
}

export function toInstance(problem: Problem): Instance {
  const { travel, profiles: profileDocuments = {}, lateness, ...rest } = problem;
  const { drivers = [], fleet = [], pool } = problem;
  const source = { ...rest, lateness: lateness && { ...lateness, samples: undefined } };
  const { locations, placeOf } = placesOf(problem);
  const endsOf = ({ origin, destination }: { origin?: Location; destination?: Location } = {}): Ends => ({
    origin: placeOf(origin),
    destination: placeOf(destination),
  });

  const depotAt = new Map(problem.depots.map(({ id }, position) => [id, position]));
  const windows = problem.tasks.map(windowsOf);
  const tasks: TaskTable = {
    count: problem.tasks.length,
    place: Int32Array.from(problem.tasks, ({ location }) => placeOf(location)),
    load: Float64Array.from(problem.tasks, ({ load }) => load ?? 0),
    service: Float64Array.from(problem.tasks, ({ service }) => service ?? 0),
    earliest: Float64Array.from(windows, ([first]) => first[0]),
    latest: Float64Array.from(windows, (all) => all[all.length - 1][1]),
    depots: problem.tasks.map(({ depotIds, pickup }) =>
      pickup ? undefined : depotIds?.flatMap((id) => depotAt.get(id) ?? []),
    ),
  };
  const pickups = Int32Array.from(problem.tasks, ({ pickup }) => placeOf(pickup?.location));
  const facilities = (problem.facilities ?? []).map(({ location }) => placeOf(location));
  const depots = problem.depots.map((depot) => {
    const [[opens, closes]] = windowsOf(depot);
    return { place: placeOf(depot.location), opens, closes, service: depot.service ?? 0 };
  });
  const ends = {
    drivers: drivers.map((driver) => endsOf(driver)),
    fleet: fleet.map((entry) => endsOf(entry)),
    pool: endsOf(pool),
  };

  const vehicles = [...drivers, ...fleet, ...(pool ? [pool] : [])];
  const used = new Set(vehicles.map(({ profile }) => profile));
  const profiles = Object.entries<Travel>(profileDocuments).filter(([name]) => used.has(name));
  const carried = new Set(problem.tasks.flatMap(({ loads }) => (loads ? Object.keys(loads) : [])));
  const limited = new Set(vehicles.flatMap(({ capacities }) => (capacities ? Object.keys(capacities) : [])));
  return {
    source,
    travel: toTravelData(travel, locations),
    profiles: new Map(profiles.map(([name, profile]) => [name, toTravelData(profile, locations)])),
    dimensions: [...limited].filter((name) => carried.has(name)),
    tasks,
    pickups,
    facilities,
    samples:
      lateness?.samples && travel.kind === 'matrix' ? interleave(lateness.samples, travel.distances.length) : undefined,
    depots,
    ends,
  };
}

/** The number that a record gives for a name of its own, and never one that all objects inherit. */
export function namedNumber(numbers: Record<string, number> | undefined, name: string, otherwise: number): number {
  return numbers && Object.hasOwn(numbers, name) ? numbers[name] : otherwise;
}
