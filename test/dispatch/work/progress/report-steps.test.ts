import { expect, it } from 'vitest';
import { codeOf, type Data } from '../../../support/client.ts';
import { ACCEPT, COMPLETE, OFFER, PUBLISH } from '../../../support/operations.ts';
import {
  CANCEL_ROUTE,
  FAIL,
  HAND_OVER,
  PICK_UP,
  ROUTE,
  relayDay,
  routesOf,
  SET_DRIVER,
  taskStatuses,
} from '../../../support/published-days.ts';
import { addDriver, twoOffers } from '../../../support/scenarios.ts';

it('completes an offer with its last task, and not before it is accepted', async () => {
  const { admin, north, northOffer, taskId } = await twoOffers();
  expect(codeOf(await north.send(COMPLETE, { id: taskId.N1 }))).toBe('CONFLICT');
  await north.get(ACCEPT, northOffer);

  const delivered = await north.get(COMPLETE, { id: taskId.N1 });
  expect(delivered.status).toBe('DELIVERED');
  expect((await north.get(OFFER, northOffer)).status).toBe('ACCEPTED');
  await admin.get(COMPLETE, { id: taskId.N2 });
  expect((await north.get(ACCEPT, northOffer)).status).toBe('COMPLETED');
  expect(await north.get(COMPLETE, { id: taskId.N1 })).toEqual(delivered);
});

it('completes an offer once when its last tasks are reported together', async () => {
  const { north, northOffer, taskId, db } = await twoOffers();
  await north.get(ACCEPT, northOffer);
  await Promise.all([taskId.N1, taskId.N2].map((id) => north.get(COMPLETE, { id })));
  expect((await north.get(OFFER, northOffer)).status).toBe('COMPLETED');
  expect(await db.event.count({ where: { status: 'COMPLETED' } })).toBe(1);
});

it('reopens a failed task once, and counts it towards completing its offer', async () => {
  const { north, south, northOffer, taskId, db } = await twoOffers();
  await north.get(ACCEPT, northOffer);
  expect(codeOf(await south.send(FAIL, { id: taskId.N1 }))).toBe('NOT_FOUND');
  expect(await north.get(PICK_UP, { ids: [taskId.N1, taskId.N2] })).toEqual(Array(2).fill({ status: 'PICKED_UP' }));
  expect(codeOf(await north.send(HAND_OVER, { ids: [taskId.N1] }))).toBe('CONFLICT');
  await Promise.all([1, 2].map(() => north.get(FAIL, { id: taskId.N1 })));
  expect(await db.task.findUnique({ where: { id: taskId.N1 } })).toMatchObject({ status: 'OPEN', failures: 1 });
  await north.get(COMPLETE, { id: taskId.N2 });
  expect(await north.get('query($id: ID!) { offer(id: $id) { status stops { failureReason } } }', northOffer)).toEqual({
    status: 'COMPLETED',
    stops: [{ failureReason: 'Nobody home' }, { failureReason: null }],
  });
});

async function relayUnderWay() {
  const day = await relayDay();
  await day.admin.get(PUBLISH, day.solve);
  const [route] = await routesOf(day);
  const courier = await addDriver(day, { name: 'Driver 3' });
  await day.admin.get(SET_DRIVER, { id: route.id, driverId: courier.id });
  const bidNow = ({ id }: { id: string }) =>
    day.admin.get('query($id: ID!) { bid(id: $id) { status completedAt } }', { id });
  return { ...day, route, courier, bidNow };
}

it('takes parcels through a facility in order, both ways, and completes the bids and the route', async () => {
  const day = await relayUnderWay();
  const { north, south, courier, route, bids, bidNow } = day;
  const { N1, N2, S1, S2 } = day.taskId;
  const outOfTurn = await Promise.all([
    north.send(COMPLETE, { id: N1 }),
    courier.send(PICK_UP, { ids: [N1] }),
    courier.send(COMPLETE, { id: N1 }),
    courier.send(HAND_OVER, { ids: [S1] }),
    south.send(COMPLETE, { id: S1 }),
    south.send(HAND_OVER, { ids: [S1, S2] }),
    day.admin.send(COMPLETE, { id: S1 }),
  ]);
  expect(outOfTurn.map(codeOf)).toEqual(Array(7).fill('CONFLICT'));

  await north.get(HAND_OVER, { ids: [N1, N2] });
  expect((await bidNow(bids.pickup)).completedAt).not.toBeNull();
  expect(codeOf(await north.send(FAIL, { id: N1 }))).toBe('CONFLICT');
  expect(codeOf(await day.admin.send(CANCEL_ROUTE, route))).toBe('CONFLICT');
  await courier.get(PICK_UP, { ids: [S1, S2, N1, N2] });
  expect(await courier.get(ROUTE, route)).toMatchObject({ status: 'UNDER_WAY', cost: null });
  await courier.get(HAND_OVER, { ids: [S1, S2] });
  await Promise.all([N1, N2].map((id) => courier.get(COMPLETE, { id })));
  expect((await courier.get(ROUTE, route)).status).toBe('COMPLETED');

  expect((await bidNow(bids.delivery)).completedAt).toBeNull();
  await Promise.all([S1, S2].map((id) => south.get(COMPLETE, { id })));
  expect((await bidNow(bids.delivery)).completedAt).not.toBeNull();
  expect(Object.values(await taskStatuses(day))).toEqual(Array(4).fill('DELIVERED'));
});

it('releases the other leg of a failed parcel, and calls off a bid that has none left', async () => {
  const day = await relayUnderWay();
  const { north, courier, route, bids, bidNow } = day;
  const { N1, N2, S1, S2 } = day.taskId;
  await north.get(FAIL, { id: N1 });
  await courier.get(PICK_UP, { ids: [S1] });
  await Promise.all([S1, S2].map((id) => courier.get(FAIL, { id })));

  const { stops } = await courier.get(ROUTE, route);
  expect(
    stops
      .map(({ kind, tasks, status }: Data) => `${kind} ${tasks.map((task: Data) => task.reference)} ${status}`)
      .sort(),
  ).toEqual([
    'COLLECT N2 PLANNED',
    'DELIVERY N1 SKIPPED',
    'DELIVERY N2 PLANNED',
    'DROP  SKIPPED',
    'PICKUP S1 FAILED',
    'PICKUP S2 FAILED',
  ]);
  expect(await bidNow(bids.delivery)).toMatchObject({ status: 'LOST', completedAt: null });
  await north.get(HAND_OVER, { ids: [N2] });
  await courier.get(COMPLETE, { id: N2 });
  expect((await courier.get(ROUTE, route)).status).toBe('COMPLETED');
  expect(await taskStatuses(day)).toEqual({ N1: 'OPEN', N2: 'DELIVERED', S1: 'OPEN', S2: 'OPEN' });
  expect(await day.db.hold.count()).toBe(0);
});

it('calls off the bids that meet a cancelled route', async () => {
  const day = await relayUnderWay();
  expect((await day.admin.get(CANCEL_ROUTE, day.route)).status).toBe('CANCELLED');
  expect(await day.db.bid.count({ where: { status: 'WON' } })).toBe(0);
  expect(Object.values(await taskStatuses(day))).toEqual(Array(4).fill('OPEN'));
});
