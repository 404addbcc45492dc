import type { InputIssue } from '../input-error.ts';
import type { Place } from './locations.ts';
import { grouped } from './wording.ts';

interface Point {
  path: string;
  isDepot: boolean;
  lat: number;
  lng: number;
  direction: Direction;
}

/** A unit vector from the centre of the earth, which makes comparing distances a matter of three products. */
type Direction = [number, number, number];

const EARTH_RADIUS_KM = 6371;
/** No parcel is handed to a passing driver over this distance. */
export const ABSURD_KM = 2_000;
/** This far is a mistake only where swapping lat and lng brings the point within `NEARBY_KM`. */
export const SUSPECT_KM = 500;
export const NEARBY_KM = 100;

function directionOf(lat: number, lng: number): Direction {
  const [phi, lambda] = [(lat * Math.PI) / 180, (lng * Math.PI) / 180];
  return [Math.cos(phi) * Math.cos(lambda), Math.cos(phi) * Math.sin(lambda), Math.sin(phi)];
}

function kmToNearest([x, y, z]: Direction, others: Point[]): number {
  let cosine = -1;
  for (const { direction } of others) cosine = Math.max(cosine, x * direction[0] + y * direction[1] + z * direction[2]);
  return EARTH_RADIUS_KM * Math.acos(Math.min(1, cosine));
}

function strayIssues(points: Point[], anchors: Point[], anchorName: string): InputIssue[] {
  if (anchors.length === 0) return [];
  return points.flatMap(({ path, lat, lng, direction }) => {
    const km = kmToNearest(direction, anchors);
    if (km <= SUSPECT_KM) return [];
    const swapped = kmToNearest(directionOf(lng, lat), anchors) <= NEARBY_KM;
    if (!swapped && km <= ABSURD_KM) return [];
    const wayOut = swapped ? 'Are lat and lng swapped?' : 'Check the signs and the decimal points.';
    return {
      path,
      message: `${lat}, ${lng} is ${grouped(Math.round(km))} km from the nearest ${anchorName}. ${wayOut}`,
    };
  });
}

/** Finds the latitudes and longitudes that are in range and still cannot be meant. */
export function strayPoints(places: Place[]): InputIssue[] {
  const points = places.flatMap(({ path, isDepot, location: { lat, lng } }) =>
    lat == null || lng == null ? [] : { path, isDepot, lat, lng, direction: directionOf(lat, lng) },
  );
  const isZero = ({ lat, lng }: Point): boolean => lat === 0 && lng === 0;
  const located = points.filter((point) => !isZero(point));
  // A made-up problem may be laid out around 0, 0. Anywhere else, that is what a blank position gets saved as.
  const zeroIsReal = kmToNearest(directionOf(0, 0), located) <= SUSPECT_KM;
  const blanks = (zeroIsReal ? [] : points.filter(isZero)).map(({ path }) => ({
    path,
    message: '0, 0 lies in the Atlantic, and is probably a blank position. Give the real one.',
  }));

  const judged = zeroIsReal ? points : located;
  const depots = judged.filter((point) => point.isDepot);
  const stops = judged.filter((point) => !point.isDepot);
  const strays = strayIssues(stops, depots, 'depot');
  // When every stop is far off, it is the depots that are misplaced.
  const misplacedDepots = stops.length > 1 && strays.length === stops.length ? strayIssues(depots, stops, 'stop') : [];
  return [...blanks, ...(misplacedDepots.length > 0 ? misplacedDepots : strays)];
}
