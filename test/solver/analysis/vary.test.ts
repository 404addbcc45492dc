import { expect, it, vi } from 'vitest';
import { bundleOffersBenchmark } from '../../../src/solver/analysis/benchmarks.ts';
import { DRIVER_CLASSES, type Problem, vary, type WhatIf } from '../../../src/solver/index.ts';
import { NAMED_FIELDS } from '../../../src/solver/models/named-fields.ts';
import { relay } from '../../support/bid-problems.ts';
import { uncertainPool, vanAndDriver } from '../../support/fleet-problems.ts';
import { fourLoads, twoDays } from '../../support/on-time-problems.ts';

const binomialPool = (): Problem => ({
  ...uncertainPool(),
  pool: { capacity: 1, penalty: 2, supply: { size: 2, probability: 0.5 } },
});

it.each<[string, () => Problem, WhatIf['values'], number[]]>([
  ['drivers', vanAndDriver, [0, '1'], [26, 18]],
  ['fleet[0].fixedCost', vanAndDriver, [0, 5], [8, 13]],
  ['tasks[*].fallbackCost', vanAndDriver, [1, 3], [2, 5]],
  ['pool-pay', uncertainPool, [0, 1, 10], [0.1 * 100 + 30, 58, 80]],
  ['pool-turnout', binomialPool, [0, 1], [80, 30]],
  ['bid-prices', relay, [0, 1, 100], [25, 38, 115]],
  ['budget-factor', () => twoDays({ budget: 100 }), [1, 1.02], [2.5, 0]],
  ['samples', () => fourLoads({ budget: 39.5 }), [3, 4], [0, 0.5]],
])('varies %s, and leaves the problem as it was', async (field, make, values, objectives) => {
  const problem = make();
  const { rows } = await vary(problem, { field, values }, { threads: 1 });
  expect(rows).toMatchObject(
    values.map((value, i) => ({ value, plan: { objective: expect.closeTo(objectives[i], 6) } })),
  );
  expect(problem).toEqual(make());
});

it('judges a plan from fewer samples on all of them', async () => {
  const { rows } = await vary(twoDays(), { field: 'samples', values: [1, 2] }, { threads: 1 });
  expect(rows).toMatchObject([
    { plan: { objective: 0, cost: 39.5 }, lateness: { totalLateProbability: expect.closeTo(0.5, 1) } },
    { plan: { objective: 0, cost: 40 }, lateness: { totalLateProbability: 0 } },
  ]);
});

it('sets driver classes, and margins from a list', () => {
  const problem = bundleOffersBenchmark({ tasks: 1, drivers: 3, seed: 1, driverClass: 1 });
  const set = (field: string, value: string) => NAMED_FIELDS.get(field)?.set(problem, value);
  const classes = (value: string) => set('driver-class', value)?.drivers?.map(({ acceptance }) => acceptance);
  expect(classes('mixed')).toEqual(DRIVER_CLASSES);
  expect(classes('3')).toEqual(Array(3).fill(DRIVER_CLASSES[2]));
  expect(set('margins', '0.2/0.5')?.margins).toEqual([0.2, 0.5]);
});

it.each([
  ['driver', '1', 'Did you mean "drivers"?'],
  ['bid-prices', '1', 'has no effect in mixed-fleet'],
  ['drivers', '2', 'drivers=2: is not a whole number up to 1'],
  ['drivers', '', '"" is not a number'],
  ['fleet.count', '1', 'Write fleet[0]'],
  ['fleet[1].count', '1', 'fleet has no entry 1'],
  ['fleet[0].cont', '1', 'Did you mean "count"?'],
  ['tasks[*].load', '-1', 'tasks[*].load=-1: tasks[0].load: -1 is below'],
  ['travel.__proto__.speed', '1', 'is not known'],
])('refuses %s=%s before it solves anything', async (field, value, message) => {
  const onProgress = vi.fn();
  await expect(vary(vanAndDriver(), { field, values: [1, value] }, { onProgress })).rejects.toThrow(message);
  expect(onProgress).not.toHaveBeenCalled();
});

it('names the values that an abort kept it from', async () => {
  const stop = new AbortController();
  const options = { threads: 1, signal: stop.signal, onProgress: () => stop.abort() };
  const variation = await vary(vanAndDriver(), { field: 'drivers', values: [0, 1] }, options);
  expect(variation).toMatchObject({ rows: [{ value: 0 }], skipped: [1] });
});
