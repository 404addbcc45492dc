// The one way in which the stops of published work change.
import type { Transaction } from '../../../adapters/database.ts';
import { recordEvents } from '../../../adapters/event-log.ts';
import { insertRows } from '../../../adapters/insert-rows.ts';
import type { JobStop, JobTask, Task } from '../../../generated/prisma/client.ts';
import { conflict, notFound } from '../../common/errors.ts';
import { pickupOf } from '../../common/places.ts';
import { readSettings } from '../../records/settings/settings.ts';
import { moveTasks } from '../holds.ts';
import { splitPay } from '../ledger/shares.ts';
import { roundPay } from '../pay.ts';
import { holdersOf } from '../progress/parcels.ts';
import { isAtWork, settleJobs } from '../progress/settle-jobs.ts';
import { entryOf, vehicleCost } from '../routes/journeys.ts';
import type { Tariff } from '../routes/store-routes.ts';
import { draftRevision, type JobOrder, type LiveJob, type Revision, type RevisionRecords } from './draft-revision.ts';
import { changedEvent, taskIdsOf, WITH_CONTENTS, WITH_OWNER } from './job.ts';
import { type JobTravel, waysBetween } from './job-travel.ts';
import { stopsAhead, wasTried } from './stops-ahead.ts';
import { endOf, startOf } from './time-ahead.ts';

export interface RevisionOptions {
  /** Tasks that the caller gives to new jobs in the same transaction. They lose their holds and keep their status. */
  passedOnIds?: string[];
}

export async function readLiveJobs(tx: Transaction, ids: string[]): Promise<LiveJob[]> {
  const jobs = await tx.job.findMany({ where: { id: { in: ids } }, include: { ...WITH_CONTENTS, ...WITH_OWNER } });
  return ids.map((id) => {
    const job = jobs.find((found) => found.id === id);
    if (!job) throw notFound('job', id);
    return job;
  });
}

/** For any order of the job's own tasks and of those that `order` names. */
export async function readRevisionRecords(
  tx: Transaction,
  job: LiveJob,
  order: Pick<JobOrder, 'stops' | 'travel'>,
  now: Date,
): Promise<RevisionRecords> {
  const taskIds = [...taskIdsOf(job), ...order.stops.flatMap(({ taskId }) => taskId ?? [])];
  const tasks = await tx.task.findMany({ where: { id: { in: taskIds } } });
  const depots = await tx.depot.findMany({ orderBy: { id: 'asc' } });
  const facilities = await tx.facility.findMany({ where: { parcels: { some: { id: { in: taskIds } } } } });
  const stated = order.stops.map(({ lat, lng }) => (lat === undefined || lng === undefined ? undefined : { lat, lng }));
  const places = [
    startOf(job),
    endOf(job),
    ...job.stops,
    ...stated,
    ...depots,
    ...facilities,
    ...tasks,
    ...tasks.map(pickupOf),
  ];
  return {
    now,
    timeZone: (await readSettings(tx)).timeZone,
    tasks: new Map(tasks.map((task) => [task.id, task])),
    depots: new Map(depots.map((depot) => [depot.id, depot])),
    facilities: new Map(facilities.map((facility) => [facility.id, facility])),
    ways: await waysBetween(
      tx,
      order.travel ?? (job.travel as JobTravel),
      places.filter((place) => place !== undefined),
    ),
  };
}

/** Whether anything has been or will be carried. */
function hasWork({ job, rides }: Revision): boolean {
  return rides.length > 0 || job.tasks.some(wasTried);
}

/** What its vehicle costs or its driver earns, as decimal text. */
export function payAfter(revision: Revision): string {
  const { job, order } = revision;
  if (!job.route) return job.pay.plus(order.extraPay ?? 0).toFixed(2);
  return roundPay(hasWork(revision) ? vehicleCost(job.route.tariff as Tariff, revision) : 0);
}

/** The rides that the revision takes off its job. */
export function ridesLeaving({ job, rides }: Revision): JobTask[] {
  const staying = new Set(taskIdsOf({ tasks: rides }));
  return job.tasks.filter(({ taskId, status }) => status === 'PLANNED' && !staying.has(taskId));
}

export function ridesJoining({ job, rides }: Revision): Revision['rides'] {
  const open = new Set(job.tasks.flatMap(({ taskId, status }) => (status === 'PLANNED' ? taskId : [])));
  return rides.filter(({ taskId }) => !open.has(taskId));
}

/** The rides that were taken off the job untried, and whose tasks come back. Each brings its share of the pay with it. */
export function ridesResumed(revision: Revision): JobTask[] {
  const joining = new Set(taskIdsOf({ tasks: ridesJoining(revision) }));
  return revision.job.tasks.filter((ride) => joining.has(ride.taskId) && !wasTried(ride));
}

/**
 * The stored rides that lie outside the revision and stay on record. What a driver had agreed to stays as skipped, and
 * so does the work of a route that is left with none. A vehicle's other tasks come and go with each plan, without trace.
 */
