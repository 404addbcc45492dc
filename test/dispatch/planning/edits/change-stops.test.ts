import { expect, it } from 'vitest';
import { codeOf, type Data, pathsOf } from '../../../support/client.ts';
import { COMPLETE } from '../../../support/operations.ts';
import { BLOCK_KM, FAIL, PICK_UP, taskStatuses } from '../../../support/published-days.ts';
import { inMinutes, northOfDepot } from '../../../support/scenarios.ts';
import { SAVE, street } from './day.ts';

const BLOCK_MINUTES = 2.4 * BLOCK_KM;
const rulesOf = ({ brokenRules }: Data) => brokenRules.map(({ rule, forbids }: Data) => [rule, forbids]);

it('adds, reorders, moves and removes as previewed, keeps the ids of stops, and refuses a second dispatcher', async () => {
  const day = await street();
  const { admin, db, taskId, preview, save, order, stopId, payOf } = day;
  const [first, second] = [await day.route(['N1']), await day.route(['S1'], day.south.id)];
  const [load, n1] = await day.stopsOf(first);

  const add = [{ action: 'MOVE', taskId: taskId.N2, jobId: first, last: true }];
  const seen = await preview(add);
  // Out and back grows from two blocks to four.
  expect(seen).toMatchObject({ canSave: true, costChange: '2.89', jobs: [{ pay: '7.78' }] });
  expect(seen.jobs[0].stops.map(({ id }: Data) => id)).toEqual([load.id, n1.id, null]);
  expect(await order(first)).toEqual(['LOAD', 'N1']);
  const before = Date.now();
  await save(add);
  const stops = await day.stopsOf(first);
  expect(stops.slice(0, 2).map(({ id }) => id)).toEqual([load.id, n1.id]);
  expect(Number(stops[0].startAt)).toBeGreaterThanOrEqual(before);
  expect((Number(stops[2].startAt) - Number(stops[0].startAt)) / 60_000).toBeCloseTo(2 * BLOCK_MINUTES, 3);
  expect(await payOf(first)).toBe('7.78');

  const swap = [{ action: 'MOVE', stopId: stops[2].id, beforeStopId: n1.id }];
  const stale = await admin.send(SAVE, {
    input: { changes: swap },
    revisions: [{ jobId: first, revision: seen.jobs[0].revision }],
  });
  expect(codeOf(stale)).toBe('CONFLICT');
  expect(codeOf(await admin.send(SAVE, { input: { changes: swap }, revisions: [] }))).toBe('CONFLICT');
  await save([...swap, { action: 'PIN', taskId: taskId.N2 }]);
  expect(await order(first)).toEqual(['LOAD', 'N2', 'N1']);

  await db.event.deleteMany();
  const across = await save([{ action: 'MOVE', taskId: taskId.N2, beforeStopId: await stopId('S1') }]);
  // Two blocks fewer for the one, and four more for the other.
  expect(across.costChange).toBe('2.89');
  expect([await order(first), await order(second)]).toEqual([
    ['LOAD', 'N1'],
    ['LOAD', 'N2', 'S1'],
  ]);
  expect((await day.stopsOf(second)).map(({ pinned }) => pinned)).toEqual([false, true, false]);
  expect(await db.hold.findMany({ where: { taskId: taskId.N2 } })).toMatchObject([
    { jobId: second },
    { jobId: second },
  ]);
  expect(await db.event.count({ where: { subjectId: second, driverId: day.south.id } })).toBe(1);
  await day.south.get(COMPLETE, { id: taskId.N2 });

  expect((await save([{ action: 'REMOVE', taskId: taskId.N1 }])).costChange).toBe('-4.89');
  expect(await db.route.findUnique({ where: { id: first } })).toMatchObject({ status: 'CANCELLED' });
  expect(await taskStatuses(day)).toEqual({ N1: 'OPEN', N2: 'DELIVERED', S1: 'ASSIGNED', S2: 'OPEN' });
});

