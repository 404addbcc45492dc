import { setTimeout as delay } from 'node:timers/promises';
import type { Database } from '../../../adapters/database.ts';
import { databaseTime } from '../../../adapters/database-time.ts';
import { changeSolves, failed, REQUEUED } from './change-solves.ts';
import { MAX_ATTEMPTS } from './lease.ts';

/** Several heartbeats. */
const LAST_CALL_MS = 1500;
const GIVEN_UP = `The worker stopped answering in the last of ${MAX_ATTEMPTS} attempts. It may have run out of memory.`;

/** Passes over a solve whose worker stopped in the midst of a write, or the sweep would wait for its lock. */
async function lapsedIds(db: Database): Promise<string[]> {
  const solves = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Solve" WHERE status = 'RUNNING' AND "leaseExpiresAt" < now() FOR NO KEY UPDATE SKIP LOCKED`;
  return solves.map(({ id }) => id);
}

/** Takes solves away from workers that have gone silent: back in line, or FAILED after the last attempt. */
export async function reclaimLapsedLeases(db: Database): Promise<{ requeued: number; failed: number }> {
  const ids = await lapsedIds(db);
  if (ids.length === 0) return { requeued: 0, failed: 0 };
  const lapsed = { id: { in: ids }, status: 'RUNNING' as const, leaseExpiresAt: { lt: await databaseTime(db) } };
  // It may be the database that was away. Now that it answers, a worker that lives gets its chance to renew.
  await delay(LAST_CALL_MS);
  const givenUp = await changeSolves(db, { ...lapsed, attempts: { gte: MAX_ATTEMPTS } }, failed(GIVEN_UP));
  const requeued = await changeSolves(db, { ...lapsed, attempts: { lt: MAX_ATTEMPTS } }, REQUEUED);
  return { requeued: requeued.length, failed: givenUp.length };
}
