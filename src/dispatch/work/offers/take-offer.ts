import type { Transaction } from '../../../adapters/database.ts';
import { recordEvents } from '../../../adapters/event-log.ts';
import type { Offer, Prisma } from '../../../generated/prisma/client.ts';
import { heldBy, moveTasks } from '../holds.ts';
import { offerEvent } from './offer-event.ts';

/** A filter for the offers that can still be answered. */
export function standing(now: Date): Prisma.OfferWhereInput {
  return { status: 'PENDING', expiresAt: { gt: now } };
}

/** Skips the stops of a menu that were not chosen, and pays for the others alone. */
async function leaveOut(tx: Transaction, offer: Offer, taskIds: string[], now: Date): Promise<Offer> {
  const offerId = offer.id;
  await tx.offerStop.updateMany({ where: { offerId, taskId: { in: taskIds } }, data: { status: 'SKIPPED' } });
  await moveTasks(tx, { id: { in: taskIds } }, 'OPEN', { returnedAt: now });
  const { _sum } = await tx.offerStop.aggregate({ where: { offerId, status: 'PLANNED' }, _sum: { pay: true } });
  return tx.offer.update({ where: { id: offerId }, data: { offeredPay: offer.pay, pay: _sum.pay ?? 0 } });
}

/** Gives an offer to the driver, without the tasks left out, if it still stands. Of two racing calls one gets it. */
export async function takeOffer(
  tx: Transaction,
  id: string,
  driverId: string,
  leftOut: string[] = [],
): Promise<Offer | undefined> {
  const now = new Date();
  const [whole] = await tx.offer.updateManyAndReturn({
    where: { id, ...standing(now) },
    data: { status: 'ACCEPTED', driverId, answeredAt: now },
  });
  if (!whole) return undefined;
  const offer = leftOut.length > 0 ? await leaveOut(tx, whole, leftOut, now) : whole;
  await moveTasks(tx, heldBy({ offerId: id }), 'ASSIGNED');
  if (offer.kind === 'POOL') await recordEvents(tx, [{ kind: 'pool', subjectId: id, status: 'MOVED', driverId: null }]);
  await recordEvents(tx, [offerEvent(offer)]);
  return offer;
}
