import { expect, it } from 'vitest';
import { codeOf, nodesOf, pathsOf } from '../../../support/client.ts';
import { COMPLETE } from '../../../support/operations.ts';
import { addVans, CANCEL_ROUTE, PICK_UP, ROUTE, SET_DRIVER, taskStatuses } from '../../../support/published-days.ts';
import { UPDATE_SETTINGS } from '../../../support/records.ts';
import { inMinutes, twoStreets } from '../../../support/scenarios.ts';

const TO_DRIVER = 'mutation($input: DriverAssignmentInput!) { assignToDriver(input: $input) { id kind status pay } }';
const TO_VEHICLE = 'mutation($input: VehicleAssignmentInput!) { assignToVehicle(input: $input) { id origin cost } }';
const TAKE_BACK = 'mutation($id: ID!) { takeBackOffer(id: $id) { status } }';

it('gives open tasks to a driver, and takes them back until they are on board', async () => {
  const day = await twoStreets();
  const { admin, north, db, taskId } = day;
  await db.setting.update({ where: { name: 'payFloor' }, data: { value: { base: 1, perTask: 2, perKm: 0 } } });
  await db.task.updateMany({ data: { load: 4 } });
  await db.driver.updateMany({ data: { capacity: 10 } });
  const input = { driverId: north.id, taskIds: [taskId.N1, taskId.N2], pay: '5.00' };
  expect(pathsOf(await admin.send(TO_DRIVER, { input: { ...input, pay: '4.99' } }))).toEqual(['input.pay']);
  const tooHeavy = { ...input, taskIds: Object.values(taskId), pay: 20 };
  expect(pathsOf(await admin.send(TO_DRIVER, { input: tooHeavy }))).toEqual(['input.taskIds']);
  expect(codeOf(await north.send(TO_DRIVER, { input }))).toBe('FORBIDDEN');

  const offer = await admin.get(TO_DRIVER, { input });
  expect(offer).toMatchObject({ kind: 'HAND', status: 'ACCEPTED', pay: '5.00' });
  expect(codeOf(await admin.send(TO_DRIVER, { input }))).toBe('CONFLICT');
  expect(await admin.get(TAKE_BACK, offer)).toEqual({ status: 'WITHDRAWN' });

  const second = await admin.get(TO_DRIVER, { input });
  await north.get(PICK_UP, { ids: [taskId.N1] });
  expect(codeOf(await admin.send(TAKE_BACK, second))).toBe('CONFLICT');
  expect(await taskStatuses(day)).toEqual({ N1: 'PICKED_UP', N2: 'ASSIGNED', S1: 'OPEN', S2: 'OPEN' });
});

it('gives open tasks to a free vehicle, whose route only its driver sees and reports', async () => {
  const day = await twoStreets();
  const { admin, north, south, taskId } = day;
  const van = await addVans(day, { count: 1 });
  const routes = await north.websocket('subscription { routeUpdated { status driver { id } } }');
  const tasks = await admin.websocket('subscription { taskUpdated { reference status } }');
  const [firstRoute, firstTask] = [routes.next(), tasks.next()];
  await expect.poll(() => day.services.events.subscriberCount()).toBe(2);

  const input = { vehicleTypeId: van.id, driverId: north.id, taskIds: [taskId.N2] };
  const route = await admin.get(TO_VEHICLE, { input });
  // 2 and four blocks of 1.446 km.
  expect(route).toMatchObject({ origin: 'HAND', cost: '7.78' });
  expect((await firstTask)?.data.taskUpdated).toEqual({ reference: 'N2', status: 'ASSIGNED' });
  expect((await firstRoute)?.data.routeUpdated).toEqual({ status: 'PLANNED', driver: { id: north.id } });
  expect(codeOf(await admin.send(TO_VEHICLE, { input: { ...input, taskIds: [taskId.S1] } }))).toBe('CONFLICT');

  await admin.get(SET_DRIVER, { id: route.id, driverId: south.id });
  expect((await routes.next())?.data.routeUpdated).toEqual({ status: 'CANCELLED', driver: null });
  expect(await north.get(ROUTE, route)).toBeNull();
  expect(codeOf(await north.send(COMPLETE, { id: taskId.N2 }))).toBe('NOT_FOUND');
  await south.get(COMPLETE, { id: taskId.N2 });
  expect(nodesOf(await south.get('{ myRoutes { edges { node { status } } } }'))).toEqual([{ status: 'COMPLETED' }]);
  expect(codeOf(await admin.send(CANCEL_ROUTE, route))).toBe('CONFLICT');
});

