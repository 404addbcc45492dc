import type { Transaction } from '../../../adapters/database.ts';
import { Prisma } from '../../../generated/prisma/client.ts';
import type { Period } from './period.ts';
import { within } from './work.ts';

export interface PunctualityReport {
  delivered: number;
  /** `onTime` and `late` count only the deliveries that had a deadline. */
  onTime: number;
  late: number;
  rate: number | null;
  meanMinutesLate: number | null;
  maxMinutesLate: number | null;
}

/** A window limits the start of a handover, and a delivery is reported at its end, so the service time is allowed for. */
export async function readPunctuality(tx: Transaction, period: Period): Promise<PunctualityReport> {
  const [report] = await tx.$queryRaw<PunctualityReport[]>`
    SELECT count(*)::int AS delivered,
           count(*) FILTER (WHERE delay <= 0)::int AS "onTime",
           count(*) FILTER (WHERE delay > 0)::int AS late,
           avg((delay <= 0)::int)::float8 AS rate,
           avg(delay) FILTER (WHERE delay > 0) AS "meanMinutesLate",
           max(delay) FILTER (WHERE delay > 0) AS "maxMinutesLate"
    FROM (
      SELECT extract(epoch FROM "deliveredAt" - "windowUntil")::float8 / 60 - "serviceMinutes" AS delay
      FROM "Task" WHERE status = 'DELIVERED' AND ${within(period, Prisma.sql`"deliveredAt"`)}
    ) delivery`;
  return report;
}
