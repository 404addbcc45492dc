import { z } from 'zod';
import { type Transaction, transact } from '../../../adapters/database.ts';
import type { Task } from '../../../generated/prisma/client.ts';
import { conflict, notFound } from '../../common/errors.ts';
import { checkId, checkInput } from '../../common/input/check.ts';
import { id, text } from '../../common/input/fields.ts';
import type { Services } from '../../common/services.ts';
import { ownedBy, type Viewer } from '../../common/viewer.ts';
import { withdrawBidsOn } from '../bids/withdraw-bids.ts';
import { type Holder, heldBy, moveTasks } from '../holds.ts';
import { markStops, stopsOfParcel } from './mark-stops.ts';
import { type Parcel, readParcels } from './parcels.ts';
import { bearerOfStep, type Step } from './reporter.ts';
import { settleWork } from './settle-work.ts';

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

/** A drop has one status for all its parcels, so reporting one of them would put the others at the facility too. */
async function checkWholeDrop(tx: Transaction, routeId: string, taskId: string, named: string[]): Promise<void> {
  const missing = await tx.task.findFirst({
    where: {
      ...heldBy({ routeId }),
      id: { notIn: named },
      bidTasks: { some: { bid: { routeStops: { some: { routeId, kind: 'DROP', ...stopsOfParcel(taskId) } } } } },
    },
  });
  if (!missing) return;
  throw conflict(
    `Task "${missing.reference}" belongs to the same drop. Name it too, or report it with failTask first.`,
  );
}

async function moveReported(tx: Transaction, step: Step, ids: string[], now: Date): Promise<void> {
  const where = { id: { in: ids } };
  if (step === 'delivery') await withdrawBidsOn(tx, await moveTasks(tx, where, 'DELIVERED', { deliveredAt: now }));
  else if (step === 'failure') await moveTasks(tx, where, 'OPEN', { failures: { increment: 1 }, pickedUpAt: null });
  else await moveTasks(tx, { ...where, status: 'ASSIGNED' }, 'PICKED_UP', { pickedUpAt: now });
}

async function report(tx: Transaction, { step, taskIds, driverId, reason }: Report): Promise<Task[]> {
  const parcels = await readParcels(tx, taskIds);
  const due = taskIds.flatMap((taskId): (Parcel & { holder: Holder })[] => {
    const parcel = parcels.get(taskId);
    if (!parcel) throw notFound('task', taskId);
    const bearer = bearerOfStep(parcel, step, driverId);
    return bearer ? [{ ...parcel, holder: bearer.holder }] : [];
  });

  const now = new Date();
  const mark = { status: step === 'failure' ? 'FAILED' : 'DONE', reportedAt: now, note: reason } as const;
  for (const { task, holder } of due) {
    if (step === 'handover' && 'routeId' in holder) await checkWholeDrop(tx, holder.routeId, task.id, taskIds);
    await markStops(tx, holder, task.id, step, mark);
  }
  await moveReported(
    tx,
    step,
    due.map(({ task }) => task.id),
    now,
  );
  await settleWork(
    tx,
    due.flatMap(({ legs }) => (legs ? [legs.first.holder, legs.last.holder] : [])),
    now,
  );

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
