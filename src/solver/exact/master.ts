import { type Column, columnKey, type Solution } from '../formulation/column.ts';
import { type Cut, CutIndex } from '../formulation/cut.ts';
import { admits, type CountDecision, type Decision, tasksRequiredBy } from '../formulation/decision.ts';
import type { Formulation } from '../formulation/formulation.ts';
import { BASIC, type Basis, type LinearProgram, type LpSolution, SparseVectors } from './linear-program.ts';
import { MasterRows } from './master-rows.ts';

export const INTEGRALITY = 1e-6;

/** A route with its share in the relaxation's solution. */
export interface Share {
  column: Column;
  value: number;
}

/** What a node keeps of the master, for its children to start from. */
export interface MasterState {
  columns: Column[];
  counts: CountDecision[];
  cuts: Cut[];
  basis?: Basis;
  artificialCost?: number;
}

/**
 * The restricted master program. Its columns are, in order: leaving each task, one artificial that meets the limit on
 * spending and every lower limit on counts, then routes. Leaving a task that a decision requires is artificial too, so it is always feasible.
 */
export class Master {
  rows: MasterRows;
  columns: Column[] = [];
  /** Infinity for the tasks that may not be left. */
  leaveCosts: Float64Array;
  readonly lp: LinearProgram;
  /** Costs are divided by this, to suit the solver's absolute tolerances. */
  readonly scale: number;
  private readonly formulation: Formulation;
  private readonly firstRoute: number;
  /** What leaving a task that must be served costs at most. It starts low, for tame duals, and rises as needed. */
  private artificialCost: number;
  private keys = new Set<string>();
  private method: 'primal' | 'dual' = 'primal';
  private solution: LpSolution | undefined;

  constructor(formulation: Formulation, lp: LinearProgram, { columns }: Solution) {
    const typicalCost = columns.reduce((sum, { cost }) => sum + Math.abs(cost), 0) / Math.max(1, columns.length);
    this.formulation = formulation;
    this.lp = lp;
    this.firstRoute = formulation.leaveCosts.length + 1;
    this.scale = 2 ** Math.max(0, Math.round(Math.log2(typicalCost / 16)));
    this.leaveCosts = formulation.leaveCosts;
    this.artificialCost = 1 + 4 * typicalCost;
    this.rows = new MasterRows(formulation, [], []);
    if (formulation.maxSpend !== undefined) lp.tightenFeasibility();
  }

  /** Sets the program up for a node. Routes that its decisions rule out stay, held at 0, to keep the basis whole. */
  load(state: MasterState, decisions: Decision[]): void {
    const counts = decisions.filter((decision) => decision.kind === 'count');
    this.rows = new MasterRows(this.formulation, counts, state.cuts);
    this.leaveCosts = this.formulation.leaveCosts.slice();
    for (const task of decisions.flatMap(tasksRequiredBy)) this.leaveCosts[task] = Infinity;
    this.artificialCost = state.artificialCost ?? this.artificialCost;
    this.columns = [];
    this.keys = new Set();
    this.lp.clear();
    const empty = new SparseVectors();
    for (const _ of this.rows.lower) empty.close();
    this.lp.addRows(this.rows.lower, this.rows.upper, empty);
    this.addSlackColumns();
    this.add(state.columns);
    this.lp.setBounds(this.ruledOutBy(decisions), 0, 0);
    if (!state.basis) return;
    const rowStatus = [...state.basis.rowStatus];
    const newCounts = counts.slice(state.counts.length).map(() => BASIC);
    rowStatus.splice(this.rows.firstCount + state.counts.length, 0, ...newCounts);
    this.lp.basis = { colStatus: state.basis.colStatus, rowStatus: Int32Array.from(rowStatus) };
    this.method = 'dual';
  }

  save(): MasterState {
    this.solved();
    return {
      columns: this.columns.slice(),
      counts: this.rows.counts,
      cuts: this.rows.cuts,
      basis: this.lp.basis,
      artificialCost: this.artificialCost,
    };
  }

  /** Adds the routes that are not in the program yet, and counts them. */
  add(columns: Column[]): number {
    const vectors = new SparseVectors();
    const costs: number[] = [];
    for (const column of columns) {
      if (this.keys.size === this.keys.add(columnKey(column)).size) continue;
      this.columns.push(column);
      this.rows.write(column, vectors);
      costs.push(column.cost / this.scale);
    }
    this.lp.addColumns(costs, vectors);
    if (costs.length > 0) this.changed('primal');
    return costs.length;
  }

  addCuts(cuts: Cut[]): void {
    const { itemCount, types } = this.formulation.network;
    const index = new CutIndex(cuts, itemCount, types.length);
    const entries: number[][] = cuts.map(() => []);
    for (const [at, column] of this.columns.entries()) {
      const hits: number[] = [];
      index.collect(column, hits);
      for (const cut of hits) entries[cut].push(this.firstRoute + at);
    }
    const vectors = new SparseVectors();
    for (const row of entries) {
      for (const column of row) vectors.put(column, 1);
      vectors.close();
    }
    const first = this.rows.lower.length;
    this.rows = new MasterRows(this.formulation, this.rows.counts, this.rows.cuts.concat(cuts));
    this.lp.addRows(this.rows.lower.slice(first), this.rows.upper.slice(first), vectors);
    this.changed('dual');
  }

