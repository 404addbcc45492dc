import type { Transaction } from '../../../adapters/database.ts';
import { Prisma } from '../../../generated/prisma/client.ts';
import type { Period } from './period.ts';
import { within } from './work.ts';

export interface PunctualityReport {
  delivered: number;
  /** These three count only the deliveries that had a window. */
  onTime: number;
  early: number;
  late: number;
  /** Tasks whose last window closed in the period, and that are still not delivered. */
  overdue: number;
  rate: number | null;
  meanMinutesLate: number | null;
  maxMinutesLate: number | null;
}

/**
 * A window limits the start of a handover, and a delivery is reported at its end, so the service time is allowed for.
 * A delivery between two windows is early or late by the nearer one.
 */
export async function readPunctuality(tx: Transaction, period: Period): Promise<PunctualityReport> {
  const [counts] = await tx.$queryRaw<Omit<PunctualityReport, 'rate'>[]>`
    SELECT count(*)::int AS delivered,
           count(*) FILTER (WHERE delay = 0)::int AS "onTime",
           count(*) FILTER (WHERE delay < 0)::int AS early,
           count(*) FILTER (WHERE delay > 0)::int AS late,
           avg(delay) FILTER (WHERE delay > 0) AS "meanMinutesLate",
           max(delay) FILTER (WHERE delay > 0) AS "maxMinutesLate",
           (
             SELECT count(*)::int FROM "Task"
             WHERE status IN ('OPEN', 'OFFERED', 'ASSIGNED', 'PICKED_UP') AND ${within(period, Prisma.sql`"windowUntil"`)}
               AND "windowUntil" + "serviceMinutes" * interval '1 min' < ${new Date()}
           ) AS overdue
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
  const judged = counts.onTime + counts.early + counts.late + counts.overdue;
  return { ...counts, rate: judged > 0 ? counts.onTime / judged : null };
}
