// Which work belongs to a period. A piece of work counts on the day that it was completed, and until then on the day
// that it was taken on. So it is in exactly one day's report, and what was earned on a past day never changes.
import { Prisma } from '../../../generated/prisma/client.ts';
import type { Period } from './period.ts';

export function within({ start, end }: Period, time: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`(${time} >= ${start} AND ${time} < ${end})`;
}

export function offersOf(period: Period): Prisma.Sql {
  return Prisma.sql`(
    SELECT * FROM "Offer" WHERE status IN ('ACCEPTED', 'COMPLETED')
      AND ${within(period, Prisma.sql`coalesce("completedAt", "answeredAt", "createdAt")`)})`;
}

/** With those of no-shows, which earn nothing. */
export function bidsOf(period: Period): Prisma.Sql {
  return Prisma.sql`(
    SELECT * FROM "Bid" WHERE status = 'WON'
      AND ${within(period, Prisma.sql`coalesce("noShowAt", "completedAt", "decidedAt", "createdAt")`)})`;
}

export function routesOf(period: Period): Prisma.Sql {
  return Prisma.sql`(
    SELECT * FROM "Route" WHERE ${within(period, Prisma.sql`coalesce("completedAt", "createdAt")`)})`;
}

export function outsourcedOf(period: Period): Prisma.Sql {
  return Prisma.sql`(
    SELECT * FROM "Task" WHERE status = 'OUTSOURCED' AND ${within(period, Prisma.sql`"outsourcedAt"`)})`;
}

/** The tasks that this work has brought to their receivers, or is still to bring. */
export function tasksOf(period: Period): Prisma.Sql {
  return Prisma.sql`(
    SELECT * FROM "Task" WHERE status NOT IN ('OPEN', 'CANCELLED') AND id IN (
      SELECT "taskId" FROM "OfferStop" stop JOIN ${offersOf(period)} offer ON offer.id = stop."offerId"
      WHERE stop.status IN ('PLANNED', 'DONE')
      UNION ALL
      SELECT "taskId" FROM "BidTask" stop JOIN ${bidsOf(period)} bid ON bid.id = stop."bidId"
      WHERE bid.kind <> 'PICKUP' AND stop.status IN ('PLANNED', 'DONE')
      UNION ALL
      SELECT "taskId" FROM "RouteStop" stop JOIN ${routesOf(period)} route ON route.id = stop."routeId"
      WHERE stop.kind = 'DELIVERY' AND (stop.status = 'DONE' OR (stop.status = 'PLANNED' AND route.status <> 'CANCELLED'))
      UNION ALL
      SELECT id FROM ${outsourcedOf(period)} task
    ))`;
}
