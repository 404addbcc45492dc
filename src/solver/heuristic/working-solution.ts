import { type Column, type Solution, toColumn } from '../formulation/column.ts';
import { type Formulation, pays, toSolution } from '../formulation/formulation.ts';
import type { Network, VehicleAtDepot } from '../model/network.ts';
import type { ServiceOption, StopTable } from '../model/stops.ts';
import { NO_DEPOT } from '../model/vehicle-types.ts';
import type { Placement } from '../route/placement.ts';
import { Route } from '../route/route.ts';
import { IndexSet } from './index-set.ts';
import { Journal } from './journal.ts';

export const UNROUTED = -1;
/** The slot of an item that another thread is working on. */
const ELSEWHERE = -2;

/** Some routes of a solution, which can be searched apart from the rest. */
export interface Part {
  columns: Column[];
  /** The items on none of its routes that it may take. */
  unrouted: number[];
  /** How many routes of each vehicle type it may have. */
  counts: number[];
}

/** The solution that the heuristic is editing. Changes since the last `commit` can be undone. Routes are known by slot. */
export class WorkingSolution {
  readonly formulation: Formulation;
  readonly network: Network;
  readonly routes: Route[] = [];
  /** The slot of each item's route, UNROUTED or ELSEWHERE. */
  readonly slotOf: Int32Array;
  /** The tasks that are not ELSEWHERE. */
  tasks: number[] = [];
  /** The slots whose routes have stops: those of vehicles and drivers, and those of request bids. */
  readonly driven = new IndexSet();
  readonly outsourced = new IndexSet();
  readonly unrouted = new IndexSet();
  /** The vehicle types that can drive another route. The crowd is never among them. */
  readonly free = new IndexSet();
  /** The cost of the routes and of the optional tasks left. Required ones are counted apart, to keep the sum precise. */
  realCost = 0;
  missing = 0;
  readonly step: Journal = new Journal();
  /** Set while several steps are on trial together. */
  private trial: Journal | undefined = undefined;
  private readonly trialJournal = new Journal();
  private readonly table: StopTable;
  private readonly spare: Float64Array;
  private readonly displaced: Int32Array;
  private readonly idle = new IndexSet();
  private readonly isUnrouted = (stop: number): boolean => this.slotAt(stop) === UNROUTED;

  constructor(formulation: Formulation) {
    const { network } = formulation;
    this.formulation = formulation;
    this.network = network;
    this.table = network.stops;
    this.slotOf = new Int32Array(network.itemCount);
    this.displaced = new Int32Array(network.itemCount);
    this.spare = new Float64Array(network.types.length);
  }

  get cost(): number {
    return this.missing > 0 ? this.realCost + this.missing * this.formulation.penalty : this.realCost;
  }

  /** The cost now, less the cost at the last commit. */
  get change(): number {
    return this.changeSince(this.step);
  }

  get activeRoutes(): Route[] {
    return [...this.driven.items, ...this.outsourced.items].map((slot) => this.routes[slot]);
  }

  /** The slot of the task that a stop is for. */
  slotAt(stop: number): number {
    return this.slotOf[stop < this.table.customerCount ? this.table.subjects[stop] : this.table.tasksAt[stop][0]];
  }

  /** How many more routes a vehicle type may drive. */
  spareOf(type: number): number {
    return this.spare[type];
  }

  isOpenTo({ items }: ServiceOption): boolean {
    for (let at = 0; at < items.length; at++) {
      if (this.slotOf[items[at]] !== UNROUTED || this.isDriving(items[at])) return false;
    }
    return true;
  }

  /** Whether an item that no bid holds is a bidder who has a route instead. */
  isDriving(item: number): boolean {
    const type = this.network.typeOfItem[item];
    return type >= 0 && !this.free.has(type);
  }

  /** Adds stops to a route, which may become another type's. False, with no change, if that breaks a rule after all. */
  insert(slot: number, placement: Placement, type: number): boolean {
    const route = this.take(slot);
    const before = route.type;
    if (type !== before) route.setType(type);
    placement.applyTo(route);
    const isValid = route.cost < Infinity;
    if (isValid) for (let at = 0; at < placement.count; at++) this.claim(placement.stops[at], slot);
    else route.assign(before, placement.visitsWithout(route));
    this.putBack(slot);
    return isValid;
  }

  /** Starts a route through these stops, loads included, and gives its slot. */
  open(type: number, visits: number[]): number {
    if (this.idle.size === 0) this.idle.add(this.routes.push(new Route(this.formulation)) - 1);
    const slot = this.idle.items[this.idle.size - 1];
    this.replace(slot, type, visits);
    return slot;
  }

  /** Gives a route another type or other stops. Each of its tasks must end up on a route, as when two trade stops. */
  replace(slot: number, type: number, visits: number[]): void {
    this.take(slot).assign(type, visits);
    for (let at = 0; at < visits.length; at++) this.claim(visits[at], slot);
    this.putBack(slot);
  }

