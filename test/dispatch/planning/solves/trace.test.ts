import { expect, it } from 'vitest';
import { extendTrace, MAX_POINTS, type SolvePoint } from '../../../../src/dispatch/planning/solves/trace.ts';
import type { Plan } from '../../../../src/solver/index.ts';
import { startBackend } from '../../../support/backend.ts';
import { vanAndDriver } from '../../../support/fleet-problems.ts';
import { REQUEST_SOLVE } from '../../../support/operations.ts';
import { ENDLESS, untilPlanStored } from '../../../support/scenarios.ts';

const TRACE =
  'query($id: ID!) { solve(id: $id) { sense objective bound secondsSpent trace { seconds objective bound } } }';

const planOf = (objective: number, bound: number | null, status = 'feasible') => ({ objective, bound, status }) as Plan;

it('has a point for each complete plan that moves a curve', () => {
  const plans = [planOf(3, null, 'unknown'), planOf(9, null), planOf(9, null), planOf(9, 4), planOf(8, 4)];
  expect(plans.reduce<SolvePoint[]>(extendTrace, [])).toEqual([
    { seconds: 1, objective: 9, bound: null },
    { seconds: 3, objective: 9, bound: 4 },
    { seconds: 4, objective: 8, bound: 4 },
  ]);
});

it('thins a long trace, and keeps its ends, its leap and its first bound', () => {
  const plans = Array.from({ length: 5000 }, (_, i) => planOf((i < 1234 ? 900 : 500) - i / 100, i < 777 ? null : 0));
  const seconds = plans.reduce<SolvePoint[]>(extendTrace, []).map((point) => point.seconds);
  expect(seconds).toHaveLength(MAX_POINTS);
  expect(seconds).toEqual(expect.arrayContaining([0, 777, 1234, 4999]));
  expect(Math.max(...seconds.slice(1).map((second, i) => second - seconds[i]))).toBeLessThan(100);
});

it('traces a solve that is over at once', async () => {
  const { admin, work } = await startBackend();
  const { id } = await admin.get(REQUEST_SOLVE, { input: { problem: vanAndDriver() } });
  expect(await admin.get(TRACE, { id })).toMatchObject({ sense: 'MINIMISE', trace: [] });
  await work();
  const { trace, objective, bound } = await admin.get(TRACE, { id });
  expect(trace.at(-1)).toMatchObject({ objective, bound });
});

it('continues the trace after an interruption', async () => {
  const backend = await startBackend();
  const { admin, db, work, sweep } = backend;
  const { id } = await admin.get(REQUEST_SOLVE, { input: ENDLESS });
  async function workUntil(condition: () => Promise<void>) {
    const shutdown = new AbortController();
    const working = work(shutdown.signal);
    await condition();
    shutdown.abort();
    await working;
    return admin.get(TRACE, { id });
  }

  const paused = await workUntil(() => untilPlanStored(backend, id));
  await db.solve.update({ where: { id }, data: { secondsSpent: 100 } });
  await sweep();
  const lengthNow = async () => (await admin.get(TRACE, { id })).trace.length;
  const { trace, ...solve } = await workUntil(() => expect.poll(lengthNow).toBeGreaterThan(paused.trace.length));

  expect(trace.slice(0, paused.trace.length)).toEqual(paused.trace);
  expect(trace[paused.trace.length].seconds).toBeGreaterThan(100);
  expect(trace.at(-1).seconds).toBeLessThanOrEqual(solve.secondsSpent);
  expect(trace.at(-1)).toMatchObject({ objective: solve.objective, bound: solve.bound });
});
