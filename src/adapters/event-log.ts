import type { BidStatus, OfferStatus, RouteStatus, SolveStatus, TaskStatus } from '../generated/prisma/enums.ts';
import type { Database, Transaction } from './database.ts';
import { insertRows } from './insert-rows.ts';

export type ChangeEvent =
  | { kind: 'solve'; subjectId: string; status: SolveStatus; driverId: null }
  | { kind: 'offer'; subjectId: string; status: OfferStatus; driverId: string | null }
  | { kind: 'bid'; subjectId: string; status: BidStatus; driverId: string }
  | { kind: 'route'; subjectId: string; status: RouteStatus; driverId: string | null }
  | { kind: 'task'; subjectId: string; status: TaskStatus; driverId: null }
  /** Another pool route may be next, for a reason that is one driver's own business. */
  | { kind: 'pool'; subjectId: string; status: 'MOVED'; driverId: null }
  /** An entry in the log of automatic dispatch. */
  | { kind: 'run'; subjectId: string; status: 'PLANNING' | 'DONE' | 'FAILED'; driverId: null }
  /** A token that stops working. */
  | { kind: 'token'; subjectId: string; status: 'REVOKED'; driverId: string | null };

/**
 * How far a reader has come: a Postgres snapshot, which says exactly which transactions had committed.
 * The highest id seen would not do, because a row with a lower id can commit later.
 */
export type Bookmark = string;

/** The ids of one subject's events rise in the order of its changes. */
export type LoggedEvent = ChangeEvent & { id: number; createdAt: string };

export interface EventBatch {
  events: LoggedEvent[];
  bookmark: Bookmark;
}

let recorded = 0;

/** How many events this process has recorded, whether or not they were then committed. */
export function recordedEventCount(): number {
  return recorded;
}

/** Call it in the transaction that makes the change. A trigger wakes the readers at commit. */
export async function recordEvents(tx: Transaction, events: ChangeEvent[]): Promise<void> {
  await insertRows(tx, 'Event', events);
  recorded += events.length;
}

export async function presentBookmark(db: Database): Promise<Bookmark> {
  const [{ bookmark }] = await db.$queryRaw<{ bookmark: Bookmark }[]>`SELECT pg_current_snapshot()::text AS bookmark`;
  return bookmark;
}

/** The events committed since the bookmark. One statement reads both them and the next bookmark, so none is missed. */
export async function readEventsSince(db: Database, bookmark: Bookmark): Promise<EventBatch> {
  const [batch] = await db.$queryRaw<EventBatch[]>`
    SELECT pg_current_snapshot()::text AS bookmark,
           coalesce(json_agg(json_build_object(
             'id', id, 'createdAt', "createdAt",
             'kind', kind, 'subjectId', "subjectId", 'status', status, 'driverId', "driverId"
           ) ORDER BY id), '[]') AS events
    FROM "Event"
    WHERE "transactionId" >= pg_snapshot_xmin(${bookmark}::text::pg_snapshot)
      AND NOT pg_visible_in_snapshot("transactionId", ${bookmark}::text::pg_snapshot)`;
  return batch;
}

/** The ids of these solves' events that only report progress: their status is that of the event before. */
export async function progressEventIds(db: Database, solveIds: string[]): Promise<Set<number>> {
  if (solveIds.length === 0) return new Set();
  const rows = await db.$queryRaw<{ id: bigint }[]>`
    SELECT id FROM (
      SELECT id, status, lag(status) OVER (PARTITION BY "subjectId" ORDER BY id) AS earlier
      FROM "Event" WHERE kind = 'solve' AND "subjectId" = ANY(${solveIds}::uuid[])
    ) steps WHERE status = earlier`;
  return new Set(rows.map(({ id }) => Number(id)));
}

export async function pruneEvents(db: Database, before: Date): Promise<number> {
  const { count } = await db.event.deleteMany({ where: { createdAt: { lt: before } } });
  return count;
}