  /** Takes these routes for good. The duals then no longer prove anything. */
  take(columns: Column[]): void {
    const indices = columns.map((column) => this.firstRoute + this.columns.indexOf(column)).sort((a, b) => a - b);
    this.lp.setBounds(indices, 1, Infinity);
    this.changed('dual');
  }

  /** Drops all but the basic routes and the `keep` most promising of those that are `wanted`. */
  dropColumns(keep: number, wanted: (column: Column) => boolean = () => true): void {
    const reducedCosts = this.solved().reducedCosts.subarray(this.firstRoute);
    const values = this.solved().values.subarray(this.firstRoute);
    const { colStatus, rowStatus } = this.lp.basis;
    const idle = [...this.columns.keys()].filter((at) => colStatus[this.firstRoute + at] !== BASIC && values[at] === 0);
    const promising = idle.filter((at) => wanted(this.columns[at])).sort((a, b) => reducedCosts[a] - reducedCosts[b]);
    const kept = new Set(promising.slice(0, keep));
    const dropped = new Set(idle.filter((at) => !kept.has(at)));
    if (dropped.size === 0) return;
    this.lp.deleteColumns([...dropped].map((at) => this.firstRoute + at));
    this.lp.basis = { colStatus: colStatus.filter((_, at) => !dropped.has(at - this.firstRoute)), rowStatus };
    for (const at of dropped) this.keys.delete(columnKey(this.columns[at]));
    this.columns = this.columns.filter((_, at) => !dropped.has(at));
    this.changed('dual');
  }

  dropSlackCuts(): void {
    this.solved();
    const { colStatus, rowStatus } = this.lp.basis;
    const { firstCut, cuts, counts } = this.rows;
    const slack = (row: number): boolean => row >= firstCut && rowStatus[row] === BASIC;
    const binding = cuts.filter((_, cut) => !slack(firstCut + cut));
    if (binding.length === cuts.length) return;
    this.lp.deleteRows([...rowStatus.keys()].filter(slack));
    this.lp.basis = { colStatus, rowStatus: rowStatus.filter((_, row) => !slack(row)) };
    this.rows = new MasterRows(this.formulation, counts, binding);
    this.changed('dual');
  }

  get objective(): number {
    return this.solved().objective * this.scale;
  }

  get duals(): Float64Array {
    return this.rows.clip(
      this.solved().duals.map((dual) => dual * this.scale),
      this.leaveCosts,
    );
  }

  get shares(): Share[] {
    const { values } = this.solved();
    const shares: Share[] = [];
    for (const [at, column] of this.columns.entries()) {
      if (values[this.firstRoute + at] > INTEGRALITY) shares.push({ column, value: values[this.firstRoute + at] });
    }
    return shares;
  }

  /** If the solution leans on an artificial column, makes those dearer and says so. */
  discourageArtificials(): boolean {
    const { values } = this.solved();
    const understated = [...this.leaveCosts, Infinity].flatMap((cost, at) => (cost > this.slackCost(cost) ? at : []));
    const { penalty } = this.formulation;
    const hopeless = this.artificialCost > Math.max(1e9 * this.scale, penalty < Infinity ? 1e3 * penalty : 0);
    if (understated.every((at) => values[at] <= INTEGRALITY) || hopeless) return false;
    this.artificialCost *= 16;
    this.lp.setCosts(
      understated,
      understated.map((at) => this.slackCost(this.leaveCosts[at] ?? Infinity) / this.scale),
    );
    this.changed('primal');
    return true;
  }

  /** The program's columns of the routes that pass a test. */
  indicesOf(test: (column: Column) => boolean): number[] {
    const indices: number[] = [];
    for (const [at, column] of this.columns.entries()) if (test(column)) indices.push(this.firstRoute + at);
    return indices;
  }

  ruledOutBy(decisions: Decision[]): number[] {
    return this.indicesOf((column) => !decisions.every((decision) => admits(decision, column)));
  }

  private addSlackColumns(): void {
    const vectors = new SparseVectors();
    for (const task of this.leaveCosts.keys()) {
      vectors.put(task, 1);
      vectors.close();
    }
    const { spendRow, upper } = this.rows;
    if (spendRow >= 0) vectors.put(spendRow, -Math.max(1, Math.abs(upper[spendRow])) / 16);
    for (const [at, { atLeast }] of this.rows.counts.entries()) if (atLeast) vectors.put(this.rows.firstCount + at, 1);
    vectors.close();
    const costs = [...this.leaveCosts, Infinity].map((cost) => this.slackCost(cost));
    this.lp.addColumns(
      costs.map((cost) => cost / this.scale),
      vectors,
    );
    this.changed('primal');
  }

  private slackCost(leaveCost: number): number {
    return leaveCost >= this.formulation.penalty ? Math.min(leaveCost, this.artificialCost) : leaveCost;
  }

  private changed(method: 'primal' | 'dual'): void {
    this.method = method;
    this.solution = undefined;
  }

  private solved(): LpSolution {
    this.solution ??= this.lp.solve(this.method);
    return this.solution;
  }
}
