import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { type CompareOptions, compare, type Problem, verifyPlan } from '../../../src/solver/index.ts';
import { uncertainPool, vanAndDriver } from '../../support/fleet-problems.ts';
import { forSeeds } from '../oracle/property.ts';
import { randomRealProblem } from '../oracle/real-routes/random-problem.ts';
import { everyCarrier } from './every-carrier.ts';

const near = (value: number) => expect.closeTo(value, 6);

async function compared(problem: Problem, options: CompareOptions = {}) {
  const comparison = await compare(problem, { threads: 1, ...options });
  for (const { plan } of [comparison.full, ...comparison.baselines]) {
    expect(verifyPlan(problem, plan).violations).toEqual([]);
  }
  return comparison;
}

it('measures what drivers save an own fleet', async () => {
  expect(await compared(vanAndDriver())).toMatchObject({
    full: { status: 'optimal', objective: near(18) },
    baselines: [
      { name: 'own-fleet-only', status: 'optimal', objective: near(26), gain: near(8), gainPercent: near(800 / 26) },
    ],
    skipped: [],
  });
});

it('measures the value of crowd vehicles and of the stochastic solution', async () => {
  const { full, baselines } = await compared(uncertainPool());
  expect(full.objective).toEqual(near(58));
  expect(baselines).toMatchObject([
    { name: 'own-fleet-only', objective: near(50 + 30), gain: near(22) },
    { name: 'mean-supply', objective: near(28 + 35), gain: near(5), plan: { expectedRecourseCost: near(8 + 25) } },
  ]);
});

it('gives the last priorities to mean-supply routes that are cheaper to miss', async () => {
  const problem = uncertainPool();
  Object.assign(problem.pool ?? {}, { penalty: 0 });
  // Far is driven, and paid for, 30% of the time at priority 3; near half of the time at priority 2.
  expect((await compared(problem)).baselines[1].objective).toEqual(near(0.3 * 20 + 0.5 * 10));
});

it('measures bundle offers against no offers and against the sequential method', async () => {
  const { full, baselines } = await compared(JSON.parse(readFileSync('examples/utrecht.json', 'utf8')));
  const [outside, sequential] = baselines;
  expect(outside).toMatchObject({ objective: 0, gain: near(full.objective), gainPercent: null });
  expect(sequential).toMatchObject({ status: 'optimal', gain: near(full.objective - sequential.objective) });
  expect(sequential.plan.routes).not.toEqual([]);
});

it('claims no gain over a baseline that cannot serve every task', async () => {
  const { full, baselines } = await compared({ ...vanAndDriver(), fleet: [{ id: 'van', count: 1, capacity: 5 }] });
  expect(full.status).toBe('optimal');
  expect(baselines).toMatchObject([{ status: 'infeasible', difference: null, gain: null, gainPercent: null }]);
});

it('claims no gain without proofs', async () => {
  const { baselines } = await compared(vanAndDriver(), { mode: 'heuristic' });
  expect(baselines).toMatchObject([{ status: 'feasible', difference: near(8), gain: null }]);
});

it('keeps the best plan that it has when aborted, and names the baselines not begun', async () => {
  const stop = new AbortController();
  const { full, baselines, skipped } = await compared(uncertainPool(), {
    signal: stop.signal,
    onProgress: (plan) => plan.unserved.length === 0 && stop.abort(),
  });
  expect(skipped).toEqual(['mean-supply']);
  expect(full).toMatchObject({ status: 'feasible', objective: near(80) });
  expect(baselines).toMatchObject([{ objective: near(80), gain: null }]);
});

it('costs mean-supply routes under a pay floor that binds the pool', async () => {
  const { baselines } = await compared({ ...uncertainPool(), payFloor: { base: 15, bindsAll: true } });
  // Near is paid 15 in place of 10, on the half of the days that it finds a driver.
  expect(baselines[1]).toMatchObject({ name: 'mean-supply', objective: near(28 + 35 + 0.5 * 5) });
});

it('measures combined against the three ways of an operator', async () => {
  const { full, baselines } = await compared(everyCarrier());
  expect(full.objective).toEqual(near(8 + 2 + 5.5 + 7 + 9));
  expect(baselines).toMatchObject([
    { name: 'outside-carrier-only', objective: 3 * 30 + 2 * 12 + 9 },
    { name: 'own-fleet-only', objective: near(4 + Math.hypot(4, 5) + Math.hypot(5, 7) + 7 + 2 * 12 + 9) },
    { name: 'crowd-first', status: 'optimal', gain: near(0) },
  ]);
});

it('lets the crowd go first even where the van passes by, and leaves out a baseline without its carrier', async () => {
  const problem = { ...everyCarrier(), pool: undefined, bids: undefined };
  problem.tasks = [problem.tasks[0], { id: 'near', location: { x: -2, y: 0 }, fallbackCost: 30 }];
  expect((await compared(problem)).baselines[2]).toMatchObject({
    name: 'crowd-first',
    objective: near(8 + 4),
    gain: near(4),
  });
  const names = async (changes) => (await compared({ ...problem, ...changes })).baselines.map(({ name }) => name);
  expect(await names({ fleet: undefined })).toEqual(['outside-carrier-only', 'crowd-first']);
  expect(await names({ drivers: [], tasks: [{ id: 'must', location: { x: 1, y: 0 } }] })).toEqual(['own-fleet-only']);
});

it('gives the crowd a required task only if the fleet cannot take it', async () => {
  const problem = { ...everyCarrier(), pool: undefined, bids: undefined };
  problem.tasks = [{ id: 'east', location: { x: 7, y: 0 } }];
  expect((await compared(problem)).baselines[1]).toMatchObject({ name: 'crowd-first', objective: near(14) });
  problem.fleet[0].maxDistance = 10;
  expect((await compared(problem)).baselines[1]).toMatchObject({ status: 'optimal', objective: near(2) });
});

it('makes valid baselines of combined with tasks required or aboard, handovers and a floor', () =>
  forSeeds(5, async (seed) => {
    const { problem } = randomRealProblem(seed, 'combined', ['aboard', 'somePickups', 'floorForAll']);
    await compared(problem, { timeLimitSeconds: 0.2 });
  }));
