import { expect, it } from 'vitest';
import { createRandom } from '../../../src/solver/documents/random.ts';
import { calibratedDelay, exponentialDelay, riskinessIndex } from '../../../src/solver/verifier/measures.ts';

const delays = (...values: number[]) => Float64Array.from(values);

it("gives the paper's example a calibrated measure of 7.213 and a riskiness index of 10.39", () => {
  expect(calibratedDelay(delays(-10, 5), 1)).toBeCloseTo(5 / Math.LN2, 12);
  // With y = exp(5/α), y + y⁻² = 2 has the golden ratio as its root above 1.
  expect(riskinessIndex(delays(-10, 5))).toBeCloseTo(5 / Math.log((1 + Math.sqrt(5)) / 2), 10);
  expect(riskinessIndex(delays(-10, 5))).toBeCloseTo(10.39, 2);
});

it('is 0 where never late, and infinite where no scale will do', () => {
  expect([calibratedDelay(delays(-1, 1e-7), 1), riskinessIndex(delays(0, 0))]).toEqual([0, 0]);
  expect([calibratedDelay(delays(-10, 5), 0.5), riskinessIndex(delays(-5, 5))]).toEqual([Infinity, Infinity]);
});

it('finds scales that meet their definitions, at any magnitude', () => {
  const random = createRandom(1);
  for (let trial = 0; trial < 200; trial++) {
    const unit = 10 ** (9 * random() - 2);
    const samples = [unit, -50 * unit, ...Array.from({ length: 48 }, () => unit * (4 * random() - 3))];
    const mean = (value: (delay: number) => number) => samples.reduce((sum, delay) => sum + value(delay), 0) / 50;
    const [scale, index] = [calibratedDelay(delays(...samples), 0.8), riskinessIndex(delays(...samples))];
    expect(mean((delay) => (delay > 1e-6 ? Math.exp(delay / scale) : 0))).toBeCloseTo(0.8, 9);
    expect(mean((delay) => Math.exp(delay / index))).toBeCloseTo(1, 9);
    // Theorem 2, and no slide to the trivial root at an infinite scale.
    expect(calibratedDelay(delays(...samples), 1)).toBeLessThan(index);
    expect(index).toBeLessThan(100 * unit);
  }
});

it('keeps an exponential mean whose largest term overflows, and saturates beyond', () => {
  expect(Math.log(exponentialDelay(delays(710, -1, -1, -1)))).toBeCloseTo(710 - Math.log(4), 9);
  expect(exponentialDelay(delays(5000, -1))).toBe(Number.MAX_VALUE);
});
