import type { StopTable } from './stops.ts';
import type { TravelTable } from './travel-table.ts';

/**
 * The least distance or driving time between `place` and each stop, by way of any other stops. On roads the direct leg
 * may be longer than a way round, or missing, so only these can prove that a stop is out of reach.
 */
export function shortestPaths(
  travel: TravelTable,
  stops: StopTable,
  place: number,
  direction: 'from' | 'to',
  measure: 'distance' | 'duration' = 'duration',
): Float64Array {
  const between = travel[measure].bind(travel);
  const leg = direction === 'from' ? between : (near: number, far: number): number => between(far, near);
  if (travel.isMetric) return Float64Array.from(stops.place, (other) => leg(place, other));
  const open = [...new Set(stops.place)];
  const least = new Float64Array(travel.data.size);
  for (const other of open) least[other] = leg(place, other);
  while (open.length > 0) {
    let nearest = 0;
    for (let at = 1; at < open.length; at++) if (least[open[at]] < least[open[nearest]]) nearest = at;
    const via = open[nearest];
    open[nearest] = open[open.length - 1];
    open.pop();
    for (const other of open) least[other] = Math.min(least[other], least[via] + leg(via, other));
  }
  return Float64Array.from(stops.place, (other) => least[other]);
}
