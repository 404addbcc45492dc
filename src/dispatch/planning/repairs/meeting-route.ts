// The fleet route that meets a pickup or delivery bid at its facility.
import type { Transaction } from '../../../adapters/database.ts';
import { Prisma } from '../../../generated/prisma/client.ts';
import { LIVE_ROUTE } from '../../records/live-work.ts';
import { lockJobs } from '../../work/jobs/job.ts';
import { followJobs } from '../../work/progress/expected-times.ts';

/** Keeps a bid, its tasks and the route that meets it from being reported on until the transaction ends. */
export async function lockBid(tx: Transaction, bidId: string): Promise<void> {
  const meetings = await tx.jobStop.findMany({ where: { bidId }, select: { jobId: true } });
  await lockJobs(tx, [bidId, ...meetings.map(({ jobId }) => jobId)]);
  await tx.$executeRaw`
    SELECT FROM "Task" WHERE id IN (SELECT "taskId" FROM "BidTask" WHERE "bidId" = ${bidId}::uuid)
    ORDER BY id FOR NO KEY UPDATE`;
}

/**
 * Shortens the live route that meets a locked bid, if it has lost some holds. It ends if nothing is left to do. Returns
 * how much cheaper it is.
 */
export async function shortenMeetingRoute(tx: Transaction, bidId: string, now: Date): Promise<Prisma.Decimal> {
  const job = await tx.job.findFirst({
    where: { route: LIVE_ROUTE, stops: { some: { bidId } } },
    include: { tasks: { where: { status: 'PLANNED' } }, holds: true },
  });
  const held = new Set(job?.holds.map(({ taskId }) => taskId));
  if (!job?.tasks.some(({ taskId }) => !held.has(taskId))) return new Prisma.Decimal(0);
  await followJobs(tx, [job.id], now, { isShorter: true });
  return job.pay.minus((await tx.job.findUniqueOrThrow({ where: { id: job.id } })).pay);
}
