import { expect, it } from 'vitest';
import { codeOf, type Data } from '../../../support/client.ts';
import { auditDay } from '../../../support/day-audit.ts';
import { COMPLETE, CREATE_TASKS, PUBLISH } from '../../../support/operations.ts';
import { startOsrm } from '../../../support/osrm.ts';
import { BLOCK_KM, type Day, PICK_UP } from '../../../support/published-days.ts';
import { KM_A_STEP, relayDay } from '../../../support/relay-day.ts';
import { northOfDepot, solveRecords, taskInput } from '../../../support/scenarios.ts';
import { street, withEdits } from './day.ts';

const EDIT = 'mutation($id: ID!, $changes: TaskChanges!) { editTask(id: $id, changes: $changes) { status } }';
const HAND_OVER = 'mutation($ids: [ID!]!) { handOverTasks(ids: $ids) { id } }';

const kmOf = async ({ db }: Pick<Day, 'db'>, id: string) =>
  (await db.job.findUniqueOrThrow({ where: { id } })).distanceKm;

it('measures changes on the roads of the solve, and estimates the legs to a place that it did not know', async () => {
  const day = await street({ count: 1 });
  const { admin, db, taskId, save } = day;
  day.services.osrmUrl = (await startOsrm()).url;
  await db.trip.deleteMany();
  await db.task.updateMany({ data: { fallbackCost: null } });
  await admin.get(PUBLISH, await solveRecords(day, { model: 'COMBINED', taskIds: day.ids(['N1', 'N2']) }));
  const { id: jobId } = await db.route.findFirstOrThrow();

  // A block is 1 km northwards and 1.1 km southwards, at 36 km/h.
  await save([{ action: 'REMOVE', taskId: taskId.N2 }]);
  expect(await kmOf(day, jobId)).toBeCloseTo(2.1, 2);
  await save([{ action: 'MOVE', taskId: taskId.N2, beforeStopId: await day.stopId('N1') }]);
  expect(await kmOf(day, jobId)).toBeCloseTo(4.2, 2);
  const [, n2, n1] = await day.stopsOf(jobId);
  expect((Number(n1.arrivalAt) - Number(n2.startAt)) / 60_000 - n2.minutes).toBeCloseTo(1.1 / 0.6, 2);

  await save([{ action: 'MOVE', taskId: taskId.S1, jobId, last: true }]);
  expect(await kmOf(day, jobId)).toBeCloseTo(3.1 + 3 * BLOCK_KM, 2);
  await admin.get(EDIT, { id: taskId.N2, changes: { location: northOfDepot(0.03) } });
  expect(await kmOf(day, jobId)).toBeCloseTo(8 * BLOCK_KM, 2);
  await auditDay(db);
});

it('changes a route around its meetings with bidders, and has a winning bid follow its tasks', async () => {
  const relay = await relayDay();
  const day = withEdits(relay as unknown as Day);
  const { admin, db, taskId, routeId: jobId, bring, take, carry } = relay;
  const [extra] = await admin.get(CREATE_TASKS, { inputs: [taskInput('extra', { location: northOfDepot(0.06) })] });
  const stopOf = async (kind: string) => (await day.stopsOf(jobId)).find((stop) => stop.kind === kind)?.id;

  for (const [change, words] of [
    [{ action: 'REMOVE', taskId: taskId.in1 }, 'changes hands with a bidder'],
    [{ action: 'REMOVE', stopId: await stopOf('DROP') }, 'cannot be removed'],
    [{ action: 'MOVE', stopId: await stopOf('COLLECT'), last: true }, 'before it has been loaded'],
    [{ action: 'MOVE', taskId: taskId.far, jobId }, 'A winning bid'],
    [{ action: 'MOVE', taskId: extra.id, jobId: carry.bidId }, 'A winning bid'],
  ] as const) {
    const { brokenRules } = await day.preview([change]);
    expect(brokenRules.map(({ message }: Data) => message)).toEqual([expect.stringContaining(words)]);
  }
  // The drop cannot come before the pickup of its parcel, or the bidder would wait for nothing.
  const [first] = await day.stopsOf(jobId);
  const early = await day.preview([{ action: 'MOVE', stopId: await stopOf('DROP'), beforeStopId: first.id }]);
  expect(early.canSave).toBe(false);

  await day.save([
    { action: 'MOVE', taskId: extra.id, jobId },
    { action: 'REMOVE', taskId: taskId.own },
    { action: 'MOVE', taskId: taskId.in2, last: true },
  ]);
  // Up to the locker, back to step 4 for in1, up to 5 for in2, and home.
  expect(await kmOf(day, jobId)).toBeCloseTo(30 * KM_A_STEP, 2);

  const moved = { far: -0.3, out: 0.32, in1: 0.07 };
  for (const [reference, north] of Object.entries(moved)) {
    const changes = { location: northOfDepot(north) };
    expect(await admin.get(EDIT, { id: taskId[reference], changes })).toEqual({ status: 'ASSIGNED' });
    const stop = await db.jobStop.findFirst({ where: { taskId: taskId[reference], kind: 'DELIVERY' } });
    expect(stop).toMatchObject(changes.location);
  }
  expect(codeOf(await admin.send(EDIT, { id: taskId.far, changes: { skills: ['crane'] } }))).toBe('CONFLICT');
  await auditDay(db);

  const brought = { ids: [taskId.in1, taskId.in2] };
  await bring.get(PICK_UP, brought);
  await bring.get(HAND_OVER, brought);
  await admin.get(PICK_UP, { ids: [taskId.out] });
  await admin.get(HAND_OVER, { ids: [taskId.out] });
  for (const id of [...brought.ids, extra.id]) await admin.get(COMPLETE, { id });
  await take.get(COMPLETE, { id: taskId.out });
  await carry.get(COMPLETE, { id: taskId.far });
  expect(await db.job.count({ where: { completedAt: null } })).toBe(0);
  await auditDay(db);
});
