import type { Network } from './network.ts';

/**
 * The least driving time between `place` and each stop, by way of any other stops. On roads the direct leg may be
 * slower than a way round, or missing, so only these times can prove that a stop is out of reach.
 */
export function shortestTimes({ travel, stops }: Network, place: number, direction: 'from' | 'to'): Float64Array {
  const drive = (near: number, far: number): number =>
    direction === 'from' ? travel.duration(near, far) : travel.duration(far, near);
  if (travel.isMetric) return Float64Array.from(stops.place, (other) => drive(place, other));

  const open = [...new Set(stops.place)];
  const times = new Float64Array(travel.data.size);
  for (const other of open) times[other] = drive(place, other);
  while (open.length > 0) {
    let nearest = 0;
    for (let at = 1; at < open.length; at++) if (times[open[at]] < times[open[nearest]]) nearest = at;
    const via = open[nearest];
    open[nearest] = open[open.length - 1];
    open.pop();
    for (const other of open) times[other] = Math.min(times[other], times[via] + drive(via, other));
  }
  return Float64Array.from(stops.place, (other) => times[other]);
}
