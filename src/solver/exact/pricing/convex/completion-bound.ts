import type { DetourGraph } from './detour-graph.ts';
import type { RoomGrid } from './room-grid.ts';

const DEPOT = -1;

/**
 * For each task and amount of room, the most that a path from the depot to that task can gain under one additive
 * measure. Paths may repeat a task, though not by turning straight back, so no real route gains more. The table knows
 * nothing of destinations: it serves every driver who loads at the depot.
 */
export class CompletionBound {
  /** What a unit of detour gains; never positive. */
  perDetour = 0;
  /** The best gain over all tasks, for each amount of room. */
  peaks: Float64Array = new Float64Array(0);
  private width = 0;
  private best: Float64Array = new Float64Array(0);
  private previous: Int32Array = new Int32Array(0);
  /** The best gain that arrives from anywhere but `previous`. */
  private runnerUp: Float64Array = new Float64Array(0);

  /** The bound for a path to `task` that goes on to `next`. */
  gain(room: number, task: number, next: number): number {
    const cell = room * this.width + task;
    return this.previous[cell] === next ? this.runnerUp[cell] : this.best[cell];
  }

  /** Fills the table, and counts the arcs it looked at. */
  compute(graph: DetourGraph, grid: RoomGrid, perTask: Float64Array, perDetour: number): number {
    this.reserve(grid.size, perTask.length);
    this.perDetour = perDetour;
    const { best, previous, runnerUp, peaks, width } = this;
    const { starts, tails, detours, fromDepot } = graph;
    let scanned = 0;
    for (let room = 0; room < grid.size; room++) {
      let peak = -Infinity;
      for (const task of graph.tasks) {
        const before = grid.after(room, task);
        const cell = room * width + task;
        if (before < 0) {
          best[cell] = runnerUp[cell] = -Infinity;
          continue;
        }
        const row = before * width;
        const ceiling = peaks[before];
        let first = fromDepot[task] === 0 ? 0 : -Infinity;
        let second = first;
        let from = DEPOT;
        let arc = starts[task];
        for (const end = starts[task + 1]; arc < end; arc++) {
          const loss = perDetour * detours[arc];
          if (ceiling + loss <= second) break;
          const tail = tails[arc];
          if (best[row + tail] + loss <= second) continue;
          const gain = (previous[row + tail] === task ? runnerUp[row + tail] : best[row + tail]) + loss;
          if (gain > first) {
            second = first;
            first = gain;
            from = tail;
          } else if (gain > second) second = gain;
        }
        scanned += arc - starts[task] + 4;
        best[cell] = first + perTask[task];
        runnerUp[cell] = second + perTask[task];
        previous[cell] = from;
        if (best[cell] > peak) peak = best[cell];
      }
      peaks[room] = peak;
    }
    return scanned;
  }

  private reserve(rooms: number, width: number): void {
    this.width = width;
    if (this.peaks.length >= rooms) return;
    this.peaks = new Float64Array(rooms);
    this.best = new Float64Array(rooms * width);
    this.previous = new Int32Array(rooms * width);
    this.runnerUp = new Float64Array(rooms * width);
  }
}
