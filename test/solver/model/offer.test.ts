import { describe, expect, it } from 'vitest';
import { chordsOf } from '../../../src/solver/exact/pricing/convex/saving-limits.ts';
import { bestOffer, wrightOmega } from '../../../src/solver/model/offer.ts';

describe('wrightOmega', () => {
  it('solves w + ln w = x, far past where e^x overflows', () => {
    expect(wrightOmega(0)).toBeCloseTo(0.5671432904097838, 14);
    const points = [...Array.from({ length: 4000 }, (_, i) => -60 + i * 0.0377), 800, 1e9, 1e15];
    for (const x of points) {
      const w = wrightOmega(x);
      expect(Math.abs(w + Math.log(w) - x)).toBeLessThan(1e-13 * Math.max(1, Math.abs(x)));
    }
    expect(wrightOmega(-1e9)).toBe(0);
  });
});

describe('bestOffer', () => {
  it('prices a bundle whose odds come to 1', () => {
    // The utility at full pay is -4 + 2·3 = 2, and w + ln w = 1 at w = 1. So the pay is 3 - 2/2.
    const offer = bestOffer({ utility: -4, fallbackCost: 3, payFloor: 0 }, 2);
    expect(offer.pay).toBeCloseTo(2, 12);
    expect(offer.acceptProbability).toBeCloseTo(0.5, 12);
    expect(offer.expectedSaving).toBeCloseTo(0.5, 12);
  });

  it('pays nothing where the formula would charge the driver', () => {
    expect(bestOffer({ utility: 0, fallbackCost: 1, payFloor: 0 }, 1)).toEqual({
      pay: 0,
      acceptProbability: 0.5,
      expectedSaving: 0.5,
    });
  });
});

describe('chordsOf', () => {
  it('never falls below the saving', () => {
    for (const [payWeight, highScore] of [
      [2.5, 60],
      [0.01, -5],
      [1e4, 1e6],
    ]) {
      const chords = chordsOf(payWeight, highScore);
      expect(chords.length).toBeLessThan(32);
      for (let score = -50; score < 1e7; score += 0.01 + Math.abs(score) / 50) {
        const limit = Math.max(...chords.map(({ offset, slope }) => offset + slope * score));
        expect(limit).toBeGreaterThanOrEqual((wrightOmega(score - 1) / payWeight) * (1 - 1e-12));
      }
    }
  });
});
