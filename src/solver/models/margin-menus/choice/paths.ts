import { widened } from '../../../model/widened.ts';

/** Paths from the depot that all have the same number of stops, one array a field. */
export class Paths {
  size = 0;
  /** The number, among the paths of all lengths, of the first one here. */
  readonly first: number;
  distance: Float64Array = new Float64Array(16);
  /** The start of service at its last stop, and its driving and service up to there; 0 where that cannot matter. */
  clock: Float64Array = new Float64Array(16);
  busy: Float64Array = new Float64Array(16);
  /** The next path with the same set of stops; -1 after the last. */
  next: Int32Array = new Int32Array(16);
  /** Its last stop, plus 64 times the number of the path before that. */
  steps: Int32Array = new Int32Array(16);

  private readonly decisiveLead: number;

  /** A path that is shorter than another by more than `decisiveLead` need not also be less busy to be as good. */
  constructor(first: number, decisiveLead: number) {
    this.first = first;
    this.decisiveLead = decisiveLead;
  }

  /** Adds a path unless one from `rivals` on is as good in every way, and drops those that it is as good as. */
  offer(rivals: number, distance: number, clock: number, busy: number, step: number): void {
    for (let at = rivals; at < this.size; at++) {
      const lead = this.distance[at] - distance;
      if (lead <= 0 && this.clock[at] <= clock && (this.busy[at] <= busy || -lead > this.decisiveLead)) return;
      if (lead < 0 || clock > this.clock[at] || (busy > this.busy[at] && lead <= this.decisiveLead)) continue;
      const last = --this.size;
      this.put(at--, this.distance[last], this.clock[last], this.busy[last], this.steps[last]);
    }
    if (this.size === this.next.length) {
      for (const field of ['distance', 'clock', 'busy'] as const) this[field] = widened(this[field], 2 * this.size);
      for (const field of ['next', 'steps'] as const) this[field] = widened(this[field], 2 * this.size);
    }
    this.put(this.size++, distance, clock, busy, step);
  }

  private put(at: number, distance: number, clock: number, busy: number, step: number): void {
    this.distance[at] = distance;
    this.clock[at] = clock;
    this.busy[at] = busy;
    this.steps[at] = step;
  }
}
