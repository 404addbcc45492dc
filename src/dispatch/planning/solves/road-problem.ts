import { type Coordinate, type Osrm, SNAP_METRES } from '../../../adapters/osrm.ts';
import { type RoadTable, readRoadTable } from '../../../adapters/osrm-table.ts';
import { type Driver, InputError, LimitError, type Location, type Problem } from '../../../solver/index.ts';

/** 400 requests, and about 60 MB of stored problem. */
const MAX_ROAD_PLACES = 2000;

function locationsOf({ depots, tasks, drivers = [], facilities = [] }: Problem): Location[] {
  return [
    ...[...depots, ...facilities].map(({ location }) => location),
    ...tasks.flatMap(({ location, pickup }) => [location, pickup?.location]),
    ...drivers.flatMap(({ origin, destination }) => [origin, destination]),
  ].filter((location) => location !== undefined);
}

function keyOf({ lat, lng }: Location): string {
  return `${lat},${lng}`;
}

/** The different places of a problem with coordinates. Throws a `LimitError` if there are too many to put on roads. */
export function roadPlacesOf(problem: Problem): Coordinate[] {
  const places = new Map(locationsOf(problem).map((location) => [keyOf(location), location as Coordinate]));
  if (places.size <= MAX_ROAD_PLACES) return [...places.values()];
  const message = `lie at ${places.size} different places, with depots and trips, and the limit on roads is ${MAX_ROAD_PLACES}. Plan fewer at a time, or without OSRM.`;
  throw new LimitError([{ path: 'tasks', message }]);
}

/** A detour is measured against the direct way, so a trip without one cannot be paid for. */
function canTravel({ origin, destination }: Driver, { kilometres, offRoad }: RoadTable): boolean {
  const [from, to] = [origin?.index, destination?.index];
  if ([from, to].some((index) => index !== undefined && offRoad.has(index))) return false;
  return from === undefined || to === undefined || kilometres[from][to] !== null;
}

/**
 * The problem with a road table in place of great circles. A task that no road leads to stays in it, so that the plan
 * names it as unreachable.
 */
export async function putOnRoads(osrm: Osrm, estimated: Problem): Promise<Problem> {
  const problem = structuredClone(estimated);
  const places = roadPlacesOf(problem);
  const indexOf = new Map(places.map((place, index) => [keyOf(place), index]));
  for (const location of locationsOf(problem)) location.index = indexOf.get(keyOf(location));

  const table = await readRoadTable(osrm, places);
  if (problem.depots.every(({ location }) => table.offRoad.has(location.index as number))) {
    const message = `none has a road within ${SNAP_METRES} m. Check their locations, and that OSRM's map covers them.`;
    throw new InputError([{ path: 'depots', message }]);
  }
  return {
    ...problem,
    travel: { kind: 'matrix', distances: table.kilometres, durations: table.minutes },
    drivers: problem.drivers?.filter((driver) => canTravel(driver, table)),
  };
}
