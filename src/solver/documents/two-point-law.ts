import type { Location, Problem, Travel } from './problem.ts';

export type Draw = NonNullable<NonNullable<Problem['lateness']>['draw']>;

export const DEFAULT_DRAW = { count: 100, seed: 1, minSpread: 0.1, maxSpread: 0.5 } as const;

/** In standard deviations: a leg is slow one time in four, and otherwise quick. */
export const SLOW = Math.sqrt(3);
export const QUICK = -1 / Math.sqrt(3);

function mix(state: number, value: number): number {
  let bits = Math.imul(state ^ value, 0x9e3779b1) + 0x7f4a7c15;
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

function hashOf(numbers: number[]): number {
  // Adding 0 turns -0 into 0.
  return new Int32Array(Float64Array.from(numbers, (number) => number + 0).buffer).reduce(mix, 1);
}

/** Names a location by where it is, so that a leg's draws do not change when tasks are added or reordered. */
export function locationKey(kind: Travel['kind'], { index = 0, x = 0, y = 0, lat = 0, lng = 0 }: Location): number {
  return hashOf({ matrix: [index], euclidean: [x, y], haversine: [lat, lng] }[kind]);
}

/**
 * Driving times by the law of Zhou et al., section 5.2. Each leg has its own spread, and is slow or quick in each sample
 * by a hash of the seed and its ends, so nothing is stored. Another `stream` gives fresh samples of the same law.
 */
export class TwoPointLaw {
  readonly minSpread: number;
  readonly maxSpread: number;
  private readonly spreadSeed: number;
  private readonly sampleSeed: number;

  constructor(draw: Draw = {}, stream: number[] = []) {
    const { seed = DEFAULT_DRAW.seed } = draw;
    this.minSpread = draw.minSpread ?? Math.min(DEFAULT_DRAW.minSpread, draw.maxSpread ?? Infinity);
    this.maxSpread = draw.maxSpread ?? Math.max(DEFAULT_DRAW.maxSpread, this.minSpread);
    this.spreadSeed = hashOf([seed]);
    this.sampleSeed = hashOf([seed, 0, ...stream]);
  }

  /** The standard deviation of a leg's time, as a share of that time. */
  spread(fromKey: number, toKey: number): number {
    const uniform = (mix(mix(this.spreadSeed, fromKey), toKey) >>> 0) / 2 ** 32;
    return this.minSpread + (this.maxSpread - this.minSpread) * uniform;
  }

  /** Bit `i` is set if the leg is slow in sample `32 · word + i`. */
  slowBits(fromKey: number, toKey: number, word: number): number {
    const leg = mix(mix(this.sampleSeed, fromKey), toKey);
    return mix(mix(leg, word), fromKey) & mix(mix(~leg, word), toKey);
  }

  /** What the leg's plain time is multiplied by in one sample. */
  factor(fromKey: number, toKey: number, sample: number): number {
    const slow = (this.slowBits(fromKey, toKey, sample >> 5) >> (sample & 31)) & 1;
    return 1 + this.spread(fromKey, toKey) * (slow ? SLOW : QUICK);
  }
}
