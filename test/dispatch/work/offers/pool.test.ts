import { expect, it } from 'vitest';
import { codeOf, nodesOf } from '../../../support/client.ts';
import { ACCEPT, OFFER } from '../../../support/operations.ts';
import { routesOf, taskStatuses, twoPoolRoutes } from '../../../support/published-days.ts';
import { addDriver, inMinutes } from '../../../support/scenarios.ts';

const CLAIM = 'mutation { claimPoolRoute { id priority } }';
const MY_OFFERS = '{ myOffers { edges { node { priority status pay } } } }';

it('lets exactly one of two racing drivers claim a route, and shows the other the next', async () => {
  const { north, south, offers, db } = await twoPoolRoutes();
  // 3 and half of 5.78 km.
  expect(nodesOf(await south.get(MY_OFFERS))).toEqual([{ priority: 1, status: 'PENDING', pay: '5.89' }]);
  expect(codeOf(await north.send(ACCEPT, offers[1]))).toBe('CONFLICT');

  const codes = (await Promise.all([north, south].map((driver) => driver.send(ACCEPT, offers[0])))).map(codeOf);
  expect(codes.toSorted()).toEqual(['CONFLICT', 'ok']);
  const [winner, loser] = codes[0] === 'ok' ? [north, south] : [south, north];
  expect((await winner.get(ACCEPT, offers[0])).driver.id).toBe(winner.id);
  expect(codeOf(await winner.send(ACCEPT, offers[1]))).toBe('CONFLICT');
  expect(await loser.get(OFFER, offers[0])).toBeNull();
  expect(nodesOf(await loser.get(MY_OFFERS))).toMatchObject([{ priority: 2 }]);
  expect(await db.turnout.count()).toBe(2);
});

it('hands out the routes by priority, one a driver, and counts who came too late', async () => {
  const day = await twoPoolRoutes();
  const late = await addDriver(day, { name: 'Driver 3' });
  const updates = await late.websocket('subscription { offerUpdated { priority status driver { id } answeredAt } }');
  const heard = updates.next();
  await expect.poll(() => day.services.events.subscriberCount()).toBe(1);

  const twice = await Promise.all([day.north.get(CLAIM), day.north.get(CLAIM)]);
  expect(twice).toMatchObject([{ priority: 1 }, { priority: 1 }]);
  expect([(await heard)?.data.offerUpdated, (await updates.next())?.data.offerUpdated]).toEqual([
    { priority: 1, status: 'WITHDRAWN', driver: null, answeredAt: null },
    { priority: 2, status: 'PENDING', driver: null, answeredAt: null },
  ]);
  expect((await day.south.get(CLAIM)).priority).toBe(2);
  expect(codeOf(await late.send(CLAIM))).toBe('CONFLICT');
  expect(await day.db.turnout.count()).toBe(3);
});

it('gives what is left at the cut-off to the backup fleet, at the penalty and timed from then', async () => {
  const day = await twoPoolRoutes();
  await day.north.get(CLAIM);
  await day.db.solve.updateMany({ data: { createdAt: inMinutes(-15) } });
  await day.db.offer.updateMany({ data: { expiresAt: new Date() } });
  expect(codeOf(await day.south.send(ACCEPT, day.offers[1]))).toBe('CONFLICT');
  await Promise.all([day.sweep(), day.sweep()]);

  const routes = await routesOf(day);
  // 1.5 times 20 and 5.782 km.
  expect(routes).toMatchObject([{ origin: 'BACKUP', status: 'PLANNED', cost: '38.67' }]);
  expect(Date.parse(routes[0].stops[0].startAt)).toBeGreaterThan(Date.now());
  expect(Object.values(await taskStatuses(day))).toEqual(Array(4).fill('ASSIGNED'));
  expect(await day.db.hold.count({ where: { jobId: routes[0].id } })).toBe(4);
  expect(await day.db.turnout.count()).toBe(2);
});

it('returns the tasks at the cut-off if the backup type has been cancelled', async () => {
  const day = await twoPoolRoutes();
  await day.db.vehicleType.updateMany({ data: { cancelledAt: new Date() } });
  await day.db.offer.updateMany({ data: { expiresAt: new Date() } });
  await day.sweep();
  expect(await day.db.task.count({ where: { status: 'OPEN', returnedAt: { not: null } } })).toBe(4);
});
