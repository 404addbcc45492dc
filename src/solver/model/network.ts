import type { Column } from '../formulation/column.ts';
import { type DepotSite, type Instance, NOWHERE, type StopTable, type TaskTable } from './instance.ts';
import { deliveryStops, type StopList, type Way } from './stops.ts';
import { TravelTable } from './travel-table.ts';
import type { Carrier } from './vehicle-types.ts';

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
  /** These are described in `StopList`. */
  readonly stops: StopTable;
  readonly doorCount: number;
  readonly itemCount: number;
  readonly tasksAt: number[][];
  readonly itemsAt: number[][];
  readonly tolls: Float64Array;
  readonly ways: Way[][];
  /** Whether tasks are loaded along the route, and not at its depot. */
  readonly paired: boolean = false;
  /** The carrier of the ways that need no vehicle; -1 if there are none. */
  crowd = -1;
  private readonly departures: (Departure[] | undefined)[];

  constructor(
    instance: Pick<Instance, 'travel' | 'tasks' | 'depots'>,
    carriers: Carrier[],
    list: StopList = deliveryStops(instance),
  ) {
    this.stops = list.table;
    this.doorCount = list.doorCount;
    this.itemCount = list.itemCount;
    this.tasksAt = list.tasksAt;
    this.itemsAt = list.itemsAt;
    this.tolls = list.tolls;
    this.ways = list.ways;
    this.travel = new TravelTable(instance.travel);
    this.tasks = instance.tasks;
    this.depots = instance.depots;
    this.carriers = carriers;
    this.departures = carriers.map(() => undefined);
  }

  /** Whether routes can differ in who drives them or in where they load. */
  get hasChoiceOfDeparture(): boolean {
    return this.carriers.length - Number(this.crowd >= 0) > 1 || this.depots.length > 1;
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

  /** Whether the depot stocks the task and the carrier may have it. */
  mayLoad({ carrier, depot }: Departure, task: number): boolean {
    return this.stocks(depot, task) && this.carriers[carrier].excluded?.includes(task) !== true;
  }

  /** Whether a stop stands for a way that needs no vehicle. */
  isOutsourced(_stop: number): boolean {
    return false;
  }

  /** The whole length of a route, origin to end, or Infinity if it breaks a rule. */
  length(departure: Departure, stops: ArrayLike<number>, count: number = stops.length): number {
    if (!this.mayCarry(departure, stops, count)) return Infinity;
    const { travel, stops: table } = this;
    let here = departure.start;
    let clock = departure.ready;
    let distance = departure.approach;
    let duration = 0;
    let load = 0;
    for (let position = 0; position < count; position++) {
      const stop = stops[position];
      const place = table.place[stop];
      const drive = travel.duration(here, place);
      clock = Math.max(clock + drive, table.earliest[stop]);
      load += table.load[stop];
      if (clock > table.latest[stop] + SLACK || load > departure.capacity) return Infinity;
      if (!this.mayLoad(departure, stop)) return Infinity;
      clock += table.service[stop];
      duration += drive + table.service[stop];
      distance += travel.distance(here, place);
      here = place;
    }
    const end = endOf(departure, here);
    const drive = travel.duration(here, end);
    if (clock + drive > departure.deadline || duration + drive > departure.maxDuration) return Infinity;
    return duration + drive === Infinity ? Infinity : distance + travel.distance(here, end);
  }

  toColumn({ carrier, depot }: Departure, stops: number[], cost: number): Column {
    if (!this.paired) return { carrier, depot, stops, cost };
    const items: number[] = [];
    for (const stop of stops) for (const item of this.itemsAt[stop]) items.push(item);
    return { carrier, depot, stops, cost, items };
  }

  /** Whether one route may have the tasks of these stops, wherever they are. */
  protected mayCarry(departure: Departure, _stops: ArrayLike<number>, count: number): boolean {
    return count <= departure.maxTasks;
  }

  protected depart(index: number, depot: number): Departure | undefined {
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
