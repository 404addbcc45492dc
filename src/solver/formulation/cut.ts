import { type Column, itemsOf } from './column.ts';

/**
 * A rank-1 cut. Each member is a row that at most one chosen route can touch: an item, or a single driver (numbered
 * after the items). Adding those rows with `weights / divisor` and rounding both sides down holds for any plan.
 */
export interface SubsetRow {
  kind: 'subset-row';
  members: number[];
  weights: number[];
  divisor: number;
  /** If given, a route forgets its visits at any item that is not among these, which weakens the cut. */
  memory?: number[];
}

/** So many routes must enter a set of tasks to carry its load, so only so many arcs lie within it. */
export interface CapacityCut {
  kind: 'capacity';
  members: number[];
  maxArcs: number;
}

export type Cut = SubsetRow | CapacityCut;

export function rightHandSide(cut: Cut): number {
  if (cut.kind === 'capacity') return cut.maxArcs;
  return Math.floor(cut.weights.reduce((sum, weight) => sum + weight, 0) / cut.divisor);
}

/** Finds a route's coefficients in many cuts at once, by looking only at the cuts its tasks are in. */
export class CutIndex {
  private readonly itemCount: number;
  /** For each member, pairs of a cut and its weight there. */
  private readonly entries: number[][];
  /** 0 for a capacity cut. */
  private readonly divisors: Int32Array;
  private readonly remainders: Int32Array;

  /** For each cut that depends on the order of stops, the tasks at which it keeps its state. */
  private readonly memories: (Uint8Array | undefined)[];
  /** For each task, the cuts of that sort that it is a member of. */
  private readonly orderedEntries: number[][];
  private readonly lastVisits: Int32Array;
  private readonly hasOrdered: boolean;

  constructor(cuts: Cut[], itemCount: number, typeCount: number) {
    this.itemCount = itemCount;
    this.entries = Array.from({ length: itemCount + typeCount }, () => []);
    this.orderedEntries = Array.from({ length: itemCount }, () => []);
    this.divisors = Int32Array.from(cuts, (cut) => (cut.kind === 'capacity' ? 0 : cut.divisor));
    this.remainders = new Int32Array(cuts.length);
    this.lastVisits = new Int32Array(cuts.length);
    this.memories = cuts.map((cut, at) => {
      if (cut.kind === 'subset-row' && !cut.memory) {
        for (const [position, member] of cut.members.entries()) this.entries[member].push(at, cut.weights[position]);
        return undefined;
      }
      const memory = new Uint8Array(itemCount);
      for (const task of cut.kind === 'capacity' ? cut.members : (cut.memory ?? [])) memory[task] = 1;
      for (const member of cut.members) this.orderedEntries[member].push(at);
      return memory;
    });
    this.hasOrdered = this.memories.some(Boolean);
  }

  /** Appends each cut to `hits` as many times as the route's coefficient in it. */
  collect(column: Column, hits: number[]): void {
    const items = itemsOf(column);
    this.enter(this.itemCount + column.type, hits);
    for (const item of items) this.enter(item, hits);
    this.clear(this.itemCount + column.type);
    for (const item of items) this.clear(item);
    if (this.hasOrdered) this.collectOrdered(items, hits);
  }

  /** Cuts with a memory count pairs of visits. `lastVisits` holds one more than the position of an unpaired one. */
  private collectOrdered(items: number[], hits: number[]): void {
    const { lastVisits, orderedEntries } = this;
    for (let at = 0; at < items.length; at++) {
      for (const cut of orderedEntries[items[at]]) {
        const memory = this.memories[cut] as Uint8Array;
        if (this.divisors[cut] === 0) {
          if (at > 0 && memory[items[at - 1]]) hits.push(cut);
          continue;
        }
        let between = lastVisits[cut];
        while (between > 0 && between < at && memory[items[between]]) between++;
        const paired = between > 0 && between === at;
        if (paired) hits.push(cut);
        lastVisits[cut] = paired ? 0 : at + 1;
      }
    }
    for (const item of items) for (const cut of orderedEntries[item]) lastVisits[cut] = 0;
  }

  /** Adds a member to the route in hand. */
  enter(member: number, hits?: number[]): void {
    const { remainders, divisors } = this;
    const entries = this.entries[member];
    for (let at = 0; at < entries.length; at += 2) {
      const cut = entries[at];
      remainders[cut] += entries[at + 1];
      if (remainders[cut] < divisors[cut]) continue;
      remainders[cut] -= divisors[cut];
      hits?.push(cut);
    }
  }

  /** What adding this member to the route in hand would cost. */
  penaltyOfEntering(member: number, penalties: number[]): number {
    const entries = this.entries[member];
    let penalty = 0;
    for (let at = 0; at < entries.length; at += 2) {
      const cut = entries[at];
      if (this.remainders[cut] + entries[at + 1] >= this.divisors[cut]) penalty += penalties[cut];
    }
    return penalty;
  }

  /** Clearing every member that entered empties the route in hand. */
  clear(member: number): void {
    const entries = this.entries[member];
    for (let at = 0; at < entries.length; at += 2) this.remainders[entries[at]] = 0;
  }
}
