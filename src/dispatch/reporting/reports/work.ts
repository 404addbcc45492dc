// Which work belongs to a period. A piece of work counts on the day that it was completed, and until then on the day
// that it was taken on. So it is in exactly one day's report, and what was earned on a past day never changes.
import { Prisma } from '../../../generated/prisma/client.ts';
import type { Period } from './period.ts';

export function within({ start, end }: Period, time: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`(${time} >= ${start} AND ${time} < ${end})`;
}

export function offersOf(period: Period): Prisma.Sql {
  return Prisma.sql`(
    SELECT job.*, status FROM "Offer" JOIN "Job" job USING (id) WHERE status IN ('ACCEPTED', 'COMPLETED')
      AND ${within(period, Prisma.sql`coalesce("completedAt", "answeredAt", job."createdAt")`)})`;
}

/** With those of no-shows, which earn nothing. */
export function bidsOf(period: Period): Prisma.Sql {
  return Prisma.sql`(
    SELECT job.*, "noShowAt" FROM "Bid" JOIN "Job" job USING (id) WHERE status = 'WON'
      AND ${within(period, Prisma.sql`coalesce("noShowAt", "completedAt", job."createdAt")`)})`;
}

export function routesOf(period: Period): Prisma.Sql {
  return Prisma.sql`(
    SELECT job.*, status FROM "Route" JOIN "Job" job USING (id)
    WHERE ${within(period, Prisma.sql`coalesce("completedAt", job."createdAt")`)})`;
}

export function outsourcedOf(period: Period): Prisma.Sql {
  return Prisma.sql`(
    SELECT * FROM "Task" WHERE status = 'OUTSOURCED' AND ${within(period, Prisma.sql`"outsourcedAt"`)})`;
}

/** The tasks that this work has brought to their receivers, or is still to bring. */
export function tasksOf(period: Period): Prisma.Sql {
  return Prisma.sql`(
    SELECT * FROM "Task" WHERE status NOT IN ('OPEN', 'CANCELLED') AND id IN (
      SELECT "taskId" FROM "JobStop" WHERE kind = 'DELIVERY' AND status IN ('PLANNED', 'DONE') AND "jobId" IN (
        SELECT id FROM ${offersOf(period)} offer
        UNION ALL SELECT id FROM ${bidsOf(period)} bid
        UNION ALL SELECT id FROM ${routesOf(period)} route WHERE status <> 'CANCELLED'
      )
      UNION ALL
      SELECT id FROM ${outsourcedOf(period)} task
    ))`;
}
