import type { Transaction } from '../../../adapters/database.ts';
import { recordEvents } from '../../../adapters/event-log.ts';
import type { JobStop, RouteStatus } from '../../../generated/prisma/client.ts';
import { LIVE_ROUTE_STATUSES } from '../../records/live-work.ts';
import { jobEvent, type OwnedJob, REVISED, type WholeJob, WITH_CONTENTS, WITH_OWNER } from '../jobs/job.ts';
import { bookPay } from '../ledger/book-pay.ts';
import { arrangeReturns } from './returns.ts';
import { type Outcome, progressOf, stopOutcomes } from './stop-progress.ts';

/** Whether its driver is to work on it: not before a yes, after its end or after a no-show. */
export function isAtWork({ offer, route, bid, completedAt }: OwnedJob): boolean {
  if (offer) return offer.status === 'ACCEPTED';
  if (route) return LIVE_ROUTE_STATUSES.includes(route.status);
  return bid?.status === 'WON' && !bid.noShowAt && !completedAt;
}

function isAsStored(stop: JobStop, { status, reportedAt, note }: Outcome): boolean {
  return stop.status === status && Number(stop.reportedAt) === Number(reportedAt) && stop.note === note;
}

async function markStops(tx: Transaction, job: WholeJob): Promise<void> {
  const changed = stopOutcomes(job).flatMap((outcome, i) =>
    isAsStored(job.stops[i], outcome) ? [] : { id: job.stops[i].id, ...outcome },
  );
  if (changed.length === 0) return;
  await tx.$executeRaw`
    UPDATE "JobStop" stop SET status = new.status, "reportedAt" = new."reportedAt", note = new.note
    FROM json_populate_recordset(NULL::"JobStop", ${JSON.stringify(changed)}::text::json) new WHERE stop.id = new.id`;
}

/** Puts the job's progress in the terms of its offer, route or bid. Returns the job if that gave it a new status. */
async function restate(
  tx: Transaction,
  job: OwnedJob,
  progress: RouteStatus,
  now: Date,
): Promise<OwnedJob | undefined> {
  const where = { id: job.id };
  const isOver = !LIVE_ROUTE_STATUSES.includes(progress);
  if (job.route && job.route.status !== progress) {
    return {
      ...job,
      route: await tx.route.update({ where, data: { status: progress, endedAt: isOver ? now : null } }),
    };
  }
  if (job.offer && isOver) {
    const status = progress === 'COMPLETED' ? progress : 'WITHDRAWN';
    return { ...job, offer: await tx.offer.update({ where, data: { status } }) };
  }
  // With no parcel left to carry a bid earns nothing, and its driver must hear that they need not come.
  if (job.bid && progress === 'CANCELLED')
    return { ...job, bid: await tx.bid.update({ where, data: { status: 'LOST' } }) };
  return undefined;
}

/**
 * Brings locked jobs up to date after a report, or after their tasks have moved: skips the tasks that they no longer hold,
 * arranges their returns, marks their stops, and starts, completes or calls off each. `at` is when the news happened.
 * Returns the ids of those whose new status it has announced.
 */
export async function settleJobs(tx: Transaction, jobIds: string[], now: Date, at: Date = now): Promise<string[]> {
  if (jobIds.length === 0) return [];
  await tx.$executeRaw`
    UPDATE "JobTask" ride SET status = 'SKIPPED' WHERE "jobId" = ANY(${jobIds}::uuid[]) AND status = 'PLANNED'
      AND NOT EXISTS (SELECT FROM "Hold" WHERE "taskId" = ride."taskId" AND "jobId" = ride."jobId")`;
  await arrangeReturns(tx, jobIds, now);
  const announced: string[] = [];
  const jobs = await tx.job.findMany({ where: { id: { in: jobIds } }, include: { ...WITH_CONTENTS, ...WITH_OWNER } });
  await bookPay(tx, jobs);
  for (const job of jobs) {
    const progress = isAtWork(job) ? progressOf(job) : undefined;
    await markStops(tx, job);
    const lastAt = Math.max(Number(at), ...job.tasks.map(({ reportedAt }) => Number(reportedAt)));
    const completedAt = progress === 'COMPLETED' ? new Date(lastAt) : undefined;
    await tx.job.updateMany({ where: { id: job.id }, data: { ...REVISED, completedAt } });
    const restated = progress && (await restate(tx, job, progress, now));
    if (!restated) continue;
    await recordEvents(tx, [jobEvent(restated)]);
    announced.push(job.id);
  }
  return announced;
}
