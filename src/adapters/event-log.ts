import type { BidStatus, OfferStatus, RouteStatus, SolveStatus, TaskStatus } from '../generated/prisma/enums.ts';
import type { Database, Transaction } from './database.ts';
import { type SubjectState, stateOfSubject } from './event-states.ts';

/** What can happen to each kind of record, besides a change of status. */
export const OCCASIONS = {
  solve: [],
  offer: ['changed', 'given_up'],
  bid: ['changed', 'given_up'],
  route: ['changed', 'given_up'],
  task: ['created', 'edited', 'moved', 'failed', 'returned', 'given_up'],
} as const;

export type Occasion = (typeof OCCASIONS)[keyof typeof OCCASIONS][number];

/** How far a task had come at an event, with times as ISO text. */
export type TaskProgress = { failures: number; pickedUpAt: string | null; deliveredAt: string | null };

export type ChangeEvent = StatusEvent & {
  occasion?: Occasion;
  /** On a task's event that has been read back. */
  progress?: TaskProgress;
};

type StatusEvent =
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

/**
 * Call it in the transaction that makes the change, and after the change, because each event keeps its subject's state.
 * A trigger wakes the readers at commit.
 */
export async function recordEvents(tx: Transaction, events: ChangeEvent[]): Promise<void> {
  if (events.length === 0) return;
  await tx.$executeRaw`
    INSERT INTO "Event" (kind, "subjectId", status, "driverId", occasion, state)
    SELECT kind, "subjectId", status, "driverId", occasion,
           ${stateOfSubject([...new Set(events.map(({ kind }) => kind))])}
    FROM json_to_recordset(${JSON.stringify(events)}::text::json)
      AS event (kind text, "subjectId" uuid, status text, "driverId" uuid, occasion text)`;
  recorded += events.length;
}

/** Tells what has happened to these tasks, with the status that each has now. */
export async function recordTaskEvents(
  tx: Transaction,
  ids: string[],
  occasion: (typeof OCCASIONS.task)[number],
  reason?: string | null,
): Promise<void> {
  if (ids.length === 0) return;
  recorded += ids.length;
  await tx.$executeRaw`
    INSERT INTO "Event" (kind, "subjectId", status, occasion, state)
    SELECT kind, "subjectId", status::text, ${occasion},
           ${stateOfSubject(['task'])} || ${JSON.stringify(reason ? { reason } : {})}::text::jsonb
    FROM (
      SELECT 'task' AS kind, id AS "subjectId", status FROM "Task"
      WHERE id IN (SELECT json_array_elements_text(${JSON.stringify(ids)}::text::json)::uuid) ORDER BY id
    ) event`;
}

/** What these events kept of their subjects, by id. One of an earlier release kept nothing, and gets the present state. */
export async function readEventStates(db: Database, events: LoggedEvent[]): Promise<Map<number, SubjectState | null>> {
  if (events.length === 0) return new Map();
  const rows = await db.$queryRaw<{ id: bigint; state: SubjectState | null }[]>`
    SELECT id, coalesce(state, ${stateOfSubject(Object.keys(OCCASIONS))}) AS state FROM "Event" event
    WHERE id IN (SELECT json_array_elements_text(${JSON.stringify(events.map(({ id }) => id))}::text::json)::bigint)`;
  return new Map(rows.map(({ id, state }) => [Number(id), state]));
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
             'kind', kind, 'subjectId', "subjectId", 'status', status, 'driverId', "driverId", 'occasion', occasion,
             'progress', CASE WHEN kind = 'task' THEN state - '{reference,whereabouts,reason}'::text[] END
           ) ORDER BY id), '[]') AS events
    FROM "Event"
    WHERE "transactionId" >= pg_snapshot_xmin(${bookmark}::text::pg_snapshot)
      AND NOT pg_visible_in_snapshot("transactionId", ${bookmark}::text::pg_snapshot)`;
  for (const event of batch.events) {
    event.occasion ??= undefined;
    event.progress ??= undefined;
  }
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
