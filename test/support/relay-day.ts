import { expect } from 'vitest';
import type { Prisma } from '../../src/generated/prisma/client.ts';
import { startBackend } from './backend.ts';
import { PUBLISH } from './operations.ts';
import { addDriver, DEPOT, inMinutes, northOfDepot, solveRecords } from './scenarios.ts';

/** A hundredth of a degree of latitude, by road. */
export const KM_A_STEP = (1.3 * 6371.0088 * Math.PI) / 18_000;

const step = (steps: number) => northOfDepot(steps / 100);

/**
 * A published plan on one road, in which a bid of each kind spares the van a long way. The van drives 14 steps north to
 * collect in1 and in2 and comes back, and on the way it carries `own` and drops `out` at step 10.
 */
export async function relayDay(changes: Record<string, Partial<Prisma.TaskCreateInput>> = {}) {
  const backend = await startBackend();
  const { db } = backend;
  const depot = await db.depot.create({ data: { name: 'Store', ...DEPOT } });
  const van = await db.vehicleType.create({
    data: { name: 'Van', depotId: depot.id, count: 1, fixedCost: 5, costPerKm: 1 },
  });
  const taskId: Record<string, string> = {};
  const journeys = { own: [1, 3], in1: [30, 4], in2: [30, 5], out: [2, 30], far: [-20, -25] };
  for (const [reference, [from, to]] of Object.entries(journeys)) {
    const pickup = { pickupLat: step(from).lat, pickupLng: DEPOT.lng };
    const data = { reference, ...step(to), ...pickup, load: 1, serviceMinutes: 0, features: {}, ...changes[reference] };
    taskId[reference] = (await db.task.create({ data })).id;
  }

  async function bidder(kind: 'REQUEST' | 'PICKUP' | 'DELIVERY', price: number, references: string[], at?: number) {
    const driver = await addDriver(backend, { name: `Driver ${price}` });
    const facility = at && (await db.facility.create({ data: { name: `Locker ${at}`, ...step(at) } }));
    const handover = facility ? { facilityId: facility.id, time: inMinutes(90) } : {};
    const tasks = { create: references.map((reference, position) => ({ position, taskId: taskId[reference] })) };
    const bid = await db.bid.create({ data: { driverId: driver.id, kind, price, tasks, ...handover } });
    return { ...driver, bidId: bid.id, facilityId: bid.facilityId };
  }
  const bring = await bidder('PICKUP', 3, ['in1', 'in2'], 14);
  const take = await bidder('DELIVERY', 4, ['out'], 10);
  const carry = await bidder('REQUEST', 6, ['far']);

  await backend.admin.get(PUBLISH, await solveRecords(backend, { model: 'BID_SELECTION', timeLimitSeconds: 5 }));
  expect(await db.bid.count({ where: { status: 'WON' } })).toBe(3);
  // Three more are at hand for repairs.
  await db.vehicleType.updateMany({ data: { count: 4 } });
  const { id: routeId } = await db.route.findFirstOrThrow();
  return { ...backend, taskId, vanId: van.id, routeId, bring, take, carry };
}
