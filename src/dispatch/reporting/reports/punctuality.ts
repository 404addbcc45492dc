import type { Transaction } from '../../../adapters/database.ts';
import { Prisma } from '../../../generated/prisma/client.ts';
import type { Period } from './period.ts';
import { failuresOf, IS_OUTSOURCED, within } from './work.ts';

export interface PunctualityReport {
  delivered: number;
  /** These three count only the deliveries that had a window. */
  onTime: number;
  early: number;
  late: number;
  /** Tasks with a window that were not delivered by the period's end: those whose time ran out in it, and others that failed. */
  overdue: number;
  failed: number;
  rate: number | null;
  meanMinutesLate: number | null;
  maxMinutesLate: number | null;
}

type Missed = Pick<PunctualityReport, 'overdue' | 'failed'>;

/** A delivery on a later day does not mend this one's record. */
async function readMissed(tx: Transaction, period: Period): Promise<Missed> {
  const [missed] = await tx.$queryRaw<Missed[]>`
    SELECT count(*) FILTER (WHERE "isOverdue")::int AS overdue, count(*) FILTER (WHERE NOT "isOverdue")::int AS failed
    FROM "Task" task, coalesce(
      status <> 'CANCELLED' AND ${within(period, Prisma.sql`"windowUntil"`)}
        AND "windowUntil" + "serviceMinutes" * interval '1 min' < ${new Date()}, false
    ) "isOverdue"
    WHERE coalesce("windowFrom", "windowUntil") IS NOT NULL AND coalesce("deliveredAt" >= ${period.end}, true)
      AND ("isOverdue" OR id IN (SELECT "taskId" FROM ${failuresOf(period)} failure)) AND NOT ${IS_OUTSOURCED}`;
  return missed;
}

/**
 * A window limits the start of a handover, and a delivery is reported at its end, so the service time is allowed for.
 * A delivery between two windows is early or late by the nearer one.
 */
export async function readPunctuality(tx: Transaction, period: Period): Promise<PunctualityReport> {
  const [counts] = await tx.$queryRaw<Omit<PunctualityReport, 'rate' | keyof Missed>[]>`
    SELECT count(*)::int AS delivered,
           count(*) FILTER (WHERE delay = 0)::int AS "onTime",
           count(*) FILTER (WHERE delay < 0)::int AS early,
           count(*) FILTER (WHERE delay > 0)::int AS late,
           avg(delay) FILTER (WHERE delay > 0) AS "meanMinutesLate",
           max(delay) FILTER (WHERE delay > 0) AS "maxMinutesLate"
    FROM "Task" LEFT JOIN LATERAL (
      SELECT least(0, extract(epoch FROM "deliveredAt" - "from")::float8 / 60)
             + greatest(0, extract(epoch FROM "deliveredAt" - until)::float8 / 60 - "serviceMinutes") AS delay
      FROM (
        SELECT * FROM jsonb_to_recordset(windows) AS ("from" timestamptz, until timestamptz)
        UNION ALL SELECT "windowFrom", "windowUntil" WHERE windows = '[]' AND coalesce("windowFrom", "windowUntil") IS NOT NULL
      ) slot
      ORDER BY greatest("from" - "deliveredAt", "deliveredAt" - until - "serviceMinutes" * interval '1 min') LIMIT 1
    ) nearest ON true
    WHERE status = 'DELIVERED' AND ${within(period, Prisma.sql`"deliveredAt"`)}`;
  const missed = await readMissed(tx, period);
  const judged = counts.onTime + counts.early + counts.late + missed.overdue + missed.failed;
  return { ...counts, ...missed, rate: judged > 0 ? counts.onTime / judged : null };
}
