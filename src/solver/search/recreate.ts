import { routeCost } from '../core/formulation.ts';
import type { Departure } from '../core/network.ts';
import type { Random } from '../random.ts';
import { type Draft, UNROUTED } from './draft.ts';
import { IndexSet } from './index-set.ts';
import type { Neighbours } from './neighbours.ts';

/** With more routes than this, a task is tried only in those of its neighbours and those just changed. */
const MAX_SCANNED_TOURS = 30;
const NEIGHBOURS_TRIED = 30;
const CARRIERS_TRIED = 4;

/** Greedy insertion: puts each task where it adds least, or leaves it if that is cheaper. */
export class Inserter {
  private readonly draft: Draft;
  private readonly neighbours: Neighbours;
  private readonly random: Random;
  private readonly nearSlots = new IndexSet();
  private readonly single: Int32Array = new Int32Array(1);
  private readonly sortKeys: Float64Array;
  private maxTours = Infinity;
  private bestCost = 0;
  private bestSlot = UNROUTED;
  private bestDeparture: Departure | undefined;

  constructor(draft: Draft, neighbours: Neighbours, random: Random) {
    this.draft = draft;
    this.neighbours = neighbours;
    this.random = random;
    this.sortKeys = new Float64Array(draft.slotOf.length);
  }

  recreate(loose: number[], maxTours: number): void {
    this.maxTours = maxTours;
    this.order(loose);
    // A route may pay only once it has several tasks, so now and then the first one gets a route whatever it costs.
    let opening = this.random() < 0.1;
    const insisting = this.random() < 0.1;
    for (const task of loose) {
      if (opening && this.openFor(task)) opening = false;
      else this.place(task, insisting);
    }
  }

  /** With `insisting`, the task goes on a route even where leaving it is cheaper. */
  place(task: number, insisting: boolean): void {
    const { draft } = this;
    this.reset(insisting ? Infinity : draft.formulation.leaveCosts[task]);
    const scansAll = draft.driven.size <= MAX_SCANNED_TOURS;
    this.tryTours(task, scansAll ? draft.driven.items : this.slotsNear(task));
    this.tryFreeCarriers(task, this.bestSlot === UNROUTED ? 3 * CARRIERS_TRIED : CARRIERS_TRIED);
    const { leaveCosts, penalty } = draft.formulation;
    const stranded = this.bestSlot === UNROUTED && !this.bestDeparture && leaveCosts[task] === penalty;
    if (stranded && !scansAll) this.tryTours(task, draft.driven.items);
    if (this.bestDeparture) draft.open(this.bestDeparture, task);
    else if (this.bestSlot !== UNROUTED) draft.insert(this.bestSlot, draft.tours[this.bestSlot].bestPosition, task);
  }

  private tryTours(task: number, slots: number[]): void {
    for (const slot of slots) {
      const cost = this.draft.tours[slot].insertionCost(task, this.random);
      if (cost >= this.bestCost) continue;
      this.bestCost = cost;
      this.bestSlot = slot;
    }
  }

  private openFor(task: number): boolean {
    this.reset(Infinity);
    this.tryFreeCarriers(task, CARRIERS_TRIED);
    if (this.bestDeparture) this.draft.open(this.bestDeparture, task);
    return this.bestDeparture !== undefined;
  }

  private reset(cost: number): void {
    this.bestCost = cost;
    this.bestSlot = UNROUTED;
    this.bestDeparture = undefined;
  }

  private slotsNear(task: number): number[] {
    const { draft, nearSlots } = this;
    const near = this.neighbours.tasksNear(task);
    nearSlots.clear();
    for (let rank = Math.min(near.length, NEIGHBOURS_TRIED) - 1; rank > 0; rank--) {
      if (draft.slotOf[near[rank]] !== UNROUTED) nearSlots.add(draft.slotOf[near[rank]]);
    }
    for (const slot of draft.touched.items) if (draft.driven.has(slot)) nearSlots.add(slot);
    nearSlots.add(draft.driven.draw(this.random));
    return nearSlots.items;
  }

  private tryFreeCarriers(task: number, tries: number): void {
    const { free, driven } = this.draft;
    if (driven.size >= this.maxTours) return;
    if (free.size <= tries) {
      for (const carrier of free.items) this.tryCarrier(carrier, task);
      return;
    }
    const near = this.neighbours.carriersNear(task);
    let left = tries;
    for (let rank = 0; rank < near.length && left > tries / 2; rank++) {
      if (!free.has(near[rank]) || this.random() < 0.2) continue;
      this.tryCarrier(near[rank], task);
      left--;
    }
    for (; left > 0; left--) this.tryCarrier(free.draw(this.random), task);
  }

  private tryCarrier(carrier: number, task: number): void {
    const { formulation } = this.draft;
    this.single[0] = task;
    for (const departure of formulation.network.departuresOf(carrier)) {
      const cost = routeCost(formulation, departure, this.single);
      if (cost >= this.bestCost) continue;
      this.bestCost = cost;
      this.bestDeparture = departure;
    }
  }

  /** Sorts by one of several rules, drawn at random: none, heaviest, farthest, nearest, or most urgent first. */
  private order(loose: number[]): void {
    const { tasks, travel, depots } = this.draft.formulation.network;
    const { sortKeys, random } = this;
    const rule = random() * 13;
    for (let at = 0; at < loose.length; at++) {
      const task = loose[at];
      let key = 0;
      if (rule < 4 || rule >= 10) key = rule < 10 ? -tasks.load[task] : Math.min(tasks.latest[task], 1e12);
      if (rule >= 7 && rule < 10) {
        key = travel.distance(depots[tasks.depots[task]?.[0] ?? 0].place, tasks.place[task]) * (rule < 9 ? -1 : 1);
      }
      sortKeys[task] = key + 1e-3 * random();
      let to = at;
      for (; to > 0 && sortKeys[loose[to - 1]] > sortKeys[task]; to--) loose[to] = loose[to - 1];
      loose[to] = task;
    }
  }
}
