import { type CostFunction, isSpanPaid, type RouteTotals } from '../model/cost-function.ts';
import type { Network } from '../model/network.ts';
import type { StopTable } from '../model/stops.ts';
import { NOWHERE, type TravelTable } from '../model/travel-table.ts';
import { NO_DEPOT, type VehicleType } from '../model/vehicle-types.ts';
import { widened } from '../model/widened.ts';
import { Cargo } from './cargo.ts';
import type { Path } from './path.ts';
import { Schedule } from './schedule.ts';

/** All that it takes to cost a route. */
export interface Costing {
  network: Network;
  costs: CostFunction;
}

/**
 * A route with its totals, cargo and schedule, which a change updates for little more than it touches. It takes on
 * trust that its type may make each stop and that parcels pair up; `RouteEvaluator` checks those too.
 */
export class Route implements Path, RouteTotals {
  type = -1;
  rules: VehicleType;
  travel: TravelTable;
  size = 0;
  stops: Int32Array = new Int32Array(0);
  places: Int32Array = new Int32Array(0);
  legs: Float64Array = new Float64Array(0);
  drives: Float64Array = new Float64Array(0);
  distance = 0;
  detour = 0;
  /** Driving and service. */
  duration = 0;
  extraMinutes = 0;
  span = 0;
  taskCount = 0;
  loadCount = 0;
  visitCost = 0;
  readonly resources: Float64Array;
  /** Infinity if it breaks a rule, and then only `assign` may change it. 0 without stops. */
  cost = 0;
  /** What the heuristic's penalty evaluator adds to the cost. */
  surcharge = 0;
  readonly cargo: Cargo;
  readonly schedule: Schedule;
  private readonly network: Network;
  private readonly table: StopTable;
  private readonly costs: CostFunction;
  private directDistance = 0;
  private directDuration = 0;

  constructor({ network, costs }: Costing) {
    this.network = network;
    this.table = network.stops;
    this.costs = costs;
    this.rules = network.types[0];
    this.travel = network.travel;
    this.resources = new Float64Array(costs.resourceCount);
    this.cargo = new Cargo(network);
    this.schedule = new Schedule(network);
  }

  /** The depot of the load that it begins with, or NO_DEPOT. */
  get depot(): number {
    return this.size > 0 && this.stops[1] >= this.table.firstLoad ? this.stops[1] - this.table.firstLoad : NO_DEPOT;
  }

  get firstGap(): number {
    return this.rules.origin === NOWHERE ? 1 : 0;
  }

  /** The stops from one position up to another, which is left out. */
  slice(from: number = 1, to: number = this.size + 1): number[] {
    const stops: number[] = [];
    for (let at = from; at < to; at++) stops.push(this.stops[at]);
    return stops;
  }

  positionOf(stop: number): number {
    const { stops, size } = this;
    for (let at = 1; at <= size; at++) if (stops[at] === stop) return at;
    return -1;
  }

  /** Becomes the route of this type through the first `count` of these stops. */
  assign(type: number, stops: ArrayLike<number>, count: number = stops.length): void {
    if (type !== this.type) this.setType(type);
    if (this.stops.length < count + 2) this.reserve(count);
    this.size = count;
    this.cost = 0;
    for (let at = 0; at < count; at++) this.stops[at + 1] = stops[at];
    this.recount();
    this.update(1, count + 1);
  }

  /** Puts a stop after a position. `update` must follow. */
  addAfter(position: number, stop: number): void {
    if (this.stops.length < this.size + 3) this.reserve(this.size + 1);
    const { stops, places, legs, drives } = this;
    const { leaves, dues, isTimed } = this.schedule;
    for (let at = this.size + 1; at > position; at--) {
      stops[at + 1] = stops[at];
      places[at + 1] = places[at];
      legs[at + 1] = legs[at];
      drives[at + 1] = drives[at];
    }
    for (let at = this.size + 1; isTimed && at > position; at--) {
      leaves[at + 1] = leaves[at];
      dues[at + 1] = dues[at];
    }
    this.size++;
    stops[position + 1] = stop;
    places[position + 1] = this.table.place[stop];
    legs[position + 1] = drives[position + 1] = 0;
    this.count(stop, 1);
    this.link(position + 1);
    this.link(position + 2);
  }

  /** Takes out the stops from one position up to another, which stays. */
  private cut(from: number, to: number): void {
    const { stops, places, legs, drives } = this;
    const { leaves, dues, isTimed } = this.schedule;
    const gone = to - from;
    for (let at = from; at < to; at++) {
      this.count(stops[at], -1);
      this.distance -= legs[at];
      this.duration -= drives[at];
    }
    this.size -= gone;
    for (let at = from; at <= this.size + 1; at++) {
      stops[at] = stops[at + gone];
      places[at] = places[at + gone];
      legs[at] = legs[at + gone];
      drives[at] = drives[at + gone];
    }
    for (let at = from; isTimed && at <= this.size + 1; at++) {
      leaves[at] = leaves[at + gone];
      dues[at] = dues[at + gone];
    }
    this.link(from);
  }

