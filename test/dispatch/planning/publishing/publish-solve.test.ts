import { expect, it } from 'vitest';
import { minutesBetween } from '../../../../src/dispatch/common/minutes.ts';
import { publishParts } from '../../../../src/dispatch/planning/publishing/publish-solve.ts';
import { storeSettings } from '../../../../src/dispatch/records/settings/settings.ts';
import { codeOf, type Data } from '../../../support/client.ts';
import { addRoute } from '../../../support/jobs.ts';
import { CANCEL_TRIP, DECLINE, PUBLISH, REQUEST_SOLVE, UPDATE_TASK, WITHDRAW } from '../../../support/operations.ts';
import { addVans, BLOCK_KM, type Day, relayDay, routesOf, taskStatuses } from '../../../support/published-days.ts';
import { bidOn } from '../../../support/records.ts';
import { inMinutes, solveRecords, taskInput, twoOffers, twoStreets, UNKNOWN_ID } from '../../../support/scenarios.ts';

const OMITTED = 'query($id: ID!) { solve(id: $id) { omitted { part tasks { reference } reason } } }';
const CANCEL_TASK = 'mutation($id: ID!) { cancelTask(id: $id) { id } }';

it('offers each driver their route, with its depot and its stops in order at real times', async () => {
  const { north, northOffer, solve, db } = await twoOffers();
  const offer = await north.get(
    'query($id: ID!) { offer(id: $id) { status pay depot { name } stops { arrivalAt task { reference status } } } }',
    northOffer,
  );
  const route = solve.plan.routes.find(({ driverId }: Data) => driverId === north.id);
  expect(offer).toMatchObject({
    status: 'PENDING',
    pay: route.pay.toFixed(2),
    depot: { name: 'Store' },
    stops: [{ task: { reference: 'N1', status: 'OFFERED' } }, { task: { reference: 'N2', status: 'OFFERED' } }],
  });
  // 0.01 degrees is 1.112 km, times 1.3 for the roads, at 25 km/h.
  const { publishedAt } = await db.solve.findUniqueOrThrow({ where: { id: solve.id } });
  expect((Date.parse(offer.stops[0].arrivalAt) - Number(publishedAt)) / 60_000).toBeCloseTo(3.469, 2);
});

it('rounds pay up where the nearest cent would be under the floor', async () => {
  const day = await twoStreets();
  await day.db.trip.updateMany({ data: { destinationLat: null, destinationLng: null } });
  await day.db.driver.updateMany({ data: { maxTasks: 2 } });
  const solve = await solveRecords(day, { payFloor: { base: 10, perTask: '1.50', perKm: 1 } });
  // With no destination the whole 2.891 km is detour, which makes a floor of 15.891.
  expect((await day.admin.get(PUBLISH, solve)).map(({ pay }: Data) => pay)).toEqual(['15.90', '15.90']);
});

it('lets an offer stand as long as the settings say, but not until it is too late to set out', async () => {
  const day = await twoStreets();
  await storeSettings(day.db, { offerMinutes: 40 });
  const until = new Date(inMinutes(20));
  await day.db.task.update({ where: { reference: 'N1' }, data: { serviceMinutes: 5, windowUntil: inMinutes(14) } });
  await day.db.task.update({ where: { reference: 'N2' }, data: { windowUntil: until } });
  await day.db.task.updateMany({ data: { load: 1.5, features: { stairs: 2 } } });
  await day.admin.get(PUBLISH, await solveRecords(day));
  const north = await day.db.offer.findFirstOrThrow({ where: { driverId: day.north.id } });
  const south = await day.db.offer.findFirstOrThrow({ where: { driverId: day.south.id } });
  expect(minutesBetween(north.expiresAt, until)).toBeCloseTo(2 * BLOCK_KM * 2.4 + 5, 2);
  expect(minutesBetween(south.createdAt, south.expiresAt)).toBeCloseTo(40, 3);
  expect(south.predictors).toEqual({ size: 2, load: 3, features: { stairs: 4 } });
});

it('publishes the rest of a plan in which one route has run out of slack', async () => {
  const day = await twoStreets();
  await day.db.task.update({ where: { reference: 'N2' }, data: { windowUntil: inMinutes(10) } });
  const solve = await solveRecords(day);
  await day.db.solve.updateMany({ data: { createdAt: inMinutes(-5) } });
  expect(await day.admin.get(PUBLISH, solve)).toMatchObject([{ status: 'PENDING' }]);
  expect((await day.admin.get(OMITTED, solve)).omitted).toEqual([
    { part: 'ROUTE', tasks: [{ reference: 'N1' }, { reference: 'N2' }], reason: expect.stringContaining('windows') },
  ]);
  expect(await taskStatuses(day)).toEqual({ N1: 'OPEN', N2: 'OPEN', S1: 'OFFERED', S2: 'OFFERED' });
});

