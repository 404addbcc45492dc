// The frames of one connection are handled side by side, in any order. Each id has one row, and the time at which the
// gateway got a frame says which of a `subscribe` and a `complete` came first.
import { setTimeout as delay } from 'node:timers/promises';
import { type Database, type Transaction, transact } from '../../../adapters/database.ts';
import type { Operation } from '../../../generated/prisma/client.ts';

export type Frame = Pick<Operation, 'connectionId' | 'key' | 'receivedAt'>;

/** The row that now holds the frame's id; or that it was cancelled before it began; or that the id is in use. */
export type Claim = { id: string } | 'cancelled' | 'taken';

/** An id that looks taken may be freed by a frame that is still being handled. */
const TAKEN_TRIES = 10;
const TAKEN_PAUSE_MS = 100;

/** Makes the connection's frames take turns. Returns the row of the frame's id, or undefined if the connection is gone. */
async function lockId(tx: Transaction, { connectionId, key }: Frame): Promise<Operation | null | undefined> {
  const locked = await tx.$executeRaw`SELECT FROM "Connection" WHERE id = ${connectionId} FOR NO KEY UPDATE`;
  return locked > 0 ? tx.operation.findUnique({ where: { connectionId_key: { connectionId, key } } }) : undefined;
}

async function tryClaim(tx: Transaction, frame: Frame): Promise<Claim> {
  const held = await lockId(tx, frame);
  if (held === undefined) return 'cancelled';
  if (held) {
    if (!held.cancelled) return 'taken';
    await tx.operation.deleteMany({ where: { id: held.id } });
    if (held.receivedAt >= frame.receivedAt) return 'cancelled';
  }
  return tx.operation.create({ data: frame, select: { id: true } });
}

/** For a `subscribe` frame. */
export async function claimOperation(db: Database, frame: Frame): Promise<Claim> {
  for (let tries = 1; ; tries++) {
    const claim = await transact(db, (tx) => tryClaim(tx, frame));
    if (claim !== 'taken' || tries === TAKEN_TRIES) return claim;
    await delay(TAKEN_PAUSE_MS);
  }
}

/** For a `complete` frame. If its operation is not there yet, a row is left for that to find. */
export function cancelOperation(db: Database, frame: Frame): Promise<void> {
  return transact(db, async (tx) => {
    const held = await lockId(tx, frame);
    if (held === undefined || (held && held.receivedAt > frame.receivedAt)) return;
    if (held) await tx.operation.deleteMany({ where: { id: held.id } });
    if (!held || held.cancelled) await tx.operation.create({ data: { ...frame, cancelled: true } });
  });
}

/** Frees the id. Returns false if the client has cancelled the operation, or is gone. */
export async function endOperation(db: Database, id: string): Promise<boolean> {
  const { count } = await transact(db, (tx) => tx.operation.deleteMany({ where: { id } }));
  return count > 0;
}
