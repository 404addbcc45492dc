import type { Transaction } from '../../../adapters/database.ts';
import { insertRows } from '../../../adapters/insert-rows.ts';
import type { Prisma } from '../../../generated/prisma/client.ts';
import { splitPay } from '../ledger/shares.ts';
import { draftJob, type Frame, type JobDraft, type PlannedJob } from './draft-job.ts';

async function depotTasksAmongPickups(tx: Transaction, jobs: PlannedJob[]): Promise<Set<string>> {
  const ids = jobs.flatMap(({ route }) =>
    route.stops.flatMap(({ kind, taskId }) => (kind === 'pickup' && taskId) || []),
  );
  if (ids.length === 0) return new Set();
  const tasks = await tx.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Task" WHERE id = ANY(${ids}::uuid[]) AND "pickupLat" IS NULL`;
  return new Set(tasks.map(({ id }) => id));
}

/** A task that goes on at a facility has had its first leg with another job, and one that goes off at one will have its last. */
function ridesOf({ job, stops }: JobDraft): {
  rides: Prisma.JobTaskCreateManyInput[];
  holds: Prisma.HoldCreateManyInput[];
} {
  const jobId = job.id;
  const onStops = new Map(stops.flatMap((stop) => stop.on.map((taskId) => [taskId, stop])));
  const offStops = new Map(stops.flatMap((stop) => stop.off.map((taskId) => [taskId, stop])));
  const aboard = [...offStops.keys()].filter((taskId) => !onStops.has(taskId));
  const rides: Prisma.JobTaskCreateManyInput[] = [];
  const holds: Prisma.HoldCreateManyInput[] = [];
  const shares = splitPay(job.pay, offStops.size);
  for (const taskId of [...aboard, ...onStops.keys()]) {
    const [on, off] = [onStops.get(taskId), offStops.get(taskId)];
    if (!off) continue;
    const share = off.pay ?? shares[rides.length];
    rides.push({ jobId, taskId, position: rides.length, onStopId: on?.id ?? null, offStopId: off.id, share });
    if (!on?.facilityId) holds.push({ jobId, taskId, leg: 'FIRST' });
    if (!off.facilityId) holds.push({ jobId, taskId, leg: 'LAST' });
  }
  return { rides, holds };
}

/** A parcel that was left waiting at a facility has no first leg with anyone, so whoever fetches it holds that too. */
async function holdFirstLegs(tx: Transaction, drafts: JobDraft[]): Promise<void> {
  const fetching = drafts.filter(({ stops }) => stops.some(({ kind, facilityId }) => kind === 'PICKUP' && facilityId));
  if (fetching.length === 0) return;
  await tx.$executeRaw`
    INSERT INTO "Hold" ("taskId", leg, "jobId")
    SELECT "taskId", 'FIRST', "jobId" FROM "Hold" JOIN "Task" task ON task.id = "taskId"
    WHERE "jobId" = ANY(${fetching.map(({ job }) => job.id)}::uuid[]) AND leg = 'LAST' AND whereabouts = 'FACILITY'
    ON CONFLICT DO NOTHING`;
}

/** Stores jobs with their stops, tasks and holds. The holds' key refuses a leg that another job has. */
export async function storeDrafts(tx: Transaction, drafts: JobDraft[], now: Date): Promise<void> {
  const stops = drafts.flatMap(({ job, stops }) =>
    stops.map(({ on: _on, off: _off, ...stop }, position) => ({ ...stop, jobId: job.id, position })),
  );
  const carried = drafts.map(ridesOf);
  await insertRows(
    tx,
    'Job',
    drafts.map(({ job }) => ({ ...job, createdAt: now })),
  );
  await insertRows(tx, 'JobStop', stops);
  await insertRows(
    tx,
    'JobTask',
    carried.flatMap(({ rides }) => rides),
  );
  await insertRows(
    tx,
    'Hold',
    carried.flatMap(({ holds }) => holds),
  );
  await holdFirstLegs(tx, drafts);
}

export async function draftJobs(tx: Transaction, frame: Frame, jobs: PlannedJob[]): Promise<JobDraft[]> {
  const depotTaskIds = await depotTasksAmongPickups(tx, jobs);
  return jobs.map((job) => draftJob(frame, job, depotTaskIds));
}

/**
 * Stores planned routes as jobs, and returns their ids in the order given. The caller moves their tasks out of OPEN, and
 * gives each job its offer or route.
 */
export async function storeJobs(tx: Transaction, frame: Frame, jobs: PlannedJob[], now: Date): Promise<string[]> {
  const drafts = await draftJobs(tx, frame, jobs);
  await storeDrafts(tx, drafts, now);
  return drafts.map(({ job }) => job.id);
}
