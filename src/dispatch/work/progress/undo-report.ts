// A report keeps what it changed, so that a wrong tap can be taken back while nothing has built on it.
import { type Transaction, transact } from '../../../adapters/database.ts';
import type { Hold, JobTask } from '../../../generated/prisma/client.ts';
import { Prisma, type Report, type Task } from '../../../generated/prisma/client.ts';
import { conflict, fieldError, notFound } from '../../common/errors.ts';
import { checkId, checkInput } from '../../common/input/check.ts';
import { text } from '../../common/input/fields.ts';
import { minutesAfter } from '../../common/minutes.ts';
import type { Services } from '../../common/services.ts';
import { ownedBy, type Viewer } from '../../common/viewer.ts';
import { moveTasks } from '../holds.ts';
import { isVehicleTaken } from '../routes/free-vehicles.ts';
import { followJobs } from './expected-times.ts';
import { reporterOf } from './judge-report.ts';
import { type Attempt, type Parcel, readParcels } from './parcels.ts';
import { isAtWork } from './settle-jobs.ts';

export interface UndoArgs {
  key?: string | null;
  taskId?: string | null;
}

const UNDO_MINUTES = 5;

const TASK_COLUMNS = [
  'status',
  'version',
  'whereabouts',
  'atDepotId',
  'aboardJobId',
  'atFacilityId',
  'failures',
  'needsDispatcher',
  'pickedUpAt',
  'deliveredAt',
  'outsidePrice',
  'outsideCost',
] as const;
const RIDE_COLUMNS = [
  'jobId',
  'offStopId',
  'status',
  'outcome',
  'pickedUpAt',
  'reportedAt',
  'returnedAt',
  'note',
] as const;

/** As stored, its times and amounts are text, which Prisma takes too. */
interface Snapshot {
  task: Pick<Task, (typeof TASK_COLUMNS)[number]>;
  rides: Pick<JobTask, (typeof RIDE_COLUMNS)[number]>[];
  holds: Hold[];
}

function columnsOf<Row, Name extends keyof Row>(row: Row, names: readonly Name[]): Pick<Row, Name> {
  return Object.fromEntries(names.map((name) => [name, row[name]])) as Pick<Row, Name>;
}

export function snapshotOf({ task, attempts, holds }: Parcel): Prisma.InputJsonObject {
  const rides = attempts.map((attempt) => columnsOf(attempt, RIDE_COLUMNS));
  return JSON.parse(JSON.stringify({ task: columnsOf(task, TASK_COLUMNS), rides, holds } satisfies Snapshot));
}

/** Null for a report that changed nothing, or has been undone. */
export function undoableUntil({ before, undoneAt, receivedAt }: Report): Date | null {
  return before && !undoneAt ? minutesAfter(receivedAt, UNDO_MINUTES) : null;
}

/** Why a job that has to carry the parcel again cannot, if it cannot. */
async function obstacleTo(tx: Transaction, attempt: Attempt | undefined): Promise<string | undefined> {
  if (!attempt || attempt.offStop.kind === 'VIA') return 'its job has been changed since';
  const { job } = attempt;
  if (isAtWork(job)) return undefined;
  if (job.offer && !job.driverId) return 'an offer of it has been withdrawn';
  const wasLeft = await tx.refusal.count({
    where: { jobId: job.id, kind: { in: ['GAVE_UP', 'TAKEN_OFF', 'NO_SHOW'] } },
  });
  if (wasLeft > 0 || job.bid?.noShowAt) return 'its driver has left the job since';
  const { route, offer } = job;
  if (route && (await isVehicleTaken(tx, route))) return 'its vehicle has another route now';
  const rivals: Prisma.OfferWhereInput[] = [
    ...(offer?.tripId ? [{ tripId: offer.tripId }] : []),
    ...(offer?.kind === 'POOL' ? [{ kind: offer.kind, driverId: offer.driverId }] : []),
  ];
  const hasRival = await tx.offer.count({ where: { OR: rivals, status: { in: ['PENDING', 'ACCEPTED'] } } });
  return hasRival > 0 ? 'its driver has other work now' : undefined;
}

/** A parcel aboard may have been put ahead of the stop at which it went on, where others are still to be loaded. */
async function goesOffFirst(tx: Transaction, { onStopId, offStop }: Attempt): Promise<boolean> {
  if (!onStopId) return false;
  return (await tx.jobStop.count({ where: { id: onStopId, position: { gt: offStop.position } } })) > 0;
}