it('reloads, waits, rests and charges by the hour as the vehicle type says, and names a task that breaks a rule', async () => {
  const day = await twoStreets();
  const { admin, db, taskId } = day;
  const clock = (minutes: number) => inMinutes(minutes).slice(11, 16);
  const breaks = [{ window: { opens: clock(30), closes: clock(40) }, minutes: 15 }];
  const rules = { capacities: { litres: 10 }, maxLoads: 2, breaks, returns: false, costPerHour: 60 };
  const van = await addVans(day);
  await db.vehicleType.updateMany({ data: rules });
  await db.depot.updateMany({ data: { serviceMinutes: 5 } });
  await db.task.updateMany({ data: { loads: { litres: 6 } } });
  await db.task.update({ where: { id: taskId.N1 }, data: { windowUntil: inMinutes(1) } });
  await db.task.update({ where: { id: taskId.N2 }, data: { readyAt: inMinutes(60) } });
  await db.task.update({ where: { id: taskId.S2 }, data: { skills: ['cold'] } });
  const inputFor = (...references: string[]) => ({
    input: { vehicleTypeId: van.id, taskIds: references.map((reference) => taskId[reference]) },
  });
  const refusal = async (...references: string[]) =>
    (await admin.send(TO_VEHICLE, inputFor(...references))).errors?.[0].message;
  expect(await refusal('N1', 'S2')).toBe('input.taskIds: task "S2" needs cold, which "Van" lacks (skills).');
  expect(await refusal('N1', 'N2', 'S1')).toBe(
    'input.taskIds: task "S1" does not fit: "Van" carries 10 litres at most on each of its 2 loads (capacities).',
  );

  const route = await admin.get(TO_VEHICLE, inputFor('N1', 'N2'));
  const stops = await db.jobStop.findMany({ orderBy: { position: 'asc' } });
  expect(stops.map(({ kind }) => kind).sort()).toEqual(['BREAK', 'DELIVERY', 'DELIVERY', 'LOAD', 'LOAD']);
  // 2, four blocks of 1.446 km, and the minutes to the second load, through it and on for two blocks at 25 km/h.
  expect(Number(route.cost)).toBeCloseTo(2 + 5.78 + 60 + 5 + 6.94, -0.3);
});

it("holds a driver to their limits, and to a floor by the hour at their profile's speed", async () => {
  const { admin, north, db, taskId } = await twoStreets();
  const profiles = [{ name: 'bike', speedKmh: 10, circuity: 1.3 }];
  await admin.get(UPDATE_SETTINGS, { input: { profiles, payFloor: { perHour: '30' } } });
  await db.driver.updateMany({ data: { profile: 'bike', maxKm: 3 } });
  const input = { driverId: north.id, taskIds: [taskId.N1, taskId.N2], pay: '8.67' };
  const tooFar = await admin.send(TO_DRIVER, { input: { ...input, taskIds: [taskId.N1, taskId.S1] } });
  expect(tooFar.errors?.[0].message).toMatch(/task "S1" takes the route beyond the 3 km .* \(maxKm\)/);
  // 2.891 km at 10 km/h and 30 an hour is 8.673.
  expect(pathsOf(await admin.send(TO_DRIVER, { input }))).toEqual(['input.pay']);
  expect(await admin.get(TO_DRIVER, { input: { ...input, pay: '8.68' } })).toMatchObject({ pay: '8.68' });
});
