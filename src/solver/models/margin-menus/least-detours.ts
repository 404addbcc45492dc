import type { Network } from '../../model/network.ts';
import { NOWHERE } from '../../model/travel-table.ts';

const MAX_WORK = 5e6;

/**
 * The least that skipping each task saves, whichever places come before and after it. A driver skips a task that pays
 * less than that costs. Undefined where a shortcut may not be drivable, or where there are too many places.
 */
export function leastDetours({ travel, tasks, depots, types }: Network): Float64Array | undefined {
  const ends = [...new Set(types.map(({ destination }) => destination))];
  const { count, place } = tasks;
  if (!travel.isMetric || count * (count + depots.length) * (count + ends.length) > MAX_WORK) return undefined;
  const befores = [...place, ...depots.map((depot) => depot.place)];
  const afters = [...place, ...ends];
  return Float64Array.from(place, (here, task) => {
    let least = Number.MAX_VALUE;
    for (let from = 0; from < befores.length; from++) {
      const inward = travel.distance(befores[from], here);
      for (let to = 0; from !== task && to < afters.length; to++) {
        if (to === task || (to === from && to < count)) continue;
        const onward =
          afters[to] === NOWHERE ? 0 : travel.distance(here, afters[to]) - travel.distance(befores[from], afters[to]);
        least = Math.min(least, inward + onward);
      }
    }
    return least;
  });
}
