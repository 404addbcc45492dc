import { type Column, itemsOf, type Solution } from '../formulation/column.ts';
import { type Cut, CutIndex, rightHandSide } from '../formulation/cut.ts';
import type { CountDecision } from '../formulation/decision.ts';
import type { Formulation } from '../formulation/formulation.ts';
import type { Prices } from '../formulation/pricer.ts';
import type { SparseVectors } from './linear-program.ts';

/** The master's rows, in order: each item once, each vehicle type within its count, any limit on spending, branching on counts, then cuts. */
export class MasterRows {
  readonly counts: CountDecision[];
  readonly cuts: Cut[];
  /** -1 if there is none. */
  readonly spendRow: number;
  readonly firstCount: number;
  readonly firstCut: number;
  readonly lower: number[];
  readonly upper: number[];
  /** The most routes that each vehicle type can have in a plan. */
  readonly routeLimits: number[];
  private readonly itemCount: number;
  private readonly cutIndex: CutIndex;

  constructor({ network, maxSpend }: Formulation, counts: CountDecision[], cuts: Cut[]) {
    const { itemCount } = network;
    this.itemCount = itemCount;
    this.counts = counts;
    this.cuts = cuts;
    const spendLimits = maxSpend === undefined ? [] : [maxSpend];
    this.firstCount = itemCount + network.types.length + spendLimits.length;
    this.spendRow = spendLimits.length > 0 ? this.firstCount - 1 : -1;
    this.firstCut = this.firstCount + counts.length;
    this.cutIndex = new CutIndex(cuts, itemCount, network.types.length);
    this.routeLimits = network.types.map(({ count }) => Math.min(count, network.tasks.count));
    const once: number[] = Array(itemCount).fill(1);
    this.lower = once.concat(
      this.routeLimits.map(() => -Infinity),
      spendLimits.map(() => -Infinity),
      counts.map(({ atLeast, routes }) => (atLeast ? routes : -Infinity)),
      cuts.map(() => -Infinity),
    );
    this.upper = once.concat(
      this.routeLimits,
      spendLimits,
      counts.map(({ atLeast, routes }) => (atLeast ? Infinity : routes)),
      cuts.map(rightHandSide),
    );
  }

  /** The rows a route is in, ascending, each as many times as its coefficient there. */
  rowsOf(column: Column): Int32Array {
    const rows: number[] = [];
    this.cutIndex.collect(column, rows);
    for (let at = 0; at < rows.length; at++) rows[at] += this.firstCut;
    for (const item of itemsOf(column)) rows.push(item);
    rows.push(this.itemCount + column.type);
    for (let at = 0; at < this.counts.length; at++) {
      if (this.counts[at].types.includes(column.type)) rows.push(this.firstCount + at);
    }
    return new Int32Array(rows).sort();
  }

  write(column: Column, vectors: SparseVectors): void {
    for (const row of this.rowsOf(column)) vectors.put(row, 1);
    // HiGHS warns of smaller entries.
    if (this.spendRow >= 0 && Math.abs(column.spend ?? 0) > 1e-8) vectors.put(this.spendRow, column.spend as number);
    vectors.close();
  }

  /** Gives each dual the sign that its row allows, and caps a task's price at the cost of leaving it. */
  clip(duals: Float64Array, leaveCosts: Float64Array): Float64Array {
    return duals.map((dual, row) => {
      if (row < this.itemCount) return Math.min(dual, leaveCosts[row]);
      return this.upper[row] === Infinity ? Math.max(dual, 0) : Math.min(dual, 0);
    });
  }

  /** Duals that share each route's cost evenly among its tasks. */
  evenDuals({ columns }: Solution, leaveCosts: Float64Array): Float64Array {
    const duals = new Float64Array(this.lower.length);
    duals.fill(
      columns.reduce((dearest, { cost }) => Math.max(dearest, cost), 0),
      0,
      this.itemCount,
    );
    for (const column of columns)
      for (const item of itemsOf(column)) duals[item] = column.cost / itemsOf(column).length;
    return this.clip(duals, leaveCosts);
  }

  prices(duals: Float64Array): Prices {
    const type = duals.slice(this.itemCount, this.itemCount + this.routeLimits.length);
    for (const [at, { types }] of this.counts.entries()) {
      for (const member of types) type[member] += duals[this.firstCount + at];
    }
    const binding = [...this.cuts.keys()].filter((cut) => duals[this.firstCut + cut] < 0);
    return {
      task: duals.slice(0, this.itemCount),
      type,
      spend: this.spendRow >= 0 ? -duals[this.spendRow] : 0,
      cuts: binding.map((cut) => this.cuts[cut]),
      penalties: binding.map((cut) => -duals[this.firstCut + cut]),
    };
  }

  /** The Lagrangian bound of clipped duals. It holds for any such duals, however well the program was solved. */
  bound(duals: Float64Array, floors: Float64Array): number {
    let bound = 0;
    for (const [row, dual] of duals.entries()) {
      if (dual !== 0) bound += dual * (dual > 0 ? this.lower[row] : this.upper[row]);
    }
    for (const [type, limit] of this.routeLimits.entries()) if (limit > 0) bound += limit * floors[type];
    return bound;
  }
}
