import { type Coordinate, type Osrm, SNAP_METRES } from '../../../adapters/osrm.ts';
import { type RoadTable, readRoadTable } from '../../../adapters/osrm-table.ts';
import {
  type Driver,
  InputError,
  LimitError,
  type Location,
  type Problem,
  type Travel,
} from '../../../solver/index.ts';

/** 400 requests, and about 60 MB of stored problem. Each profile is a table of its own, and shares that room. */
const MAX_ROAD_PLACES = 2000;

function locationsOf({ depots, tasks, drivers = [], fleet = [], facilities = [] }: Problem): Location[] {
  return [
    ...[...depots, ...facilities].map(({ location }) => location),
    ...tasks.flatMap(({ location, pickup }) => [location, pickup?.location]),
    ...[...drivers, ...fleet].flatMap(({ origin, destination }) => [origin, destination]),
  ].filter((location) => location !== undefined);
}

function keyOf({ lat, lng }: Location): string {
  return `${lat},${lng}`;
}

/** The different places of a problem with coordinates. Throws a `LimitError` if there are too many to put on roads. */
export function roadPlacesOf(problem: Problem, others: Location[] = []): Coordinate[] {
  const places = new Map(
    [...locationsOf(problem), ...others].map((location) => [keyOf(location), location as Coordinate]),
  );
  const limit = Math.floor(MAX_ROAD_PLACES / Math.sqrt(1 + Object.keys(problem.profiles ?? {}).length));
  if (places.size <= limit) return [...places.values()];
  const message = `lie at ${places.size} different places, with depots and trips, and the limit on roads is ${limit}. Plan fewer at a time, or without OSRM.`;
  throw new LimitError([{ path: 'tasks', message }]);
}

/** A detour is measured against the direct way, so a trip without one cannot be paid for. */
function canTravel({ origin, destination }: Driver, { kilometres, offRoad }: RoadTable): boolean {
  const [from, to] = [origin?.index, destination?.index];
  if ([from, to].some((index) => index !== undefined && offRoad.has(index))) return false;
  return from === undefined || to === undefined || kilometres[from][to] !== null;
}

/** The server knows one way to travel. A profile drives the same roads at its own speed. */
function profileOnRoads(profile: Travel, { kilometres, minutes }: RoadTable): Travel {
  const speed = profile.kind === 'haversine' && profile.speedKmh;
  const minutesFor = (km: number | null, kmh: number): number | null => km && Math.round((60_000 * km) / kmh) / 1000;
  const durations = speed ? kilometres.map((row) => row.map((km) => minutesFor(km, speed))) : minutes;
  return { kind: 'matrix', distances: kilometres, durations };
}

/**
 * The problem with a road table in place of great circles. A task that no road leads to stays in it, so that the plan
 * names it as unreachable. The `positions` of vehicles are put in the table too, and get their `index` in place.
 */
export async function putOnRoads(osrm: Osrm, estimated: Problem, positions: Location[] = []): Promise<Problem> {
  const problem = structuredClone(estimated);
  const places = roadPlacesOf(problem, positions);
  const indexOf = new Map(places.map((place, index) => [keyOf(place), index]));
  for (const location of [...locationsOf(problem), ...positions]) location.index = indexOf.get(keyOf(location));

  const table = await readRoadTable(osrm, places);
  if (problem.depots.every(({ location }) => table.offRoad.has(location.index as number))) {
    const message = `none has a road within ${SNAP_METRES} m. Check their locations, and that OSRM's map covers them.`;
    throw new InputError([{ path: 'depots', message }]);
  }
  return {
    ...problem,
    travel: { kind: 'matrix', distances: table.kilometres, durations: table.minutes },
    profiles:
      problem.profiles &&
      Object.fromEntries(
        Object.entries(problem.profiles).map(([name, profile]) => [name, profileOnRoads(profile, table)]),
      ),
    drivers: problem.drivers?.filter((driver) => canTravel(driver, table)),
  };
}
