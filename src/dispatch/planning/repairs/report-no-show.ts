// A failed bid holds the legs that it has stranded until its repair is published, so no other plan can take the tasks.
import { type Transaction, transact } from '../../../adapters/database.ts';
import { recordEvents } from '../../../adapters/event-log.ts';
import type { Bid, Job } from '../../../generated/prisma/client.ts';
import type { VehicleType } from '../../../solver/index.ts';
import { conflict, fieldError, notFound } from '../../common/errors.ts';
import { checkFilterId, checkId } from '../../common/input/check.ts';
import { minutesBetween } from '../../common/minutes.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import type { Span } from '../../records/vehicle-use.ts';
import { heldBy } from '../../work/holds.ts';
import { markNoShow } from '../../work/progress/leave-job.ts';
import { endRides } from '../../work/progress/release-tasks.ts';
import { settleJobs } from '../../work/progress/settle-jobs.ts';
import { recordRefusals } from '../../work/refusals.ts';
import { entryOf, hasSkillsFor } from '../../work/routes/journeys.ts';
import { modelNamed } from '../models/models.ts';
import { bidEvent } from '../publishing/decide-bids.ts';
import { spanOfTasks } from '../solves/plan-day.ts';
import { sendSolve } from '../solves/send-solves.ts';
import { storeSolve } from '../solves/store-solve.ts';
import { type Backup, backupProblem } from './backup-problem.ts';
import { freeBackups } from './backup-routes.ts';
import { lockBid, shortenMeetingRoute } from './meeting-route.ts';
import { type NoShow, noShowsOfBids } from './read-no-shows.ts';
import { type RepairContext, readStoredSolve, type StoredSolve } from './repair-context.ts';

export interface NoShowArgs {
  bidId: string;
  backupVehicleTypeId?: string | null;
}

const REPAIR_SECONDS = 10;

async function strandedIdsOf(tx: Transaction, { id: jobId, kind }: Bid): Promise<string[]> {
  const entries = await tx.jobTask.findMany({
    where: { jobId, status: 'PLANNED', task: heldBy([jobId]) },
    include: { task: true },
    orderBy: { position: 'asc' },
  });
  const onBoard = entries.find(({ pickedUpAt }) => pickedUpAt);
  if (onBoard) {
    const ending = kind === 'PICKUP' ? 'handOverTasks' : 'completeTask';
    throw conflict(
      `This driver has picked up task "${onBoard.task.reference}", so no backup could fetch it. Report it with ${ending} or failTask first.`,
    );
  }
  return entries.map(({ taskId }) => taskId);
}

/** The type that is named, or else the first, preferring one with a vehicle free and then one with the skills for all tasks. */
async function backupType(
  tx: Transaction,
  { catalogue }: StoredSolve,
  taskIds: string[],
  span: Span,
  id?: string,
): Promise<VehicleType | undefined> {
  const inUse = await tx.vehicleType.findMany({ where: { id, cancelledAt: null }, select: { id: true } });
  const types = catalogue.problem.fleet?.filter((planned) => inUse.some((record) => record.id === planned.id)) ?? [];
  const tasks = taskIds.map((taskId) => entryOf(catalogue.tasks, taskId));
  const free: VehicleType[] = [];
  for (const planned of types) if ((await freeBackups(tx, planned.id, span)) !== 0) free.push(planned);
  const type = free.find((planned) => tasks.every((task) => hasSkillsFor(planned, task))) ?? free.at(0) ?? types.at(0);
  if (type || id === undefined) return type;
  const message = `"${id}" is not a vehicle type that is in use and that the bid's plan was made with.`;
  throw fieldError([{ path: 'backupVehicleTypeId', message }]);
}

async function dropOf(tx: Transaction, { id: bidId, facilityId }: Bid, now: Date): Promise<Backup['dropped']> {
  const drop = await tx.jobStop.findFirst({ where: { bidId, kind: 'DROP', status: 'PLANNED' } });
  return { facilityId: facilityId as string, minute: drop ? Math.max(0, minutesBetween(now, drop.startAt)) : 0 };
}

