import { expect, it } from 'vitest';
import { codeOf } from '../../../support/client.ts';
import { COMPLETE } from '../../../support/operations.ts';
import { BLOCK_KM, SET_DRIVER, taskStatuses, twoPoolRoutes } from '../../../support/published-days.ts';
import { inMinutes, northOfDepot } from '../../../support/scenarios.ts';
import { street, TO_DRIVER, TO_VEHICLE } from './day.ts';

it('adds a parcel to the only van, which has a route', async () => {
  const day = await street({ count: 1 });
  const routeId = await day.route(['N2']);
  const input = { routeId, taskIds: day.ids(['N1']) };
  // N1 lies on the way.
  expect(await day.admin.get(TO_VEHICLE, { input })).toEqual({ id: routeId, cost: '7.78' });
  expect(await taskStatuses(day)).toMatchObject({ N1: 'ASSIGNED' });
  expect(codeOf(await day.admin.send(TO_VEHICLE, { input }))).toBe('CONFLICT');
});

it('does not give a driver with room for 15 two loads of 14, and times a second that fits after the first', async () => {
  const day = await street();
  const { admin, db, north, taskId } = day;
  await db.driver.updateMany({ data: { capacity: 15 } });
  await db.task.updateMany({ data: { load: 14 } });
  await db.task.update({ where: { id: taskId.S2 }, data: { load: 1 } });
  const give = (reference: string) =>
    admin.send(TO_DRIVER, { input: { driverId: north.id, taskIds: [taskId[reference]], pay: 20 } });
  const replies = await Promise.all([give('N1'), give('S1')]);
  expect(replies.map((reply) => codeOf(reply) ?? 'ok').sort()).toEqual(['CONFLICT', 'ok']);

  const [, door] = await day.stopsOf(replies.find((reply) => !reply.errors)?.data.assignToDriver.id);
  const [load] = await day.stopsOf((await give('S2')).data.assignToDriver.id);
  // One block back to the depot.
  expect((Number(load.startAt) - Number(door.startAt)) / 60_000).toBeCloseTo(2.4 * BLOCK_KM, 0);
  await north.get(COMPLETE, { id: door.taskId });
  expect((await give('N2')).errors).toBeUndefined();
});

it('keeps a driver from two routes, or a route and an offer, at the same time', async () => {
  const day = await street();
  const { admin, db, north, south, van, ids } = day;
  await day.route(['N1'], south.id);
  await day.offer(['N2'], '20');
  for (const { id: driverId } of [north, south]) {
    const input = { vehicleTypeId: van.id, driverId, taskIds: ids(['S1']) };
    expect((await admin.send(TO_VEHICLE, { input })).errors?.[0].message).toMatch(/cannot do both at once/);
  }
  expect(codeOf(await admin.send(TO_DRIVER, { input: { driverId: south.id, taskIds: ids(['S1']), pay: 20 } }))).toBe(
    'CONFLICT',
  );
  const id = await day.route(['S1']);
  for (const driver of [north, south])
    expect(codeOf(await admin.send(SET_DRIVER, { id, driverId: driver.id }))).toBe('CONFLICT');

  await db.job.update({ where: { id }, data: { departureAt: inMinutes(240) } });
  await admin.get(SET_DRIVER, { id, driverId: south.id });
});

it('sends no more backup vans than there are, with their breaks, and says which pool route got none', async () => {
  const day = await twoPoolRoutes();
  const { admin, db, offers } = day;
  const stored = await db.solveProblem.findFirstOrThrow();
  const problem = JSON.parse(stored.document);
  problem.fleet[0].breaks = [{ id: 'break-1', window: [5, 10], duration: 15 }];
  await db.solveProblem.updateMany({ data: { document: JSON.stringify(problem) } });
  await db.vehicleType.updateMany({ data: { count: 1 } });
  await db.offer.updateMany({ data: { expiresAt: new Date() } });
  await day.sweep();

  const BACKUP = 'query($id: ID!) { offer(id: $id) { lacksBackup backupRoute { job { stops { kind } } } } }';
  const [first, second] = await Promise.all(offers.map(({ id }) => admin.get(BACKUP, { id })));
  expect(first.lacksBackup).toBe(false);
  expect(first.backupRoute.job.stops).toContainEqual({ kind: 'BREAK' });
  expect(second).toEqual({ lacksBackup: true, backupRoute: null });
  expect(Object.values(await taskStatuses(day)).sort()).toEqual(['ASSIGNED', 'ASSIGNED', 'OPEN', 'OPEN']);
});

it('fetches a parcel from the locker where it waits, on a new route and on one that it is moved to', async () => {
  const day = await street();
  const { admin, db, taskId } = day;
  const locker = await db.facility.create({ data: { name: 'Locker', ...northOfDepot(0.04) } });
  await db.task.update({ where: { id: taskId.N1 }, data: { whereabouts: 'FACILITY', atFacilityId: locker.id } });
  const pickupOn = async (jobId: string) => (await day.stopsOf(jobId)).find(({ kind }) => kind === 'PICKUP');
  expect(await pickupOn(await day.route(['N1']))).toMatchObject({ facilityId: locker.id, lat: locker.lat });
  expect(await db.hold.count()).toBe(2);
  const jobId = await day.route(['N2']);
  await day.save([{ action: 'MOVE', taskId: taskId.N1, jobId }]);
  expect(await pickupOn(jobId)).toMatchObject({ facilityId: locker.id, lat: locker.lat });
  expect((await admin.get(COMPLETE, { id: taskId.N1 })).status).toBe('DELIVERED');
});