  /** Takes out the stops at positions `[from, to)` that have gone, and the loads that this leaves idle, and updates. */
  cutWhere(isGone: (stop: number) => boolean, from: number, to: number): void {
    const { stops } = this;
    let last = to;
    for (let at = to - 1, runEnd = to; at >= from - 1; at--) {
      if (at >= from && stops[at] < this.table.firstLoad && isGone(stops[at])) continue;
      if (runEnd > at + 1) this.cut(at + 1, runEnd);
      last -= runEnd - at - 1;
      runEnd = at;
    }
    if (this.cargo.isSingleTrip) this.update(from, last);
    else {
      this.cutIdleLoads();
      this.update(1, this.size + 1);
    }
  }

  /** Takes out each load that puts nothing on, but for the one that a driver without an origin starts at. */
  private cutIdleLoads(): void {
    const { firstLoad, needsLoad } = this.table;
    for (let at = this.size, isNeeded = false; at > this.firstGap; at--) {
      const stop = this.stops[at];
      if (stop >= firstLoad && !isNeeded) this.cut(at, at + 1);
      isNeeded = stop < firstLoad && (isNeeded || needsLoad[stop] === 1);
    }
  }

  /** Judges and costs the route after a change between two positions. */
  update(first: number, last: number): void {
    const { rules, schedule } = this;
    if (this.size === this.loadCount) {
      this.size = this.loadCount = this.cost = 0;
      return;
    }
    if (this.type === this.network.crowd) {
      this.cost = this.size === 1 ? this.visitCost : Infinity;
      return;
    }
    // A leg without a way spoils the running sums, even once it has gone again.
    if (!(this.distance + this.duration < Infinity)) this.recount();
    this.detour = this.distance - this.directDistance;
    this.extraMinutes = this.duration - this.directDuration;
    const isValid =
      Number.isFinite(this.detour + this.duration) &&
      this.distance <= rules.maxDistance &&
      this.duration <= rules.maxDuration &&
      this.taskCount <= rules.maxTasks &&
      this.loadCount <= rules.maxLoads &&
      this.cargo.update(this) &&
      schedule.update(this, first, last, this.cargo.releases);
    this.span = schedule.tracksSpan ? schedule.span : 0;
    this.cost = isValid ? this.costs.cost(this.type, this) + this.visitCost : Infinity;
  }

  /** Hands the route to a type that differs only in what it holds and costs. `update` must follow. */
  setType(type: number): void {
    const { network, costs } = this;
    this.type = type;
    this.rules = network.types[type];
    this.travel = network.travels.length > 1 ? network.travelOf(type) : network.travel;
    this.cargo.setType(type);
    this.schedule.setType(this.rules, isSpanPaid(costs.tariffs?.[type]));
  }

  /** Works out places, legs and sums afresh from the stops. */
  private recount(): void {
    const { stops, places, legs, drives, size, rules, travel } = this;
    const { place } = this.table;
    this.distance = this.duration = this.taskCount = this.loadCount = this.visitCost = 0;
    for (let resource = 0; resource < this.resources.length; resource++) this.resources[resource] = 0;
    for (let dimension = 0; dimension < this.cargo.total.length; dimension++) this.cargo.total[dimension] = 0;
    if (size === 0) return;
    const origin = rules.origin === NOWHERE ? place[stops[1]] : rules.origin;
    places[0] = origin;
    places[size + 1] = rules.destination;
    for (let at = 1; at <= size; at++) {
      places[at] = place[stops[at]];
      this.count(stops[at], 1);
    }
    let distance = 0;
    let driving = 0;
    for (let at = 1; at <= size + 1; at++) {
      distance += legs[at] = travel.distanceToEnd(places[at - 1], places[at]);
      driving += drives[at] = travel.durationOver(legs[at], places[at - 1], places[at]);
    }
    this.distance = distance;
    this.duration += driving;
    const isDriver = rules.identity.driverId !== undefined;
    this.directDistance = isDriver ? travel.distanceToEnd(origin, rules.destination) : 0;
    this.directDuration = isDriver ? travel.durationToEnd(origin, rules.destination) : 0;
  }

  /** Measures the leg into a position, in place of the one that was there. */
  private link(at: number): void {
    const { places, travel } = this;
    const leg = travel.distanceToEnd(places[at - 1], places[at]);
    const drive = travel.durationOver(leg, places[at - 1], places[at]);
    this.distance += leg - this.legs[at];
    this.duration += drive - this.drives[at];
    this.legs[at] = leg;
    this.drives[at] = drive;
  }

  private count(stop: number, sign: number): void {
    const { table } = this;
    this.duration += sign * table.service[stop];
    this.taskCount += sign * table.unloaded[stop];
    this.cargo.count(stop, sign);
    if (stop >= table.firstLoad) this.loadCount += sign;
    else if (stop >= table.customerCount) this.visitCost += sign * table.visitCosts[stop];
    else if (this.resources.length > 0 && table.unloaded[stop] > 0)
      addResources(this.resources, this.costs, stop, sign);
  }

  private reserve(size: number): void {
    const positions = size + (size >> 1) + 6;
    this.stops = widened(this.stops, positions);
    this.places = widened(this.places, positions);
    this.legs = widened(this.legs, positions);
    this.drives = widened(this.drives, positions);
    this.schedule.reserve(positions);
  }
}

export function addResources(
  sums: Float64Array,
  { resourceCount, resources }: CostFunction,
  task: number,
  sign: number,
): void {
  for (let resource = 0; resource < resourceCount; resource++) {
    sums[resource] += sign * resources[task * resourceCount + resource];
  }
}
