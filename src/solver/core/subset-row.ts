import type { Column } from './column.ts';

/**
 * A rank-1 cut. Each member is a row that at most one chosen route can touch: a task, or a single driver (numbered
 * after the tasks). Adding those rows with `weights / divisor` and rounding both sides down holds for any plan.
 */
export interface SubsetRow {
  members: number[];
  weights: number[];
  divisor: number;
}

export function rightHandSide({ weights, divisor }: SubsetRow): number {
  return Math.floor(weights.reduce((sum, weight) => sum + weight, 0) / divisor);
}

/** Finds a route's coefficients in many cuts at once, by looking only at the cuts its tasks are in. */
export class CutIndex {
  private readonly taskCount: number;
  /** For each member, pairs of a cut and its weight there. */
  private readonly entries: number[][];
  private readonly divisors: Int32Array;
  private readonly remainders: Int32Array;

  constructor(cuts: SubsetRow[], taskCount: number, carrierCount: number) {
    this.taskCount = taskCount;
    this.entries = Array.from({ length: taskCount + carrierCount }, () => []);
    this.divisors = Int32Array.from(cuts, (cut) => cut.divisor);
    this.remainders = new Int32Array(cuts.length);
    for (const [cut, { members, weights }] of cuts.entries()) {
      for (const [position, member] of members.entries()) this.entries[member].push(cut, weights[position]);
    }
  }

  /** Appends each cut to `hits` as many times as the route's coefficient in it. */
  collect({ carrier, stops }: Column, hits: number[]): void {
    this.enter(this.taskCount + carrier, hits);
    for (const task of stops) this.enter(task, hits);
    this.clear(this.taskCount + carrier);
    for (const task of stops) this.clear(task);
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
