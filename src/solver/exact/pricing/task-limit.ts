import type { Network, VehicleAtDepot } from '../../model/network.ts';

/** The most tasks that can be on one route, by load alone and by everything else. */
export interface TaskLimit {
  byLoad: number;
  otherwise: number;
}

/** Counts how many of the lightest, and of the quickest, tasks fit. */
export function taskLimits({ tasks, travel, depots }: Network): (vehicle: VehicleAtDepot) => TaskLimit {
  const loads = tasks.load.toSorted();
  const times = tasks.service.map((service, task) => {
    let drive = Infinity;
    for (const { place } of depots) drive = Math.min(drive, travel.duration(place, tasks.place[task]));
    for (let other = 0; other < tasks.count; other++) {
      if (other !== task) drive = Math.min(drive, travel.duration(tasks.place[other], tasks.place[task]));
    }
    return service + drive;
  });
  times.sort();
  const lastFinish = tasks.latest.reduce(
    (last, latest, task) => Math.max(last, latest + tasks.service[task]),
    -Infinity,
  );
  return ({ capacity, maxTasks, maxDuration, deadline, ready }: VehicleAtDepot): TaskLimit => {
    const minutes = Math.min(maxDuration, Math.min(deadline, lastFinish) - ready);
    return { byLoad: countWithin(loads, capacity), otherwise: Math.min(maxTasks, countWithin(times, minutes + 1e-5)) };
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
