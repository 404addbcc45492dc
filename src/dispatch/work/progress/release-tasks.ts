// Taking tasks off the jobs that have them. No parcel moves: one that is aboard gets a stop to bring it back.
import type { Transaction } from '../../../adapters/database.ts';
import type { Prisma, RideOutcome } from '../../../generated/prisma/client.ts';
import { heldBy, moveTasks } from '../holds.ts';
import { followJobs } from './expected-times.ts';
import { holdersOf, lockParcels } from './parcels.ts';

/** Ends the rides that match and were still to come. */
export async function endRides(
  tx: Transaction,
  where: Prisma.JobTaskWhereInput,
  outcome: RideOutcome,
  now: Date,
): Promise<void> {
  await tx.jobTask.updateMany({
    where: { ...where, status: 'PLANNED' },
    data: { status: 'SKIPPED', outcome, reportedAt: now },
  });
}

/**
 * A parcel that another job is bringing to a facility for this one goes on there, and is open once it has been handed
 * over. Until then that job has both of its legs. Returns the ids of such tasks.
 */
export async function leaveToFirstBearer(tx: Transaction, taskIds: string[], jobId: string): Promise<string[]> {
  const rows = await tx.$queryRaw<{ taskId: string }[]>`
    UPDATE "Hold" hold SET "jobId" = task."aboardJobId" FROM "Task" task
    WHERE task.id = hold."taskId" AND task.id = ANY(${taskIds}::uuid[]) AND hold."jobId" = ${jobId}::uuid
      AND task."aboardJobId" <> hold."jobId"
    RETURNING hold."taskId"`;
  return rows.map(({ taskId }) => taskId);
}

/**
 * Takes all that is left off a locked job, which ends, and returns those tasks' ids. Whoever had the other leg of one
 * loses it too, unless they have it aboard.
 */
export async function releaseJob(tx: Transaction, jobId: string, outcome: RideOutcome, now: Date): Promise<string[]> {
  const rides = await tx.jobTask.findMany({ where: { jobId, status: 'PLANNED', task: heldBy([jobId]) } });
  const taskIds = rides.map(({ taskId }) => taskId);
  await lockParcels(tx, taskIds);
  await endRides(tx, { jobId }, outcome, now);
  const goingOn = await leaveToFirstBearer(tx, taskIds, jobId);
  const freed = taskIds.filter((taskId) => !goingOn.includes(taskId));
  const holders = await holdersOf(tx, freed);
  await moveTasks(tx, { id: { in: freed } }, 'OPEN', { pickedUpAt: null });
  await followJobs(tx, [jobId, ...holders], now, { isShorter: true });
  return taskIds;
}
