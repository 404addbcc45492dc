import type { Location, Travel } from '../documents/problem.ts';

/** Both are Infinity where there is no way. */
export interface Leg {
  distance: number;
  duration: number;
}

/** To a break or an open end, which are wherever the vehicle is. A matrix's diagonal does not apply to them. */
export const NO_LEG: Readonly<Leg> = { distance: 0, duration: 0 };

/** `parseProblem` has made sure of the fields that the kind of travel reads. */
type Point = Record<keyof Location, number>;

const EARTH_RADIUS_KM = 6371.0088;

function radians(degrees: number): number {
  return (degrees * Math.PI) / 180;
}

function greatCircleKm(a: Point, b: Point): number {
  const northward = Math.sin(radians(b.lat - a.lat) / 2);
  const eastward = Math.sin(radians(b.lng - a.lng) / 2);
  const haversine = northward ** 2 + Math.cos(radians(a.lat)) * Math.cos(radians(b.lat)) * eastward ** 2;
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

function rounded(distance: number, { truncateDecimals, roundDecimals }: Travel & { kind: 'euclidean' }): number {
  if (roundDecimals !== undefined) return Math.round(distance * 10 ** roundDecimals) / 10 ** roundDecimals;
  if (truncateDecimals === undefined) return distance;
  // The nudge keeps an exact 0.3, which is stored as 0.2999…, from dropping to 0.2.
  return Math.floor(distance * 10 ** truncateDecimals + 1e-9) / 10 ** truncateDecimals;
}

export function legBetween(travel: Travel, from: Location, to: Location): Leg {
  const [a, b] = [from as Point, to as Point];
  switch (travel.kind) {
    case 'euclidean': {
      const distance = rounded(Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2), travel);
      return { distance, duration: distance / (travel.speed ?? 1) };
    }
    case 'haversine': {
      const distance = greatCircleKm(a, b) * (travel.circuity ?? 1.3);
      return { distance, duration: (60 * distance) / (travel.speedKmh ?? 25) };
    }
    case 'matrix':
      return {
        distance: travel.distances[a.index][b.index] ?? Infinity,
        duration: (travel.durations ?? travel.distances)[a.index][b.index] ?? Infinity,
      };
  }
}
