import { type DepotSite, type Instance, NOWHERE, type TaskTable } from '../problem/instance.ts';
import { TravelTable } from '../problem/travel-table.ts';
import type { Carrier } from './carrier.ts';

/** A little under the 1e-6 that plans are allowed, so that rounding cannot carry one over. */
export const SLACK = 8e-7;

/** A carrier loading at one depot: all that is fixed about a route before its stops are chosen. Limits include SLACK. */
export interface Departure {
  carrier: number;
  depot: number;
  /** The depot's place. */
  start: number;
  /** The destination's place, or NOWHERE. */
  end: number;
  /** When it can leave the depot. */
  ready: number;
  deadline: number;
  /** Distance from the origin to the depot. */
  approach: number;
  /** Distance from the origin to the destination, which the carrier travels anyway. */
  direct: number;
  capacity: number;
  maxTasks: number;
  /** Driving and service left once the depot is reached. */
  maxDuration: number;
}

/** The places, tasks and carriers of a problem, and the rules of a route that every model shares. */
export class Network {
  readonly travel: TravelTable;
  readonly tasks: TaskTable;
  readonly depots: DepotSite[];
  readonly carriers: Carrier[];
  private readonly departures: (Departure[] | undefined)[];

  constructor(instance: Instance, carriers: Carrier[]) {
    this.travel = new TravelTable(instance.travel);
    this.tasks = instance.tasks;
    this.depots = instance.depots;
    this.carriers = carriers;
    this.departures = carriers.map(() => undefined);
  }

  /** One for each depot that the carrier can load at in time. */
  departuresOf(carrier: number): Departure[] {
    this.departures[carrier] ??= this.carriers[carrier].depots.flatMap((depot) => this.depart(carrier, depot) ?? []);
    return this.departures[carrier];
  }

  departure(carrier: number, depot: number): Departure | undefined {
    return this.departuresOf(carrier).find((departure) => departure.depot === depot);
  }

  stocks(depot: number, task: number): boolean {
    const depots = this.tasks.depots[task];
    return depots === undefined || depots.includes(depot);
  }

  /** The whole length of a route, origin to end, or Infinity if it breaks a rule. */
  length(departure: Departure, stops: ArrayLike<number>, count: number = stops.length): number {
    if (count > departure.maxTasks) return Infinity;
    const { travel, tasks } = this;
    let here = departure.start;
    let clock = departure.ready;
    let distance = departure.approach;
    let duration = 0;
    let load = 0;
    for (let position = 0; position < count; position++) {
      const task = stops[position];
      const place = tasks.place[task];
      const drive = travel.duration(here, place);
      clock = Math.max(clock + drive, tasks.earliest[task]);
      load += tasks.load[task];
      if (clock > tasks.latest[task] + SLACK || load > departure.capacity) return Infinity;
      if (!this.stocks(departure.depot, task)) return Infinity;
      clock += tasks.service[task];
      duration += drive + tasks.service[task];
      distance += travel.distance(here, place);
      here = place;
    }
    const end = endOf(departure, here);
    const drive = travel.duration(here, end);
    if (clock + drive > departure.deadline || duration + drive > departure.maxDuration) return Infinity;
    return duration + drive === Infinity ? Infinity : distance + travel.distance(here, end);
  }

  private depart(index: number, depot: number): Departure | undefined {
    const carrier = this.carriers[index];
    const { place, opens, closes } = this.depots[depot];
    const origin = carrier.origin === NOWHERE ? place : carrier.origin;
    const approach = this.travel.distance(origin, place);
    const drive = this.travel.duration(origin, place);
    const ready = Math.max(carrier.from + drive, opens);
    const direct = carrier.destination === NOWHERE ? 0 : this.travel.distance(origin, carrier.destination);
    // Without a direct way to the destination, a detour has no meaning.
    if (!Number.isFinite(approach + drive + direct) || ready > closes + SLACK) return undefined;
    if (carrier.count === 0 || carrier.maxTasks === 0 || carrier.until < Math.max(ready, 0) - SLACK) return undefined;
    return {
      carrier: index,
      depot,
      start: place,
      end: carrier.destination,
      ready,
      deadline: carrier.until + SLACK,
      approach,
      direct,
      capacity: carrier.capacity + SLACK,
      maxTasks: carrier.maxTasks,
      maxDuration: carrier.maxDuration + SLACK - drive,
    };
  }
}

/** Where a route ends if its last stop is at `place`. */
export function endOf(departure: Departure, place: number): number {
  return departure.end === NOWHERE ? place : departure.end;
}
