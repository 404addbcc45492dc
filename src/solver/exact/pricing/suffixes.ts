import { partitionAt, positions } from '../../model/select.ts';
import { widened } from '../../model/widened.ts';

export const NONE = -1;

/** The labels of a backward search, one array a field. A label is the end of a route: its first task, then its parent. */
export class Suffixes {
  size = 0;
  parent: Int32Array = new Int32Array(0);
  task: Int32Array = new Int32Array(0);
  /** Where one stop can be made in several states, which. Only labels in the same state are compared. */
  state: Int32Array = new Int32Array(0);
  /** A hash of its set of tasks. */
  hash: Int32Array = new Int32Array(0);
  /** The search's own: the chords under which it may still pay, or the arc that leads to its parent. */
  tag: Int32Array = new Int32Array(0);
  /** Its bound, negated, so that the most promising sorts first. */
  rank: Float64Array = new Float64Array(0);
  detour: Float64Array = new Float64Array(0);
  /** The sum of its tasks' scores, and of their parts in the ceiling. */
  score: Float64Array = new Float64Array(0);
  ceiling: Float64Array = new Float64Array(0);
  /** Its duals and cut penalties. */
  price: Float64Array = new Float64Array(0);
  load: Float64Array = new Float64Array(0);
  duration: Float64Array = new Float64Array(0);
  /** The latest start of service at its first task. */
  due: Float64Array = new Float64Array(0);
  private slots: Int32Array = new Int32Array(0);
  private readonly marks: Int32Array;
  private stamp = 0;

  constructor(taskCount: number) {
    this.marks = new Int32Array(taskCount);
  }

  add(): number {
    if (this.size === this.task.length) this.grow();
    return this.size++;
  }

  stopsOf(label: number): number[] {
    const stops: number[] = [];
    for (let at = label; this.parent[at] !== NONE; at = this.parent[at]) stops.push(this.task[at]);
    return stops;
  }

  /** Keeps the `count` most promising labels from `first` on, and gives the best bound among those dropped. */
  keepBest(first: number, count: number): number {
    const order = positions(this.size - first);
    partitionAt(order, this.rank.subarray(first), count, 0, order.length);
    const dropped = -this.rank[first + order[count]];
    const kept = order.subarray(0, count).sort();
    for (let at = 0; at < count; at++) this.move(first + kept[at], first + at);
    this.size = first + count;
    return dropped;
  }

  /** Of labels from `first` on with the same tasks and the same first task, drops those that are no better in any way. */
  dropDominated(first: number): void {
    const mask = 2 ** Math.ceil(Math.log2(2 * (this.size - first) + 1)) - 1;
    if (this.slots.length <= mask) this.slots = new Int32Array(mask + 1);
    const { slots, hash, task, state } = this;
    slots.fill(NONE, 0, mask + 1);
    let kept = first;
    for (let label = first; label < this.size; label++) {
      let slot = (hash[label] + Math.imul(task[label], 0x9e3779b1)) & mask;
      for (; slots[slot] !== NONE; slot = (slot + 1) & mask) {
        const rival = slots[slot];
        if (hash[rival] !== hash[label] || task[rival] !== task[label] || state[rival] !== state[label]) continue;
        if (!this.haveSameTasks(rival, label)) continue;
        if (this.dominates(rival, label)) break;
        if (!this.dominates(label, rival)) continue;
        this.move(label, rival);
        break;
      }
      if (slots[slot] !== NONE) continue;
      slots[slot] = kept;
      this.move(label, kept++);
    }
    this.size = kept;
  }

  private dominates(a: number, b: number): boolean {
    return this.detour[a] <= this.detour[b] && this.due[a] >= this.due[b] && this.duration[a] <= this.duration[b];
  }

  private haveSameTasks(a: number, b: number): boolean {
    const { marks, parent, task } = this;
    this.stamp = (this.stamp + 1) | 0;
    for (let at = a; parent[at] !== NONE; at = parent[at]) marks[task[at]] = this.stamp;
    for (let at = b; parent[at] !== NONE; at = parent[at]) if (marks[task[at]] !== this.stamp) return false;
    return true;
  }

  private move(from: number, to: number): void {
    this.parent[to] = this.parent[from];
    this.task[to] = this.task[from];
    this.state[to] = this.state[from];
    this.hash[to] = this.hash[from];
    this.tag[to] = this.tag[from];
    this.rank[to] = this.rank[from];
    this.detour[to] = this.detour[from];
    this.score[to] = this.score[from];
    this.ceiling[to] = this.ceiling[from];
    this.price[to] = this.price[from];
    this.load[to] = this.load[from];
    this.duration[to] = this.duration[from];
    this.due[to] = this.due[from];
  }

  private grow(): void {
    const length = Math.max(1024, 2 * this.size);
    for (const field of ['parent', 'task', 'state', 'hash', 'tag'] as const) {
      this[field] = widened(this[field], length);
    }
    for (const field of ['rank', 'detour', 'score', 'ceiling', 'price', 'load', 'duration', 'due'] as const) {
      this[field] = widened(this[field], length);
    }
  }
}
