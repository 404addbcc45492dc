import type { Transaction } from '../../../adapters/database.ts';
import type { Trip } from '../../../generated/prisma/client.ts';
import { openTrips } from '../../records/trips.ts';
import { TASK_IDS, taskIdsOf } from '../../work/jobs/job.ts';
import { DECLINED_AND_STILL_OPEN } from '../../work/offers/declined.ts';
import type { FreeTrip } from '../models/dispatch-model.ts';
import { type BusySpan, readBusySpans } from './busy-spans.ts';

function departure({ windowFrom }: Trip, now: Date): number {
  return Math.max(now.getTime(), windowFrom?.getTime() ?? 0);
}

function overlaps(trip: Trip, { from, until }: BusySpan, now: Date): boolean {
  return departure(trip, now) < until && from < (trip.windowUntil?.getTime() ?? Infinity);
}

function byDriver<Row extends { driverId: string | null }>(rows: Row[]): Map<string | null, Row[]> {
  const groups = new Map<string | null, Row[]>(rows.map(({ driverId }) => [driverId, []]));
  for (const row of rows) groups.get(row.driverId)?.push(row);
  return groups;
}

/** A driver has one route at most, so only their next free trip is planned. Of two that start together, the later word holds. */
export async function readFreeTrips(tx: Transaction, now: Date): Promise<FreeTrip[]> {
  const trips = await tx.trip.findMany({
    where: { AND: [openTrips(now), { driver: { cancelledAt: null } }] },
    include: { driver: true },
    orderBy: { id: 'asc' },
  });
  const busy = byDriver(await readBusySpans(tx, now));
  const declined = byDriver(
    await tx.offer.findMany({
      where: DECLINED_AND_STILL_OPEN,
      select: { driverId: true, job: TASK_IDS },
      orderBy: { id: 'asc' },
    }),
  );

  const next = new Map<string, FreeTrip>();
  for (const trip of trips) {
    if (busy.get(trip.driverId)?.some((span) => overlaps(trip, span, now))) continue;
    const rival = next.get(trip.driverId);
    if (rival && departure(trip, now) > departure(rival, now)) continue;
    const bundles = (declined.get(trip.driverId) ?? []).map(({ job }) => taskIdsOf(job));
    next.set(trip.driverId, { ...trip, declined: bundles });
  }
  return [...next.values()];
}