/** Returns the id of the repair's solve, unless the no-show was already reported. */
async function startRepair(tx: Transaction, bidId: string, vehicleTypeId?: string): Promise<string | undefined> {
  await lockBid(tx, bidId);
  const bid = await tx.bid.findUnique({ where: { id: bidId } });
  if (!bid) throw notFound('bid', bidId);
  if (bid.noShowAt) return undefined;
  if (bid.status !== 'WON') throw conflict(`This bid is ${bid.status}. Only the driver of a WON bid can be a no-show.`);
  const strandedIds = await strandedIdsOf(tx, bid);
  if (strandedIds.length === 0) {
    throw conflict('No task is waiting for this driver: each one has been reported or taken back.');
  }

  const now = new Date();
  const planned = await readStoredSolve(tx, bid.solveId as string);
  const span = spanOfTasks(await tx.task.findMany({ where: { id: { in: strandedIds } } }), now.getTime());
  const vehicle = await backupType(tx, planned, strandedIds, span, vehicleTypeId);
  await recordEvents(tx, [bidEvent(await tx.bid.update({ where: { id: bidId }, data: { noShowAt: now } }))]);
  await recordRefusals(tx, [bidId], 'NO_SHOW', now);
  await endRides(tx, { jobId: bidId, taskId: { in: strandedIds } }, 'NO_SHOW', now);
  await settleJobs(tx, [bidId], now);
  if (bid.kind === 'PICKUP') {
    await tx.hold.updateMany({ where: { taskId: { in: strandedIds } }, data: { jobId: bidId } });
  }
  const routeSaving = (await shortenMeetingRoute(tx, bidId, now)).toFixed(2);
  const dropped = bid.kind === 'DELIVERY' ? await dropOf(tx, bid, now) : undefined;

  const tasks = await tx.task.findMany({ where: { id: { in: strandedIds } } });
  tasks.sort((a, b) => strandedIds.indexOf(a.id) - strandedIds.indexOf(b.id));
  const count = vehicle && (await freeBackups(tx, vehicle.id, span));
  const elapsed = minutesBetween(planned.start, now);
  const context: RepairContext = {
    bidId,
    strandedIds,
    facilityId: dropped?.facilityId,
    routeSaving,
    outsourcedIds: [],
    reopenedIds: [],
    outsideCost: '0',
    freeVehicles: count,
  };
  const { id } = await storeSolve(tx, {
    model: modelNamed(planned.catalogue.problem.model),
    purpose: 'REPAIR',
    document: JSON.stringify(backupProblem(planned.catalogue, { elapsed, tasks, dropped, vehicle, count })),
    context,
    timeLimitSeconds: REPAIR_SECONDS,
    createdAt: now,
    sentAt: now,
  });
  return id;
}

/** Marks a winning bid as failed and queues its repair. Doing so again is harmless. */
export async function reportNoShow(services: Services, viewer: Viewer, args: NoShowArgs): Promise<NoShow> {
  requireAdmin(viewer);
  const bidId = checkId(args.bidId, 'bidId');
  const vehicleTypeId = checkFilterId(args.backupVehicleTypeId, 'backupVehicleTypeId');
  const solveId = await transact(services.db, (tx) => startRepair(tx, bidId, vehicleTypeId));
  if (solveId) await sendSolve(services, solveId);
  const [noShow] = await noShowsOfBids(services.db, [bidId]);
  return noShow as NoShow;
}

/** For any job. Only a bid has a repair of its own; other tasks are open for the next plan. */
export async function recordNoShow(services: Services, viewer: Viewer, jobId: string): Promise<Job> {
  requireAdmin(viewer);
  const { db } = services;
  const id = checkId(jobId, 'jobId');
  if ((await db.bid.count({ where: { id } })) > 0) await reportNoShow(services, viewer, { bidId: id });
  else await transact(db, (tx) => markNoShow(tx, id));
  return db.job.findUniqueOrThrow({ where: { id } });
}
