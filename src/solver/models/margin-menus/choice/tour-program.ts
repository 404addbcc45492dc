import { type LinearProgram, SparseVectors } from '../../../exact/linear-program.ts';
import type { Menu } from './menu.ts';
import { findSubtours } from './subtours.ts';

/** A solution of the relaxation. */
export interface Relaxed {
  profit: number;
  visits: Float64Array;
  /** By leg, as in the menu's matrices. */
  flows: Float64Array;
}

/** The linear relaxation of a driver's problem. Its columns are whether each task is taken, then each leg driven. */
export class TourProgram {
  /** The column of each leg; -1 for one that cannot be driven. */
  readonly columnOf: Int32Array;
  private readonly lp: LinearProgram;
  private readonly menu: Menu;
  private readonly legs: number[];

  constructor(lp: LinearProgram, menu: Menu, rate: number) {
    const { size, start, end, distances, times, vehicle } = menu;
    const nothing = start * size + end;
    this.lp = lp;
    this.menu = menu;
    this.legs = [...distances.keys()].filter((leg) => distances[leg] < Infinity || leg === nothing);
    this.columnOf = new Int32Array(size * size).fill(-1);

    // Rows: the legs out of each task and the depot, those into each task, and the duration.
    const [firstIn, durationRow] = [start + 1, 2 * start + 1];
    const limits = [...Array(start).fill(0), 1, ...Array(start).fill(0)];
    const rows = new SparseVectors();
    for (let row = 0; row <= durationRow; row++) rows.close();
    const maxDuration = Math.max(0, Math.min(vehicle.maxDuration, vehicle.deadline - vehicle.ready));
    lp.clear();
    lp.addRows([...limits, -Infinity], [...limits, maxDuration], rows);
    const columns = new SparseVectors();
    for (let point = 0; point < start; point++) {
      columns.put(point, -1);
      columns.put(firstIn + point, -1);
      columns.close();
    }
    for (const [at, leg] of this.legs.entries()) {
      this.columnOf[leg] = start + at;
      columns.put(Math.floor(leg / size), 1);
      if (leg % size !== end) columns.put(firstIn + (leg % size), 1);
      if (maxDuration < Infinity && leg !== nothing && times[leg] > 1e-8) columns.put(durationRow, times[leg]);
      columns.close();
    }
    lp.addColumns(
      [...Array(start).fill(0), ...this.legs.map((leg) => (leg === nothing ? 0 : rate * distances[leg]))],
      columns,
    );
    lp.setBounds([...menu.tasks.keys()], 0, 1);
  }

  setPays(pays: number[]): void {
    this.lp.setCosts(
      [...pays.keys()],
      pays.map((pay) => -pay),
    );
  }

  /** Solves with all subtours cut off. Undefined if nothing can earn more than `toBeat`. */
  relax(toBeat: number): Relaxed | undefined {
    const { size, start } = this.menu;
    for (;;) {
      const solution = this.lp.solveIfFeasible();
      if (!solution || -solution.objective <= toBeat) return undefined;
      const visits = solution.values.slice(0, start);
      const flows = new Float64Array(size * size);
      for (let at = 0; at < this.legs.length; at++) flows[this.legs[at]] = solution.values[start + at];
      const subtours = findSubtours(flows, size, start, visits);
      if (subtours.length === 0) return { profit: -solution.objective, visits, flows };
      const rows = new SparseVectors();
      for (const { points, anchor } of subtours) {
        for (const from of points) {
          if (from !== anchor) rows.put(from, -1);
          for (const to of points)
            if (this.columnOf[from * size + to] >= 0) rows.put(this.columnOf[from * size + to], 1);
        }
        rows.close();
      }
      this.lp.addRows(
        subtours.map(() => -Infinity),
        subtours.map(() => 0),
        rows,
      );
    }
  }

  forbid(path: number[]): void {
    const row = new SparseVectors();
    for (let at = 1; at < path.length; at++) row.put(this.columnOf[path[at - 1] * this.menu.size + path[at]], 1);
    row.close();
    this.lp.addRows([-Infinity], [path.length - 2], row);
  }
}
