// Days whose best plan is plain to see, for the models that need a fleet, a pool or bids.

import { storeSettings } from '../../src/dispatch/records/settings/settings.ts';
import type { Prisma } from '../../src/generated/prisma/client.ts';
import { type Data, nodesOf } from './client.ts';
import { PUBLISH } from './operations.ts';
import { DEPOT, inMinutes, northOfDepot, solveRecords, twoStreets } from './scenarios.ts';

export type Day = Awaited<ReturnType<typeof twoStreets>>;

/** 0.01 degrees north, times 1.3 for the roads. At 25 km/h it takes 2.4 minutes a kilometre. */
export const BLOCK_KM = 1.445536;

const ROUTE_FIELDS = 'id status origin cost driver { id } stops { kind status startAt tasks { reference } }';
export const ROUTE = `query($id: ID!) { route(id: $id) { ${ROUTE_FIELDS} } }`;
export const CANCEL_ROUTE = `mutation($id: ID!) { cancelRoute(id: $id) { ${ROUTE_FIELDS} } }`;
export const SET_DRIVER = 'mutation($id: ID!, $driverId: ID) { setRouteDriver(id: $id, driverId: $driverId) { id } }';
export const PICK_UP = 'mutation($ids: [ID!]!) { pickUpTasks(ids: $ids) { status } }';
export const HAND_OVER = 'mutation($ids: [ID!]!) { handOverTasks(ids: $ids) { status } }';
export const FAIL = 'mutation($id: ID!) { failTask(id: $id, reason: "Nobody home") { status } }';

export async function routesOf({ admin }: Day) {
  return nodesOf(await admin.get(`{ routes { edges { node { ${ROUTE_FIELDS} } } } }`));
}

export async function taskStatuses({ db }: Day) {
  return Object.fromEntries((await db.task.findMany()).map(({ reference, status }) => [reference, status]));
}

export function addVans({ db, depotId }: Day, fields: Partial<Prisma.VehicleTypeUncheckedCreateInput> = {}) {
  return db.vehicleType.create({ data: { name: 'Van', depotId, fixedCost: 2, costPerKm: 1, ...fields } });
}

/** No trips, and a pool that is far cheaper than the vans: one route goes north and one south. */
export async function twoPoolRoutes() {
  const day = await twoStreets();
  await day.db.trip.deleteMany();
  await day.db.task.updateMany({ data: { fallbackCost: null } });
  const van = await addVans(day, { fixedCost: 20 });
  const pool = { maxTasks: 2, fixedPay: 3, payPerKm: 0.5, penalty: 1.5, supply: { size: 3, probability: 0.95 } };
  await storeSettings(day.db, { pool });
  const offers: Data[] = await day.admin.get(PUBLISH, await solveRecords(day, { model: 'CROWD_POOL' }));
  return { ...day, van, offers };
}

/**
 * The north driver bids to bring N1 and N2 from far senders to a locker by the depot. The south driver bids to take
 * S1 and S2 from there to far receivers, and asks too much in a second bid. One van does the rest.
 */
export async function relayDay() {
  const day = await twoStreets();
  const { db, taskId, north, south } = day;
  const { N1, N2, S1, S2 } = taskId;
  const sender = northOfDepot(0.3);
  await db.task.updateMany({ data: { fallbackCost: null } });
  await db.task.updateMany({
    where: { id: { in: [N1, N2] } },
    data: { pickupLat: sender.lat, pickupLng: sender.lng, pickupServiceMinutes: 0 },
  });
  await db.task.updateMany({ where: { id: { in: [S1, S2] } }, data: northOfDepot(-0.3) });
  const van = await addVans(day, { count: 1 });
  const locker = await db.facility.create({ data: { name: 'Locker', ...DEPOT } });

  function bid(driverId: string, kind: 'PICKUP' | 'DELIVERY', taskIds: string[], price: number, minutes: number) {
    const tasks = { create: taskIds.map((id, position) => ({ taskId: id, position })) };
    return db.bid.create({ data: { driverId, kind, price, facilityId: locker.id, time: inMinutes(minutes), tasks } });
  }
  const bids = {
    pickup: await bid(north.id, 'PICKUP', [N1, N2], 4, 30),
    delivery: await bid(south.id, 'DELIVERY', [S1, S2], 5, 120),
    dear: await bid(south.id, 'DELIVERY', [S1, S2], 50, 120),
  };
  return { ...day, van, locker, bids, solve: await solveRecords(day, { model: 'BID_SELECTION' }) };
}
