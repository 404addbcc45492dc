import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { type CompareOptions, compare, type Problem, verifyPlan } from '../../../src/solver/index.ts';
import { uncertainPool, vanAndDriver } from '../../support/fleet-problems.ts';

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
