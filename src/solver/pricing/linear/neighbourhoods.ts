import type { Network } from '../../core/network.ts';
import { smallest } from '../../core/select.ts';

const SIZE = 12;

/**
 * ng-routes (Baldacci, Mingozzi and Roberti): a path remembers a task only while it stays among the neighbours of each
 * stop since. A memory is a bit set over the neighbours of the stop it is at; bit 0 is that stop.
 */
export class Neighbourhoods {
  /** The least time from the start of service at one task to arrival at another, by way of any tasks. */
  readonly quickest: Float64Array;
  private readonly count: number;
  private readonly members: Int32Array;
  /** For each task, the bit of every task in its neighbourhood; 0 for the others. */
  private readonly bits: Int32Array;

  /** `size` is at most SIZE. */
  constructor({ travel, tasks }: Network, size: number = SIZE) {
    const { count, place } = tasks;
    this.count = count;
    this.members = new Int32Array(count * SIZE);
    this.bits = new Int32Array(count * count);
    this.quickest = new Float64Array(count * count).map((_, cell) => {
      const from = Math.floor(cell / count);
      return tasks.service[from] + travel.duration(place[from], place[cell % count]);
    });
    if (!travel.isMetric) shorten(this.quickest, count);

    const canPrecede = (a: number, b: number): boolean =>
      tasks.earliest[a] + this.quickest[a * count + b] <= tasks.latest[b] + 1e-6;
    for (let task = 0; task < count; task++) {
      const keys = Float64Array.from(place, (other, at) => {
        if (at === task) return -1;
        // A task that cannot come both before and after this one is on no cycle through it.
        if (!canPrecede(task, at) || !canPrecede(at, task)) return Number.MAX_VALUE;
        return Math.min(travel.distance(place[task], other), travel.distance(other, place[task]), Number.MAX_VALUE / 2);
      });
      for (const [rank, member] of smallest(keys, size).entries()) {
        this.members[task * SIZE + rank] = member;
        if (keys[member] < Number.MAX_VALUE) this.bits[task * count + member] = 1 << rank;
      }
    }
  }

  member(task: number, bit: number): number {
    return this.members[task * SIZE + 31 - Math.clz32(bit)];
  }

  /** What is left of a memory on going from one task to the next. Bit 0 is set if it forbids that step. */
  carry(memory: number, from: number, to: number): number {
    let carried = 0;
    for (let rest = memory; rest !== 0; rest &= rest - 1) {
      carried |= this.bits[to * this.count + this.member(from, rest & -rest)];
    }
    return carried;
  }
}

/** Floyd and Warshall. */
function shorten(times: Float64Array, count: number): void {
  for (let via = 0; via < count; via++) {
    for (let from = 0; from < count; from++) {
      const first = times[from * count + via];
      for (let to = 0; to < count; to++) {
        const time = first + times[via * count + to];
        if (time < times[from * count + to]) times[from * count + to] = time;
      }
    }
  }
}