it.each(['MIXED_FLEET', 'ON_TIME'])('publishes %s as offers at the floor and fleet routes', async (model) => {
  const day = await twoStreets();
  await day.south.get(CANCEL_TRIP, { id: day.south.tripId });
  await storeSettings(day.db, { payFloor: { base: 1, perTask: 0.75, perKm: 0 } });
  await day.db.driver.updateMany({ data: { maxTasks: 2 } });
  await day.db.task.updateMany({ data: { fallbackCost: null } });
  await addVans(day);
  // The north driver has no detour, and the van drives four blocks.
  const offers = await day.admin.get(PUBLISH, await solveRecords(day, { model }));
  expect(offers).toMatchObject([{ pay: '2.50', driver: { id: day.north.id } }]);
  expect(await routesOf(day)).toMatchObject([
    { status: 'PLANNED', origin: 'PLAN', cost: '7.78', stops: [{ kind: 'DELIVERY' }, { kind: 'DELIVERY' }] },
  ]);
  expect(await taskStatuses(day)).toEqual({ N1: 'OFFERED', N2: 'OFFERED', S1: 'ASSIGNED', S2: 'ASSIGNED' });
});

it('refuses a plan whose vehicle, facility or winning bid is no longer as planned, and else decides the bids', async () => {
  const day = await relayDay();
  const { db, admin, solve, bids, van, depotId } = day;
  const refusal = async () => (await admin.send(PUBLISH, solve)).errors?.[0].message;

  await addRoute(db, { vehicleTypeId: van.id, depotId });
  expect(await refusal()).toContain('Too few vehicles of type "Van"');
  await db.route.deleteMany();
  for (const [name, setVersion] of Object.entries({
    Van: (version: number) => db.vehicleType.updateMany({ data: { version } }),
    Locker: (version: number) => db.facility.updateMany({ data: { version } }),
    Store: (version: number) => db.depot.updateMany({ data: { version } }),
  })) {
    await setVersion(2);
    expect(await refusal()).toContain(`"${name}"`);
    await setVersion(1);
  }
  for (const data of [{ status: 'WITHDRAWN' as const }, { price: 6 }]) {
    await db.bid.update({ where: { id: bids.pickup.id }, data });
    expect(await refusal()).toContain(bids.pickup.id);
    await db.bid.update({ where: { id: bids.pickup.id }, data: { status: 'OPEN', price: 4 } });
  }

  expect(await admin.get(PUBLISH, solve)).toEqual([]);
  const told = await db.event.findMany({ where: { kind: 'bid' } });
  expect(Object.fromEntries(told.map(({ subjectId, status }) => [subjectId, status]))).toEqual({
    [bids.pickup.id]: 'WON',
    [bids.delivery.id]: 'WON',
    [bids.dear.id]: 'LOST',
  });
  // The van's cost leaves out the prices of the bids.
  expect(await routesOf(day)).toMatchObject([{ cost: '7.78' }]);
});

it('publishes a plan of the last release, but never a bundle that its driver has declined', async () => {
  const day = await twoOffers();
  await day.north.get(DECLINE, day.northOffer);
  await day.admin.get(WITHDRAW, day.southOffer);
  // The same plan again, as the last release would have stored it after a second solve.
  const tasks = Object.fromEntries((await day.db.task.findMany()).map(({ id, version }) => [id, version]));
  const trips = (await day.db.trip.findMany()).map(({ driverId, id, version }) => [driverId, { id, version }]);
  await day.db.solveProblem.updateMany({ data: { versions: { tasks, trips: Object.fromEntries(trips) } } });
  await day.db.solve.updateMany({ data: { publishedAt: null } });
  await day.db.offer.updateMany({ data: { solveId: null } });

  expect(await day.admin.get(PUBLISH, day.solve)).toMatchObject([{ driver: { id: day.south.id } }]);
  expect((await day.admin.get(OMITTED, day.solve)).omitted).toMatchObject([
    { reason: expect.stringMatching(/declined/) },
  ]);
});

it.each([
  ['edited', (day: Day) => day.admin.get(UPDATE_TASK, { id: day.taskId.S2, input: taskInput('S2') }), 'OPEN'],
  ['cancelled', (day: Day) => day.admin.get(CANCEL_TASK, { id: day.taskId.S2 }), 'CANCELLED'],
  [
    'out of time',
    (day: Day) => day.db.task.update({ where: { reference: 'S2' }, data: { windowUntil: inMinutes(-1) } }),
    'OPEN',
  ],
])('drops the stop of a task that is %s since the solve, and keeps the pay', async (_, change, status) => {
  const day = await twoStreets();
  const solve = await solveRecords(day);
  await change(day);
  const offers: Data[] = await day.admin.get(PUBLISH, solve);
  const planned = solve.plan.routes.find(({ driverId }: Data) => driverId === day.south.id);
  expect(offers.find(({ driver }) => driver.id === day.south.id)).toMatchObject({
    pay: planned.pay.toFixed(2),
    tasks: [{ reference: 'S1' }],
  });
  expect(await taskStatuses(day)).toEqual({ N1: 'OFFERED', N2: 'OFFERED', S1: 'OFFERED', S2: status });
  expect((await day.admin.get(OMITTED, solve)).omitted).toEqual([
    { part: 'STOP', tasks: [{ reference: 'S2' }], reason: expect.stringContaining('"S2"') },
  ]);
});

