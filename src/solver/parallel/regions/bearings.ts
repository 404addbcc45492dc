import type { Location, Problem } from '../../documents/problem.ts';

const RADIANS = Math.PI / 180;

type Offset = [east: number, north: number];

function offset(from: Location, to: Location, isPlane: boolean): Offset {
  if (isPlane) return [(to.x ?? 0) - (from.x ?? 0), (to.y ?? 0) - (from.y ?? 0)];
  // The short way round, for a city on the 180th meridian.
  const east = (((to.lng ?? 0) - (from.lng ?? 0) + 540) % 360) - 180;
  return [east * Math.cos((from.lat ?? 0) * RADIANS), (to.lat ?? 0) - (from.lat ?? 0)];
}

/**
 * Gives a number by which places sort depot by depot, and round each depot like a clock's hand: the position of the
 * depot nearest to their middle, plus the share of a turn at which that middle lies.
 */
export function bearingsIn({ travel, depots }: Problem): (places: Location[]) => number {
  const isPlane = travel.kind === 'euclidean';
  return (places) => {
    let [least, bearing] = [Infinity, 0];
    for (const [position, { location }] of depots.entries()) {
      let [east, north] = [0, 0];
      for (const place of places) {
        const step = offset(location, place, isPlane);
        east += step[0];
        north += step[1];
      }
      const squared = east * east + north * north;
      if (squared >= least) continue;
      least = squared;
      bearing = position + ((Math.atan2(north, east) / (2 * Math.PI) + 1) % 1);
    }
    return bearing;
  };
}
