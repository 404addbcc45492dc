import type { Column, Solution } from '../core/column.ts';
import { type Formulation, toSolution } from '../core/formulation.ts';
import type { Departure } from '../core/network.ts';
import { IndexSet } from './index-set.ts';
import { Tour } from './tour.ts';

export const UNROUTED = -1;

/** The plan that the search is editing. Changes since the last `commit` can be undone. Tours are known by slot. */
export class Draft {
  readonly formulation: Formulation;
  readonly tours: Tour[] = [];
  /** The slot of each task's tour, or UNROUTED. */
  readonly slotOf: Int32Array;
  /** The slots whose tours have stops. */
  readonly driven: IndexSet;
  readonly unrouted: IndexSet;
  /** The carriers that can drive another route. */
  readonly free: IndexSet;
  /** The slots changed since the last commit. */
  readonly touched: IndexSet;
  /** The cost now, less the cost at the last commit. */
  change = 0;
  private readonly used: Int32Array;
  private readonly idleSlots: number[] = [];
  private readonly savedStops: number[][] = [];
  private readonly savedDepartures: Departure[] = [];

  constructor(formulation: Formulation) {
    const { tasks, carriers } = formulation.network;
    this.formulation = formulation;
    this.slotOf = new Int32Array(tasks.count).fill(UNROUTED);
    this.driven = new IndexSet();
    this.touched = new IndexSet();
    this.unrouted = new IndexSet();
    this.free = new IndexSet();
    this.used = new Int32Array(carriers.length);
    for (let task = 0; task < tasks.count; task++) this.unrouted.add(task);
    for (const [carrier, { count }] of carriers.entries()) if (count > 0) this.free.add(carrier);
  }

  insert(slot: number, position: number, task: number): void {
    const tour = this.touch(slot);
    if (tour.stops.length === 0) this.occupy(slot);
    const { stops } = tour;
    for (let at = stops.length; at > position; at--) stops[at] = stops[at - 1];
    stops[position] = task;
    this.route(task, slot);
    this.refresh(tour);
  }

  /** Starts a route with one task, and gives its slot. */
  open(departure: Departure, task: number): number {
    const slot = this.takeSlot(departure);
    this.insert(slot, 0, task);
    return slot;
  }

  /** Takes the stops in `[from, to)` off a tour, except those in `[keepFrom, keepTo)`, and lists them in `removed`. */
  remove(slot: number, from: number, to: number, keepFrom: number, keepTo: number, removed: number[]): void {
    const tour = this.touch(slot);
    const { stops } = tour;
    const before = tour.cost;
    let kept = from;
    for (let at = from; at < stops.length; at++) {
      if (at >= to || (at >= keepFrom && at < keepTo)) stops[kept++] = stops[at];
      else removed.push(this.unroute(stops[at]));
    }
    while (stops.length > kept) stops.pop();
    tour.refresh();
    // Off the triangle inequality, leaving out a stop can make the rest late or impossible.
    if (tour.cost === Infinity) {
      for (const task of stops.splice(0)) removed.push(this.unroute(task));
      tour.refresh();
    }
    this.change += tour.cost - before;
    if (stops.length === 0) this.vacate(slot);
  }

  /** Gives a tour other stops. Every task must end up on a tour, as when two trade stops. */
  replace(slot: number, stops: number[]): void {
    const tour = this.touch(slot);
    tour.stops = stops;
    for (const task of stops) this.slotOf[task] = slot;
    this.refresh(tour);
    if (stops.length === 0) this.vacate(slot);
  }

  /** Hands a tour to another carrier or depot. */
  reassign(slot: number, departure: Departure): void {
    const tour = this.touch(slot);
    this.vacate(slot);
    tour.departure = departure;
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
      for (const task of stops) this.unroute(task);
    }
    for (const slot of this.touched.items) {
      const tour = this.tours[slot];
      const discarded = tour.stops;
      tour.stops = this.savedStops[slot];
      tour.departure = this.savedDepartures[slot];
      this.savedStops[slot] = discarded;
      if (tour.stops.length > 0) this.occupy(slot);
      for (const task of tour.stops) this.route(task, slot);
      tour.refresh();
    }
    this.commit();
  }

  load({ columns }: Solution): void {
    for (const slot of [...this.driven.items]) this.remove(slot, 0, Infinity, 0, 0, []);
    this.commit();
    for (const { carrier, depot, stops } of columns) {
      const departure = this.formulation.network.departure(carrier, depot);
      if (!departure) throw new Error(`carrier ${carrier} cannot load at depot ${depot}`);
      const slot = this.takeSlot(departure);
      this.tours[slot].stops = stops.slice();
      this.occupy(slot);
      for (const task of stops) this.route(task, slot);
      this.tours[slot].refresh();
    }
    this.commit();
  }

  /** Leaves out any route that is no better than leaving its tasks. */
  toSolution(): Solution {
    const { leaveCosts } = this.formulation;
    const columns = this.driven.items.map((slot) => this.tours[slot].toColumn());
    const pays = ({ cost, stops }: Column): boolean => cost < stops.reduce((sum, task) => sum + leaveCosts[task], 0);
    return toSolution(this.formulation, columns.filter(pays));
  }

  private takeSlot(departure: Departure): number {
    const slot = this.idleSlots.pop() ?? this.tours.push(new Tour(this.formulation, departure)) - 1;
    this.tours[slot].departure = departure;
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
    this.savedDepartures[slot] = tour.departure;
    return tour;
  }

  private refresh(tour: Tour): void {
    const before = tour.cost;
    tour.refresh();
    this.change += tour.cost - before;
  }

  private route(task: number, slot: number): void {
    this.slotOf[task] = slot;
    this.unrouted.delete(task);
    this.change -= this.formulation.leaveCosts[task];
  }

  private unroute(task: number): number {
    this.slotOf[task] = UNROUTED;
    this.unrouted.add(task);
    this.change += this.formulation.leaveCosts[task];
    return task;
  }

  private occupy(slot: number): void {
    const { carrier } = this.tours[slot].departure;
    this.driven.add(slot);
    if (++this.used[carrier] >= this.formulation.network.carriers[carrier].count) this.free.delete(carrier);
  }

  private vacate(slot: number): void {
    const { carrier } = this.tours[slot].departure;
    this.driven.delete(slot);
    if (--this.used[carrier] < this.formulation.network.carriers[carrier].count) this.free.add(carrier);
  }
}
