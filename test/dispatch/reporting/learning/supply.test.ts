import { expect, it } from 'vitest';
import { supplyFrom } from '../../../../src/dispatch/reporting/learning/supply/learn-supply.ts';
import { createRandom, type Random } from '../../../../src/solver/documents/random.ts';

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const turnout = (random: Random, size: number, chance: number) =>
  sum(Array.from({ length: size }, () => Number(random() < chance)));

function distributionOf(turnouts: number[], drivers: number) {
  const supply = supplyFrom(turnouts, drivers);
  if (!('distribution' in supply)) throw new Error(`Got the binomial ${JSON.stringify(supply)}.`);
  expect(sum(supply.distribution)).toBeCloseTo(1, 9);
  return supply.distribution;
}

it('recovers a known binomial from among many more drivers', () => {
  const random = createRandom(1);
  const turnouts = Array.from({ length: 1000 }, () => turnout(random, 12, 0.7));
  expect(supplyFrom(turnouts, 500)).toEqual({ size: 12, probability: expect.closeTo(0.7, 1) });
});

it('recovers a mix of slow and busy days as a distribution', () => {
  const random = createRandom(2);
  const turnouts = Array.from({ length: 600 }, (_, day) => turnout(random, 20, day % 3 === 0 ? 0.1 : 0.8));
  const distribution = distributionOf(turnouts, 20);
  expect(distribution).toHaveLength(21);
  expect(sum(distribution.slice(0, 9))).toBeCloseTo(1 / 3, 2);
  expect(Math.abs(distribution[16] - (2 / 3) * 0.2182)).toBeLessThan(0.03);
});

it('turns down a binomial with the right mean and spread but the wrong shape', () => {
  const distribution = distributionOf(
    Array.from({ length: 200 }, (_, day) => (day % 2 === 0 ? 3 : 7)),
    50,
  );
  expect(distribution[3]).toBeCloseTo(0.5, 1);
  expect(distribution[5]).toBeLessThan(0.01);
});

it('gives a chance to turnouts between those of a few scattered days', () => {
  expect(distributionOf([2, 9, 14, 25, 31], 40)[20]).toBeGreaterThan(0.01);
});

it('takes neither one day nor days without drivers for certainty', () => {
  expect(supplyFrom([4], 20)).toEqual({ size: 20, probability: 4.5 / 21 });
  expect(supplyFrom([0, 0, 0], 0)).toEqual({ size: 1, probability: 0.5 / 4 });
});
