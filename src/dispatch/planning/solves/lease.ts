import { randomUUID } from 'node:crypto';
import type { Database } from '../../../adapters/database.ts';
import { databaseTime } from '../../../adapters/database-time.ts';
import { outlastOutage } from '../../../adapters/outage.ts';
import type { Plan } from '../../../solver/index.ts';
import { DEFAULT_LEASE_SECONDS } from '../../common/services.ts';
import { changeSolves, type SolveChange, type SolveWithoutPlan, WITHOUT_PLAN } from './change-solves.ts';
import type { SolvePoint } from './trace.ts';

/** A worker's sole right to write to a solve. Its id is what protects; its expiry only tells the sweep when to act. */
export interface Lease {
  id: string;
  /** As it was when claimed. */
  solve: SolveWithoutPlan;
  claimedAt: number;
  /** How long it lasts from each renewal. */
  seconds: number;
}

/** The best plan so far, and how the solve came to it. */
export interface Progress {
  plan: Plan;
  trace: SolvePoint[];
}

export type LeaseState = 'held' | 'cancel-requested' | 'lost';

export const MAX_ATTEMPTS = 3;

export function heldBy({ id, solve }: Lease): { id: string; leaseId: string } {
  return { id: solve.id, leaseId: id };
}

/** Over all attempts, up to now. */
export function secondsSpentUnder({ solve, claimedAt }: Lease): number {
  return solve.secondsSpent + (performance.now() - claimedAt) / 1000;
}

function columnsOf(lease: Lease, progress: Progress | undefined): SolveChange {
  const secondsSpent = secondsSpentUnder(lease);
  if (!progress) return { secondsSpent };
  const { plan, trace } = progress;
  const { objective, bound, gap } = plan;
  return { secondsSpent, plan: JSON.stringify(plan), objective, bound, gap, trace };
}

/** Returns nothing if the solve is taken, finished or unknown, which is what a duplicate message finds. */
export async function claimLease(
  db: Database,
  solveId: string,
  seconds: number = DEFAULT_LEASE_SECONDS,
  shutdown?: AbortSignal,
): Promise<Lease | undefined> {
  const id = randomUUID();
  let tries = 0;
  async function claim(): Promise<SolveWithoutPlan | null> {
    tries++;
    const leaseExpiresAt = await databaseTime(db, seconds);
    const change: SolveChange = { status: 'RUNNING', leaseId: id, leaseExpiresAt, attempts: { increment: 1 } };
    const [claimed = null] = await changeSolves(db, { id: solveId, status: 'QUEUED' }, change);
    if (claimed || tries === 1) return claimed;
    // An earlier try may have been committed, and only its answer lost.
    return db.solve.findFirst({ where: { id: solveId, leaseId: id }, omit: WITHOUT_PLAN });
  }
  const solve = await outlastOutage(claim, { seconds, signal: shutdown });
  return solve ? { id, solve, claimedAt: performance.now(), seconds } : undefined;
}

/** Extends the lease and stores the progress, if there is any. Subscribers hear only of the latter. */
export async function renewLease(db: Database, lease: Lease, progress?: Progress): Promise<LeaseState> {
  const where = heldBy(lease);
  const data = { ...columnsOf(lease, progress), leaseExpiresAt: await databaseTime(db, lease.seconds) };
  const [solve] = progress
    ? await changeSolves(db, where, data)
    : await db.solve.updateManyAndReturn({ where, data, select: { cancelRequestedAt: true } });
  if (!solve) return 'lost';
  return solve.cancelRequestedAt ? 'cancel-requested' : 'held';
}

/**
 * Stores how the attempt ended, and waits for a database that is away unless `shutdown` has aborted.
 * Returns false, having changed nothing, if the lease was lost.
 */
export async function releaseLease(
  db: Database,
  lease: Lease,
  outcome: SolveChange,
  progress?: Progress,
  shutdown?: AbortSignal,
): Promise<boolean> {
  const change = { ...columnsOf(lease, progress), ...outcome };
  const changed = await outlastOutage(() => changeSolves(db, heldBy(lease), change), { signal: shutdown });
  return changed.length > 0;
}
