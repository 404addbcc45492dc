// The demo as a day that runs by itself: orders and trips keep coming, and automatic dispatch deals with them.
import type { Services } from '../dispatch/common/services.ts';
import { requireAdmin, type Viewer } from '../dispatch/common/viewer.ts';
import { updateSettings } from '../dispatch/records/settings/update-settings.ts';
import { createTasks } from '../dispatch/records/tasks.ts';
import { announceTrip } from '../dispatch/records/trips.ts';
import { createRandom, type Random } from '../solver/documents/random.ts';
import { arrivingTask } from './city/parcels.ts';
import { commuteOf } from './city/places.ts';
import { type Span, windowIn } from './city/wave.ts';
import { changeDemo, type Demo, requireDemo } from './demo.ts';
import { rollTimes } from './roll-times.ts';
import { ADMIN, inTurn, unlessRefused } from './turn.ts';

const MEAN_MS_BETWEEN_ORDERS = 75_000;
/** In minutes from its announcement. */
const LATER_TRIP: Span = [5, 90];

/** The drivers take turns, and one whose last trip has ended announces another. */
async function announceNextTrip(
  services: Services,
  { driverIds }: Demo,
  turn: number,
  now: Date,
  random: Random,
): Promise<void> {
  const i = turn % driverIds.length;
  const driverId = driverIds[i];
  if ((await services.db.trip.count({ where: { driverId, cancelledAt: null, windowUntil: { gt: now } } })) > 0) return;
  const trip = { driverId, ...commuteOf(i, random), window: windowIn(now.getTime(), LATER_TRIP) };
  await unlessRefused(announceTrip(services, ADMIN, trip));
}

/** Brings the next order if it is due. Those that fell due while the server was off never come. */
export async function bringOrder(services: Services, demo: Demo, now: Date): Promise<void> {
  const { db } = services;
  const { nextOrderAt, arrivals = { count: 0, taskIds: [] } } = demo;
  if (nextOrderAt == null || nextOrderAt > now.getTime()) return;
  const count = arrivals.count + 1;
  const random = createRandom(count);
  const created = await unlessRefused(createTasks(services, ADMIN, [arrivingTask(count, now, random)]));
  await announceNextTrip(services, demo, count, now, random);
  const unfinished = await db.task.findMany({
    where: { id: { in: arrivals.taskIds }, status: { notIn: ['DELIVERED', 'CANCELLED', 'OUTSOURCED'] } },
    select: { id: true },
  });
  await changeDemo(db, {
    nextOrderAt: now.getTime() + Math.round(MEAN_MS_BETWEEN_ORDERS * (0.5 + random())),
    arrivals: { count, taskIds: [...unfinished, ...(created ?? [])].map(({ id }) => id) },
  });
}

/** Switches arriving orders, simulated drivers and automatic dispatch on or off together. */
export async function runDemoUnattended(services: Services, viewer: Viewer, enabled: boolean): Promise<Demo> {
  requireAdmin(viewer);
  return inTurn(services, async (within) => {
    const { db } = within;
    const now = new Date();
    await requireDemo(db);
    await updateSettings(within, viewer, { automatic: { enabled } });
    await changeDemo(db, { simulating: enabled, nextOrderAt: enabled ? now.getTime() : null });
    // Left to the sweep, moving the wave would outdate the first plan.
    if (enabled) await rollTimes(db, await requireDemo(db), now);
    return requireDemo(db);
  });
}
