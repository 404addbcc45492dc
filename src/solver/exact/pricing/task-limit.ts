import type { Network, VehicleAtDepot } from '../../model/network.ts';
import { leastDuration } from '../../model/travel-table.ts';

/** The most tasks that can be on one route, by load alone and by everything else. */
export interface TaskLimit {
  byLoad: number;
  otherwise: number;
}

/** Counts how many of the lightest, and of the quickest, tasks fit. */
export function taskLimits({ tasks, travels, depots, stops, types }: Network): (vehicle: VehicleAtDepot) => TaskLimit {
  const loads = tasks.load.toSorted();
  const otherLoads = Array.from({ length: stops.dimensionCount - 1 }, (_, at) =>
    loads.map((_, task) => stops.depotLoads[task * stops.dimensionCount + at + 1]).sort(),
  );
  const times = tasks.service.map((service, task) => {
    let drive = Infinity;
    for (const { place } of depots) drive = Math.min(drive, leastDuration(travels, place, tasks.place[task]));
    for (let other = 0; other < tasks.count; other++) {
      if (other !== task) drive = Math.min(drive, leastDuration(travels, tasks.place[other], tasks.place[task]));
    }
    return service + drive;
  });
  times.sort();
  const lastFinish = tasks.latest.reduce(
    (last, latest, task) => Math.max(last, latest + tasks.service[task]),
    -Infinity,
  );
  return ({ type, capacity, maxTasks, maxDuration, deadline, ready }: VehicleAtDepot): TaskLimit => {
    const minutes = Math.min(maxDuration, Math.min(deadline, lastFinish) - ready);
    const byOtherLoads = otherLoads.map((ascending, at) => countWithin(ascending, types[type].capacities[at + 1]));
    return {
      byLoad: countWithin(loads, capacity),
      otherwise: Math.min(maxTasks, countWithin(times, minutes + 1e-5), ...byOtherLoads),
    };
  };
}

function countWithin(ascending: Float64Array, budget: number): number {
  let count = 0;
  for (let sum = 0; count < ascending.length; count++) {
    sum += ascending[count];
    if (sum > budget) break;
  }
  return count;
}
