import { databaseTime } from '../../../adapters/database-time.ts';
import type { Services } from '../../common/services.ts';

const RESENDS_A_SWEEP = 100;

/** Never throws: the solve is stored, so if the queue is down the sweep will send it later. */
export async function sendSolve({ queue, logger }: Services, solveId: string): Promise<void> {
  try {
    await queue.send(solveId);
    logger.info({ solveId }, 'solve queued');
  } catch (error) {
    logger.warn({ err: error, solveId }, 'could not queue the solve; the sweep will try again');
  }
}

/** Sends the queued solves whose message is due or overdue, and returns how many. */
export async function sendDueSolves(services: Services): Promise<number> {
  const { db, leaseSeconds } = services;
  const now = await databaseTime(db);
  // A message that has started nothing for as long as a lease may be lost. If it only waits, a second does no harm.
  const overdue = new Date(now.getTime() - 1000 * leaseSeconds);
  const due = { status: 'QUEUED' as const, OR: [{ sentAt: null }, { sentAt: { lt: overdue } }] };
  const longestWaiting = await db.solve.findMany({
    where: due,
    select: { id: true },
    orderBy: { sentAt: { sort: 'asc', nulls: 'first' } },
    take: RESENDS_A_SWEEP,
  });
  if (longestWaiting.length === 0) return 0;
  // Asking again whether they are due lets one of two racing sweeps have each.
  const solves = await db.solve.updateManyAndReturn({
    where: { ...due, id: { in: longestWaiting.map(({ id }) => id) } },
    data: { sentAt: now },
    select: { id: true },
  });
  await Promise.all(solves.map(({ id }) => sendSolve(services, id)));
  return solves.length;
}
