import fc from 'fast-check';
import { expect } from 'vitest';

/** `CROWDSHIP_FUZZ=50 npm test` checks fifty times as many cases, and other ones. */
const FUZZ = Number(process.env.CROWDSHIP_FUZZ ?? 1);

export function forSeeds(runs, check) {
  const seeds = fc.noBias(fc.noShrink(fc.integer({ min: 0, max: 2 ** 31 - 1 })));
  return fc.assert(
    fc.asyncProperty(seeds, async (seed) => {
      await check(seed);
    }),
    { numRuns: runs * FUZZ, seed: FUZZ },
  );
}

export function expectClose(actual, expected) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(
    1e-6 * Math.max(1, Math.abs(expected)),
  );
}
