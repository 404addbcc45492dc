import type { Transaction } from '../../../adapters/database.ts';
import { recordEvents } from '../../../adapters/event-log.ts';
import type { Offer, Prisma } from '../../../generated/prisma/client.ts';
import { heldBy, moveTasks } from '../holds.ts';
import { lockJobs } from '../jobs/job.ts';
import { recordRefusals } from '../refusals.ts';
import { sendBackups } from '../routes/backup-routes.ts';
import { offerEvent } from './offer-event.ts';

export type Ending = 'DECLINED' | 'EXPIRED' | 'WITHDRAWN';

/**
 * Ends the pending offers that match and reopens their tasks, but for those of expired pool routes, which go to the
 * backup fleet. It is a conditional update, so of two racing calls one gets the offer and the other an empty list.
 */
export async function endOffers(tx: Transaction, where: Prisma.OfferWhereInput, status: Ending): Promise<Offer[]> {
  const now = new Date();
  const pending = { AND: where, status: 'PENDING' } as const;
  const ids = (await tx.offer.findMany({ where: pending, select: { id: true } })).map(({ id }) => id);
  await lockJobs(tx, ids);
  const offers = await tx.offer.updateManyAndReturn({
    where: { ...pending, id: { in: ids } },
    data: { status, answeredAt: status === 'DECLINED' ? now : null },
  });
  if (offers.length === 0) return [];
  await recordEvents(tx, offers.map(offerEvent));
  const endedIds = offers.map(({ id }) => id);
  if (status !== 'WITHDRAWN') await recordRefusals(tx, endedIds, status === 'DECLINED' ? status : 'IGNORED', now);
  if (status === 'EXPIRED')
    await sendBackups(
      tx,
      offers.filter(({ kind }) => kind === 'POOL'),
      now,
    );
  // What the operator took back is theirs to plan again, and starts no round.
  const returned = status === 'WITHDRAWN' ? {} : { returnedAt: now };
  await moveTasks(tx, heldBy(endedIds), 'OPEN', returned);
  return offers;
}
