import { expect, it } from 'vitest';
import { DEFAULT_SETTINGS, storeSettings } from '../../../../src/dispatch/records/settings/settings.ts';
import type { Prisma } from '../../../../src/generated/prisma/client.ts';
import type { Backend } from '../../../support/backend.ts';
import { type Data, pathsOf } from '../../../support/client.ts';
import { addRoute, winBid } from '../../../support/jobs.ts';
import { ANNOUNCE_TRIP, CREATE_TASKS, DECLINE, REQUEST_SOLVE, SOLVE } from '../../../support/operations.ts';
import {
  addDriver,
  DEPOT,
  inMinutes,
  northOfDepot,
  solveRecords,
  taskInput,
  twoOffers,
  twoStreets,
} from '../../../support/scenarios.ts';

const idsOf = (list: Data[]) => list.map(({ id }) => id);
const about = (minutes: number) => expect.closeTo(minutes, -0.5);

async function posed({ admin }: Backend, model: string, input: object = {}) {
  return (await admin.get(SOLVE, await admin.get(REQUEST_SOLVE, { input: { model, ...input } }))).problem;
}

function addVan({ db, depotId }: Backend & { depotId: string }, fields: object = {}) {
  return db.vehicleType.create({ data: { name: 'Van', depotId, fixedCost: 20, costPerKm: 0.8, ...fields } });
}

function addBid(
  { db }: Backend,
  driverId: string,
  taskIds: string[],
  fields: Partial<Prisma.BidUncheckedCreateInput> = {},
) {
  const tasks = { create: taskIds.map((taskId, position) => ({ taskId, position })) };
  return db.bid.create({ data: { driverId, kind: 'REQUEST', price: 5, tasks, ...fields } });
}

it('plans without settings or a fleet, with every model that can do without one', async () => {
  const day = await twoStreets();
  const { N1, N2, S1, S2 } = day.taskId;
  for (const model of ['BUNDLE_OFFERS', 'MIXED_FLEET', 'ON_TIME', 'MARGIN_MENUS']) {
    const { plan } = await solveRecords(day, { model });
    const tasksOf = ({ id }: Data) =>
      plan.routes
        .find(({ driverId }: Data) => driverId === id)
        ?.stops.map(({ taskId }: Data) => taskId)
        .sort();
    expect([plan.unserved, plan.status], model).toEqual([[], 'optimal']);
    // A menu earns the same whoever takes it.
    if (model !== 'MARGIN_MENUS')
      expect([tasksOf(day.north), tasksOf(day.south)], model).toEqual([
        [N1, N2],
        [S1, S2],
      ]);
  }
  const bid = await addBid(day, day.north.id, [N1, N2]);
  const { plan } = await solveRecords(day, { model: 'BID_SELECTION' });
  expect(plan).toMatchObject({ bidIds: [bid.id], objective: 5 + 9 + 9 });
});

it('takes its terms from the settings, the drivers and the request', async () => {
  const day = await twoStreets();
  const van = await addVan(day, { capacity: 30 });
  await day.db.driver.update({ where: { id: day.south.id }, data: { detourRate: 3, distanceCost: 4 } });
  await storeSettings(day.db, {
    detourRate: 2,
    margins: [0.25],
    payFloor: { base: 1, perTask: 2, perKm: 3 },
    pool: { ...DEFAULT_SETTINGS.pool, capacity: 50, maxTasks: 3, fixedPay: 6 },
    lateness: { ...DEFAULT_SETTINGS.lateness, measure: 'expected', samples: 7 },
  });
  expect(await posed(day, 'CROWD_POOL')).toMatchObject({
    drivers: [{ detourRate: 2 }, { detourRate: 3 }],
    fleet: [{ id: van.id, fixedCost: 20, distanceCost: 0.8 }],
    pool: { depotId: day.depotId, backupFleetId: van.id, capacity: 30, maxTasks: 3, fixedCost: 6 },
    payFloor: { base: 1, perTask: 2, perDistance: 3 },
  });
  expect((await posed(day, 'ON_TIME')).lateness).toMatchObject({ measure: 'expected', draw: { count: 7 } });
  expect(await posed(day, 'MARGIN_MENUS', { payFloor: { perTask: 5 } })).toMatchObject({
    drivers: [{ distanceCost: 0.5 }, { distanceCost: 4 }],
    margins: [0.25],
    payFloor: { base: 0, perTask: 5, perDistance: 0 },
  });
});

it('leaves out cancelled records and vehicles that are out, and plans a task with a sender', async () => {
  const day = await twoStreets();
  const { db, depotId, taskId } = day;
  const cancelledAt = new Date();
  const closed = await db.depot.create({ data: { name: 'Closed', ...DEPOT, cancelledAt } });
  const van = await addVan(day, { count: 3 });
  await addVan(day, { cancelledAt });
  await addVan(day, { depotId: closed.id });
  for (const status of ['PLANNED', 'UNDER_WAY', 'COMPLETED', 'CANCELLED'] as const) {
    await addRoute(db, { status, vehicleTypeId: van.id, depotId });
  }
  await db.driver.update({ where: { id: day.south.id }, data: { cancelledAt } });
  await db.task.update({ where: { id: taskId.S1 }, data: { pickupLat: DEPOT.lat, pickupLng: DEPOT.lng } });
  await db.task.update({ where: { id: taskId.S2 }, data: { depotIds: [closed.id] } });

  const { problem, plan } = await solveRecords(day, { model: 'MIXED_FLEET' });
  expect(problem).toMatchObject({
    depots: [{ id: depotId }],
    fleet: [{ id: van.id, count: 1 }],
    drivers: [{ id: day.north.id }],
  });
  expect(idsOf(problem.tasks)).toEqual([taskId.N1, taskId.N2, taskId.S1, taskId.S2]);
  expect(plan.unserved).toMatchObject([{ taskId: taskId.S2 }]);
});

