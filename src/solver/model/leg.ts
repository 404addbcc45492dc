// The way between two locations of a document. The search's travel table is filled by the same formulas.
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

/** A geometric way to travel, as numbers. */
export interface Metric {
  /** Distance a radian on the sphere; 0 on a plane. */
  radius: number;
  /** Distances are multiples of its inverse; 0 leaves them unrounded. */
  precision: number;
  /** What is added to such a multiple before it is rounded down. */
  bias: number;
  /** Minutes a unit of distance. */
  pace: number;
}

export function metricOf(travel: GeometricTravel): Metric {
  if (travel.kind === 'haversine') {
    return {
      radius: EARTH_RADIUS_KM * (travel.circuity ?? 1.3),
      precision: 0,
      bias: 0,
      pace: 60 / (travel.speedKmh ?? 25),
    };
  }
  const { truncateDecimals, roundDecimals, speed = 1 } = travel;
  const decimals = truncateDecimals ?? roundDecimals;
  return {
    radius: 0,
    precision: decimals === undefined ? 0 : 10 ** decimals,
    bias: roundDecimals === undefined ? NUDGE : 0.5,
    pace: 1 / speed,
  };
}

/** The distance to drive between two points that lie `straight` apart. */
export function distanceAlong({ radius, precision, bias }: Metric, straight: number): number {
  if (radius > 0) return 2 * radius * Math.asin(Math.min(1, straight / 2));
  return precision === 0 ? straight : Math.floor(straight * precision + bias) / precision;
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
  const metric = metricOf(travel);
  const distance = distanceAlong(metric, Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2));
  return { distance, duration: distance * metric.pace };
}
