// Which work belongs to a period. What is finished counts on one day: pay when it was booked, a route when it was
// completed. What is unfinished counts on every day from the one that it was taken on until today.
import { Prisma } from '../../../generated/prisma/client.ts';
import type { Period } from './period.ts';

export function within({ start, end }: Period, time: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`(${time} >= ${start} AND ${time} < ${end})`;
}

/** Whether what began at this time, and is still unfinished, was so on one of the period's days. */
export function unfinishedIn({ start, end }: Period, since: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`(${start <= new Date()} AND ${since} < ${end})`;
}

/** Offers and winning bids that a driver is at work on, each with the shares that are still to be earned as `pending`. */
export function underWayOf(period: Period): Prisma.Sql {
  return Prisma.sql`(
    SELECT job.id, job."driverId", work.kind, since, unpaid.*
    FROM (
      SELECT id, kind::text, "answeredAt" FROM "Offer" WHERE status = 'ACCEPTED'
      UNION ALL SELECT id, 'BID', NULL FROM "Bid" WHERE status = 'WON' AND "noShowAt" IS NULL
    ) work JOIN "Job" job USING (id), coalesce("answeredAt", job."createdAt") since, LATERAL (
      SELECT coalesce(sum(share), 0) AS pending, count(*)::int AS "taskCount" FROM "JobTask" ride
      WHERE ride."jobId" = job.id AND status IN ('PLANNED', 'DONE') AND NOT EXISTS (
        SELECT FROM "LedgerEntry" entry WHERE (entry."jobId", entry."taskId") = (ride."jobId", ride."taskId")
        HAVING count(*) > 2 * count("reversesId")
      )
    ) unpaid
    WHERE "completedAt" IS NULL AND ${unfinishedIn(period, Prisma.sql`since`)})`;
}

/** Each with `work`, the kind of its offer or BID or ROUTE, and `paidFor`, its own kind or that of the entry it reverses. */
export function entriesOf(period: Period): Prisma.Sql {
  return Prisma.sql`(
    SELECT entry.*, coalesce(reversed.kind, entry.kind) AS "paidFor",
           CASE WHEN bid.id IS NOT NULL THEN 'BID' WHEN entry."jobId" IS NOT NULL THEN coalesce(offer.kind::text, 'ROUTE') END AS work
    FROM "LedgerEntry" entry LEFT JOIN "LedgerEntry" reversed ON reversed.id = entry."reversesId"
    LEFT JOIN "Offer" offer ON offer.id = entry."jobId" LEFT JOIN "Bid" bid ON bid.id = entry."jobId"
    WHERE ${within(period, Prisma.sql`entry."createdAt"`)})`;
}

export function noShowsOf(period: Period): Prisma.Sql {
  return Prisma.sql`(
    SELECT id, "driverId" FROM "Bid" WHERE ${within(period, Prisma.sql`"noShowAt"`)}
    UNION SELECT "jobId", "driverId" FROM "Refusal" WHERE kind = 'NO_SHOW' AND ${within(period, Prisma.sql`"createdAt"`)})`;
}

/** A row for each failed attempt. A ride forgets one when it delivers after all, and an earlier release kept no reports. */
export function failuresOf(period: Period): Prisma.Sql {
  return Prisma.sql`(
    SELECT "taskId" FROM "Report"
    WHERE step = 'FAILURE' AND before IS NOT NULL AND "undoneAt" IS NULL AND ${within(period, Prisma.sql`at`)}
    UNION ALL
    SELECT "taskId" FROM "JobTask" ride WHERE status = 'FAILED' AND ${within(period, Prisma.sql`"reportedAt"`)}
      AND NOT EXISTS (SELECT FROM "Report" WHERE "taskId" = ride."taskId" AND step = 'FAILURE' AND at = ride."reportedAt"))`;
}

/** Without those that were cancelled, which cost nothing. */
export function routesOf(period: Period): Prisma.Sql {
  return Prisma.sql`(
    SELECT job.* FROM "Route" JOIN "Job" job USING (id)
    WHERE CASE WHEN status IN ('PLANNED', 'UNDER_WAY') THEN ${unfinishedIn(period, Prisma.sql`job."createdAt"`)}
               ELSE status = 'COMPLETED' AND ${within(period, Prisma.sql`coalesce("completedAt", job."createdAt")`)} END)`;
}

/** With those that have come back since, whose attempt may have been charged for. */
export function outsourcedOf(period: Period): Prisma.Sql {
  return Prisma.sql`(SELECT * FROM "Task" WHERE ${within(period, Prisma.sql`"outsourcedAt"`)})`;
}

/** Of a row named `task`: whether the outside carrier has it, or has delivered it. */
export const IS_OUTSOURCED: Prisma.Sql = Prisma.sql`(
  task.status = 'OUTSOURCED' OR task.status = 'DELIVERED' AND task."outsourcedAt" IS NOT NULL
    AND NOT EXISTS (SELECT FROM "JobStop" WHERE "taskId" = task.id AND kind = 'DELIVERY' AND status = 'DONE'))`;

/** The tasks that this work has brought to their receivers, or is still to bring. Each counts where its cost does. */
export function tasksOf(period: Period): Prisma.Sql {
  return Prisma.sql`(
    SELECT * FROM "Task" WHERE status NOT IN ('OPEN', 'CANCELLED') AND id IN (
      SELECT "taskId" FROM "JobStop" WHERE kind = 'DELIVERY' AND status IN ('PLANNED', 'DONE') AND "jobId" IN (
        SELECT id FROM ${routesOf(period)} route
        UNION ALL SELECT "jobId" FROM ${entriesOf(period)} entry WHERE kind = 'CARRIED_OVER'
      )
      UNION ALL
      SELECT stop."taskId" FROM "JobStop" stop JOIN ${underWayOf(period)} job ON job.id = stop."jobId"
      WHERE stop.kind = 'DELIVERY' AND (status = 'PLANNED' OR status = 'DONE' AND NOT EXISTS (
        SELECT FROM "LedgerEntry" WHERE "jobId" = job.id AND "taskId" = stop."taskId"
      ))
      UNION ALL
      SELECT stop."taskId" FROM "JobStop" stop JOIN ${entriesOf(period)} entry USING ("jobId", "taskId")
      WHERE stop.kind = 'DELIVERY' AND status = 'DONE' AND entry.kind IN ('DELIVERY', 'ATTEMPT')
        AND NOT EXISTS (SELECT FROM "LedgerEntry" WHERE "reversesId" = entry.id)
      UNION ALL
      SELECT id FROM ${outsourcedOf(period)} task WHERE ${IS_OUTSOURCED}
    ))`;
}
