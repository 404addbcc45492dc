import { expect, it } from 'vitest';
import type { Data } from '../../../support/client.ts';
import { auditDay } from '../../../support/day-audit.ts';
import { auditLedger } from '../../../support/ledger.ts';
import { ACCEPT, COMPLETE, PUBLISH } from '../../../support/operations.ts';
import { FAIL, PICK_UP } from '../../../support/published-days.ts';
import { solveRecords } from '../../../support/scenarios.ts';
import { street } from './day.ts';

const RETURN = 'mutation($ids: [ID!]!, $at: DateTime) { returnTasks(ids: $ids, at: $at) { whereabouts } }';
const UNDO = 'mutation($id: ID!) { undoReport(taskId: $id) { status } }';

type Street = Awaited<ReturnType<typeof street>>;

/** Nobody is home at N1, and its parcel is brought back. Returns when that was. */
async function bringBack({ admin, taskId }: Street) {
  await admin.get(PICK_UP, { ids: [taskId.N1] });
  await admin.get(FAIL, { id: taskId.N1, reason: 'Nobody home' });
  const at = new Date().toISOString();
  await admin.get(RETURN, { ids: [taskId.N1], at });
  return at;
}

const triesAtN1 = ({ db, taskId }: Street) =>
  db.jobTask.findMany({ where: { taskId: taskId.N1 }, orderBy: { createdAt: 'asc' } });

it('pays a driver for each try at one parcel, and keeps the reports of the two apart', async () => {
  const day = await street();
  const { admin, north, db, taskId, save } = day;
  await db.driver.updateMany({ data: { maxLoads: 2 } });
  const jobId = await day.offer(['N1', 'N2'], '20.00');
  await north.get(ACCEPT, { id: jobId });
  await north.get(PICK_UP, { ids: [taskId.N2] });
  const at = await bringBack(day);
  const [first] = await triesAtN1(day);
  const earned = async () =>
    (await db.ledgerEntry.findMany({ orderBy: { id: 'asc' } })).map(({ kind, amount }) => `${kind} ${amount}`);

  const again = [{ action: 'MOVE', taskId: taskId.N1, jobId }];
  expect((await save(again, { extraPays: [{ jobId, amount: '7.00' }] })).costChange).toBe('7.00');
  await save([{ action: 'REMOVE', taskId: taskId.N1 }]);
  await auditLedger(db);
  expect((await save(again)).jobs[0]).toMatchObject({ pay: '27.00', leastExtraPay: '0.00' });

  await north.get(PICK_UP, { ids: [taskId.N1] });
  expect(await admin.get(RETURN, { ids: [taskId.N1], at })).toEqual([{ whereabouts: 'ABOARD' }]);
  await north.get(FAIL, { id: taskId.N1, reason: 'Wrong tap' });
  expect(await db.jobStop.count({ where: { kind: 'RETURN', status: 'PLANNED' } })).toBe(1);
  await north.get(UNDO, { id: taskId.N1 });
  await north.get(COMPLETE, { id: taskId.N1 });
  expect(await triesAtN1(day)).toEqual([
    { ...first, position: expect.any(Number) },
    expect.objectContaining({ jobId, outcome: 'DELIVERED', returnStopId: null }),
  ]);
  const entries = await earned();
  expect([entries[0], ...entries.slice(3)]).toEqual(['ATTEMPT 10', 'ATTEMPT 7', 'REVERSAL -7', 'DELIVERY 7']);
  await auditLedger(db);
});

it('plans a parcel that a van has brought back onto its next load, and again after it was moved off', async () => {
  const day = await street({ count: 1, capacity: 2, maxLoads: 3 });
  const { admin, db, taskId } = day;
  await db.trip.deleteMany();
  await db.task.updateMany({ data: { load: 1, fallbackCost: null } });
  const jobId = await day.route(['N1', 'N2', 'S1', 'S2']);
  await admin.get(COMPLETE, { id: taskId.N2 });
  await bringBack(day);
  const [first] = await triesAtN1(day);

  for (const isLast of [false, true]) {
    await admin.get(PUBLISH, await solveRecords(day, { model: 'COMBINED', replan: true, timeLimitSeconds: 1 }));
    const [, second] = await triesAtN1(day);
    expect(second).toMatchObject({ jobId, status: 'PLANNED' });
    const load = await db.jobStop.findUniqueOrThrow({ where: { id: second.onStopId as string } });
    expect(load).toMatchObject({ kind: 'LOAD', status: 'PLANNED' });
    await auditDay(db);
    if (!isLast) await day.save([{ action: 'REMOVE', taskId: taskId.N1 }]);
  }
  for (const id of day.ids(['S1', 'S2', 'N1'])) await admin.get(COMPLETE, { id });
  expect((await triesAtN1(day))[0]).toEqual({ ...first, position: expect.any(Number) });
  const route = await admin.get('query($id: ID!) { route(id: $id) { status tasks { reference } } }', { id: jobId });
  expect(route.status).toBe('COMPLETED');
  expect(route.tasks.map(({ reference }: Data) => reference).sort()).toEqual(['N1', 'N2', 'S1', 'S2']);
  await auditDay(db);
});
