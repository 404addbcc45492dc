import type { Transaction } from '../adapters/database.ts';
import type { Services } from '../dispatch/common/services.ts';
import { createTasks } from '../dispatch/records/tasks.ts';
import { announceTrip } from '../dispatch/records/trips.ts';
import { placeBid } from '../dispatch/work/bids/place-bid.ts';
import { createRandom } from '../solver/documents/random.ts';
import { BIDS, bidInputOf } from './city/bids.ts';
import { demoTasks, referenceOf } from './city/parcels.ts';
import { commuteOf, DEMO } from './city/places.ts';
import { nextWave, TRIP_SPAN, windowIn } from './city/wave.ts';
import type { DemoCity, DemoDay, TimedRecord } from './demo.ts';
import { rollBreak } from './roll-times.ts';
import { ADMIN, unlessRefused } from './turn.ts';

/** Passes over a day whose references the user has taken. */
async function freeDayAfter(db: Transaction, last: number): Promise<number> {
  for (let day = last + 1; ; day++) {
    const references = Array.from({ length: DEMO.tasks }, (_, i) => referenceOf(day, i));
    if ((await db.task.count({ where: { reference: { in: references } } })) === 0) return day;
  }
}

async function announceTrips(services: Services, { driverIds }: DemoCity, start: number): Promise<TimedRecord[]> {
  const random = createRandom(2);
  const trips: TimedRecord[] = [];
  for (const [i, driverId] of driverIds.entries()) {
    const input = { driverId, ...commuteOf(i, random), window: windowIn(start, TRIP_SPAN) };
    const trip = await unlessRefused(announceTrip(services, ADMIN, input));
    if (trip) trips.push({ id: trip.id, start });
  }
  return trips;
}

async function placeBids(services: Services, city: DemoCity, start: number, taskIds: string[]): Promise<void> {
  const ids: string[] = [];
  for (const bid of BIDS) {
    const bidder = { role: 'driver', driverId: city.driverIds[bid.driver] } as const;
    const placed = await unlessRefused(placeBid(services, bidder, bidInputOf(bid, start, taskIds, city.facilityIds)));
    if (placed) ids.push(placed.id);
  }
  await services.db.bid.updateMany({ where: { id: { in: ids } }, data: { simulated: true } });
}

/** Stores a day's parcels, trips and bids. Drivers and lockers that the user has cancelled take no part. */
export async function beginDay(
  services: Services,
  city: DemoCity,
  lastDay: number,
): Promise<DemoDay & Pick<DemoCity, 'coldVan'>> {
  const day = await freeDayAfter(services.db, lastDay);
  const start = nextWave(new Date());
  const coldVan = await rollBreak(services.db, city.coldVan, start);
  const taskIds = (await createTasks(services, ADMIN, demoTasks(day, start, coldVan !== undefined))).map(
    ({ id }) => id,
  );
  const trips = await announceTrips(services, city, start);
  await placeBids(services, city, start, taskIds);
  return { day, start, tasks: taskIds.map((id) => ({ id, start })), trips, coldVan };
}