  /** Hands a single trip to a type that differs only in what it holds and costs. */
  resize(slot: number, type: number): void {
    const route = this.take(slot);
    route.setType(type);
    route.update(route.size + 1, 0);
    this.putBack(slot);
  }

  /**
   * Takes off a route the tasks at positions `[from, to)`, except those in `[keepFrom, keepTo)`, and lists them in
   * `removed`. A bid goes as a whole.
   */
  remove(slot: number, from: number, to: number, keepFrom: number, keepTo: number, removed: number[]): void {
    const { tasksAt, itemsAt, customerCount } = this.table;
    const { slotOf } = this;
    const route = this.take(slot);
    const { stops } = route;
    const isLocal = this.network.isDepotOnly;
    const end = Math.min(to, route.size + 1);
    for (let at = from; at < end; at++) if (at < keepFrom || at >= keepTo) this.release(tasksAt[stops[at]], removed);
    for (let at = 1; !isLocal && at <= route.size; at++) {
      if (stops[at] < customerCount || !tasksAt[stops[at]].some((task) => slotOf[task] === UNROUTED)) continue;
      this.release(tasksAt[stops[at]], removed);
      this.release(itemsAt[stops[at]], removed);
    }
    route.cutWhere(this.isUnrouted, isLocal ? from : 1, isLocal ? end : route.size + 1);
    this.assess(route);
    // Off the triangle inequality, leaving out a stop can make the rest late or impossible.
    if (route.cost + route.surcharge === Infinity) {
      for (const stop of route.slice()) this.release(itemsAt[stop], removed);
      route.assign(route.type, stops, 0);
    }
    this.enter(slot);
  }

  removeAll(slot: number, removed: number[]): void {
    this.remove(slot, 1, this.routes[slot].size + 1, 0, 0, removed);
  }

  commit(): void {
    this.step.restart(this.realCost, this.missing);
  }

  undo(): void {
    this.restore(this.step);
  }

  /** From a commit on, lets `endTrial` judge all the steps that follow as one. */
  beginTrial(): void {
    this.trial = this.trialJournal;
    this.trial.restart(this.realCost, this.missing);
  }

  /** Keeps the trial's steps if together they lose no more than this, and says whether it did. */
  endTrial(maxLoss: number): boolean {
    const isKept = this.changeSince(this.trialJournal) <= maxLoss;
    this.trial = undefined;
    if (!isKept) this.restore(this.trialJournal);
    this.commit();
    return isKept;
  }

  load({ columns }: Solution): void {
    const { itemCount, types } = this.network;
    const unrouted = Array.from({ length: itemCount }, (_, item) => item);
    this.loadPart({ columns, unrouted, counts: types.map(({ count }) => count) });
  }

  loadPart({ columns, unrouted, counts }: Part): void {
    const { network, slotOf } = this;
    for (const [slot, route] of this.routes.entries()) {
      route.assign(Math.max(0, route.type), route.stops, 0);
      this.idle.add(slot);
    }
    for (const set of [this.driven, this.outsourced, this.unrouted]) set.clear();
    slotOf.fill(ELSEWHERE);
    this.realCost = this.missing = 0;
    for (const item of unrouted) slotOf[item] = 0;
    this.release(unrouted);
    this.free.clear();
    this.spare.set(counts);
    for (const [type, count] of counts.entries()) if (count > 0 && type !== network.crowd) this.free.add(type);
    for (const { type, depot, stops } of columns)
      this.open(type, depot === NO_DEPOT ? stops : [this.table.loadAt(depot), ...stops]);
    this.tasks = [];
    for (let task = 0; task < network.tasks.count; task++) if (slotOf[task] !== ELSEWHERE) this.tasks.push(task);
    this.commit();
  }

  /** Sums the cost afresh, with the surcharges that the penalty evaluator now gives. */
  reassess(): void {
    const { leaveCosts, penalty } = this.formulation;
    this.realCost = this.unrouted.items.reduce(
      (sum, task) => (leaveCosts[task] === penalty ? sum : sum + leaveCosts[task]),
      0,
    );
    for (const route of this.activeRoutes) {
      this.assess(route);
      this.realCost += route.cost + route.surcharge;
    }
    this.commit();
  }

  vehicleOf({ type, depot }: Route): VehicleAtDepot {
    return this.network.vehicleAt(type, depot) as VehicleAtDepot;
  }

  /** Every route as it stands, at its running cost. */
  toColumns(): Column[] {
    return this.activeRoutes.map((route) => toColumn(this.network, route, stopsAfterDepot(route), route.cost));
  }

  /** Leaves out any route that is no better than leaving its tasks. */
  toSolution(): Solution {
    const { formulation } = this;
    const { penalties } = formulation;
    const columns = penalties
      ? this.activeRoutes.flatMap((route) => penalties.realise(this.vehicleOf(route), stopsAfterDepot(route)) ?? [])
      : this.toColumns();
    return toSolution(
      formulation,
      columns.filter((column) => pays(formulation, column)),
    );
  }

