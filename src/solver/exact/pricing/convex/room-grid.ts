import type { TaskLimit } from '../task-limit.ts';

/**
 * The room left on a route, as a small whole number: tasks left, load left, or both, whichever can run out. Loads are
 * rounded down to levels, so every real route fits. Each task takes some room, which makes the bounds' recursion end.
 */
export class RoomGrid {
  readonly size: number;
  private readonly levels: number;
  private readonly unit: number;
  /** 1 if the grid counts tasks, else 0. */
  private readonly countStep: number;
  private readonly weights: Int32Array;

  constructor(loads: Float64Array, capacities: number[], limits: TaskLimit[], targetSize: number) {
    const maxTasks = Math.max(...limits.map(({ byLoad, otherwise }) => Math.min(byLoad, otherwise)));
    const heaviest = loads.toSorted().subarray(loads.length - maxTasks);
    const maxLoad = heaviest.reduce((sum, load) => sum + load, 0);
    const capacity = Math.min(Math.max(...capacities), maxLoad);
    const lightest = loads.reduce((least, load) => Math.min(least, load), Infinity);
    const countBinds = limits.some(({ byLoad, otherwise }) => otherwise < byLoad);
    const counted = countBinds || lightest * targetSize < capacity || lightest === 0;
    const levels = counted ? Math.floor(targetSize / (maxTasks + 1)) : targetSize;
    const weighed = !counted || (levels >= 2 * maxTasks && Math.min(...capacities) < maxLoad);
    const whole = capacity <= levels + 1e-3 && loads.every(Number.isInteger);

    this.unit = !weighed ? Infinity : whole ? 1 : Math.max(capacity / levels, counted ? 0 : Math.min(lightest, 1e-9));
    this.levels = 1 + this.levelOf(capacity);
    this.weights = Int32Array.from(loads, (load) => Math.min(this.levels, Math.floor(load / this.unit)));
    this.countStep = counted || this.weights.includes(0) ? 1 : 0;
    this.size = (this.countStep * maxTasks + 1) * this.levels;
  }

  roomFor(tasks: number, load: number): number {
    return this.countStep * tasks * this.levels + Math.min(this.levels - 1, this.levelOf(load));
  }

  /** The room left once the task is taken; negative if it does not fit. */
  after(room: number, task: number): number {
    if (room % this.levels < this.weights[task]) return -1;
    return room - this.weights[task] - this.countStep * this.levels;
  }

  private levelOf(load: number): number {
    return this.unit === Infinity ? 0 : Math.floor(load / this.unit + 1e-9);
  }
}
