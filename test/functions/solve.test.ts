import { expect, it } from 'vitest';
import { ended } from '../../src/dispatch/planning/solves/change-solves.ts';
import { claimLease, releaseLease, renewLease } from '../../src/dispatch/planning/solves/lease.ts';
import { createSolveHandler } from '../../src/functions/solve.ts';
import { verifyPlan } from '../../src/solver/index.ts';
import { startBackend } from '../support/backend.ts';
import { inPlane } from '../support/menu-problems.ts';
import { twoDays } from '../support/on-time-problems.ts';
import { REQUEST_SOLVE, SOLVE } from '../support/operations.ts';
import { cityProblem, ENDLESS, inMinutes, UNKNOWN_ID, untilPlanStored } from '../support/scenarios.ts';

const SMALL = { input: { problem: cityProblem(6, 3) } };
const NO_FAILURES = { batchItemFailures: [] };

it('solves once however often the message comes', async () => {
  const { admin, services, receive } = await startBackend();
  const { id } = await admin.get(REQUEST_SOLVE, SMALL);
  const event = await receive();
  const handle = createSolveHandler(services);

  expect(await Promise.all([handle(event), handle(event)])).toEqual([NO_FAILURES, NO_FAILURES]);
  const solve = await admin.get(SOLVE, { id });
  expect(solve).toMatchObject({ status: 'SUCCEEDED', attempts: 1, objective: solve.plan.objective });
  expect(verifyPlan(solve.problem, solve.plan).violations).toEqual([]);
  expect(await handle(event)).toEqual(NO_FAILURES);
  expect(await admin.get(SOLVE, { id })).toEqual(solve);
});

it('reports only the unreadable messages of a batch', async () => {
  const { admin, services, receive } = await startBackend();
  const { id } = await admin.get(REQUEST_SOLVE, SMALL);
  const Records = [
    { messageId: 'not-json', body: '{' },
    { messageId: 'no-id', body: '{"solveId": 7}' },
    { messageId: 'unknown', body: JSON.stringify({ solveId: UNKNOWN_ID }) },
    ...(await receive()).Records,
  ];
  expect(await createSolveHandler(services)({ Records })).toEqual({
    batchItemFailures: [{ itemIdentifier: 'not-json' }, { itemIdentifier: 'no-id' }],
  });
  expect((await admin.get(SOLVE, { id })).status).toBe('SUCCEEDED');
});

it('stops, and changes nothing more, when another worker has its lease', async () => {
  const backend = await startBackend();
  const { id } = await backend.admin.get(REQUEST_SOLVE, { input: ENDLESS });
  const working = backend.work();
  await untilPlanStored(backend, id);

  const takenOver = await backend.db.solve.update({ where: { id }, data: { leaseId: UNKNOWN_ID } });
  expect(await working).toEqual(NO_FAILURES);
  expect(await backend.db.solve.findUnique({ where: { id } })).toEqual(takenOver);
});

it('finishes the solve of a silent worker, whose late writes then change nothing', async () => {
  const { admin, db, receive, sweep, work } = await startBackend();
  const { id } = await admin.get(REQUEST_SOLVE, SMALL);
  await receive();
  const silent = await claimLease(db, id);
  expect.assert(silent);
  expect(await sweep()).toMatchObject({ solvesRequeued: 0, solvesSent: 0 });

  await db.solve.update({ where: { id }, data: { leaseExpiresAt: inMinutes(-1) } });
  expect(await sweep()).toMatchObject({ solvesRequeued: 1, solvesSent: 1 });
  await work();
  const solve = await admin.get(SOLVE, { id });
  expect(solve).toMatchObject({ status: 'SUCCEEDED', attempts: 2 });

  expect(await renewLease(db, silent, { plan: { ...solve.plan, objective: 0 }, trace: [] })).toBe('lost');
  expect(await releaseLease(db, silent, ended('CANCELLED'))).toBe(false);
  expect(await admin.get(SOLVE, { id })).toEqual(solve);
});

