import highsModule, { type Basis, type Highs, type Model, type SparseMatrix } from 'highs';
import { type Clock, TimeUp } from '../formulation/clock.ts';

export type { Basis };

export const BASIC = 1;
const STATUS = { optimal: 7, infeasible: 8, timeLimit: 13, iterationLimit: 14 };
const STRATEGY = { dual: 1, primal: 4 };
const UNLIMITED = 2 ** 31 - 1;

/** HiGHS could not solve a program that has a solution. No proof may rest on it. */
export class LpFailure extends Error {}

/** Columns or rows, one after another: vector `k` has the entries from `starts[k]` to `starts[k + 1]`. */
export class SparseVectors {
  readonly starts: number[] = [0];
  readonly indices: number[] = [];
  readonly values: number[] = [];

  /** An index given twice in a row adds up. */
  put(index: number, value: number): void {
    const first = this.starts[this.starts.length - 1];
    const last = this.indices.length - 1;
    if (last >= first && this.indices[last] === index) this.values[last] += value;
    else {
      this.indices.push(index);
      this.values.push(value);
    }
  }

  close(): void {
    this.starts.push(this.indices.length);
  }
}

export interface LpSolution {
  objective: number;
  values: Float64Array;
  reducedCosts: Float64Array;
  duals: Float64Array;
}

// The package's types describe its CommonJS build; its ES module exports the loader itself.
const loadHighs = highsModule as unknown as () => Promise<Highs>;
let loading: Promise<Highs> | undefined;

export function sharedHighs(): Promise<Highs> {
  loading ??= loadHighs();
  return loading;
}

/** After a failure the module's memory is not to be trusted, so the next solve loads its own. */
export function discardHighs(): void {
  loading = undefined;
}

/** A persistent HiGHS model that minimises over non-negative columns and warm-starts each solve. */
export class LinearProgram {
  /** Simplex iterations so far, weighted by the size of the program. */
  work = 0;
  private readonly model: Model;
  private readonly clock: Clock;
  private rowCount = 0;
  private columnCount = 0;

  constructor(highs: Highs, clock: Clock) {
    this.clock = clock;
    this.model = highs.createModel();
    this.model.options.set({
      output_flag: false,
      presolve: 'off',
      solver: 'simplex',
      simplex_scale_strategy: 0,
      // Devex: steepest-edge weights would be computed afresh for every basis that is loaded.
      simplex_dual_edge_weight_strategy: 1,
      dual_feasibility_tolerance: 1e-9,
    });
  }

  /** For a row that solutions meet to a hair, where the usual tolerance times a dear column is a gap of its own. */
  tightenFeasibility(): void {
    this.model.options.set({ primal_feasibility_tolerance: 1e-10 });
  }

  clear(): void {
    this.model.clearModel();
    this.rowCount = 0;
    this.columnCount = 0;
  }

  addColumns(costs: number[], vectors: SparseVectors): void {
    if (costs.length === 0) return;
    this.model.addCols({
      cost: Float64Array.from(costs),
      lower: new Float64Array(costs.length),
      upper: new Float64Array(costs.length).fill(Infinity),
      matrix: toMatrix('csc', this.rowCount, costs.length, vectors),
    });
    this.columnCount += costs.length;
  }

  addRows(lower: number[], upper: number[], vectors: SparseVectors): void {
    if (lower.length === 0) return;
    this.model.addRows({
      lower: Float64Array.from(lower),
      upper: Float64Array.from(upper),
      matrix: toMatrix('csr', lower.length, this.columnCount, vectors),
    });
    this.rowCount += lower.length;
  }

  deleteColumns(indices: number[]): void {
    if (indices.length > 0) this.model.deleteCols({ kind: 'set', indices });
    this.columnCount -= indices.length;
  }

  deleteRows(indices: number[]): void {
    if (indices.length > 0) this.model.deleteRows({ kind: 'set', indices });
    this.rowCount -= indices.length;
  }

  setCosts(indices: number[], costs: number[]): void {
    if (indices.length > 0) this.model.changeColsCost({ kind: 'set', indices }, costs);
  }

  /** `indices` must ascend. */
  setBounds(indices: number[], lower: number, upper: number): void {
    if (indices.length === 0) return;
    const filled = (bound: number): Float64Array => new Float64Array(indices.length).fill(bound);
    this.model.changeColsBounds({ kind: 'set', indices }, filled(lower), filled(upper));
  }

  get basis(): Basis {
    return this.model.getBasis();
  }

  set basis(basis: Basis) {
    this.model.setBasis(basis);
  }

  /** Solves to optimality: by primal simplex after new columns, by dual after new rows or bounds. */
  solve(method: 'primal' | 'dual'): LpSolution {
    const solution = this.solveIfFeasible(method, false);
    if (!solution) throw new LpFailure('HiGHS found no solution');
    return solution;
  }

  /** The same for a program that may have no solution. Unless `trusting`, such a verdict is checked from scratch. */
  solveIfFeasible(method: 'primal' | 'dual' = 'dual', trusting: boolean = true): LpSolution | undefined {
    let status = this.run(STRATEGY[method], UNLIMITED);
    if (status !== STATUS.optimal && !(trusting && status === STATUS.infeasible)) {
      this.model.clearSolver();
      status = this.run(STRATEGY.dual, UNLIMITED);
    }
    if (status === STATUS.infeasible) return undefined;
    if (status !== STATUS.optimal) throw new LpFailure(`HiGHS ended with status ${status}`);
    const { colValue, colDual, rowDual } = this.model.getSolution();
    const objective = this.model.getObjectiveValue();
    return { objective, values: colValue, reducedCosts: colDual, duals: rowDual };
  }

  /** The objective after a few steps of dual simplex: a penalty evaluator for branching, and no proof. */
  probe(iterations: number): number {
    const status = this.run(STRATEGY.dual, iterations);
    if (status === STATUS.infeasible) return Infinity;
    return status === STATUS.optimal || status === STATUS.iterationLimit ? this.model.getObjectiveValue() : -Infinity;
  }

  dispose(): void {
    this.model.dispose();
  }

  private run(strategy: number, iterations: number): number | undefined {
    this.clock.check();
    this.model.zeroAllClocks();
    this.model.options.set({
      simplex_strategy: strategy,
      simplex_iteration_limit: iterations,
      time_limit: Math.min(this.clock.secondsLeft, UNLIMITED),
    });
    let status: number;
    try {
      status = this.model.run().modelStatus;
    } catch {
      // HiGHS reports numerical trouble by throwing; the caller tries again from scratch.
      return undefined;
    }
    if (status === STATUS.timeLimit) throw new TimeUp();
    const steps = Number(this.model.info.get('simplex_iteration_count'));
    this.work += (steps + 10) * (10 * this.rowCount + this.columnCount);
    return status;
  }
}

function toMatrix(format: 'csc' | 'csr', numRows: number, numCols: number, vectors: SparseVectors): SparseMatrix {
  return {
    format,
    numRows,
    numCols,
    starts: Int32Array.from(vectors.starts),
    indices: Int32Array.from(vectors.indices),
    values: Float64Array.from(vectors.values),
  };
}
