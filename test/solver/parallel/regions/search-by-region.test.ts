import { expect, it } from 'vitest';
import { bundleOffersBenchmark } from '../../../../src/solver/analysis/benchmarks.ts';
import { parseOptions } from '../../../../src/solver/documents/options.ts';
import { solve, verifyPlan } from '../../../../src/solver/index.ts';
import { regionCount } from '../../../../src/solver/parallel/regions/region-count.ts';
import { uncertainPool, vanAndDriver } from '../../../support/fleet-problems.ts';
import { realCity } from '../../../support/real-routes.ts';

const city = (tasks) => bundleOffersBenchmark({ tasks, drivers: Math.ceil(tasks / 3), seed: 1, driverClass: 'mixed' });

it('improves on the greedy plan, streams only valid plans, and claims no bound', async () => {
  const problem = city(200);
  const greedy = await solve(problem, { timeLimitSeconds: 0 });
  const seen = [];
  const options = { regions: 3, threads: 2, timeLimitSeconds: 3, initialPlan: greedy };
  const plan = await solve(problem, { ...options, onProgress: (found) => seen.push(found) });
  expect(plan).toMatchObject({ status: 'feasible', bound: null, gap: null });
  expect(plan.objective).toBeGreaterThan(greedy.objective);
  expect([...seen, plan].flatMap((found) => verifyPlan(problem, found).violations)).toEqual([]);
});

it.each([1, 2])(
  'keeps plans valid and complete with pickups, reloads, breaks and tasks aboard (seed %i)',
  async (seed) => {
    const problem = realCity(seed);
    const stop = new AbortController();
    const onProgress = ({ status }) => status === 'feasible' && stop.abort();
    const initialPlan = await solve(problem, { threads: 1, timeLimitSeconds: 600, signal: stop.signal, onProgress });
    const seen = [];
    const options = { regions: 2, threads: 2, timeLimitSeconds: 3, initialPlan };
    const plan = await solve(problem, { ...options, onProgress: (found) => seen.push(found) });
    expect(plan).toMatchObject({ status: 'feasible', unserved: [] });
    expect([...seen, plan].flatMap((found) => verifyPlan(problem, found).violations)).toEqual([]);
    const kinds = plan.routes.flatMap(({ stops }) => stops.map(({ kind }) => kind));
    expect(new Set(kinds)).toEqual(new Set(['delivery', 'pickup', 'load', 'break']));
  },
);

it('takes more regions than there are tasks', async () => {
  expect((await solve(vanAndDriver(), { regions: 8, timeLimitSeconds: 1 })).objective).toBeCloseTo(18);
});

it('ends with its best plan when it is aborted', async () => {
  const problem = city(200);
  const stop = new AbortController();
  const options = { regions: 4, timeLimitSeconds: 3600, signal: stop.signal, onProgress: () => stop.abort() };
  const plan = await solve(problem, options);
  expect(plan.routes.length).toBeGreaterThan(0);
  expect(verifyPlan(problem, plan).violations).toEqual([]);
});

it('says why a problem cannot be cut', async () => {
  await expect(solve(uncertainPool(), { regions: 2 })).rejects.toThrow('A crowd-pool problem cannot be cut');
});

it.each([
  [4000, {}, 1],
  [10_000, { threads: 4 }, 12],
  [10_000, { threads: 64 }, 10],
  [10_000, { timeLimitSeconds: 2 }, 1],
  [10_000, { regions: 1 }, 1],
])('cuts %d tasks with the options %o into %d', (tasks, options, regions) => {
  expect(regionCount(city(tasks), parseOptions(options))).toBe(regions);
});