  private changeSince({ cost, missing }: Journal): number {
    return this.realCost - cost + (this.missing === missing ? 0 : (this.missing - missing) * this.formulation.penalty);
  }

  /** Only the tasks that were left then, and are served now, or the other way round, go through the books. */
  private restore(journal: Journal): void {
    const { slots, types, stops, sizes } = journal;
    const { itemsAt } = this.table;
    const { slotOf, displaced } = this;
    let count = 0;
    for (let rank = 0; rank < slots.size; rank++) {
      const route = this.routes[slots.items[rank]];
      this.leave(slots.items[rank]);
      for (let at = 1; at <= route.size; at++) {
        const items = itemsAt[route.stops[at]];
        for (let index = 0; index < items.length; index++) {
          displaced[count++] = items[index];
          slotOf[items[index]] = ELSEWHERE;
        }
      }
    }
    for (let rank = 0; rank < slots.size; rank++) {
      const slot = slots.items[rank];
      const route = this.routes[slot];
      route.assign(sizes[slot] > 0 ? types[slot] : route.type, stops[slot], sizes[slot]);
      for (let at = 1; at <= route.size; at++) this.claim(route.stops[at], slot);
      this.putBack(slot);
    }
    for (let at = 0; at < count; at++) {
      if (slotOf[displaced[at]] !== ELSEWHERE) continue;
      slotOf[displaced[at]] = UNROUTED;
      this.account(displaced[at], 1);
    }
    this.realCost = journal.cost;
    journal.slots.clear();
  }

  /** Notes a route for undoing, and takes it out of the books while it changes. */
  private take(slot: number): Route {
    const route = this.routes[slot];
    this.step.note(slot, route);
    this.trial?.note(slot, route);
    this.leave(slot);
    return route;
  }

  private leave(slot: number): void {
    const { size, type, cost, surcharge } = this.routes[slot];
    if (size === 0) return;
    this.realCost -= cost + surcharge;
    this.changeSpare(type, 1);
  }

  private changeSpare(type: number, change: number): void {
    this.spare[type] += change;
    if (this.spare[type] === 0) this.free.delete(type);
    else if (this.spare[type] === 1) this.free.add(type);
  }

  private putBack(slot: number): void {
    this.assess(this.routes[slot]);
    this.enter(slot);
  }

  private enter(slot: number): void {
    const { size, type, cost, surcharge } = this.routes[slot];
    const kind = type === this.network.crowd ? this.outsourced : this.driven;
    if (size === 0) {
      this.driven.delete(slot);
      this.outsourced.delete(slot);
      this.idle.add(slot);
      return;
    }
    this.realCost += cost + surcharge;
    this.changeSpare(type, -1);
    if (kind.has(slot)) return;
    this.idle.delete(slot);
    this.driven.delete(slot);
    this.outsourced.delete(slot);
    kind.add(slot);
  }

  private assess(route: Route): void {
    const { penalties } = this.formulation;
    if (penalties === undefined) return;
    const isJudged = route.size > 0 && route.cost < Infinity;
    route.surcharge = isJudged ? penalties.surcharge(this.vehicleOf(route), stopsAfterDepot(route)) : 0;
  }

  /** Puts a stop's items on a route. */
  private claim(stop: number, slot: number): void {
    const items = this.table.itemsAt[stop];
    for (let at = 0; at < items.length; at++) {
      if (this.slotOf[items[at]] === UNROUTED) this.account(items[at], -1);
      this.slotOf[items[at]] = slot;
    }
  }

  /** Frees those of the items that are on a route, and lists the tasks among them. */
  private release(items: number[], removed?: number[]): void {
    for (let at = 0; at < items.length; at++) {
      const item = items[at];
      if (this.slotOf[item] === UNROUTED) continue;
      this.slotOf[item] = UNROUTED;
      this.account(item, 1);
      if (item < this.network.tasks.count) removed?.push(item);
    }
  }

  /** Counts a task as left, or a bidder as free to drive; with a `sign` of -1 no longer. */
  private account(item: number, sign: number): void {
    const { leaveCosts, penalty } = this.formulation;
    const { tasks, typeOfItem } = this.network;
    if (item >= tasks.count) {
      if (typeOfItem[item] >= 0) this.changeSpare(typeOfItem[item], sign);
      return;
    }
    if (sign > 0) this.unrouted.add(item);
    else this.unrouted.delete(item);
    if (leaveCosts[item] === penalty) this.missing += sign;
    else this.realCost += sign * leaveCosts[item];
  }
}

/** A route's stops as a column has them. */
export function stopsAfterDepot(route: Route): number[] {
  return route.slice(route.depot === NO_DEPOT ? 1 : 2);
}
