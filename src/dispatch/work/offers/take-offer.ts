import type { Transaction } from '../../../adapters/database.ts';
import { recordEvents } from '../../../adapters/event-log.ts';
import type { Offer, Prisma } from '../../../generated/prisma/client.ts';
import { heldBy, moveTasks } from '../holds.ts';
import { lockJobs, REVISED } from '../jobs/job.ts';
import { settleJobs } from '../progress/settle-jobs.ts';
import { offerEvent } from './offer-event.ts';

/** A filter for the offers that can still be answered. */
export function standing(now: Date): Prisma.OfferWhereInput {
  return { status: 'PENDING', expiresAt: { gt: now } };
}

/** Skips the stops of a menu that were not chosen, and pays for the others alone. */
async function leaveOut(tx: Transaction, offer: Offer, taskIds: string[], now: Date): Promise<Offer> {
  const { id } = offer;
  await moveTasks(tx, { id: { in: taskIds } }, 'OPEN', { returnedAt: now });
  await tx.jobTask.updateMany({ where: { jobId: id, taskId: { in: taskIds } }, data: { share: 0 } });
  await settleJobs(tx, [id], now);
  const { pay } = await tx.job.findUniqueOrThrow({ where: { id } });
  const { _sum } = await tx.jobStop.aggregate({ where: { jobId: id, status: 'PLANNED' }, _sum: { pay: true } });
  await tx.job.updateMany({ where: { id }, data: { pay: _sum.pay ?? 0 } });
  return tx.offer.update({ where: { id }, data: { offeredPay: pay } });
}

/** Gives an offer to the driver, without the tasks left out, if it still stands. Of two racing calls one gets it. */
export async function takeOffer(
  tx: Transaction,
  id: string,
  driverId: string,
  leftOut: string[] = [],
): Promise<Offer | undefined> {
  await lockJobs(tx, [id]);
  const now = new Date();
  const [whole] = await tx.offer.updateManyAndReturn({
    where: { id, ...standing(now) },
    data: { status: 'ACCEPTED', driverId, answeredAt: now },
  });
  if (!whole) return undefined;
  await tx.job.updateMany({ where: { id }, data: { driverId, ...REVISED } });
  const offer = leftOut.length > 0 ? await leaveOut(tx, whole, leftOut, now) : whole;
  await moveTasks(tx, heldBy([id]), 'ASSIGNED');
  if (offer.kind === 'POOL') await recordEvents(tx, [{ kind: 'pool', subjectId: id, status: 'MOVED', driverId: null }]);
  await recordEvents(tx, [offerEvent(offer)]);
  return offer;
}
