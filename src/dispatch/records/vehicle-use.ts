// A live route takes up its vehicle on each day that it touches, in the operator's zone.
import { DateTime } from 'luxon';
import type { Transaction } from '../../adapters/database.ts';
import type { Route } from '../../generated/prisma/client.ts';
import { readSettings } from './settings/settings.ts';

/** Milliseconds of the epoch. Both ends belong to it. */
export type Span = { from: number; until: number };

/** Its span is widened to whole days. */
export type VehicleUse = Pick<Route, 'vehicleTypeId' | 'vehicleNumber' | 'createdAt' | 'endedAt'> & Span;

export function spanOf(moments: number[]): Span {
  return {
    from: moments.reduce((a, b) => Math.min(a, b), Infinity),
    until: moments.reduce((a, b) => Math.max(a, b), -Infinity),
  };
}

export function overlap(a: Span, b: Span): boolean {
  return a.from <= b.until && b.from <= a.until;
}

/** Of the types' live routes, and of those that have ended after `since`. */
export async function readVehicleUse(tx: Transaction, typeIds: string[], since?: Date): Promise<VehicleUse[]> {
  if (typeIds.length === 0) return [];
  // Work by hand for a later day is timed to leave at once. A vehicle that would wait for its first stop counts from then.
  const routes = await tx.$queryRaw<(Route & { departureAt: Date; lastStopAt: Date | null })[]>`
    SELECT status, "vehicleTypeId", "vehicleNumber", route."createdAt", "endedAt",
      coalesce((
        SELECT CASE WHEN "startAt" > "arrivalAt" THEN "startAt" END FROM "JobStop"
        WHERE "jobId" = route.id AND NOT "isFirstLoad" ORDER BY position LIMIT 1
      ), "departureAt") AS "departureAt",
      (SELECT max("expectedAt") FROM "JobStop" WHERE "jobId" = route.id) AS "lastStopAt"
    FROM "Route" route JOIN "Job" USING (id)
    WHERE "vehicleTypeId" = ANY(${typeIds}::uuid[]) AND ("endedAt" IS NULL OR "endedAt" > ${since ?? null}::timestamptz)`;
  if (routes.length === 0) return [];
  const { timeZone: zone } = await readSettings(tx);
  const now = Date.now();
  return routes.map(({ status, departureAt, lastStopAt, ...route }) => {
    // An overdue route still needs its vehicle now, and one that has set out early already does.
    const end = Math.max(Number(lastStopAt), Number(departureAt), Number(route.endedAt ?? now));
    const start = Math.min(Number(departureAt), status === 'UNDER_WAY' ? now : Infinity);
    return {
      ...route,
      from: DateTime.fromMillis(start, { zone }).startOf('day').toMillis(),
      until: DateTime.fromMillis(end, { zone }).endOf('day').toMillis(),
    };
  });
}

/** The most routes that share a day, from `time` on. */
export function mostOnOneDay(uses: VehicleUse[], time: number): number {
  const moments = new Set(uses.map(({ from }) => Math.max(from, time)));
  return Math.max(0, ...[...moments].map((at) => uses.filter((use) => overlap(use, { from: at, until: at })).length));
}
