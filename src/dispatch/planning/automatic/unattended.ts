// What automatic dispatch and rounds share: both plan, publish and outsource in a sweep, with nobody watching.
import { type Database, type Transaction, transact } from '../../../adapters/database.ts';
import type { Solve, Task } from '../../../generated/prisma/client.ts';
import { conflict } from '../../common/errors.ts';
import { minutesAfter } from '../../common/minutes.ts';
import type { Settings } from '../../records/settings/settings.ts';
import { withdrawBidsOn } from '../../records/withdraw-bids.ts';
import { moveTasks } from '../../work/holds.ts';

/** After this long a plan no longer describes the day. It also ends the tries at one that meets a fault every time. */
const FRESH_MINUTES = 5;

export function roundsRun({ rounds, automatic }: Settings): boolean {
  return rounds.enabled && !automatic.enabled;
}

/** Of several sweeps at once, one does the work and the others get undefined. */
export function ifNoOtherSweep<Result>(
  db: Database,
  work: (tx: Transaction) => Promise<Result>,
): Promise<Result | undefined> {
  return transact(db, async (tx) => {
    const [{ isMine }] = await tx.$queryRaw<{ isMine: boolean }[]>`
      SELECT pg_try_advisory_xact_lock(hashtext('crowdship.rounds')) AS "isMine"`;
    return isMine ? work(tx) : undefined;
  });
}

export function requireFresh({ finishedAt }: Pick<Solve, 'finishedAt'>): void {
  if (finishedAt && minutesAfter(finishedAt, FRESH_MINUTES) < new Date()) {
    throw conflict(`Its plan was more than ${FRESH_MINUTES} minutes old.`);
  }
}

/** Passes over a task that has changed since it was read, such as one that has just been offered. Returns the others. */
export async function outsourceUnchanged(tx: Transaction, tasks: Pick<Task, 'id' | 'version'>[]): Promise<string[]> {
  if (tasks.length === 0) return [];
  const unchanged = { status: 'OPEN' as const, OR: tasks.map(({ id, version }) => ({ id, version })) };
  const moved = await moveTasks(tx, unchanged, 'OUTSOURCED', { outsourcedAt: new Date() });
  await withdrawBidsOn(tx, moved);
  return moved;
}
