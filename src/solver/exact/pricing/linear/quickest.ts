import type { Network } from '../../../model/network.ts';
import { leastDuration } from '../../../model/travel-table.ts';

const MAX_WORK = 5e8;

/** The least time from the start of service at each stop to arrival at each other, by way of any and in any profile. Undefined if too slow. */
export function quickestTimes({ travels, stops }: Network): Float64Array | undefined {
  const { count, place, service } = stops;
  const times = new Float64Array(count * count).map((_, cell) => {
    const from = Math.floor(cell / count);
    return service[from] + leastDuration(travels, place[from], place[cell % count]);
  });
  if (travels.every(({ isMetric }) => isMetric)) return times;

  // Floyd and Warshall, by way of only the quickest stop at each place.
  const slowestFirst = [...place.keys()].sort((a, b) => service[b] - service[a]);
  const vias = new Map(slowestFirst.map((stop) => [place[stop], stop]));
  if (vias.size * times.length > MAX_WORK) return undefined;
  for (const via of vias.values()) {
    for (let from = 0; from < count; from++) {
      const first = times[from * count + via];
      for (let to = 0; to < count; to++) {
        const time = first + times[via * count + to];
        if (time < times[from * count + to]) times[from * count + to] = time;
      }
    }
  }
  return times;
}