it('lets exactly one of two racing dispatchers save', async () => {
  const day = await street();
  const jobId = await day.route(['N1']);
  const replies = await Promise.all(
    day.ids(['N2', 'S1']).map((taskId) =>
      day.admin.send(SAVE, {
        input: { changes: [{ action: 'MOVE', taskId, jobId }] },
        revisions: [{ jobId, revision: 1 }],
      }),
    ),
  );
  expect(replies.map((reply) => codeOf(reply) ?? 'ok').sort()).toEqual(['CONFLICT', 'ok']);
  expect(await day.order(jobId)).toHaveLength(3);
});

it('leaves what is done and aboard, reloads for a new parcel, and fetches one from its sender', async () => {
  const day = await street({ capacity: 10 });
  const { admin, db, taskId, preview, save, order } = day;
  await db.task.updateMany({ data: { load: 5 } });
  await db.task.update({ where: { id: taskId.S1 }, data: { load: 6 } });
  const jobId = await day.route(['N1', 'N2']);
  const doneId = await day.stopId('N1');
  await admin.get(PICK_UP, { ids: day.ids(['N1', 'N2']) });
  await admin.get(COMPLETE, { id: taskId.N1 });
  const done = (await day.stopsOf(jobId)).slice(0, 2);
  const other = await day.route(['S2']);

  for (const change of [
    { action: 'MOVE', taskId: taskId.N2, jobId: other },
    { action: 'REMOVE', taskId: taskId.N2 },
    { action: 'MOVE', stopId: doneId, last: true },
    { action: 'MOVE', taskId: taskId.N1, jobId: other },
  ]) {
    expect(rulesOf(await preview([change]))).toEqual([['FIXED', true]]);
  }
  const add = [{ action: 'MOVE', taskId: taskId.S1, jobId }];
  expect((await preview(add)).brokenRules).toMatchObject([
    { message: 'Task "S1" needs another load at a depot, and "Van" has no load left (maxLoads).', forbids: true },
  ]);
  await db.vehicleType.updateMany({ data: { maxLoads: 2 } });
  // With N2 still aboard, 5 and 6 do not fit.
  const early = await preview([{ ...add[0], beforeStopId: await day.stopId('N2') }]);
  expect(early.brokenRules).toMatchObject([{ rule: 'CAPACITY', task: { reference: 'S1' } }]);
  await save(add);
  expect(await order(jobId)).toEqual(['LOAD', 'N1', 'N2', 'LOAD', 'S1']);
  expect((await day.stopsOf(jobId)).slice(0, 2)).toEqual(done);
  expect(await day.payOf(jobId)).toBe((2 + 6 * BLOCK_KM).toFixed(2));

  const { lat, lng } = northOfDepot(0.03);
  await save([{ action: 'REMOVE', taskId: taskId.S2 }]);
  await db.task.update({
    where: { id: taskId.S2 },
    data: { pickupLat: lat, pickupLng: lng, pickupServiceMinutes: 0, load: 1 },
  });
  await save([
    { action: 'MOVE', taskId: taskId.S2, jobId },
    { action: 'REMOVE', taskId: taskId.S1 },
  ]);
  expect((await order(jobId)).slice(2).join(' ')).toMatch(/^(N2 PICKUP|PICKUP N2) S2$/);
  expect(await day.payOf(jobId)).toBe((2 + 10 * BLOCK_KM).toFixed(2));
});

it('keeps the return of a parcel that could not be delivered, and counts its room', async () => {
  const day = await street({ capacity: 10, maxLoads: 2 });
  const { admin, db, taskId } = day;
  await db.task.updateMany({ data: { load: 5 } });
  await db.task.update({ where: { id: taskId.S1 }, data: { load: 6 } });
  const jobId = await day.route(['N1', 'N2']);
  await admin.get(PICK_UP, { ids: day.ids(['N1', 'N2']) });
  await admin.get(FAIL, { id: taskId.N1 });
  const other = await day.route(['S2']);
  expect(rulesOf(await day.preview([{ action: 'MOVE', taskId: taskId.N1, jobId: other }]))).toEqual([['FIXED', true]]);
  await day.save([{ action: 'MOVE', taskId: taskId.S1, jobId }]);
  expect(await day.order(jobId)).toEqual(['LOAD', 'N1', 'N2', 'RETURN', 'LOAD', 'S1']);
});

