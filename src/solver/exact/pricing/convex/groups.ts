import type { Network, VehicleAtDepot } from '../../../model/network.ts';
import { type TaskLimit, taskLimits } from '../task-limit.ts';
import { RoomGrid } from './room-grid.ts';
import type { Chord, ConvexValue } from './value.ts';

export interface Member {
  vehicle: VehicleAtDepot;
  intercept: number;
  maxTasks: number;
}

/** Vehicle types that load at one depot, travel alike and can share their completion bounds. */
export interface Group {
  depot: number;
  value: ConvexValue;
  chords: Chord[];
  grid: RoomGrid;
  members: Member[];
}

export function groupVehicles(network: Network, values: ConvexValue[]): Group[] {
  const limitOf = taskLimits(network);
  const { load, count } = network.tasks;
  // A finer grid bounds better, and costs time that grows with the square of the tasks.
  const gridSize = Math.max(24, Math.min(count, 128, Math.floor(12_000 / count)));
  return values.flatMap((value) => {
    const alike = new Map<string, (Member & { limit: TaskLimit })[]>();
    for (const [at, type] of value.types.entries()) {
      for (const vehicle of network.vehiclesOf(type)) {
        const limit = limitOf(vehicle);
        const maxTasks = Math.min(limit.byLoad, limit.otherwise);
        if (maxTasks === 0) continue;
        // One van among bicycles would make the grid too coarse for them.
        const key = `${vehicle.depot} ${Math.ceil(Math.log(maxTasks) / Math.log(4))} ${network.travels.indexOf(vehicle.travel)}`;
        if (!alike.has(key)) alike.set(key, []);
        alike.get(key)?.push({ vehicle, intercept: value.intercepts[at], maxTasks, limit });
      }
    }
    return [...alike.values()].map((members) => ({
      depot: members[0].vehicle.depot,
      value,
      chords: value.chords(Math.max(...members.map(({ maxTasks }) => maxTasks))),
      grid: new RoomGrid(
        load,
        members.map(({ vehicle }) => vehicle.capacity),
        members.map(({ limit }) => limit),
        gridSize,
      ),
      members,
    }));
  });
}
