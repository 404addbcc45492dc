import { widened } from '../../core/widened.ts';
import type { Labels } from './labels.ts';

/** A binary heap of the labels that wait to be extended: earliest first, then cheapest. */
export class LabelQueue {
  size = 0;
  private items: Int32Array = new Int32Array(1024);
  private readonly labels: Labels;

  constructor(labels: Labels) {
    this.labels = labels;
  }

  /** The time of the next label; Infinity if there is none. */
  get front(): number {
    return this.size === 0 ? Infinity : this.labels.time[this.items[0]];
  }

  push(label: number): void {
    if (this.size === this.items.length) {
      this.items = widened(this.items, 2 * this.size);
    }
    const { items } = this;
    let at = this.size++;
    for (; at > 0 && this.precedes(label, items[(at - 1) >> 1]); at = (at - 1) >> 1) items[at] = items[(at - 1) >> 1];
    items[at] = label;
  }

  pop(): number {
    const { items } = this;
    const first = items[0];
    const last = items[--this.size];
    let at = 0;
    for (let child = 1; child < this.size; child = 2 * at + 1) {
      if (child + 1 < this.size && this.precedes(items[child + 1], items[child])) child++;
      if (!this.precedes(items[child], last)) break;
      items[at] = items[child];
      at = child;
    }
    items[at] = last;
    return first;
  }

  private precedes(a: number, b: number): boolean {
    const { time, cost } = this.labels;
    return time[a] < time[b] || (time[a] === time[b] && cost[a] < cost[b]);
  }
}
