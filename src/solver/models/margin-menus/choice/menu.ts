import type { Network, VehicleAtDepot } from '../../../model/network.ts';
import { NOWHERE } from '../../../model/travel-table.ts';
import { SLACK } from '../../../model/windows.ts';

/** Where a driver sets out from. */
export function originOf({ types }: Network, { type, start }: VehicleAtDepot): number {
  return types[type].origin === NOWHERE ? start : types[type].origin;
}

/** Some tasks as one driver sees them. Points are the positions in `tasks`, then the depot, then the end of the trip. */
export class Menu {
  readonly network: Network;
  readonly vehicle: VehicleAtDepot;
  readonly tasks: number[];
  readonly start: number;
  readonly end: number;
  /** The side of the two matrices. */
  readonly size: number;
  /** Along a route these add up to its detour. Infinity where there is no way. */
  readonly distances: Float64Array;
  /** From the start of service at one point to arrival at the next. */
  readonly times: Float64Array;
  /** With the times along a route, this adds up to its minutes beyond the driver's direct way. */
  readonly minutesOffset: number;
  readonly earliest: number[];
  readonly latest: number[];

  constructor(network: Network, vehicle: VehicleAtDepot, tasks: number[]) {
    const { travel, tasks: table } = network;
    this.network = network;
    this.vehicle = vehicle;
    this.tasks = tasks;
    this.start = tasks.length;
    this.end = tasks.length + 1;
    this.size = tasks.length + 2;
    this.distances = new Float64Array(this.size ** 2).fill(Infinity);
    this.times = this.distances.slice();
    this.earliest = [...tasks.map((task) => table.earliest[task]), vehicle.ready, -Infinity];
    this.latest = [...tasks.map((task) => table.latest[task] + SLACK), Infinity, vehicle.deadline];
    const origin = originOf(network, vehicle);
    this.minutesOffset = travel.duration(origin, vehicle.start) - travel.durationToEnd(origin, vehicle.end);
    const places = [...tasks.map((task) => table.place[task]), vehicle.start];
    for (const [from, here] of places.entries()) {
      for (let to = 0; to < this.size; to++) {
        if (to === from || to === this.start || (from === this.start && to === this.end)) continue;
        const there = to === this.end ? vehicle.end : places[to];
        const time = travel.durationToEnd(here, there) + (from === this.start ? 0 : table.service[tasks[from]]);
        const distance =
          travel.distanceToEnd(here, there) + (from === this.start ? vehicle.approach - vehicle.direct : 0);
        if (time + distance === Infinity || this.earliest[from] + time > this.latest[to]) continue;
        this.distances[from * this.size + to] = distance;
        this.times[from * this.size + to] = time;
      }
    }
  }

  /** By dimension, the room that is left with these points aboard. */
  roomWith(points: number[]): number[] {
    const { capacities } = this.network.types[this.vehicle.type];
    return capacities.map((capacity, dimension) =>
      points.reduce((room, point) => room - this.loadOf(point, dimension), capacity),
    );
  }

  loadOf(point: number, dimension: number): number {
    const { depotLoads, dimensionCount } = this.network.stops;
    return depotLoads[this.tasks[point] * dimensionCount + dimension];
  }

  /** The detour of driving these points in this order; Infinity if that breaks a rule of time. */
  detourOf(points: number[]): number {
    if (points.length === 0) return 0;
    const path = [this.start, ...points, this.end];
    if (!this.allows(path)) return Infinity;
    return points.reduce(
      (sum, point, at) => sum + this.distances[point * this.size + path[at + 2]],
      this.distances[this.start * this.size + points[0]],
    );
  }

  /** Whether a part of a route can be driven in time, if it starts as early as it may. */
  allows(path: number[]): boolean {
    let [clock, busy] = [this.earliest[path[0]], 0];
    for (let at = 1; at < path.length; at++) {
      const time = this.times[path[at - 1] * this.size + path[at]];
      clock = Math.max(clock + time, this.earliest[path[at]]);
      busy += time;
      if (time === Infinity || clock > this.latest[path[at]] || busy > this.vehicle.maxDuration) return false;
    }
    return true;
  }
}

/** What a driver takes of a menu: points in the order of driving, and their detour. */
export interface Choice {
  points: number[];
  detour: number;
}

/** Solves one driver's own problem on one menu, for any pays: the profitable tour problem. */
export interface Chooser {
  readonly work: number;
  /** The choice that earns most, if that is more than `toBeat`; null if none does; undefined if that is too much work. */
  choose(pays: number[], toBeat: number, maxWork: number): Choice | null | undefined;
}
