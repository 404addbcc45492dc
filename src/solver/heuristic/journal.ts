import type { Route } from '../route/route.ts';
import { IndexSet } from './index-set.ts';

/** The routes that have changed since some moment, as they were then. Undoing costs only what was changed. */
export class Journal {
  readonly slots: IndexSet = new IndexSet();
  readonly types: number[] = [];
  readonly sizes: number[] = [];
  readonly stops: number[][] = [];
  /** The solution's cost at that moment, and the required tasks that it left. */
  cost = 0;
  missing = 0;

  /** Forgets all, at a moment when the solution has this cost and leaves so many required tasks. */
  restart(cost: number, missing: number): void {
    this.slots.clear();
    this.cost = cost;
    this.missing = missing;
  }

  note(slot: number, { type, size, stops }: Route): void {
    if (this.slots.has(slot)) return;
    this.slots.add(slot);
    while (this.stops.length <= slot) {
      this.stops.push([]);
      this.types.push(0);
      this.sizes.push(0);
    }
    const saved = this.stops[slot];
    for (let at = 0; at < size; at++) saved[at] = stops[at + 1];
    this.types[slot] = type;
    this.sizes[slot] = size;
  }
}
