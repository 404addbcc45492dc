import { widened } from '../../../model/widened.ts';

export const MAX_POINTS = 64;

/** Numbers sets of up to 64 points, each given as two words of bits. Set 0 is the empty one. */
export class SetIndex {
  count = 0;
  low: Int32Array = new Int32Array(16);
  high: Int32Array = new Int32Array(16);
  /** One more than the number of the set in each slot; 0 where there is none. */
  private slots: Int32Array = new Int32Array(32);

  constructor() {
    this.add(0, 0);
  }

  /** -1 if it has not been added. */
  find(low: number, high: number): number {
    return this.slots[this.slotOf(low, high)] - 1;
  }

  /** The number of the set, which is `count - 1` if it is new. */
  add(low: number, high: number): number {
    if (this.count === this.low.length) this.grow();
    const slot = this.slotOf(low, high);
    if (this.slots[slot] === 0) {
      this.low[this.count] = low;
      this.high[this.count] = high;
      this.slots[slot] = ++this.count;
    }
    return this.slots[slot] - 1;
  }

  pointsOf(set: number): number[] {
    const points: number[] = [];
    for (let bits = this.low[set]; bits !== 0; bits &= bits - 1) points.push(31 - Math.clz32(bits & -bits));
    for (let bits = this.high[set]; bits !== 0; bits &= bits - 1) points.push(63 - Math.clz32(bits & -bits));
    return points;
  }

  private slotOf(low: number, high: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = Math.imul(low ^ Math.imul(high, 0x85ebca6b) ^ (low >>> 15), 0x9e3779b1) >>> Math.clz32(mask);
    while (slots[slot] !== 0 && (this.low[slots[slot] - 1] !== low || this.high[slots[slot] - 1] !== high))
      slot = (slot + 1) & mask;
    return slot;
  }

  private grow(): void {
    this.low = widened(this.low, 2 * this.count);
    this.high = widened(this.high, 2 * this.count);
    this.slots = new Int32Array(4 * this.count);
    for (let set = 0; set < this.count; set++) this.slots[this.slotOf(this.low[set], this.high[set])] = set + 1;
  }
}

export function lowBit(point: number): number {
  return point < 32 ? 1 << point : 0;
}

export function highBit(point: number): number {
  return point < 32 ? 0 : 1 << point;
}
