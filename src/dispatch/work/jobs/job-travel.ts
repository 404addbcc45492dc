import type { Transaction } from '../../../adapters/database.ts';
import type { Location, Problem, Travel } from '../../../solver/index.ts';
import { type Leg, legBetween } from '../../../solver/model/leg.ts';
import type { Place } from '../../common/places.ts';
import { travelOf, type Vehicle } from '../routes/journeys.ts';

type GreatCircles = Extract<Travel, { kind: 'haversine' }>;

/** How a job's legs are measured: by great circles, or by the road table that a solve fetched. */
export type JobTravel = GreatCircles | { kind: 'roads'; solveId: string; profile?: string };

/** A way to travel, with the location that it knows each of some places by. */
export interface Ways {
  travel: Travel;
  locate(place: Place): Location;
}

const ESTIMATE: GreatCircles = { kind: 'haversine' };

export function jobTravelOf(problem: Problem, vehicle: Vehicle, solveId: string | null): JobTravel {
  const travel = travelOf(problem, vehicle);
  if (travel.kind === 'haversine') return travel;
  return solveId ? { kind: 'roads', solveId, profile: vehicle.profile } : ESTIMATE;
}

function keyOf({ lat, lng }: Location): string {
  return `${lat},${lng}`;
}

function locationsIn({ depots, tasks, facilities = [], drivers = [], fleet = [], pool }: Problem): Location[] {
  return [
    ...[...depots, ...facilities, ...tasks].map(({ location }) => location),
    ...tasks.map(({ pickup }) => pickup?.location),
    ...[...drivers, ...fleet, pool].flatMap((vehicle) => [vehicle?.origin, vehicle?.destination]),
  ].filter((location) => location !== undefined);
}

/**
 * The way to travel between the places, where each has its place in the list as `index`. A leg to or from a place that
 * the road table lacks is estimated.
 */
async function travelBetween(tx: Transaction, travel: JobTravel, places: Place[]): Promise<Travel> {
  if (travel.kind !== 'roads') return travel;
  const { document } = await tx.solveProblem.findUniqueOrThrow({
    where: { solveId: travel.solveId },
    select: { document: true },
  });
  const problem: Problem = JSON.parse(document);
  const roads = travelOf(problem, travel);
  const known = new Map(locationsIn(problem).map((location) => [keyOf(location), location]));
  const onRoads = places.map((place) => known.get(keyOf(place)));
  const legs = onRoads.map((from, i) =>
    onRoads.map((to, j) => (from && to ? legBetween(roads, from, to) : legBetween(ESTIMATE, places[i], places[j]))),
  );
  const matrixOf = (part: keyof Leg): number[][] => legs.map((row) => row.map((leg) => leg[part]));
  return { kind: 'matrix', distances: matrixOf('distance'), durations: matrixOf('duration') };
}

export async function waysBetween(tx: Transaction, travel: JobTravel, places: Place[]): Promise<Ways> {
  const distinct = [...new Map(places.map((place) => [keyOf(place), place])).values()];
  const indexOf = new Map(distinct.map((place, index) => [keyOf(place), index]));
  return {
    travel: await travelBetween(tx, travel, distinct),
    locate: ({ lat, lng }) =>
      travel.kind === 'roads' ? { lat, lng, index: indexOf.get(keyOf({ lat, lng })) } : { lat, lng },
  };
}
