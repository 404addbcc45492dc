import { expect, it } from 'vitest';
import { claimLease, renewLease } from '../../../../src/dispatch/planning/solves/lease.ts';
import { verifyPlan } from '../../../../src/solver/index.ts';
import { startBackend } from '../../../support/backend.ts';
import { codeOf } from '../../../support/client.ts';
import { CANCEL_SOLVE, PUBLISH, REQUEST_SOLVE, SOLVE } from '../../../support/operations.ts';
import { ENDLESS, solveRecords, twoStreets, UNKNOWN_ID, untilPlanStored } from '../../../support/scenarios.ts';

it('stops a running solve and keeps its best plan', async () => {
  const backend = await startBackend();
  const { id } = await backend.admin.get(REQUEST_SOLVE, { input: ENDLESS });
  const working = backend.work();
  await untilPlanStored(backend, id);
  const before = await backend.admin.get(SOLVE, { id });

  const cancelled = await backend.admin.get(CANCEL_SOLVE, { id });
  await working;
  expect(cancelled.status).toBe('CANCELLED');
  expect(cancelled.objective).toBeGreaterThanOrEqual(before.objective);
  expect(verifyPlan(before.problem, cancelled.plan).violations).toEqual([]);
  expect(await backend.admin.get(SOLVE, { id })).toMatchObject(cancelled);
});

it('never starts a solve that was cancelled in the queue', async () => {
  const { admin, work } = await twoStreets();
  const { id } = await admin.get(REQUEST_SOLVE, { input: { model: 'BUNDLE_OFFERS' } });
  await admin.get(CANCEL_SOLVE, { id });
  await work();
  expect(await admin.get(SOLVE, { id })).toMatchObject({ status: 'CANCELLED', attempts: 0, plan: null });
  expect(codeOf(await admin.send(PUBLISH, { id }))).toBe('CONFLICT');
});

it('ends a solve whose worker does not answer, and its stored plan can be published', async () => {
  const day = await twoStreets();
  const { plan } = await solveRecords(day);
  const { id } = await day.admin.get(REQUEST_SOLVE, { input: { model: 'BUNDLE_OFFERS' } });
  const lease = await claimLease(day.db, id);
  expect.assert(lease);
  await renewLease(day.db, lease, { plan, trace: [] });

  expect(await day.admin.get(CANCEL_SOLVE, { id })).toMatchObject({ status: 'CANCELLED', plan });
  expect(await renewLease(day.db, lease)).toBe('lost');
  expect(await day.admin.get(PUBLISH, { id })).toHaveLength(2);
});

it('leaves a finished solve as it is', async () => {
  const day = await twoStreets();
  const { id } = await solveRecords(day);
  expect((await day.admin.get(CANCEL_SOLVE, { id })).status).toBe('SUCCEEDED');
  expect(codeOf(await day.admin.send(CANCEL_SOLVE, { id: UNKNOWN_ID }))).toBe('NOT_FOUND');
});
