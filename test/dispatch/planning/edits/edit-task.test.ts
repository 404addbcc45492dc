import { expect, it } from 'vitest';
import { codeOf, pathsOf } from '../../../support/client.ts';
import { COMPLETE } from '../../../support/operations.ts';
import { BLOCK_KM, PICK_UP, taskStatuses } from '../../../support/published-days.ts';
import { inMinutes, northOfDepot, twoOffers } from '../../../support/scenarios.ts';
import { street } from './day.ts';

const EDIT = 'mutation($id: ID!, $changes: TaskChanges!) { editTask(id: $id, changes: $changes) { status } }';

it('keeps what is left out and clears what is null', async () => {
  const { admin, db, taskId } = await street();
  const id = taskId.N1;
  const read = () => db.task.findUniqueOrThrow({ where: { id } });
  const windows = [{ until: inMinutes(60) }, { from: inMinutes(90), until: inMinutes(120) }];
  const sizes = {
    load: 3,
    loads: [{ name: 'litres', value: 2 }],
    skills: ['cold'],
    features: [{ name: 'stairs', value: 1 }],
  };
  const pickup = { location: northOfDepot(0.02), serviceMinutes: 2, windows };
  await admin.get(EDIT, { id, changes: { ...sizes, windows, pickup, phone: '123', pay: '2.50' } });
  const full = await read();
  expect(full).toMatchObject({ load: 3, loads: { litres: 2 }, windows: { length: 2 }, pickupWindows: { length: 2 } });

  await admin.get(EDIT, { id, changes: { notes: 'Ring twice' } });
  expect(await read()).toEqual({ ...full, notes: 'Ring twice' });
  await admin.get(EDIT, { id, changes: { window: null, pickup: null, phone: null, skills: null } });
  const cleared = { windowUntil: null, windows: [], pickupLat: null, phone: null, skills: [] };
  expect(await read()).toMatchObject({ ...cleared, load: 3, notes: 'Ring twice', whereabouts: 'DEPOT' });
  expect(pathsOf(await admin.send(EDIT, { id, changes: { location: null } }))).toEqual(['changes.location']);
  expect(pathsOf(await admin.send(EDIT, { id, changes: { reference: 'N2' } }))).toEqual(['changes.reference']);
});

it("moves a route's stops with the task, takes off what it cannot carry, and refuses that for a parcel aboard", async () => {
  const day = await street({ capacity: 10 });
  const { admin, db, taskId, order } = day;
  const edit = (reference: string, changes: object) => admin.send(EDIT, { id: taskId[reference], changes });
  const jobId = await day.route(['N1', 'N2', 'S1', 'S2'], day.north.id);
  const stopId = await day.stopId('N2');

  await db.event.deleteMany();
  await edit('N2', { location: northOfDepot(0.03) });
  expect(await db.jobStop.findUnique({ where: { id: stopId } })).toMatchObject(northOfDepot(0.03));
  expect(await day.payOf(jobId)).toBe((2 + 10 * BLOCK_KM).toFixed(2));
  await edit('N2', { notes: 'Back door' });
  expect(await db.event.count({ where: { subjectId: jobId, driverId: day.north.id } })).toBe(2);

  await edit('S1', { window: { until: inMinutes(5) } });
  expect((await order(jobId))[1]).toBe('S1');
  await edit('S1', { window: { from: inMinutes(120) } });
  expect((await order(jobId)).at(-1)).toBe('S1');
  await edit('S1', { window: { from: inMinutes(1500) } });
  await edit('S2', { load: 11 });
  expect(await taskStatuses(day)).toEqual({ N1: 'ASSIGNED', N2: 'ASSIGNED', S1: 'OPEN', S2: 'OPEN' });

  await edit('N1', { pickup: { location: northOfDepot(0.005) } });
  expect((await order(jobId)).sort()).toEqual(['LOAD', 'N1', 'N2', 'PICKUP']);
  await edit('N1', { pickup: null });
  expect((await order(jobId)).sort()).toEqual(['LOAD', 'N1', 'N2']);

  await admin.get(PICK_UP, { ids: day.ids(['N1', 'N2']) });
  expect((await edit('N1', { load: 11 })).errors?.[0].message).toMatch(/^Task "N1" does not fit: .* It is aboard/);
  expect(pathsOf(await edit('N1', { pickup: { location: northOfDepot(0.02) } }))).toEqual(['changes.pickup']);
  expect(await db.task.findUnique({ where: { id: taskId.N1 } })).toMatchObject({ load: 0, pickupLat: null });
  expect((await edit('N1', { location: northOfDepot(0.015) })).data.editTask.status).toBe('PICKED_UP');
  await admin.get(COMPLETE, { id: taskId.N1 });
  expect(codeOf(await edit('N1', { notes: 'Too late' }))).toBe('CONFLICT');
});

it('withdraws an offer whose terms change, but not for a note', async () => {
  const day = await twoOffers();
  const { admin, db, taskId, northOffer } = day;
  expect(await admin.get(EDIT, { id: taskId.N1, changes: { notes: 'Ring' } })).toEqual({ status: 'OFFERED' });
  expect(await admin.get(EDIT, { id: taskId.N1, changes: { load: 2 } })).toEqual({ status: 'OPEN' });
  expect(await db.offer.findUnique({ where: { id: northOffer.id } })).toMatchObject({ status: 'WITHDRAWN' });
  expect(await taskStatuses(day)).toEqual({ N1: 'OPEN', N2: 'OPEN', S1: 'OFFERED', S2: 'OFFERED' });
});

it('tops an accepted offer up to its floor when it gets longer, and never lowers it', async () => {
  const day = await street();
  const { admin, db, taskId, payOf } = day;
  const jobId = await day.offer(['N1'], '6.00');
  const moveTo = (degrees: number) => admin.get(EDIT, { id: taskId.N1, changes: { location: northOfDepot(degrees) } });
  // The floor is 3 and the kilometres: 5.90 for two blocks, 8.79 for four.
  await moveTo(0.02);
  expect(await payOf(jobId)).toBe('6.00');
  await moveTo(0.04);
  await moveTo(0.01);
  expect(await payOf(jobId)).toBe('8.79');
  await day.north.get(COMPLETE, { id: taskId.N1 });
  expect((await db.ledgerEntry.findFirstOrThrow()).amount.toFixed(2)).toBe('8.79');
});
