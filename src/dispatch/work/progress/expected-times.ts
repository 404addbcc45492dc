// When a job is now expected at its stops, and a task at its door.
import type { Transaction } from '../../../adapters/database.ts';
import { recordEvents } from '../../../adapters/event-log.ts';
import type { Link } from '../../common/relations.ts';
import { changedEvent, type WholeJob, WITH_CONTENTS, WITH_OWNER } from '../jobs/job.ts';
import { retimeJob } from '../jobs/retime-job.ts';
import { stopsAhead } from '../jobs/stops-ahead.ts';
import { expectJob } from '../jobs/time-ahead.ts';
import { settleJobs } from './settle-jobs.ts';

interface News {
  /** When it happened, if not now. */
  at?: Date;
  /** Stops will not be driven to, so the planned times, the distance and a vehicle's cost change too. */
  isShorter?: boolean;
}

/** Planned times stay, as what was promised. A return was never planned, so all of its times move. */
async function expectStops(tx: Transaction, job: WholeJob, now: Date): Promise<void> {
  if (stopsAhead(job).length === 0) return;
  const { stops: timed } = await expectJob(tx, job, now);
  const reachable = timed.filter(({ expectedAt }) => Number.isFinite(Number(expectedAt)));
  await tx.$executeRaw`
    UPDATE "JobStop" stop SET "expectedAt" = new."expectedAt",
      "arrivalAt" = CASE WHEN stop.kind = 'RETURN' THEN new."arrivalAt" ELSE stop."arrivalAt" END,
      "startAt" = CASE WHEN stop.kind = 'RETURN' THEN new."startAt" ELSE stop."startAt" END
    FROM json_populate_recordset(NULL::"JobStop", ${JSON.stringify(reachable)}::text::json) new WHERE stop.id = new.id`;
}

/** Settles locked jobs after news from the road, moves their expected times, and tells their drivers once. */
export async function followJobs(
  tx: Transaction,
  jobIds: string[],
  now: Date,
  { at, isShorter }: News = {},
): Promise<void> {
  const ids = [...new Set(jobIds)];
  if (ids.length === 0) return;
  const announced = await settleJobs(tx, ids, now, at);
  if (isShorter) for (const id of ids) await retimeJob(tx, id, now);
  const jobs = await tx.job.findMany({ where: { id: { in: ids } }, include: { ...WITH_CONTENTS, ...WITH_OWNER } });
  for (const job of jobs) await expectStops(tx, job, now);
  // A new status was announced before the job was shortened, and so with its old cost.
  await recordEvents(tx, jobs.filter(({ id }) => isShorter || !announced.includes(id)).map(changedEvent));
}

/** When each task is expected at its door. Null for one that no job is to deliver. */
export const etaOfTasks: Link<Date | null> = async (db, ids) => {
  const stops = await db.$queryRaw<{ taskId: string; expectedAt: Date }[]>`
    SELECT hold."taskId", stop."expectedAt"
    FROM "Hold" hold JOIN "JobTask" ride USING ("jobId", "taskId") JOIN "JobStop" stop ON stop.id = ride."offStopId"
    WHERE hold."taskId" = ANY(${[...ids]}::uuid[]) AND hold.leg = 'LAST' AND ride.status = 'PLANNED' AND stop.kind = 'DELIVERY'`;
  const byTask = new Map(stops.map(({ taskId, expectedAt }) => [taskId, expectedAt]));
  return ids.map((id) => byTask.get(id) ?? null);
};
