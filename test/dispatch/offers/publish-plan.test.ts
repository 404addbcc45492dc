import { expect, it } from 'vitest';
import { codeOf, type Data } from '../../support/client.ts';
import { CANCEL_TRIP, PUBLISH, REQUEST_SOLVE, UPDATE_TASK } from '../../support/operations.ts';
import { inMinutes, solveRecords, taskInput, twoOffers, twoStreets, UNKNOWN_ID } from '../../support/scenarios.ts';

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
  const { createdAt } = await db.solve.findUniqueOrThrow({ where: { id: solve.id } });
  expect((Date.parse(offer.stops[0].arrivalAt) - createdAt.getTime()) / 60_000).toBeCloseTo(3.469, 2);
});

it('rounds pay up where the nearest cent would be under the floor', async () => {
  const day = await twoStreets();
  await day.db.trip.updateMany({ data: { destinationLat: null, destinationLng: null } });
  await day.db.driver.updateMany({ data: { maxTasks: 2 } });
  const solve = await solveRecords(day, { payFloor: { base: 10, perTask: '1.50', perKm: 1 } });
  // With no destination the whole 2.891 km is detour, which makes a floor of 15.891.
  expect((await day.admin.get(PUBLISH, solve)).map(({ pay }: Data) => pay)).toEqual(['15.90', '15.90']);
});

it('lets no offer outlast a window of its tasks', async () => {
  const day = await twoStreets();
  const until = inMinutes(10);
  await day.admin.get(UPDATE_TASK, { id: day.taskId.N1, input: taskInput('N1', { window: { until } }) });
  const offers: Data[] = await day.admin.get(PUBLISH, await solveRecords(day));
  expect(offers.filter(({ expiresAt }) => expiresAt === until)).toMatchObject([{ driver: { id: day.north.id } }]);
});

type Day = Awaited<ReturnType<typeof twoStreets>>;

it.each([
  [
    'a task was edited',
    (day: Day) => day.admin.get(UPDATE_TASK, { id: day.taskId.S2, input: taskInput('S2') }),
    '"S2"',
  ],
  ['a trip was cancelled', (day: Day) => day.south.get(CANCEL_TRIP, { id: day.south.tripId }), 'trips'],
  [
    "a task's window has closed",
    (day: Day) => day.db.task.update({ where: { reference: 'S1' }, data: { windowUntil: inMinutes(-1) } }),
    '"S1"',
  ],
])('publishes nothing if %s since the solve', async (_, change, named) => {
  const day = await twoStreets();
  const solve = await solveRecords(day);
  await change(day);
  const reply = await day.admin.send(PUBLISH, solve);
  expect(codeOf(reply)).toBe('CONFLICT');
  expect(reply.errors?.[0].message).toContain(named);
  expect(await day.db.offer.count()).toBe(0);
  expect(await day.db.task.count({ where: { status: 'OPEN' } })).toBe(4);
  expect(await day.db.solve.count({ where: { publishedAt: null } })).toBe(1);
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

it('has the database itself keep a task in one live offer', async () => {
  const { db, taskId, northOffer, southOffer } = await twoOffers();
  const now = new Date();
  const data = { offerId: southOffer.id, position: 2, taskId: taskId.N1, arrivalAt: now, startAt: now };
  await expect(db.offerStop.createMany({ data })).rejects.toThrow('Unique constraint');
  await db.offer.update({ where: { id: northOffer.id }, data: { status: 'DECLINED' } });
  await db.offerStop.createMany({ data });
  await expect(db.offer.update({ where: { id: northOffer.id }, data: { status: 'ACCEPTED' } })).rejects.toThrow(
    'Unique constraint',
  );
});