function ridesOnRecord(revision: Revision): JobTask[] {
  const { job, rides } = revision;
  const carried = new Set(taskIdsOf({ tasks: rides }));
  const keepsLeavers = !job.route || rides.length === 0;
  return job.tasks.filter(
    (ride) => wasTried(ride) || (!carried.has(ride.taskId) && (ride.status !== 'PLANNED' || keepsLeavers)),
  );
}

/** What lies behind, then what lies ahead. A stop that is no longer driven to keeps about its place. */
function allStops(revision: Revision, onRecord: JobTask[]): JobStop[] {
  const { job, rides, stops } = revision;
  const wasAhead = new Set(stopsAhead(job).map(({ id }) => id));
  const isAhead = new Set(stops.map(({ id }) => id));
  const named = new Set([...rides, ...onRecord].flatMap(({ onStopId, offStopId }) => [onStopId, offStopId]));
  for (const { returnStopId } of job.tasks) named.add(returnStopId);
  const begun = new Set(job.tasks.flatMap(({ pickedUpAt, onStopId }) => (pickedUpAt ? [onStopId] : [])));
  const others = job.stops.filter(
    ({ id, status }) => !isAhead.has(id) && (named.has(id) || (!wasAhead.has(id) && status !== 'SKIPPED')),
  );
  const isBehind = ({ id, status }: JobStop): boolean => status !== 'SKIPPED' && (!wasAhead.has(id) || begun.has(id));
  const all = [...others.filter(isBehind), ...stops];
  for (const stop of others) if (!isBehind(stop)) all.splice(stop.position, 0, stop);
  return all.map((stop, position) => ({
    ...stop,
    position,
    isFirstLoad: position === 0 && stop.kind === 'LOAD' && (stop.isFirstLoad || isAhead.has(stop.id)),
  }));
}

async function storeStops(tx: Transaction, { id: jobId, stops: stored }: LiveJob, stops: JobStop[]): Promise<void> {
  const known = new Set(stored.map(({ id }) => id));
  // Positions are unique again by the end.
  await tx.$executeRaw`SET CONSTRAINTS "JobStop_jobId_position_key" DEFERRED`;
  await insertRows(
    tx,
    'JobStop',
    stops.flatMap((stop) => (known.has(stop.id) ? [] : { ...stop, jobId, windows: stop.windows as [] })),
  );
  await tx.$executeRaw`
    UPDATE "JobStop" stop
    SET position = new.position, "isFirstLoad" = new."isFirstLoad", pinned = new.pinned, lat = new.lat, lng = new.lng,
        minutes = new.minutes, windows = new.windows, "arrivalAt" = new."arrivalAt", "startAt" = new."startAt",
        "expectedAt" = new."expectedAt"
    FROM json_populate_recordset(NULL::"JobStop", ${JSON.stringify(stops)}::text::json) new WHERE stop.id = new.id`;
}

/** Extra pay goes to the tasks that join, or else to all that are left. */
function sharesAfter(revision: Revision): Map<string, string> {
  const { job, order, rides } = revision;
  if (job.route || rides.length === 0) return new Map();
  const joining = ridesJoining(revision);
  const paid = joining.length > 0 ? joining : rides;
  const untried = job.tasks.filter((ride) => !wasTried(ride));
  const before = new Map(untried.map(({ taskId, share }) => [taskId, Number(share)]));
  const parts = splitPay(order.extraPay ?? 0, paid.length);
  return new Map(paid.map(({ taskId }, i) => [taskId, roundPay((before.get(taskId) ?? 0) + Number(parts[i]))]));
}

async function storeRides(tx: Transaction, revision: Revision, onRecord: JobTask[], stops: JobStop[]): Promise<void> {
  const { job, rides } = revision;
  const positions = new Map<string | null, number>(stops.map(({ id, position }) => [id, position]));
  const open = new Map(job.tasks.flatMap((ride) => (ride.status === 'PLANNED' ? [[ride.taskId, ride]] : [])));
  const shares = sharesAfter(revision);
  const carried = rides.map((ride) => {
    const stored = open.get(ride.taskId);
    return { jobId: job.id, ...stored, ...ride, share: shares.get(ride.taskId) ?? stored?.share ?? null };
  });
  const leaving = isAtWork(job) ? ({ status: 'SKIPPED', outcome: 'CANCELLED' } as const) : {};
  const all = [...onRecord.map((ride) => (ride.status === 'PLANNED' ? { ...ride, ...leaving } : ride)), ...carried]
    .sort((a, b) => (positions.get(a.onStopId) ?? -1) - (positions.get(b.onStopId) ?? -1))
    .map((ride, position) => ({ ...ride, position }));
  await tx.jobTask.deleteMany({ where: { jobId: job.id } });
  // New rides have fewer columns, and take the defaults for the rest.
  const [stored, added] = [all.filter((ride) => 'status' in ride), all.filter((ride) => !('status' in ride))];
  await insertRows(tx, 'JobTask', stored);
  await insertRows(tx, 'JobTask', added);
}

