import { type Database, transact } from '../../../adapters/database.ts';
import { Prisma } from '../../../generated/prisma/client.ts';
import type { Viewer } from '../../common/viewer.ts';

/** API Gateway cuts every connection after two hours, and does not always report it. */
const LIFETIME_MINUTES = 125;
/** Far longer than a client needs to send `connection_init`, because the function may have to start first. */
const INIT_SECONDS = 30;
/** No frame is handled for this long, so a row that only holds an id has lost its function. */
const OPERATION_MINUTES = 5;

const STALE_CONNECTION = Prisma.sql`
  "createdAt" < now() - make_interval(mins => ${LIFETIME_MINUTES})
  OR (viewer IS NULL AND "createdAt" < now() - make_interval(secs => ${INIT_SECONDS}))`;
const STALE_OPERATION = Prisma.sql`
  "receivedAt" < now() - make_interval(mins => ${OPERATION_MINUTES})
  AND NOT EXISTS (SELECT FROM "Subscription" WHERE id = operation.id)`;

export function reviveViewer(stored: unknown): Viewer {
  const viewer = stored as Viewer;
  if (!viewer.credential?.expiresAt) return viewer;
  return { ...viewer, credential: { ...viewer.credential, expiresAt: new Date(viewer.credential.expiresAt) } };
}

export async function addConnection(db: Database, id: string): Promise<void> {
  await db.$executeRaw`INSERT INTO "Connection" (id) VALUES (${id}) ON CONFLICT DO NOTHING`;
}

/** Undefined if the connection is unknown. It has no viewer until it has been initialised. */
export async function findConnection(db: Database, id: string): Promise<{ viewer?: Viewer } | undefined> {
  const connection = await db.connection.findUnique({ where: { id }, select: { viewer: true } });
  if (!connection) return undefined;
  return connection.viewer ? { viewer: reviveViewer(connection.viewer) } : {};
}

/** Returns false if it has a viewer already, or is unknown. */
export async function initialiseConnection(db: Database, id: string, viewer: Viewer): Promise<boolean> {
  const { count } = await db.connection.updateMany({
    where: { id, viewer: { equals: Prisma.DbNull } },
    data: { viewer: JSON.parse(JSON.stringify(viewer)) },
  });
  return count > 0;
}

/** With its operations and their inboxes. */
export async function removeConnection(db: Database, id: string): Promise<void> {
  await transact(db, (tx) => tx.connection.deleteMany({ where: { id } }));
}

export async function notePong(db: Database, id: string): Promise<void> {
  await db.connection.updateMany({ where: { id, pingedAt: { not: null } }, data: { pingedAt: null } });
}

/** Notes a ping for each connection on which the caller subscribes. Returns them, with how long each has owed a pong. */
export function notePings(db: Database, caller: string): Promise<{ id: string; silentSeconds: number }[]> {
  return db.$queryRaw`
    UPDATE "Connection" SET "pingedAt" = coalesce("pingedAt", now())
    WHERE id IN (SELECT "connectionId" FROM "Operation" JOIN "Subscription" USING (id) WHERE caller = ${caller})
    RETURNING id, extract(epoch FROM now() - "pingedAt")::float8 AS "silentSeconds"`;
}

export interface StaleRows {
  removed: number;
  /** The ids of those removed that may still be open: they never sent `connection_init`. */
  uninitialised: string[];
}

export async function removeStaleRows(db: Database): Promise<StaleRows> {
  await db.$executeRaw`DELETE FROM "Operation" operation WHERE ${STALE_OPERATION}`;
  const stale = await db.$queryRaw<{ id: string; uninitialised: boolean }[]>`
    DELETE FROM "Connection" WHERE ${STALE_CONNECTION} RETURNING id, viewer IS NULL AS uninitialised`;
  return { removed: stale.length, uninitialised: stale.filter((row) => row.uninitialised).map(({ id }) => id) };
}
