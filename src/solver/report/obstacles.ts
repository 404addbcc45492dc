import { NOWHERE } from '../model/instance.ts';
import { type Network, SLACK, type VehicleAtDepot } from '../model/network.ts';
import { shortestTimes } from '../model/shortest-times.ts';
import type { ServiceOption } from '../model/stops.ts';

/** From the most basic to the least: a task's obstacle is the last one that any vehicle type gets as far as. */
const OBSTACLES = ['no-capacity', 'too-heavy', 'unreachable', 'window'] as const;
const NO_OBSTACLE = OBSTACLES.length;
/** Arcs that shortest paths may look at in all. Past it a weaker limit on driving time is used, which is still true. */
const MAX_PATH_WORK = 1e8;

export type Obstacle = (typeof OBSTACLES)[number];

/** Finds what keeps a task off every route there could be. It names an obstacle only where it can prove one. */
export class Obstacles {
  private readonly network: Network;
  private readonly known = new Map<number, Obstacle | undefined>();
  private readonly times = { from: new Map<number, Float64Array>(), to: new Map<number, Float64Array>() };
  private readonly nearest = { from: new Map<number, number>(), to: new Map<number, number>() };
  private readonly places: number[];
  private work = 0;

  constructor(network: Network) {
    this.network = network;
    this.places = [...new Set(network.stops.place)];
  }

  of(task: number): Obstacle | undefined {
    if (!this.known.has(task)) this.known.set(task, OBSTACLES[this.furthestStage(task)]);
    return this.known.get(task);
  }

  private furthestStage(task: number): number {
    const { network } = this;
    const options = network.options[task];
    let furthest = 0;
    for (let type = 0; type < network.types.length && furthest < NO_OBSTACLE; type++) {
      const { count, maxTasks, capacity } = network.types[type];
      if (type === network.crowd && options.some(({ stops }) => network.isOutsourced(stops[0]))) return NO_OBSTACLE;
      if (network.types[type].excluded?.includes(task)) continue;
      if (count === 0 || maxTasks === 0 || type === network.crowd) continue;
      furthest = Math.max(furthest, 1);
      if (network.tasks.load[task] > capacity + SLACK) continue;
      const vehicles = network.vehiclesOf(type);
      furthest = Math.max(furthest, this.missesDepotHours(type, task) ? 3 : 2);
      for (const vehicle of vehicles) {
        for (const way of options) furthest = Math.max(furthest, this.stageOf(vehicle, way, task));
      }
    }
    return furthest;
  }

  /** Whether a depot that stocks the task is closed to the vehicle type by time, and not for want of a way there. */
  private missesDepotHours(index: number, task: number): boolean {
    const { network } = this;
    const { depots, origin, destination } = network.types[index];
    if (network.vehiclesOf(index).length === depots.length) return false;
    return depots.some((depot) => {
      const { place } = network.depots[depot];
      const from = origin === NOWHERE ? place : origin;
      const direct = destination === NOWHERE ? 0 : network.travel.distance(from, destination);
      const connected = network.travel.distance(from, place) + network.travel.duration(from, place) + direct < Infinity;
      return connected && network.stocks(depot, task) && !network.vehicleAt(index, depot);
    });
  }

  private stageOf(vehicle: VehicleAtDepot, way: ServiceOption, task: number): number {
    const { network } = this;
    const { stops: table } = network;
    if (!network.mayLoad(vehicle, task) || network.isOutsourced(way.stops[0])) return 2;
    if (network.length(vehicle, way.stops) < Infinity) return NO_OBSTACLE;
    const own = way.stops.filter((stop) => network.tasksAt[stop].includes(task));
    let [here, clock, busy, late] = [vehicle.start, vehicle.ready, 0, false];
    for (const stop of own) {
      const drive = this.leastTime(here, stop, 'from');
      const start = Math.max(clock + drive, table.earliest[stop]);
      late ||= start > table.latest[stop] + SLACK;
      [here, clock, busy] = [table.place[stop], start + table.service[stop], busy + drive + table.service[stop]];
    }
    const home = vehicle.end === NOWHERE ? 0 : this.leastTime(vehicle.end, own[own.length - 1], 'to');
    if (busy + home === Infinity) return 2;
    return late || clock + home > vehicle.deadline || busy + home > vehicle.maxDuration ? 3 : NO_OBSTACLE;
  }

  private leastTime(place: number, stop: number, direction: 'from' | 'to'): number {
    const { travel, stops } = this.network;
    const here = stops.place[stop];
    const drive = (other: number): number =>
      direction === 'from' ? travel.duration(other, here) : travel.duration(here, other);
    if (travel.isMetric) return drive(place);
    const times = this.times[direction];
    if (!times.has(place) && this.work + this.places.length ** 2 <= MAX_PATH_WORK) {
      this.work += this.places.length ** 2;
      times.set(place, shortestTimes(this.network, place, direction));
    }
    const shortest = times.get(place)?.[stop];
    if (shortest !== undefined) return shortest;
    const nearest = this.nearest[direction];
    if (!nearest.has(here)) {
      nearest.set(
        here,
        this.places.reduce((least, other) => (other === here ? least : Math.min(least, drive(other))), Infinity),
      );
    }
    return Math.min(drive(place), nearest.get(here) ?? 0);
  }
}