it('hands a solve back at shutdown, and goes on from its plan with the time that is left', async () => {
  const backend = await startBackend();
  const { admin, db, work, sweep } = backend;
  const { id } = await admin.get(REQUEST_SOLVE, { input: ENDLESS });
  const shutdown = new AbortController();
  const working = work(shutdown.signal);
  await untilPlanStored(backend, id);
  shutdown.abort();
  await working;
  const paused = await admin.get(SOLVE, { id });
  expect(paused).toMatchObject({ status: 'QUEUED', attempts: 0 });

  // With next to no time, only a search that starts from the stored plan can match it.
  await db.solve.update({ where: { id }, data: { timeLimitSeconds: 0.001 } });
  expect((await sweep()).solvesSent).toBe(1);
  await work();
  const finished = await admin.get(SOLVE, { id });
  expect(finished.status).toBe('SUCCEEDED');
  expect(finished.objective).toBeGreaterThan(paused.objective - 1e-6);
});

it('leaves a message on the queue once it is shutting down', async () => {
  const { admin, work } = await startBackend();
  const { id } = await admin.get(REQUEST_SOLVE, SMALL);
  expect((await work(AbortSignal.abort())).batchItemFailures).toHaveLength(1);
  expect((await admin.get(SOLVE, { id })).status).toBe('QUEUED');
});

it('tries three times after an unexpected error, then fails with the reason', async () => {
  const { admin, db, work, receive } = await startBackend();
  const { id } = await admin.get(REQUEST_SOLVE, SMALL);
  await db.solveProblem.updateMany({ data: { document: '{"model":' } });
  for (const status of ['QUEUED', 'QUEUED', 'FAILED']) {
    await work();
    expect((await db.solve.findUniqueOrThrow({ where: { id } })).status).toBe(status);
  }
  expect((await db.solve.findUniqueOrThrow({ where: { id } })).error).toMatch(/3 attempts failed: .*JSON/);
  expect((await receive()).Records).toEqual([]);
});

it('fails at once on a problem that the solver refuses', async () => {
  const { admin, db, work } = await startBackend();
  const { id } = await admin.get(REQUEST_SOLVE, SMALL);
  await db.solveProblem.updateMany({ data: { document: '{}' } });
  await work();
  expect(await admin.get(SOLVE, { id })).toMatchObject({
    status: 'FAILED',
    attempts: 1,
    error: expect.stringContaining('depots'),
  });
});

it('returns an on-time plan with its risks, or the budget that would do', async () => {
  const { admin, work } = await startBackend();
  const query = `query($id: ID!) { solve(id: $id) { model status planStatus objective budget cost leastBudget
    routes { lateness stops { lateProbability expectedDelay delayEnvelope { gamma scale } } } } }`;
  async function solved(budget: number) {
    const { id } = await admin.get(REQUEST_SOLVE, { input: { problem: twoDays({ budget }) } });
    await work();
    return admin.get(query, { id });
  }
  const late = { lateProbability: 0.5, expectedDelay: 2.5, delayEnvelope: { gamma: 1, scale: expect.closeTo(7.213) } };
  expect(await solved(39.9)).toMatchObject({
    ...{ model: 'ON_TIME', status: 'SUCCEEDED', planStatus: 'OPTIMAL' },
    ...{ objective: 2.5, budget: 39.9, cost: 39.5, leastBudget: null },
    routes: [{ lateness: 2.5, stops: [{ lateProbability: 0 }, late] }],
  });
  expect(await solved(30)).toMatchObject({ status: 'SUCCEEDED', planStatus: 'INFEASIBLE', leastBudget: 39.5 });
});

it('returns a menu with the pay at each stop', async () => {
  const { admin, work } = await startBackend();
  const problem = {
    ...inPlane(
      [
        [10, 0, { id: '__proto__' }],
        [40, 0, {}],
      ],
      { pay: { ['__proto__']: 7 } },
    ),
    margins: [0.5, 0.75],
  };
  const { id } = await admin.get(REQUEST_SOLVE, { input: { problem } });
  await work();
  const query =
    'query($id: ID!) { solve(id: $id) { model planStatus objective routes { pay detour stops { taskId pay } } } }';
  // The second task is 30 further on, which a pay of 25 would not cover.
  const stops = [
    { taskId: '__proto__', pay: 7 },
    { taskId: 't2', pay: 50 },
  ];
  expect(await admin.get(query, { id })).toEqual({
    model: 'MARGIN_MENUS',
    planStatus: 'OPTIMAL',
    objective: 143,
    routes: [{ pay: 57, detour: 40, stops }],
  });
});