async function storeRevision(tx: Transaction, revision: Revision): Promise<void> {
  const { job, order, departureAt, distance } = revision;
  if (!Number.isFinite(distance)) throw conflict('No road leads along these stops in this order.');
  const onRecord = ridesOnRecord(revision);
  const stops = allStops(revision, onRecord);
  await storeStops(tx, job, stops);
  await storeRides(tx, revision, onRecord, stops);
  await tx.jobStop.deleteMany({ where: { jobId: job.id, id: { notIn: stops.map(({ id }) => id) } } });
  await tx.job.updateMany({
    where: { id: job.id },
    data: { departureAt, distanceKm: hasWork(revision) ? distance : 0, pay: payAfter(revision), travel: order.travel },
  });
}

/** A task that joins a job may keep a leg that another job has done, as after a no-show at a facility. */
async function takeTasks(tx: Transaction, revision: Revision): Promise<void> {
  const { job, stops } = revision;
  const joining = ridesJoining(revision);
  if (joining.length === 0) return;
  const atFacility = new Set<string | null>(stops.flatMap(({ id, facilityId }) => (facilityId ? id : [])));
  const held = await tx.hold.findMany({ where: { taskId: { in: taskIdsOf({ tasks: joining }) }, leg: 'FIRST' } });
  const holds = joining.flatMap(({ taskId, onStopId }) => {
    const isBrought = atFacility.has(onStopId) && held.some((hold) => hold.taskId === taskId);
    return (isBrought ? (['LAST'] as const) : (['FIRST', 'LAST'] as const)).map((leg) => ({
      jobId: job.id,
      taskId,
      leg,
    }));
  });
  await insertRows(tx, 'Hold', holds);
  const status = job.offer?.status === 'PENDING' ? 'OFFERED' : 'ASSIGNED';
  await moveTasks(tx, { id: { in: taskIdsOf({ tasks: joining }) } }, status);
}

function checkRides(revision: Revision, tasks: Map<string, Task>): void {
  const aboard = ridesLeaving(revision).find(({ pickedUpAt }) => pickedUpAt);
  if (aboard)
    throw conflict(`Task "${entryOf(tasks, aboard.taskId).reference}" is aboard, so it stays on its vehicle.`);
}

/** Stores drafts of jobs that have been locked since they were read. See `reviseJobs`. */
export async function storeRevisions(
  tx: Transaction,
  revisions: Revision[],
  now: Date,
  { passedOnIds = [] }: RevisionOptions = {},
): Promise<void> {
  const leaving = revisions.flatMap(ridesLeaving);
  const kept = new Set([...revisions.flatMap(({ rides }) => taskIdsOf({ tasks: rides })), ...passedOnIds]);
  const freedIds = taskIdsOf({ tasks: leaving }).filter((taskId) => !kept.has(taskId));
  const jobIds = revisions.map(({ job }) => job.id);
  // A task that is freed is also taken from whoever has its other leg.
  const touchedIds = [...new Set([...jobIds, ...(await holdersOf(tx, freedIds))])];

  if (leaving.length > 0) {
    await moveTasks(tx, { id: { in: freedIds }, holds: { some: { jobId: { in: jobIds } } } }, 'OPEN');
    await tx.hold.deleteMany({ where: { OR: leaving.map(({ jobId, taskId }) => ({ jobId, taskId })) } });
  }
  for (const revision of revisions) {
    await storeRevision(tx, revision);
    await takeTasks(tx, revision);
  }
  const announced = await settleJobs(tx, touchedIds, now);
  const others = await tx.job.findMany({ where: { id: { in: touchedIds, notIn: announced } }, include: WITH_OWNER });
  await recordEvents(tx, others.map(changedEvent));
}

/**
 * Replaces the stops ahead of locked, settled, live jobs, and times them from now. What is done stays, and so does the
 * id of each stop that stays on its job. A task may move between these jobs; one that is new to them must be locked and
 * held by no other, and one that they all leave out is open again. The rules of the vehicles are the caller's to keep.
 */
export async function reviseJobs(
  tx: Transaction,
  orders: JobOrder[],
  now: Date,
  options?: RevisionOptions,
): Promise<Revision[]> {
  const jobs = await readLiveJobs(
    tx,
    orders.map(({ jobId }) => jobId),
  );
  const revisions: Revision[] = [];
  for (const [i, order] of orders.entries()) {
    const records = await readRevisionRecords(tx, jobs[i], order, now);
    revisions.push(draftRevision(jobs[i], order, records));
    checkRides(revisions[i], records.tasks);
  }
  await storeRevisions(tx, revisions, now, options);
  return revisions;
}

export async function reviseJob(tx: Transaction, order: JobOrder, now: Date): Promise<Revision> {
  const [revision] = await reviseJobs(tx, [order], now);
  return revision;
}
