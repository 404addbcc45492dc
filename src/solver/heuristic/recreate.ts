import type { Random } from '../documents/random.ts';
import type { VehicleAtDepot } from '../model/network.ts';
import { type ServiceOption, shareOf } from '../model/stops.ts';
import { tourCost } from './create-tour.ts';
import { type Draft, UNROUTED } from './draft.ts';
import { IndexSet } from './index-set.ts';
import type { Neighbours } from './neighbours.ts';

/** With more routes than this, a task is tried only in those of its neighbours and those just changed. */
const MAX_SCANNED_TOURS = 30;
const NEIGHBOURS_TRIED = 30;
const CARRIERS_TRIED = 4;
/** Of a task's many bids, about this many are tried at a time. */
const BIDS_TRIED = 8;

/** Greedy insertion: puts each task where it adds least, or leaves it if that is cheaper. */
export class Inserter {
  private readonly draft: Draft;
  private readonly neighbours: Neighbours;
  private readonly random: Random;
  private readonly nearSlots = new IndexSet();
  private readonly sortKeys: Float64Array;
  private maxTours = Infinity;
  private bestCost = 0;
  private bestSlot = UNROUTED;
  private bestPosition = 0;
  private bestDeparture: VehicleAtDepot | undefined;
  private bestWay: ServiceOption | undefined;
  /** The part of the cost of the way being tried that counts. */
  private share = 1;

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
      if (this.draft.slotOf[task] !== UNROUTED) continue;
      if (opening && this.openFor(task)) opening = false;
      else this.place(task, insisting);
    }
  }

  /** With `insisting`, the task goes on a route even where leaving it is cheaper. */
  place(task: number, insisting: boolean): void {
    const { draft } = this;
    const { network, leaveCosts, penalty } = draft.formulation;
    const options = network.options[task];
    this.reset(insisting ? Infinity : leaveCosts[task]);
    const scansAll = draft.driven.size <= MAX_SCANNED_TOURS;
    const slots = scansAll ? draft.driven.items : this.slotsNear(task);
    for (let at = 0; at < options.length; at++) {
      if (
        !draft.isOpenTo(options[at]) ||
        (options.length > BIDS_TRIED && at > 0 && this.random() * options.length > BIDS_TRIED)
      )
        continue;
      this.share = shareOf(options[at], task, leaveCosts);
      this.tryWay(options[at], slots);
    }
    this.share = 1;
    if (!this.bestWay && !scansAll && leaveCosts[task] === penalty) this.tryTours(options[0], draft.driven.items);
    this.takeBest();
  }

  /** Puts a way where it adds least, whatever that costs. */
  force(way: ServiceOption): void {
    const { driven } = this.draft;
    this.maxTours = Infinity;
    this.reset(Infinity);
    this.tryWay(way, driven.size <= MAX_SCANNED_TOURS ? driven.items : this.slotsNear(way.tasks[0]));
    this.takeBest();
  }

  private tryWay(way: ServiceOption, slots: number[]): void {
    const { network } = this.draft.formulation;
    if (network.isOutsourced(way.stops[0])) this.tryCarrier(network.crowd, way);
    else {
      this.tryTours(way, slots);
      this.tryFreeCarriers(way, this.bestWay ? CARRIERS_TRIED : 3 * CARRIERS_TRIED);
    }
  }

  private tryTours(way: ServiceOption, slots: number[]): void {
    for (const slot of slots) {
      const tour = this.draft.tours[slot];
      const cost = this.share * tour.insertionCost(way, this.random, this.bestCost);
      if (cost >= this.bestCost) continue;
      this.bestCost = cost;
      this.bestWay = way;
      this.bestSlot = slot;
      this.bestPosition = tour.bestPosition;
      this.bestDeparture = undefined;
    }
  }

  private openFor(task: number): boolean {
    this.reset(Infinity);
    this.tryFreeCarriers(this.draft.formulation.network.options[task][0], CARRIERS_TRIED);
    this.takeBest();
    return this.bestWay !== undefined;
  }

  private reset(cost: number): void {
    this.bestCost = cost;
    this.bestWay = undefined;
    this.bestDeparture = undefined;
  }

  private takeBest(): void {
    if (!this.bestWay) return;
    if (this.bestDeparture) this.draft.open(this.bestDeparture, this.bestWay);
    else this.draft.insert(this.bestSlot, this.bestPosition, this.bestWay);
  }

  private slotsNear(task: number): number[] {
    const { draft, nearSlots } = this;
    const { tasks, customerStopCount } = draft.formulation.network;
    nearSlots.clear();
    for (let door = task; door < customerStopCount; door += tasks.count) {
      const near = this.neighbours.doorsNear(door);
      for (let rank = Math.min(near.length, NEIGHBOURS_TRIED) - 1; rank > 0; rank--) {
        const slot = draft.slotAt(near[rank]);
        if (draft.driven.has(slot)) nearSlots.add(slot);
      }
    }
    for (const slot of draft.touched.items) if (draft.driven.has(slot)) nearSlots.add(slot);
    nearSlots.add(draft.driven.draw(this.random));
    return nearSlots.items;
  }

  private tryFreeCarriers(way: ServiceOption, tries: number): void {
    const { free, driven } = this.draft;
    if (driven.size >= this.maxTours) return;
    if (free.size <= tries) {
      for (const type of free.items) this.tryCarrier(type, way);
      return;
    }
    const near = this.neighbours.carriersNear(way.tasks[0]);
    let left = tries;
    for (let rank = 0; rank < near.length && left > tries / 2; rank++) {
      if (!free.has(near[rank]) || this.random() < 0.2) continue;
      this.tryCarrier(near[rank], way);
      left--;
    }
    for (; left > 0; left--) this.tryCarrier(free.draw(this.random), way);
  }

  private tryCarrier(type: number, way: ServiceOption): void {
    const { formulation } = this.draft;
    for (const vehicle of formulation.network.vehiclesOf(type)) {
      const cost = this.share * tourCost(formulation, vehicle, way.stops, this.bestCost / this.share);
      if (cost >= this.bestCost) continue;
      this.bestCost = cost;
      this.bestWay = way;
      this.bestDeparture = vehicle;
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
