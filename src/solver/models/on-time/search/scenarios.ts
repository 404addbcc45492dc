import { DEFAULT_DRAW, type Draw, locationKey, QUICK, SLOW, TwoPointLaw } from '../../../documents/two-point-law.ts';
import type { Instance } from '../../../model/instance.ts';
import { TravelTable } from '../../../model/travel-table.ts';

/** Driving times in each sample. */
export interface Scenarios {
  readonly count: number;
  /** No leg's mean is under this share of its plain time. Undefined where the means are cheap to list. */
  readonly leastShare?: number;
  mean(from: number, to: number): number;
  /** At least the longest time of the leg. */
  worst(from: number, to: number): number;
  /** Writes when service starts at `to`, given when it starts at `from`. The two arrays may be the same. */
  advance(before: Float64Array, service: number, from: number, to: number, earliest: number, after: Float64Array): void;
}

/** Words of 32 samples that may be drawn to list every leg's mean. */
const MAX_MEAN_WORK = 4e6;

export function scenariosOf(instance: Instance): Scenarios {
  const { lateness, tasks } = instance.source;
  if (instance.samples) return new StoredScenarios(instance.samples, instance.travel.size);
  const certain = !lateness?.draw && tasks.some(({ loadSamples }) => loadSamples);
  return new DrawnScenarios(instance, certain ? { count: 1, minSpread: 0, maxSpread: 0 } : (lateness?.draw ?? {}));
}

class StoredScenarios implements Scenarios {
  readonly count: number;
  private readonly cells: Float64Array;
  private readonly size: number;
  private readonly worsts: Float64Array;

  constructor(cells: Float64Array, size: number) {
    this.cells = cells;
    this.size = size;
    this.count = cells.length / size ** 2;
    this.worsts = new Float64Array(size ** 2);
    for (let leg = 0, cell = 0; leg < size ** 2; leg++) {
      for (let sample = 0; sample < this.count; sample++) this.worsts[leg] = Math.max(this.worsts[leg], cells[cell++]);
    }
  }

  mean(from: number, to: number): number {
    const first = (from * this.size + to) * this.count;
    let sum = 0;
    for (let sample = 0; sample < this.count; sample++) sum += this.cells[first + sample];
    return sum / this.count;
  }

  worst(from: number, to: number): number {
    return this.worsts[from * this.size + to];
  }

  advance(
    before: Float64Array,
    service: number,
    from: number,
    to: number,
    earliest: number,
    after: Float64Array,
  ): void {
    const { cells, count } = this;
    const first = (from * this.size + to) * count;
    for (let sample = 0; sample < count; sample++) {
      const arrival = before[sample] + service + cells[first + sample];
      after[sample] = Math.max(arrival, earliest);
    }
  }
}

class DrawnScenarios implements Scenarios {
  readonly count: number;
  readonly leastShare?: number;
  private readonly law: TwoPointLaw;
  private readonly plain: TravelTable;
  private readonly keys: Int32Array;
  private readonly times = new Float64Array(2);

  constructor({ source, travel, tasks, depots, ends }: Instance, draw: Draw) {
    this.count = draw.count ?? DEFAULT_DRAW.count;
    this.law = new TwoPointLaw(draw);
    this.plain = new TravelTable(travel);
    this.keys = new Int32Array(travel.size);
    for (const [task, { location }] of source.tasks.entries())
      this.keys[tasks.place[task]] = locationKey(travel.kind, location);
    for (const [depot, { location }] of source.depots.entries())
      this.keys[depots[depot].place] = locationKey(travel.kind, location);
    for (const [trip, driver] of (source.drivers ?? []).entries()) {
      for (const end of ['origin', 'destination'] as const) {
        if (driver[end]) this.keys[ends.drivers[trip][end]] = locationKey(travel.kind, driver[end]);
      }
    }
    if (travel.size ** 2 * Math.ceil(this.count / 32) > MAX_MEAN_WORK) this.leastShare = 1 + this.law.maxSpread * QUICK;
  }

  mean(from: number, to: number): number {
    const { law, keys, count } = this;
    let slow = 0;
    for (let word = 0; 32 * word < count; word++) {
      const unused = Math.max(0, 32 * (word + 1) - count);
      for (let bits = law.slowBits(keys[from], keys[to], word) << unused; bits !== 0; bits &= bits - 1) slow++;
    }
    const deviation = (slow * SLOW + (count - slow) * QUICK) / count;
    return this.plain.duration(from, to) * (1 + law.spread(keys[from], keys[to]) * deviation);
  }

  worst(from: number, to: number): number {
    return this.plain.duration(from, to) * (1 + this.law.spread(this.keys[from], this.keys[to]) * SLOW);
  }

  advance(
    before: Float64Array,
    service: number,
    from: number,
    to: number,
    earliest: number,
    after: Float64Array,
  ): void {
    const { law, keys, count, times } = this;
    const [plain, spread] = [this.plain.duration(from, to), law.spread(keys[from], keys[to])];
    times[0] = plain * (1 + spread * QUICK);
    times[1] = plain * (1 + spread * SLOW);
    for (let sample = 0, bits = 0; sample < count; sample++, bits >>= 1) {
      if ((sample & 31) === 0) bits = law.slowBits(keys[from], keys[to], sample >> 5);
      const arrival = before[sample] + service + times[bits & 1];
      after[sample] = Math.max(arrival, earliest);
    }
  }
}
