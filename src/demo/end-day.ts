import type { Transaction } from '../adapters/database.ts';
import type { Services } from '../dispatch/common/services.ts';
import { cancelTrip } from '../dispatch/records/trips.ts';
import { heldBy, moveTasks } from '../dispatch/work/holds.ts';
import { endOffers } from '../dispatch/work/offers/end-offers.ts';
import { takeBackOffer } from '../dispatch/work/offers/withdraw-offer.ts';
import { cancelTask } from '../dispatch/work/progress/close-tasks.ts';
import { holdersOf, lockParcels } from '../dispatch/work/progress/parcels.ts';
import { failTask } from '../dispatch/work/progress/report-steps.ts';
import { settleJobs } from '../dispatch/work/progress/settle-jobs.ts';
import type { DemoDay } from './demo.ts';
import { ADMIN, unlessRefused } from './turn.ts';

const REASON = 'The demo day ended.';

/** Routes and winning bids skip these parcels. One that has nothing else, and has not begun, is called off unpaid. */
async function release(tx: Transaction, taskIds: string[]): Promise<void> {
  const jobIds = await holdersOf(tx, taskIds);
  await moveTasks(tx, { id: { in: taskIds }, ...heldBy(jobIds) }, 'OPEN', { pickedUpAt: null });
  await settleJobs(tx, jobIds, new Date());
}

/** Takes the parcels out of all work. Those on board, and the rest of an offer that has begun, are reported failed. */
async function reopen(services: Services, taskIds: string[]): Promise<void> {
  const { db } = services;
  await lockParcels(db, taskIds);
  const holding = { job: { holds: { some: { taskId: { in: taskIds } } } } };
  await endOffers(db, holding, 'WITHDRAWN');
  for (const { id } of await db.offer.findMany({ where: holding })) {
    await unlessRefused(takeBackOffer(services, ADMIN, id));
  }
  const begun = await db.task.findMany({
    where: {
      id: { in: taskIds },
      OR: [{ status: 'PICKED_UP' }, { holds: { some: { job: { offer: { isNot: null } } } } }],
    },
  });
  for (const { id } of begun) await unlessRefused(failTask(services, ADMIN, id, REASON));
  await release(db, taskIds);
}

/** Cancels what is left of the day's parcels, and with them their bids, and the trips that nobody used. */
export async function endDay(services: Services, { tasks, trips }: DemoDay): Promise<void> {
  const taskIds = tasks.map(({ id }) => id);
  await reopen(services, taskIds);
  for (const { id } of await services.db.task.findMany({ where: { id: { in: taskIds }, status: 'OPEN' } })) {
    await cancelTask(services, ADMIN, id);
  }
  for (const { id } of trips) await unlessRefused(cancelTrip(services, ADMIN, id));
}
