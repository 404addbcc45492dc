import { z } from 'zod';
import { type Transaction, transact } from '../../../adapters/database.ts';
import type { Task } from '../../../generated/prisma/client.ts';
import { conflict, notFound } from '../../common/errors.ts';
import { checkId, checkInput } from '../../common/input/check.ts';
import { id, text } from '../../common/input/fields.ts';
import type { Services } from '../../common/services.ts';
import { ownedBy, type Viewer } from '../../common/viewer.ts';
import { withdrawBidsOn } from '../bids/withdraw-bids.ts';
import { moveTasks } from '../holds.ts';
import { type Bearer, readParcels } from './parcels.ts';
import { bearerOfStep, type Step } from './reporter.ts';
import { settleJobs } from './settle-jobs.ts';

interface Report {
  step: Step;
  taskIds: string[];
  /** Undefined for an admin. */
  driverId?: string;
  reason?: string;
}

const MAX_TASKS = 500;

const taskList = z
  .array(id)
  .min(1, 'is empty.')
  .max(MAX_TASKS, `has more than ${MAX_TASKS} tasks.`)
  .transform((ids) => [...new Set(ids)]);

/** A vehicle calls at a facility once, so it leaves all of a bid's parcels there together. */
async function checkWholeDrop(tx: Transaction, { ride }: Bearer, named: string[]): Promise<void> {
  const missing = await tx.task.findFirst({
    where: { id: { notIn: named }, jobTasks: { some: { offStopId: ride.offStopId, status: 'PLANNED' } } },
  });
  if (!missing) return;
  throw conflict(
    `Task "${missing.reference}" belongs to the same drop. Name it too, or report it with failTask first.`,
  );
}

/** A handover or a delivery shows that the parcel was picked up, even if nobody said so. */
async function markRides(tx: Transaction, { step, reason }: Report, due: Bearer[], now: Date): Promise<void> {
  const where = { OR: due.map(({ ride: { jobId, taskId } }) => ({ jobId, taskId })) };
  if (step !== 'failure')
    await tx.jobTask.updateMany({ where: { ...where, pickedUpAt: null }, data: { pickedUpAt: now } });
  if (step === 'pickup') return;
  await tx.jobTask.updateMany({
    where,
    data: { status: step === 'failure' ? 'FAILED' : 'DONE', reportedAt: now, note: reason },
  });
}

async function moveReported(tx: Transaction, step: Step, ids: string[], now: Date): Promise<void> {
  const where = { id: { in: ids } };
  if (step === 'delivery') await withdrawBidsOn(tx, await moveTasks(tx, where, 'DELIVERED', { deliveredAt: now }));
  else if (step === 'failure') await moveTasks(tx, where, 'OPEN', { failures: { increment: 1 }, pickedUpAt: null });
  else await moveTasks(tx, { ...where, status: 'ASSIGNED' }, 'PICKED_UP', { pickedUpAt: now });
}

async function report(tx: Transaction, given: Report): Promise<Task[]> {
  const { step, taskIds, driverId } = given;
  const parcels = await readParcels(tx, taskIds);
  const due = taskIds.flatMap((taskId): Bearer[] => {
    const parcel = parcels.get(taskId);
    if (!parcel) throw notFound('task', taskId);
    const bearer = bearerOfStep(parcel, step, driverId);
    return bearer && !(step === 'pickup' && bearer.ride.pickedUpAt) ? [bearer] : [];
  });

  if (due.length > 0) {
    const now = new Date();
    const dueIds = due.map(({ ride }) => ride.taskId);
    for (const bearer of due) if (step === 'handover' && bearer.job.route) await checkWholeDrop(tx, bearer, taskIds);
    await markRides(tx, given, due, now);
    await moveReported(tx, step, dueIds, now);
    // A failure also takes the parcel from the job that has its other leg.
    const told = step === 'failure' ? dueIds.flatMap((taskId) => Object.values(parcels.get(taskId)?.legs ?? {})) : due;
    await settleJobs(tx, [...new Set(told.map(({ job }) => job.id))], now);
  }

  const tasks = await tx.task.findMany({ where: { id: { in: taskIds } } });
  return tasks.sort((a, b) => taskIds.indexOf(a.id) - taskIds.indexOf(b.id));
}

/** The parcels are on board: at their depot or sender or, for the second bearer, at the facility. */
export async function pickUpTasks({ db }: Services, viewer: Viewer, ids: string[]): Promise<Task[]> {
  const checked = { ...ownedBy(viewer), taskIds: checkInput(taskList, ids, 'ids') };
  return transact(db, (tx) => report(tx, { ...checked, step: 'pickup' }));
}

/** The first bearer has left the parcels at the facility. */
export async function handOverTasks({ db }: Services, viewer: Viewer, ids: string[]): Promise<Task[]> {
  const checked = { ...ownedBy(viewer), taskIds: checkInput(taskList, ids, 'ids') };
  return transact(db, (tx) => report(tx, { ...checked, step: 'handover' }));
}

export async function completeTask({ db }: Services, viewer: Viewer, taskId: string): Promise<Task> {
  const checked = { ...ownedBy(viewer), taskIds: [checkId(taskId)] };
  const [task] = await transact(db, (tx) => report(tx, { ...checked, step: 'delivery' }));
  return task;
}

/** Reopens the task, and releases both of its legs. */
export async function failTask({ db }: Services, viewer: Viewer, taskId: string, reason: string): Promise<Task> {
  const checked = { ...ownedBy(viewer), taskIds: [checkId(taskId)], reason: checkInput(text, reason, 'reason') };
  const [task] = await transact(db, (tx) => report(tx, { ...checked, step: 'failure' }));
  return task;
}
