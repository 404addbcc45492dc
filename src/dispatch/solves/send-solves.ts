import type { Services } from '../services.ts';

/** A message that has started nothing for this long may be lost. If it is only waiting, a second does no harm. */
const RESEND_AFTER_MS = 20_000;
const RESENDS_A_SWEEP = 100;

/** Never throws: the solve is stored, so if the queue is down the sweep will send it later. */
export async function sendSolve({ queue, logger }: Services, solveId: string): Promise<void> {
  try {
    await queue.send(solveId);
  } catch (error) {
    logger.warn({ err: error, solveId }, 'could not queue the solve; the sweep will try again');
  }
}

/** Sends the queued solves whose message is due or overdue, and returns how many. */
export async function sendDueSolves(services: Services): Promise<number> {
  const { db } = services;
  const overdue = new Date(Date.now() - RESEND_AFTER_MS);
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
    data: { sentAt: new Date() },
    select: { id: true },
  });
  await Promise.all(solves.map(({ id }) => sendSolve(services, id)));
  return solves.length;
}