/** `settleJobs` then gives it the status that its tasks call for. */
async function reopen(tx: Transaction, { job }: Attempt): Promise<void> {
  if (isAtWork(job)) return;
  const where = { id: job.id };
  await tx.job.updateMany({ where, data: { completedAt: null } });
  await tx.offer.updateMany({ where, data: { status: 'ACCEPTED' } });
  await tx.route.updateMany({ where, data: { status: 'UNDER_WAY', endedAt: null } });
  await tx.bid.updateMany({ where, data: { status: 'WON' } });
}

/** Returns the jobs that it has changed. */
async function undo(tx: Transaction, report: Report, { task, attempts }: Parcel, now: Date): Promise<string[]> {
  const refusal = (why: string): Error => conflict(`The report on task "${task.reference}" cannot be undone: ${why}.`);
  if (now > (undoableUntil(report) as Date)) throw refusal(`it is more than ${UNDO_MINUTES} minutes old`);
  if (task.version !== report.version) throw refusal('the task has been reported on, planned or changed since');
  const { task: before, rides, holds } = report.before as unknown as Snapshot;
  const attemptOn = (offStopId: string): Attempt | undefined =>
    attempts.find((attempt) => attempt.offStopId === offStopId);
  const changed = rides.filter((ride) => {
    const attempt = attemptOn(ride.offStopId);
    const present = attempt && columnsOf(attempt, RIDE_COLUMNS);
    return RIDE_COLUMNS.some((name) => JSON.stringify(ride[name]) !== JSON.stringify(present?.[name]));
  });

  for (const { jobId, offStopId, status, pickedUpAt } of rides) {
    if (status !== 'PLANNED' || !holds.some((hold) => hold.jobId === jobId)) continue;
    const obstacle = await obstacleTo(tx, attemptOn(offStopId));
    if (obstacle) throw refusal(obstacle);
    if (!pickedUpAt && (await goesOffFirst(tx, attemptOn(offStopId) as Attempt)))
      throw refusal('its delivery now comes before its load');
  }
  for (const { jobId, offStopId, ...data } of changed) {
    await tx.jobTask.updateMany({ where: { jobId, taskId: task.id, offStopId }, data });
    if (data.status === 'PLANNED') await reopen(tx, attemptOn(offStopId) as Attempt);
  }
  const { status, version, ...columns } = before;
  await moveTasks(tx, { id: task.id }, status, columns);
  await tx.hold.deleteMany({ where: { taskId: task.id } });
  await tx.hold.createMany({ data: holds });
  await tx.report.updateMany({ where: { id: report.id }, data: { undoneAt: now } });
  // The report before it is the last again, and can be undone in its turn.
  await tx.report.updateMany({ where: { taskId: task.id, version }, data: { version: task.version + 1 } });
  return changed.map(({ jobId }) => jobId);
}

/** Undoes the caller's report with this key, or the last on a task: a driver's own, or anyone's for an admin. */
export async function undoReport({ db }: Services, viewer: Viewer, args: UndoArgs): Promise<Task[]> {
  const caller = ownedBy(viewer);
  if ((args.key == null) === (args.taskId == null))
    throw fieldError([{ path: 'key', message: 'or taskId is needed, and not both.' }]);
  const key = checkInput(text.nullish(), args.key, 'key');
  const where: Prisma.ReportWhereInput = key
    ? { reporter: reporterOf(caller), key }
    : { reporter: caller.driverId, taskId: checkId(args.taskId, 'taskId'), before: { not: Prisma.DbNull } };
  const query = { where, orderBy: { id: 'desc' }, take: key ? undefined : 1 } as const;

  return transact(db, async (tx) => {
    const taskIds = (await tx.report.findMany(query)).map(({ taskId }) => taskId).reverse();
    if (taskIds.length === 0) throw notFound('report', key ? `with the key "${key}"` : `on task ${args.taskId}`);
    const parcels = await readParcels(tx, taskIds);
    const now = new Date();
    const jobIds: string[] = [];
    for (const report of await tx.report.findMany(query)) {
      if (undoableUntil(report)) jobIds.push(...(await undo(tx, report, parcels.get(report.taskId) as Parcel, now)));
    }
    await followJobs(tx, jobIds, now);
    const tasks = await tx.task.findMany({ where: { id: { in: taskIds } } });
    return tasks.sort((a, b) => taskIds.indexOf(a.id) - taskIds.indexOf(b.id));
  });
}
