// The way between two locations of a document. The search reads its legs from a travel table instead.
import type { Location, Travel } from '../documents/problem.ts';

/** Both are Infinity where there is no way. */
export interface Leg {
  distance: number;
  duration: number;
}

type GeometricTravel = Exclude<Travel, { kind: 'matrix' }>;

const EARTH_RADIUS_KM = 6371.0088;
/** Keeps an exact 0.3, which is stored as 0.2999…, from being cut down to 0.2. */
const NUDGE = 1e-9;

/** Three coordinates, on a plane or on the unit sphere. */
export function pointOf({ kind }: GeometricTravel, { x = 0, y = 0, lat = 0, lng = 0 }: Location): number[] {
  if (kind === 'euclidean') return [x, y, 0];
  const [latitude, longitude] = [(lat * Math.PI) / 180, (lng * Math.PI) / 180];
  return [Math.cos(latitude) * Math.cos(longitude), Math.cos(latitude) * Math.sin(longitude), Math.sin(latitude)];
}

/** The distance to drive between two points that lie `straight` apart. */
export function distanceAlong(travel: GeometricTravel, straight: number): number {
  if (travel.kind === 'haversine') {
    return 2 * (EARTH_RADIUS_KM * (travel.circuity ?? 1.3)) * Math.asin(Math.min(1, straight / 2));
  }
  const { truncateDecimals: cut, roundDecimals: rounded } = travel;
  if (cut !== undefined) return Math.floor(straight * 10 ** cut + NUDGE) / 10 ** cut;
  return rounded === undefined ? straight : Math.round(straight * 10 ** rounded) / 10 ** rounded;
}

/** Minutes a unit of distance. */
export function paceOf(travel: GeometricTravel): number {
  return travel.kind === 'haversine' ? 60 / (travel.speedKmh ?? 25) : 1 / (travel.speed ?? 1);
}

export function legBetween(travel: Travel, from: Location, to: Location): Leg {
  if (travel.kind === 'matrix') {
    const [row, column] = [from.index ?? 0, to.index ?? 0];
    const { distances, durations } = travel;
    return {
      distance: distances[row][column] ?? Infinity,
      duration: (durations ?? distances)[row][column] ?? Infinity,
    };
  }
  const [a, b] = [pointOf(travel, from), pointOf(travel, to)];
  const distance = distanceAlong(travel, Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2));
  return { distance, duration: distance * paceOf(travel) };
}
