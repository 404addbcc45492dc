import { type Departure, type Network, SLACK } from '../core/network.ts';
import { shortestTimes } from '../core/shortest-times.ts';
import { NOWHERE } from '../problem/instance.ts';

/** From the most basic to the least: a task's obstacle is the last one that any carrier gets as far as. */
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
    this.places = [...new Set(network.tasks.place)];
  }

  of(task: number): Obstacle | undefined {
    if (!this.known.has(task)) this.known.set(task, OBSTACLES[this.furthestStage(task)]);
    return this.known.get(task);
  }

  private furthestStage(task: number): number {
    const { network } = this;
    let furthest = 0;
    for (let carrier = 0; carrier < network.carriers.length && furthest < NO_OBSTACLE; carrier++) {
      const { count, maxTasks, capacity } = network.carriers[carrier];
      if (count === 0 || maxTasks === 0) continue;
      furthest = Math.max(furthest, 1);
      if (network.tasks.load[task] > capacity + SLACK) continue;
      const departures = network.departuresOf(carrier);
      furthest = Math.max(furthest, this.missesDepotHours(carrier, task) ? 3 : 2);
      for (const departure of departures) furthest = Math.max(furthest, this.stageOf(departure, task));
    }
    return furthest;
  }

  /** Whether a depot that stocks the task is closed to the carrier by time, and not for want of a way there. */
  private missesDepotHours(index: number, task: number): boolean {
    const { network } = this;
    const { depots, origin, destination } = network.carriers[index];
    if (network.departuresOf(index).length === depots.length) return false;
    return depots.some((depot) => {
      const { place } = network.depots[depot];
      const from = origin === NOWHERE ? place : origin;
      const direct = destination === NOWHERE ? 0 : network.travel.distance(from, destination);
      const connected = network.travel.distance(from, place) + network.travel.duration(from, place) + direct < Infinity;
      return connected && network.stocks(depot, task) && !network.departure(index, depot);
    });
  }

  private stageOf(departure: Departure, task: number): number {
    const { tasks } = this.network;
    if (!this.network.stocks(departure.depot, task)) return 2;
    if (this.network.length(departure, [task]) < Infinity) return NO_OBSTACLE;
    const out = this.leastTime(departure.start, task, 'from');
    const home = departure.end === NOWHERE ? 0 : this.leastTime(departure.end, task, 'to');
    if (out + home === Infinity) return 2;
    const start = Math.max(departure.ready + out, tasks.earliest[task]);
    const late = start > tasks.latest[task] + SLACK || start + tasks.service[task] + home > departure.deadline;
    return late || out + tasks.service[task] + home > departure.maxDuration ? 3 : NO_OBSTACLE;
  }

  private leastTime(place: number, task: number, direction: 'from' | 'to'): number {
    const { travel, tasks } = this.network;
    const here = tasks.place[task];
    const drive = (other: number): number =>
      direction === 'from' ? travel.duration(other, here) : travel.duration(here, other);
    if (travel.isMetric) return drive(place);
    const times = this.times[direction];
    if (!times.has(place) && this.work + this.places.length ** 2 <= MAX_PATH_WORK) {
      this.work += this.places.length ** 2;
      times.set(place, shortestTimes(this.network, place, direction));
    }
    const shortest = times.get(place)?.[task];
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
