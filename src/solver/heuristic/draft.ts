import type { Column, Solution } from '../formulation/column.ts';
import { type Formulation, pays, toSolution } from '../formulation/formulation.ts';
import type { VehicleAtDepot } from '../model/network.ts';
import type { ServiceOption } from '../model/stops.ts';
import { createTour } from './create-tour.ts';
import { IndexSet } from './index-set.ts';
import type { Tour } from './tour.ts';

export const UNROUTED = -1;

/** The plan that the search is editing. Changes since the last `commit` can be undone. Tours are known by slot. */
export class Draft {
  readonly formulation: Formulation;
  readonly tours: Tour[] = [];
  /** The slot of each item's tour, or UNROUTED. */
  readonly slotOf: Int32Array;
  /** The slots whose tours have stops: those of vehicles and drivers, and those of the crowd. */
  readonly driven: IndexSet;
  readonly outsourced = new IndexSet();
  readonly unrouted: IndexSet;
  /** The vehicle types that can drive another route. The crowd is never among them. */
  readonly free: IndexSet;
  /** The slots changed since the last commit. */
  readonly touched: IndexSet;
  /** The cost now, less the cost at the last commit. */
  change = 0;
  private readonly used: Int32Array;
  private readonly idleSlots: number[] = [];
  private readonly savedStops: number[][] = [];
  private readonly savedDepartures: VehicleAtDepot[] = [];

  constructor(formulation: Formulation) {
    const { tasks, itemCount, types, crowd } = formulation.network;
    this.formulation = formulation;
    this.slotOf = new Int32Array(itemCount).fill(UNROUTED);
    this.driven = new IndexSet();
    this.touched = new IndexSet();
    this.unrouted = new IndexSet();
    this.free = new IndexSet();
    this.used = new Int32Array(types.length);
    for (let task = 0; task < tasks.count; task++) this.unrouted.add(task);
    for (const [type, { count }] of types.entries()) if (count > 0 && type !== crowd) this.free.add(type);
  }

  /** The slot of the task that a stop is for. */
  slotAt(stop: number): number {
    return this.slotOf[this.formulation.network.tasksAt[stop][0]];
  }

  isOpenTo({ items }: ServiceOption): boolean {
    for (let at = 0; at < items.length; at++) if (this.slotOf[items[at]] !== UNROUTED) return false;
    return true;
  }

  insert(slot: number, position: number, way: ServiceOption): void {
    const tour = this.touch(slot);
    tour.insert(way, position);
    this.routeAll(way.stops, slot);
    this.refresh(tour);
  }

  /** Starts a route with one way, and gives its slot. */
  open(vehicle: VehicleAtDepot, way: ServiceOption): number {
    const slot = this.takeSlot(vehicle);
    const tour = this.touch(slot);
    this.occupy(slot);
    tour.stops.push(...way.stops);
    this.routeAll(way.stops, slot);
    this.refresh(tour);
    return slot;
  }

  /**
   * Takes off a tour the tasks of the stops in `[from, to)`, except those in `[keepFrom, keepTo)`, and lists them in
   * `removed`. A bid goes as a whole.
   */
  remove(slot: number, from: number, to: number, keepFrom: number, keepTo: number, removed: number[]): void {
    const { tasksAt, itemsAt, paired } = this.formulation.network;
    const { slotOf } = this;
    const tour = this.touch(slot);
    const { stops } = tour;
    const before = tour.cost;
    for (let at = from; at < to && at < stops.length; at++) {
      if (at < keepFrom || at >= keepTo) this.release(tasksAt[stops[at]], removed);
    }
    for (let at = 0; paired && at < stops.length; at++) {
      const tasks = tasksAt[stops[at]];
      if (tasks.length > 1 && tasks.some((task) => slotOf[task] === UNROUTED)) this.release(tasks, removed);
    }
    let kept = 0;
    for (const stop of stops) {
      if (slotOf[tasksAt[stop][0]] !== UNROUTED) stops[kept++] = stop;
      else if (paired) this.release(itemsAt[stop], removed);
    }
    while (stops.length > kept) stops.pop();
    tour.refresh();
    // Off the triangle inequality, leaving out a stop can make the rest late or impossible.
    if (tour.cost === Infinity) {
      for (const stop of stops.splice(0)) this.release(itemsAt[stop], removed);
      tour.refresh();
    }
    this.change += tour.cost - before;
    if (stops.length === 0) this.vacate(slot);
  }

  /** Gives a tour other stops. Every task must end up on a tour, as when two trade stops. */
  replace(slot: number, stops: number[]): void {
    const tour = this.touch(slot);
    tour.stops = stops;
    for (const stop of stops) for (const item of this.formulation.network.itemsAt[stop]) this.slotOf[item] = slot;
    this.refresh(tour);
    if (stops.length === 0) this.vacate(slot);
  }

