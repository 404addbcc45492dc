// One relay at a time has a subscription's turn, under a lease, so that its messages go out once and in order.
import { randomUUID } from 'node:crypto';
import type { Database } from '../../../adapters/database.ts';
import type { ChangeEvent } from '../../../adapters/event-log.ts';
import { MAX_UNREAD } from '../../../adapters/inbox.ts';
import { Prisma } from '../../../generated/prisma/client.ts';
import type { Viewer } from '../../common/viewer.ts';
import { reviveViewer } from './stored-connections.ts';

export interface Progress {
  /** The watcher's. Left out once the last message is among the unsent. */
  state?: unknown;
  /** Whether the first step has been taken. */
  begun: boolean;
  unsent: string[];
}

export interface Turn {
  id: string;
  leaseId: string;
  connectionId: string;
  key: string;
  viewer: Viewer;
  request: string;
  watcher: string;
  progress: Progress;
  /** The oldest in its inbox. */
  unread: { id: number; event: ChangeEvent }[];
  overflowed: boolean;
}

export interface TurnOutcome {
  progress: Progress;
  /** The ids of the events that it has dealt with. */
  read: number[];
  /** When it needs another turn even without events. */
  dueInMs?: number;
  /** How long it is to have none even with events. */
  restMs: number;
}

export const LEASE_MS = 30_000;
const EVENTS_A_TURN = 100;

const DUE = Prisma.sql`
  ("heldUntil" IS NULL OR "heldUntil" <= now())
  AND id IN (SELECT "subscriptionId" FROM "UnreadEvent" UNION SELECT id FROM "Subscription" WHERE "dueAt" <= now())`;

function fromNow(ms: number | undefined): Prisma.Sql {
  // The column would round up, and a time that is meant to be now would not have come yet.
  return Prisma.sql`date_trunc('milliseconds', now()) + ${ms ?? null}::float8 * interval '1 millisecond'`;
}

/** Leases subscriptions that have something to do, those that have waited longest first; or only the one named. */
export async function takeTurns(db: Database, most: number, onlyId?: string): Promise<Turn[]> {
  const leaseId = randomUUID();
  const leased = await db.$queryRaw<{ id: string }[]>`
    WITH due AS MATERIALIZED (
      SELECT id FROM "Subscription" WHERE ${DUE} ${onlyId ? Prisma.sql`AND id = ${onlyId}::uuid` : Prisma.empty}
      ORDER BY "heldUntil" NULLS FIRST LIMIT ${most} FOR NO KEY UPDATE SKIP LOCKED
    )
    UPDATE "Subscription" SET "leaseId" = ${leaseId}::uuid, "heldUntil" = ${fromNow(LEASE_MS)}
    WHERE id IN (SELECT id FROM due) RETURNING id`;
  if (leased.length === 0) return [];
  // A statement of its own: the one above may have begun before the last turn ended, and would see its events again.
  const rows = await db.$queryRaw<(Omit<Turn, 'progress'> & { progress: string })[]>`
    SELECT s.id, "leaseId", "connectionId", key, viewer, request, watcher, progress,
      (SELECT coalesce(json_agg(oldest ORDER BY id), '[]') FROM (
        SELECT "eventId" AS id, event FROM "UnreadEvent" WHERE "subscriptionId" = s.id ORDER BY 1 LIMIT ${EVENTS_A_TURN}
      ) oldest) AS unread,
      EXISTS (SELECT FROM "UnreadEvent" WHERE "subscriptionId" = s.id OFFSET ${MAX_UNREAD}) AS overflowed
    FROM "Subscription" s JOIN "Operation" USING (id) JOIN "Connection" c ON c.id = "connectionId"
    WHERE s.id = ANY(${leased.map(({ id }) => id)}::uuid[]) AND "leaseId" = ${leaseId}::uuid`;
  return rows.map((row) => ({ ...row, viewer: reviveViewer(row.viewer), progress: JSON.parse(row.progress) }));
}

/** Stores what a turn has done and ends its lease, unless that was lost. */
export async function endTurn(db: Database, { id, leaseId }: Turn, outcome: TurnOutcome): Promise<void> {
  await db.$executeRaw`
    WITH kept AS (
      UPDATE "Subscription" SET progress = ${JSON.stringify(outcome.progress)}, "leaseId" = NULL,
        "dueAt" = ${fromNow(outcome.dueInMs)}, "heldUntil" = ${fromNow(outcome.restMs)}
      WHERE id = ${id}::uuid AND "leaseId" = ${leaseId}::uuid RETURNING id
    )
    DELETE FROM "UnreadEvent" WHERE "subscriptionId" = (SELECT id FROM kept) AND "eventId" = ANY(${outcome.read}::bigint[])`;
}
