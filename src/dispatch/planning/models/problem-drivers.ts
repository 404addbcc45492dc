import type { Driver as DriverRecord } from '../../../generated/prisma/client.ts';
import type { Driver } from '../../../solver/index.ts';
import { windowInMinutes } from '../../common/minutes.ts';
import { destinationOf, originOf } from '../../common/places.ts';
import type { OpenRecords } from './dispatch-model.ts';

/** Barring one task of a declined bundle is enough to keep it from coming again, and leaves the driver the others. */
function exclusions(declined: string[][], planned: Set<string>): string[] | undefined {
  const excluded = new Set<string>();
  for (const bundle of declined) {
    const couldRecur = bundle.every((id) => planned.has(id) && !excluded.has(id));
    const last = bundle.at(-1);
    if (couldRecur && last) excluded.add(last);
  }
  return excluded.size > 0 ? [...excluded] : undefined;
}

/** One driver for each trip. `termsOf` adds the fields that only the caller's model reads. */
export function problemDrivers(
  { start, tasks, trips }: OpenRecords,
  termsOf: (driver: DriverRecord) => Partial<Driver>,
): Driver[] {
  const planned = new Set(tasks.map(({ id }) => id));
  return trips.map((trip) => ({
    id: trip.driverId,
    origin: originOf(trip),
    destination: destinationOf(trip),
    window: windowInMinutes(start, trip),
    capacity: trip.driver.capacity ?? undefined,
    maxTasks: trip.driver.maxTasks ?? undefined,
    excludedTaskIds: exclusions(trip.declined, planned),
    ...termsOf(trip.driver),
  }));
}
