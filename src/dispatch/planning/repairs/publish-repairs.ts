import { type Transaction, transact } from '../../../adapters/database.ts';
import { isOutage } from '../../../adapters/outage.ts';
import type { Services } from '../../common/services.ts';
import { withdrawBidsOn } from '../../records/withdraw-bids.ts';
import { heldBy, moveTasks } from '../../work/holds.ts';
import { leaveToFirstBearer } from '../../work/progress/release-tasks.ts';
import { UNFINISHED } from '../solves/change-solves.ts';
import { hasItsVehicles, storeBackupRoutes } from './backup-routes.ts';
import { lockBid, shortenMeetingRoute } from './meeting-route.ts';
import { type RepairContext, readStoredSolve } from './repair-context.ts';

/** Without a plan, nobody has judged the outside carrier to be the best way, so the tasks go back to the dispatcher. */
async function publishRepair(tx: Transaction, id: string, hasPlan: boolean): Promise<boolean> {
  const now = new Date();
  const { count } = await tx.solve.updateMany({ where: { id, publishedAt: null }, data: { publishedAt: now } });
  if (count === 0) return false;
  const stored = await tx.solveProblem.findUniqueOrThrow({ where: { solveId: id }, select: { context: true } });
  const context = stored.context as RepairContext;
  const { bidId, strandedIds } = context;
  await lockBid(tx, bidId);
  const stillHeld = { id: { in: strandedIds }, ...heldBy([bidId]) };
  const waiting = (await tx.task.findMany({ where: stillHeld, select: { id: true } })).map((task) => task.id);

  const repair = hasPlan ? await readStoredSolve(tx, id) : undefined;
  const isUsable = repair !== undefined && (await hasItsVehicles(tx, repair));
  const freeVehicles = isUsable ? await storeBackupRoutes(tx, repair, context, waiting) : context.freeVehicles;
  // Nobody can fetch a parcel from a moving van, so it goes on to its facility and is open there.
  const goingOn = await leaveToFirstBearer(tx, waiting, bidId);
  const outsourcedIds = isUsable
    ? await moveTasks(tx, { ...stillHeld, fallbackCost: { not: null } }, 'OUTSOURCED', { outsourcedAt: now })
    : [];
  await withdrawBidsOn(tx, outsourcedIds);
  const reopenedIds = [...goingOn, ...(await moveTasks(tx, stillHeld, 'OPEN', { pickedUpAt: null }))];
  // The route that was to bring these tasks to a delivery bid has lost them too.
  const saving = await shortenMeetingRoute(tx, bidId, now);

  const outside = await tx.task.aggregate({ where: { id: { in: outsourcedIds } }, _sum: { fallbackCost: true } });
  const outcome: RepairContext = {
    ...context,
    routeSaving: saving.plus(context.routeSaving).toFixed(2),
    freeVehicles,
    outsourcedIds,
    reopenedIds,
    outsideCost: outside._sum.fallbackCost?.toFixed(2) ?? '0',
  };
  await tx.solveProblem.updateMany({ where: { solveId: id }, data: { context: outcome } });
  return true;
}

/** Settles each repair whose solve has ended, and returns how many. Of racing calls, one gets each. */
export async function publishDueRepairs({ db, logger }: Services): Promise<number> {
  const due = await db.solve.findMany({
    where: { purpose: 'REPAIR', status: { notIn: UNFINISHED }, publishedAt: null },
    select: { id: true, status: true },
    orderBy: { id: 'asc' },
  });
  let published = 0;
  for (const { id, status } of due) {
    // A plan that cannot be stored must neither keep its tasks from the dispatcher nor stop the sweep.
    for (const hasPlan of status === 'SUCCEEDED' ? [true, false] : [false]) {
      try {
        if (await transact(db, (tx) => publishRepair(tx, id, hasPlan))) published++;
        break;
      } catch (error) {
        // That is no fault of the plan's, which the next sweep can still store.
        if (isOutage(error)) throw error;
        logger.error({ err: error, solveId: id }, 'could not publish the repair');
      }
    }
  }
  return published;
}
