// What a dispatcher decides about one task: to cancel it, to send it outside or take it back, or to try again.
import { type Transaction, transact } from '../../../adapters/database.ts';
import type { Task } from '../../../generated/prisma/client.ts';
import { conflict, notFound } from '../../common/errors.ts';
import { checkId, checkInput } from '../../common/input/check.ts';
import { money } from '../../common/input/fields.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { withdrawBidsOn } from '../../records/withdraw-bids.ts';
import { moveTasks } from '../holds.ts';
import { endOffers } from '../offers/end-offers.ts';
import { checkIsBack, placed } from '../whereabouts.ts';
import { followJobs } from './expected-times.ts';
import { type Parcel, readParcels } from './parcels.ts';
import { endRides } from './release-tasks.ts';

function decide(
  { db }: Services,
  viewer: Viewer,
  taskId: string,
  change: (tx: Transaction, parcel: Parcel) => Promise<unknown>,
): Promise<Task> {
  requireAdmin(viewer);
  const id = checkId(taskId);
  return transact(db, async (tx) => {
    const parcel = (await readParcels(tx, [id])).get(id);
    if (!parcel) throw notFound('task', id);
    await change(tx, parcel);
    return tx.task.findUniqueOrThrow({ where: { id } });
  });
}

/** An offer without an answer was priced for its whole bundle, so it is withdrawn. Accepted work goes on without the task. */
export async function cancelTask(services: Services, viewer: Viewer, taskId: string): Promise<Task> {
  return decide(services, viewer, taskId, async (tx, { task, holds }) => {
    const { id, reference, status } = task;
    if (status === 'CANCELLED') return;
    if (status === 'DELIVERED') throw conflict(`Task "${reference}" is already DELIVERED.`);
    if (status === 'OUTSOURCED')
      throw conflict(`Task "${reference}" is OUTSOURCED. Take it back with takeBackTask first.`);
    const now = new Date();
    const holders = holds.map(({ jobId }) => jobId);
    const withdrawn = await endOffers(tx, { id: { in: holders } }, 'WITHDRAWN');
    const jobIds = withdrawn.length > 0 ? [] : holders;
    await endRides(tx, { taskId: id, jobId: { in: jobIds } }, 'CANCELLED', now);
    await withdrawBidsOn(tx, await moveTasks(tx, { id }, 'CANCELLED', { needsDispatcher: false }));
    await followJobs(tx, jobIds, now, { isShorter: true });
  });
}

export async function outsourceTask(
  services: Services,
  viewer: Viewer,
  taskId: string,
  cost?: string | number | null,
): Promise<Task> {
  return decide(services, viewer, taskId, async (tx, { task }) => {
    const outsidePrice = checkInput(money.nullish(), cost, 'cost') ?? null;
    if (task.status === 'OUTSOURCED') return;
    if (task.status !== 'OPEN')
      throw conflict(`Task "${task.reference}" is ${task.status}. Only an OPEN task can be changed.`);
    checkIsBack(task);
    await withdrawBidsOn(
      tx,
      await moveTasks(tx, { id: task.id }, 'OUTSOURCED', { outsourcedAt: new Date(), outsidePrice }),
    );
  });
}

/** The outside carrier has not taken the parcel, or has given it back untried, and charges nothing for it. */
export async function takeBackTask(services: Services, viewer: Viewer, taskId: string): Promise<Task> {
  return decide(services, viewer, taskId, async (tx, { task, attempts }) => {
    const { id, reference, status, outsideCost, outsidePrice } = task;
    if (status === 'OPEN') return;
    if (status !== 'OUTSOURCED') throw conflict(`Task "${reference}" is ${status}, and not with the outside carrier.`);
    const spent = outsideCost?.minus(outsidePrice ?? 0);
    const charges = spent?.gt(0) ? { outsideCost: spent } : { outsideCost: null, outsourcedAt: null };
    // It is where the last job that carried it left it.
    const last = attempts.findLast(({ pickedUpAt }) => pickedUpAt);
    const facilityId = last?.outcome === 'HANDED_OVER' && last.offStop.facilityId;
    const back = last?.returnStopId ? await tx.jobStop.findUnique({ where: { id: last.returnStopId } }) : null;
    const place = placed(
      facilityId ? { at: 'facility', facilityId } : { at: 'origin', depotId: back?.depotId ?? null },
    );
    await moveTasks(tx, { id }, 'OPEN', { ...place, ...charges, outsidePrice: null, returnedAt: null });
  });
}

/** Lets plans take a task that has used up its attempts, for one more. */
export async function retryTask(services: Services, viewer: Viewer, taskId: string): Promise<Task> {
  return decide(services, viewer, taskId, async (tx, { task }) => {
    if (task.status !== 'OPEN')
      throw conflict(`Task "${task.reference}" is ${task.status}. Only an OPEN task can be tried again.`);
    await moveTasks(tx, { id: task.id, needsDispatcher: true }, 'OPEN', { needsDispatcher: false });
  });
}