it('warns of a late window, finds the place that keeps it, and adds the break that a longer route owes', async () => {
  const clock = (minutes: number) => inMinutes(minutes).slice(11, 16);
  const day = await street({ breaks: [{ window: { opens: clock(12), closes: clock(20) }, minutes: 10 }] });
  const { db, taskId, preview, save } = day;
  await db.task.update({ where: { id: taskId.S2 }, data: { windowUntil: inMinutes(10) } });
  await db.task.update({ where: { id: taskId.S1 }, data: { skills: ['cold'] } });
  const jobId = await day.route(['N2']);
  expect(await day.order(jobId)).toEqual(['LOAD', 'N2']);

  const late = await preview([{ action: 'MOVE', taskId: taskId.S2, jobId, last: true }]);
  expect(late).toMatchObject({
    canSave: true,
    brokenRules: [{ rule: 'WINDOW', forbids: false, task: { reference: 'S2' } }],
  });
  const unskilled = { changes: [{ action: 'MOVE', taskId: taskId.S1, jobId }] };
  const refused = await day.admin.send(SAVE, { input: unskilled, revisions: [{ jobId, revision: 1 }] });
  expect(refused.errors?.[0].message).toBe('Task "S1" needs cold, which "Van" lacks (skills).');

  expect((await save([{ action: 'MOVE', taskId: taskId.S2, jobId }])).brokenRules).toEqual([]);
  expect(await day.order(jobId)).toEqual(['LOAD', 'S2', 'BREAK', 'N2']);
});

it('gives a driver more work only for more pay, and pays a share for what is taken from them', async () => {
  const day = await street();
  const { admin, db, north, taskId, preview, save, payOf } = day;
  await admin.get('mutation { updateSettings(input: { cancellationShare: 0.5 }) { currency } }');
  const jobId = await day.offer(['N1'], '6.00');
  const add = [{ action: 'MOVE', taskId: taskId.N2, jobId }];
  // 2 for the task, and one more block.
  expect(await preview(add)).toMatchObject({ costChange: '3.45', jobs: [{ leastExtraPay: '3.45', pay: '9.45' }] });
  const mean = { extraPays: [{ jobId, amount: '3.44' }] };
  expect(rulesOf(await preview(add, mean))).toEqual([['PAY', true]]);
  const refused = await admin.send(SAVE, { input: { changes: add, ...mean }, revisions: [{ jobId, revision: 1 }] });
  expect(pathsOf(refused)).toEqual(['input.extraPays']);
  await save(add, { extraPays: [{ jobId, amount: '4.00' }] });
  expect(await payOf(jobId)).toBe('10.00');

  expect((await save([{ action: 'REMOVE', taskId: taskId.N1 }])).costChange).toBe('-3.00');
  expect(await day.order(jobId)).toEqual(['LOAD', '(N1)', 'N2']);
  await north.get(COMPLETE, { id: taskId.N2 });
  expect((await db.ledgerEntry.aggregate({ _sum: { amount: true } }))._sum.amount?.toFixed(2)).toBe('7.00');
});

it('names the place of bad input', async () => {
  const { admin, taskId } = await street();
  const send = async (changes: object[]) => pathsOf(await admin.send(SAVE, { input: { changes }, revisions: [] }));
  expect(await send([])).toEqual(['input.changes']);
  expect(await send([{ action: 'MOVE' }, { action: 'PIN', taskId: taskId.N1, last: true }])).toEqual([
    'input.changes[0]',
    'input.changes[1]',
  ]);
});