  /** Hands a tour to another vehicle type or depot. */
  reassign(slot: number, vehicle: VehicleAtDepot): void {
    const tour = this.touch(slot);
    this.vacate(slot);
    tour.vehicle = vehicle;
    this.occupy(slot);
    this.refresh(tour);
  }

  commit(): void {
    for (const slot of this.touched.items) if (this.tours[slot].stops.length === 0) this.idleSlots.push(slot);
    this.touched.clear();
    this.change = 0;
  }

  undo(): void {
    for (const slot of this.touched.items) {
      const { stops } = this.tours[slot];
      if (stops.length > 0) this.vacate(slot);
      for (const stop of stops) this.release(this.formulation.network.itemsAt[stop]);
    }
    for (const slot of this.touched.items) {
      const tour = this.tours[slot];
      const discarded = tour.stops;
      tour.stops = this.savedStops[slot];
      tour.vehicle = this.savedDepartures[slot];
      this.savedStops[slot] = discarded;
      if (tour.stops.length > 0) this.occupy(slot);
      this.routeAll(tour.stops, slot);
      tour.refresh();
    }
    this.commit();
  }

  load({ columns }: Solution): void {
    for (const slot of [...this.driven.items, ...this.outsourced.items]) this.remove(slot, 0, Infinity, 0, 0, []);
    this.commit();
    for (const { type, depot, stops } of columns) {
      const vehicle = this.formulation.network.vehicleAt(type, depot);
      if (!vehicle) throw new Error(`type ${type} cannot load at depot ${depot}`);
      const slot = this.takeSlot(vehicle);
      this.tours[slot].stops = stops.slice();
      this.occupy(slot);
      this.routeAll(stops, slot);
      this.tours[slot].refresh();
    }
    this.commit();
  }

  get routes(): Tour[] {
    return [...this.driven.items, ...this.outsourced.items].map((slot) => this.tours[slot]);
  }

  /** Summed afresh. */
  get cost(): number {
    const { leaveCosts } = this.formulation;
    const left = this.unrouted.items.reduce((sum, task) => sum + leaveCosts[task], 0);
    return this.routes.reduce((sum, { cost }) => sum + cost, left);
  }

  /** Leaves out any route that is no better than leaving its tasks. */
  toSolution(): Solution {
    const { penalties } = this.formulation;
    const columns = this.routes.flatMap((tour): Column | Column[] =>
      penalties ? (penalties.realise(tour.vehicle, tour.stops.slice()) ?? []) : tour.toColumn(),
    );
    return toSolution(
      this.formulation,
      columns.filter((column) => pays(this.formulation, column)),
    );
  }

  private takeSlot(vehicle: VehicleAtDepot): number {
    const slot = this.idleSlots.pop() ?? this.tours.push(createTour(this.formulation, vehicle)) - 1;
    this.tours[slot].vehicle = vehicle;
    this.savedStops[slot] ??= [];
    return slot;
  }

  private touch(slot: number): Tour {
    const tour = this.tours[slot];
    if (this.touched.has(slot)) return tour;
    this.touched.add(slot);
    const saved = this.savedStops[slot];
    for (let at = 0; at < tour.stops.length; at++) saved[at] = tour.stops[at];
    while (saved.length > tour.stops.length) saved.pop();
    this.savedDepartures[slot] = tour.vehicle;
    return tour;
  }

  private refresh(tour: Tour): void {
    const before = tour.cost;
    tour.refresh();
    this.change += tour.cost - before;
  }

  private routeAll(stops: number[], slot: number): void {
    const { network, leaveCosts } = this.formulation;
    for (let at = 0; at < stops.length; at++) {
      for (const item of network.itemsAt[stops[at]]) {
        this.slotOf[item] = slot;
        this.unrouted.delete(item);
        this.change -= leaveCosts[item];
      }
    }
  }

  /** Frees those of the items that are on a tour, and lists the tasks among them. */
  private release(items: number[], removed?: number[]): void {
    const { network, leaveCosts } = this.formulation;
    for (const item of items) {
      if (this.slotOf[item] === UNROUTED) continue;
      this.slotOf[item] = UNROUTED;
      if (item >= network.tasks.count) continue;
      this.unrouted.add(item);
      this.change += leaveCosts[item];
      removed?.push(item);
    }
  }

  private occupy(slot: number): void {
    const { types, crowd } = this.formulation.network;
    const { type } = this.tours[slot].vehicle;
    (type === crowd ? this.outsourced : this.driven).add(slot);
    if (++this.used[type] >= types[type].count) this.free.delete(type);
  }

  private vacate(slot: number): void {
    const { types, crowd } = this.formulation.network;
    const { type } = this.tours[slot].vehicle;
    (type === crowd ? this.outsourced : this.driven).delete(slot);
    if (--this.used[type] < types[type].count && type !== crowd) this.free.add(type);
  }
}