it('takes the hours of the day on which the work begins', async () => {
  const day = await twoStreets();
  const clock = (minutes: number) => inMinutes(minutes + 330).slice(11, 16);
  await storeSettings(day.db, { timeZone: 'Asia/Kolkata' });
  await day.db.depot.updateMany({ data: { opens: clock(-60), closes: clock(120) } });
  expect((await posed(day, 'MIXED_FLEET')).depots[0].window).toEqual([0, about(120)]);
  await day.db.task.updateMany({ data: { windowFrom: inMinutes(1440) } });
  expect((await posed(day, 'MIXED_FLEET')).depots[0].window).toEqual([about(1380), about(1560)]);
});

it("passes over a trip that overlaps the driver's live offer or winning bid", async () => {
  const day = await twoOffers();
  await day.north.get(ANNOUNCE_TRIP, { input: { destination: DEPOT } });
  await day.south.get(ANNOUNCE_TRIP, { input: { destination: DEPOT } });
  await day.south.get(ANNOUNCE_TRIP, { input: { window: { from: inMinutes(300) } } });
  const bidder = await addDriver(day, { name: 'Driver 3' }, { destination: DEPOT });
  const [task] = await day.admin.get(CREATE_TASKS, { inputs: [taskInput('won')] });
  await winBid(day.db, (await addBid(day, bidder.id, [task.id])).id);
  expect((await posed(day, 'MIXED_FLEET')).drivers).toMatchObject([{ id: day.south.id, window: [about(300), null] }]);
});

it('never offers a driver the bundle that they declined', async () => {
  const day = await twoOffers();
  await day.south.get(DECLINE, day.southOffer);
  const { problem, plan } = await solveRecords(day);
  expect(problem.drivers).toMatchObject([{ id: day.south.id, excludedTaskIds: [day.taskId.S2] }]);
  expect(plan.routes).toMatchObject([{ stops: [{ taskId: day.taskId.S1 }] }]);
});

it('plans only the bids that can be kept, and picks a task without a pickup up at the nearest depot', async () => {
  const day = await twoStreets();
  const { db, north, south } = day;
  const { N1, N2, S1, S2 } = day.taskId;
  await db.depot.create({ data: { name: 'North', ...northOfDepot(0.025) } });
  await db.task.update({ where: { id: S1 }, data: { pickupLat: 52.3, pickupLng: 4.8, pickupServiceMinutes: 2 } });
  await db.task.update({ where: { id: S2 }, data: { status: 'CANCELLED' } });
  const locker = await db.facility.create({ data: { name: 'Locker', ...DEPOT } });
  const gone = await db.facility.create({ data: { name: 'Gone', ...DEPOT, cancelledAt: new Date() } });
  const handover = { kind: 'PICKUP', facilityId: locker.id, time: inMinutes(45) } as const;
  const kept = await addBid(day, north.id, [N1, S1], handover);
  await addBid(day, north.id, [N1], { ...handover, facilityId: gone.id });
  await addBid(day, north.id, [N1], { ...handover, time: inMinutes(-5) });
  await addBid(day, north.id, [N1, S2]);
  await addBid(day, north.id, [N2], { status: 'WITHDRAWN' });
  await winBid(db, (await addBid(day, north.id, [S2])).id, new Date());
  await winBid(db, (await addBid(day, south.id, [S2])).id);
  await addBid(day, south.id, [N2]);

  expect(await posed(day, 'BID_SELECTION')).toMatchObject({
    tasks: [
      { pickup: { location: DEPOT } },
      { pickup: { location: northOfDepot(0.025) } },
      { pickup: { location: { lat: 52.3, lng: 4.8 }, service: 2 } },
    ],
    facilities: [{ id: locker.id }],
    bids: [{ id: kept.id, kind: 'pickup', taskIds: [N1, S1], driverId: north.id, time: about(45) }],
  });
  const { versions } = await db.solveProblem.findFirstOrThrow();
  expect(versions).toMatchObject({ bidIds: [kept.id], facilities: { [locker.id]: 1 } });
});

it('names what a model lacks', async () => {
  const day = await twoStreets();
  const refusal = async (model: string) => pathsOf(await day.admin.send(REQUEST_SOLVE, { input: { model } }));
  await day.admin.get(CREATE_TASKS, { inputs: [taskInput('no price')] });
  expect(await refusal('MARGIN_MENUS')).toEqual(['tasks["no price"].price']);
  expect(await refusal('CROWD_POOL')).toEqual(['vehicleTypes']);
  const { id } = await addVan(day, { cancelledAt: new Date() });
  await storeSettings(day.db, { pool: { ...DEFAULT_SETTINGS.pool, backupVehicleTypeId: id } });
  expect(await refusal('CROWD_POOL')).toEqual(['settings.pool.backupVehicleTypeId']);
});
