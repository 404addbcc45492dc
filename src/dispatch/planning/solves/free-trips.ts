// What is left of drivers' trips to offer work on.
import type { Transaction } from '../../../adapters/database.ts';
import type { Trip } from '../../../generated/prisma/client.ts';
import { groupBy } from '../../common/group-by.ts';
import { unendedTrips } from '../../records/trips.ts';
import type { FreeTrip } from '../models/dispatch-model.ts';
import { type BusySpan, readBusySpans } from './busy-spans.ts';
import type { PlanDay } from './plan-day.ts';
import { readRefused } from './refusals.ts';

/** `isOpenEnded` marks the rest of a trip that has a job and states no end, so that no hours are known to be left. */
export type TripLeft = FreeTrip & { isOpenEnded: boolean };

function departure({ windowFrom }: Trip, now: Date): number {
  return Math.max(now.getTime(), windowFrom?.getTime() ?? 0);
}

function endOf({ windowUntil }: Trip): number {
  return windowUntil?.getTime() ?? Infinity;
}

function overlaps(trip: Trip, { from, until }: BusySpan, now: Date): boolean {
  return departure(trip, now) < until && from < endOf(trip);
}

/** A driver with a job goes on from its last stop, so further work is priced on the extra detour alone. */
function restOf(trip: FreeTrip, spans: BusySpan[], now: Date): TripLeft | undefined {
  let rest: TripLeft = { ...trip, isOpenEnded: false };
  for (const span of spans.toSorted((a, b) => a.until - b.until)) {
    const { taken, until } = span;
    if (taken?.tripId !== trip.id && !overlaps(rest, span, now)) continue;
    if (!taken || until >= endOf(trip)) return undefined;
    const windowFrom = new Date(Math.max(until, departure(rest, now)));
    rest = { ...rest, originLat: taken.end.lat, originLng: taken.end.lng, windowFrom, isOpenEnded: !trip.windowUntil };
  }
  return rest;
}

/** A trip keeps only the hours after the one before it. Of two that start together, the later word holds. */
export function apart<Own extends Trip>(trips: Own[], now: Date): Own[] {
  const kept: Own[] = [];
  for (const trip of trips.toReversed().sort((a, b) => departure(a, now) - departure(b, now))) {
    const before = kept.at(-1);
    const free = before ? endOf(before) : 0;
    if (free <= departure(trip, now)) kept.push(trip);
    else if (before && departure(before, now) < departure(trip, now) && free < endOf(trip)) {
      kept.push({ ...trip, windowFrom: new Date(free) });
    }
  }
  return kept;
}

/** Each driver's trips are in the order of their hours. */
export async function readFreeTrips(tx: Transaction, now: Date): Promise<TripLeft[]> {
  const trips = await tx.trip.findMany({
    where: { AND: [unendedTrips(now), { driver: { cancelledAt: null } }] },
    include: { driver: true },
    orderBy: { id: 'asc' },
  });
  if (trips.length === 0) return [];
  const busy = groupBy(await readBusySpans(tx, now), ({ driverId }) => driverId);
  const refused = await readRefused(tx, now);
  const left = trips.flatMap(
    (trip) => restOf({ ...trip, refused: refused.get(trip.driverId) ?? [] }, busy.get(trip.driverId) ?? [], now) ?? [],
  );
  return [...groupBy(left, ({ driverId }) => driverId).values()].flatMap((own) => apart(own, now));
}

/** Those of the day. Unless the day was chosen, a driver who has none then takes part with their next trip. */
export function tripsOfDay(trips: TripLeft[], day: PlanDay, replan = false): TripLeft[] {
  const ahead = trips.filter((trip) => endOf(trip) > day.from && (replan || !trip.isOpenEnded));
  return ahead.filter(
    ({ driverId, windowFrom }, i) =>
      Number(windowFrom) < day.until || (!day.isChosen && ahead[i - 1]?.driverId !== driverId),
  );
}