it('leaves out an offer whose remaining tasks are not worth its pay', async () => {
  const day = await twoStreets();
  const solve = await solveRecords(day, { payFloor: { base: 12 } });
  await day.admin.get(CANCEL_TASK, { id: day.taskId.S2 });
  await day.admin.get(CANCEL_TASK, { id: day.taskId.S1 });
  await day.admin.get(CANCEL_TASK, { id: day.taskId.N1 });
  // N2 alone costs 9.00 with the outside carrier.
  expect((await day.admin.send(PUBLISH, solve)).errors?.[0].message).toContain('not worth the pay');
});

it('publishes the routes whose trips still stand, and refuses a plan of which nothing holds', async () => {
  const day = await twoStreets();
  const [first, second] = [await solveRecords(day), await solveRecords(day)];
  await day.south.get(CANCEL_TRIP, { id: day.south.tripId });
  expect(await day.admin.get(PUBLISH, first)).toMatchObject([{ driver: { id: day.north.id } }]);
  expect((await day.admin.get(OMITTED, first)).omitted).toMatchObject([
    { part: 'ROUTE', reason: expect.stringContaining('"Driver 2"') },
  ]);
  expect(codeOf(await day.admin.send(PUBLISH, second))).toBe('CONFLICT');
  expect(await day.db.solve.count({ where: { publishedAt: null } })).toBe(1);
});

it('times a route from the moment at which it is published', async () => {
  const day = await twoStreets();
  await day.db.trip.deleteMany();
  await addVans(day);
  const solve = await solveRecords(day, { model: 'COMBINED' });
  await day.db.solve.updateMany({ data: { createdAt: inMinutes(-10) } });
  const before = new Date();
  await day.admin.get(PUBLISH, solve);
  expect(await day.db.jobStop.count({ where: { kind: 'DELIVERY' } })).toBe(4);
  expect(await day.db.jobStop.count({ where: { arrivalAt: { lt: before } } })).toBe(0);
  expect(await day.db.job.count({ where: { departureAt: { lt: before } } })).toBe(0);
});

it('publishes only the chosen parts of a plan, and leaves the other bids open', async () => {
  const day = await twoStreets();
  await day.db.trip.deleteMany({ where: { driverId: day.south.id } });
  await day.db.driver.updateMany({ data: { maxTasks: 2 } });
  const bidId = await bidOn(day.south, [day.taskId.S1, day.taskId.S2]);
  const solve = await solveRecords(day, { model: 'COMBINED' });
  expect(solve.plan.bidIds).toEqual([bidId]);
  const { offers } = await publishParts(day.services, solve.id, { choice: { routes: [0], bidIds: [] } });
  expect(offers).toHaveLength(1);
  expect(await day.db.bid.findMany()).toMatchObject([{ status: 'OPEN' }]);
  expect(await taskStatuses(day)).toEqual({ N1: 'OFFERED', N2: 'OFFERED', S1: 'OPEN', S2: 'OPEN' });
});

it('lets one publication win, of the same plan or of two that share tasks', async () => {
  const day = await twoStreets();
  const [first, second] = [await solveRecords(day), await solveRecords(day)];
  const replies = await Promise.all([first, first, second, second].map((solve) => day.admin.send(PUBLISH, solve)));
  expect(replies.map(codeOf).sort()).toEqual(['CONFLICT', 'CONFLICT', 'CONFLICT', 'ok']);
  expect(await day.db.offer.count()).toBe(2);
});

it('refuses a solve that is unfinished, unknown, or of a problem document', async () => {
  const day = await twoStreets();
  const { problem } = await solveRecords(day);
  const ofDocument = await solveRecords(day, { problem });
  const queued = await day.admin.get(REQUEST_SOLVE, { input: { model: 'BUNDLE_OFFERS' } });
  const replies = await Promise.all(
    [ofDocument, queued, { id: UNKNOWN_ID }].map((solve) => day.admin.send(PUBLISH, solve)),
  );
  expect(replies.map(codeOf)).toEqual(['CONFLICT', 'CONFLICT', 'NOT_FOUND']);
});

it('has the database itself keep a leg of a task with one holder', async () => {
  const { db, taskId, southOffer } = await twoOffers();
  const data = { taskId: taskId.N1, leg: 'LAST' as const, jobId: southOffer.id };
  await expect(db.hold.create({ data })).rejects.toThrow('Unique constraint');
});
