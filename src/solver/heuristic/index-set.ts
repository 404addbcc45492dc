import type { Random } from '../documents/random.ts';
import { widened } from '../model/widened.ts';

/** A set of small whole numbers that adds, deletes and draws in constant time, without hashing. */
export class IndexSet {
  readonly items: number[] = [];
  /** One more than each item's position in `items`; 0 for those not in the set. */
  private ranks: Int32Array = new Int32Array(64);

  get size(): number {
    return this.items.length;
  }

  has(item: number): boolean {
    return item >= 0 && item < this.ranks.length && this.ranks[item] > 0;
  }

  add(item: number): void {
    if (item >= this.ranks.length) {
      this.ranks = widened(this.ranks, 2 * item);
    }
    if (this.ranks[item] === 0) this.ranks[item] = this.items.push(item);
  }

  delete(item: number): void {
    if (!this.has(item)) return;
    const last = this.items[this.items.length - 1];
    this.items[this.ranks[item] - 1] = last;
    this.ranks[last] = this.ranks[item];
    this.ranks[item] = 0;
    this.items.pop();
  }

  clear(): void {
    for (let item = this.items.pop(); item !== undefined; item = this.items.pop()) this.ranks[item] = 0;
  }

  draw(random: Random): number {
    return this.items[Math.floor(random() * this.items.length)];
  }
}
