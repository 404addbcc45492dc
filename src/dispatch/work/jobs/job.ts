// Every change to a job, or to its offer, route or bid, locks the job first and its tasks after that.
import type { Transaction } from '../../../adapters/database.ts';
import type { ChangeEvent } from '../../../adapters/event-log.ts';
import type { Job, JobStop, JobTask, Prisma } from '../../../generated/prisma/client.ts';

/** A job's stops in driving order, and its tasks in the order in which they go on. */
export interface JobContents<Ride extends JobTask = JobTask> {
  stops: JobStop[];
  tasks: Ride[];
}

export type WholeJob = Job & JobContents;

const IN_ORDER = { orderBy: { position: 'asc' } } as const;

export const WITH_CONTENTS = { stops: IN_ORDER, tasks: IN_ORDER } satisfies Prisma.JobInclude;

export const WITH_OWNER = { offer: true, route: true, bid: true } satisfies Prisma.JobInclude;

/** With the one of an offer, a route and a bid that it belongs to. */
export type OwnedJob = Prisma.JobGetPayload<{ include: typeof WITH_OWNER }>;

export const REVISED = { revision: { increment: 1 } } as const;

/** Each once, however often it has been tried. */
export function taskIdsOf({ tasks }: { tasks: { taskId: string }[] }): string[] {
  return [...new Set(tasks.map(({ taskId }) => taskId))];
}

/** A filter for one ride. */
export function keyOfRide({ jobId, taskId, offStopId }: JobTask): Pick<JobTask, 'jobId' | 'taskId' | 'offStopId'> {
  return { jobId, taskId, offStopId };
}

export async function lockJobs(tx: Transaction, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  await tx.$executeRaw`SELECT FROM "Job" WHERE id = ANY(${ids}::uuid[]) ORDER BY id FOR NO KEY UPDATE`;
}

/** Subscribers and webhooks hear of a job as its offer, route or bid. */
export function jobEvent({ id: subjectId, driverId, offer, route, bid }: OwnedJob): ChangeEvent {
  if (offer) return { kind: 'offer', subjectId, status: offer.status, driverId: offer.driverId };
  if (route) return { kind: 'route', subjectId, status: route.status, driverId };
  if (bid) return { kind: 'bid', subjectId, status: bid.status, driverId: bid.driverId };
  throw new Error(`The job ${subjectId} has no offer, route or bid.`);
}

/** For a change to its stops, their times or their progress, which is no new status. */
export function changedEvent(job: OwnedJob): ChangeEvent {
  return { ...jobEvent(job), occasion: 'changed' };
}
