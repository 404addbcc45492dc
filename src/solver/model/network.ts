import type { Column } from '../formulation/column.ts';
import { type DepotSite, type Instance, NOWHERE, type StopTable, type TaskTable } from './instance.ts';
import { deliveryStops, type ServiceOption, type StopList } from './stops.ts';
import { TravelTable } from './travel-table.ts';
import type { VehicleType } from './vehicle-types.ts';
import { SLACK } from './windows.ts';

/** A vehicle type loading at one depot: all that is fixed about a route before its stops are chosen. Limits include SLACK. */
export interface VehicleAtDepot {
  type: number;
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
  /** Distance from the origin to the destination, which the vehicle type travels anyway. */
  direct: number;
  capacity: number;
  maxTasks: number;
  /** Driving and service left once the depot is reached. */
  maxDuration: number;
}

/** The places, tasks and vehicle types of a problem, and the rules of a route that every model shares. */
export class Network {
  readonly travel: TravelTable;
  readonly tasks: TaskTable;
  readonly depots: DepotSite[];
  readonly types: VehicleType[];
  /** These are described in `StopList`. */
  readonly stops: StopTable;
  readonly customerStopCount: number;
  readonly itemCount: number;
  readonly tasksAt: number[][];
  readonly itemsAt: number[][];
  readonly visitCosts: Float64Array;
  readonly options: ServiceOption[][];
  /** Whether tasks are loaded along the route, and not at its depot. */
  readonly paired: boolean = false;
  /** The vehicle type of the ways that need no vehicle; -1 if there are none. */
  crowd = -1;
  private readonly vehicles: (VehicleAtDepot[] | undefined)[];

  constructor(
    instance: Pick<Instance, 'travel' | 'tasks' | 'depots'>,
    types: VehicleType[],
    list: StopList = deliveryStops(instance),
  ) {
    this.stops = list.table;
    this.customerStopCount = list.customerStopCount;
    this.itemCount = list.itemCount;
    this.tasksAt = list.tasksAt;
    this.itemsAt = list.itemsAt;
    this.visitCosts = list.visitCosts;
    this.options = list.options;
    this.travel = new TravelTable(instance.travel);
    this.tasks = instance.tasks;
    this.depots = instance.depots;
    this.types = types;
    this.vehicles = types.map(() => undefined);
  }

  /** Whether routes can differ in who drives them or in where they load. */
  get hasChoiceOfVehicle(): boolean {
    return this.types.length - Number(this.crowd >= 0) > 1 || this.depots.length > 1;
  }

  /** One for each depot that the vehicle type can load at in time. */
  vehiclesOf(type: number): VehicleAtDepot[] {
    this.vehicles[type] ??= this.types[type].depots.flatMap((depot) => this.depart(type, depot) ?? []);
    return this.vehicles[type];
  }

  vehicleAt(type: number, depot: number): VehicleAtDepot | undefined {
    return this.vehiclesOf(type).find((vehicle) => vehicle.depot === depot);
  }

  stocks(depot: number, task: number): boolean {
    const depots = this.tasks.depots[task];
    return depots === undefined || depots.includes(depot);
  }

  /** Whether the depot stocks the task and the vehicle type may have it. */
  mayLoad({ type, depot }: VehicleAtDepot, task: number): boolean {
    return this.stocks(depot, task) && this.types[type].excluded?.includes(task) !== true;
  }

  /** Whether a stop stands for a way that needs no vehicle. */
  isOutsourced(_stop: number): boolean {
    return false;
  }

  /** The whole length of a route, origin to end, or Infinity if it breaks a rule. */
  length(vehicle: VehicleAtDepot, stops: ArrayLike<number>, count: number = stops.length): number {
    if (!this.mayCarry(vehicle, stops, count)) return Infinity;
    const { travel, stops: table } = this;
    let here = vehicle.start;
    let clock = vehicle.ready;
    let distance = vehicle.approach;
    let duration = 0;
    let load = 0;
    for (let position = 0; position < count; position++) {
      const stop = stops[position];
      const place = table.place[stop];
      const drive = travel.duration(here, place);
      clock = Math.max(clock + drive, table.earliest[stop]);
      load += table.load[stop];
      if (clock > table.latest[stop] + SLACK || load > vehicle.capacity) return Infinity;
      if (!this.mayLoad(vehicle, stop)) return Infinity;
      clock += table.service[stop];
      duration += drive + table.service[stop];
      distance += travel.distance(here, place);
      here = place;
    }
    const end = endOf(vehicle, here);
    const drive = travel.duration(here, end);
    if (clock + drive > vehicle.deadline || duration + drive > vehicle.maxDuration) return Infinity;
    return duration + drive === Infinity ? Infinity : distance + travel.distance(here, end);
  }

  toColumn({ type, depot }: VehicleAtDepot, stops: number[], cost: number): Column {
    if (!this.paired) return { type, depot, stops, cost };
    const items: number[] = [];
    for (const stop of stops) for (const item of this.itemsAt[stop]) items.push(item);
    return { type, depot, stops, cost, items };
  }

  /** Whether one route may have the tasks of these stops, wherever they are. */
  protected mayCarry(vehicle: VehicleAtDepot, _stops: ArrayLike<number>, count: number): boolean {
    return count <= vehicle.maxTasks;
  }

  protected depart(index: number, depot: number): VehicleAtDepot | undefined {
    const type = this.types[index];
    const { place, opens, closes } = this.depots[depot];
    const origin = type.origin === NOWHERE ? place : type.origin;
    const approach = this.travel.distance(origin, place);
    const drive = this.travel.duration(origin, place);
    const ready = Math.max(type.from + drive, opens);
    const direct = type.destination === NOWHERE ? 0 : this.travel.distance(origin, type.destination);
    // Without a direct way to the destination, a detour has no meaning.
    if (!Number.isFinite(approach + drive + direct) || ready > closes + SLACK) return undefined;
    if (type.count === 0 || type.maxTasks === 0 || type.until < Math.max(ready, 0) - SLACK) return undefined;
    return {
      type: index,
      depot,
      start: place,
      end: type.destination,
      ready,
      deadline: type.until + SLACK,
      approach,
      direct,
      capacity: type.capacity + SLACK,
      maxTasks: type.maxTasks,
      maxDuration: type.maxDuration + SLACK - drive,
    };
  }
}

/** Where a route ends if its last stop is at `place`. */
export function endOf(vehicle: VehicleAtDepot, place: number): number {
  return vehicle.end === NOWHERE ? place : vehicle.end;
}

export { SLACK };
