import { type Transaction, transact } from '../../../adapters/database.ts';
import { recordEvents } from '../../../adapters/event-log.ts';
import type { Offer } from '../../../generated/prisma/client.ts';
import { conflict, notFound } from '../../common/errors.ts';
import { checkId } from '../../common/input/check.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { heldBy, moveTasks } from '../holds.ts';
import { lockJobs } from '../jobs/job.ts';
import { endOffers } from './end-offers.ts';
import { offerEvent } from './offer-event.ts';
import { refusalOf } from './refusal.ts';
import { standing } from './take-offer.ts';

async function withdrawnBefore(tx: Transaction, id: string): Promise<Offer> {
  const offer = await tx.offer.findUnique({ where: { id } });
  if (!offer) throw notFound('offer', id);
  if (offer.status === 'WITHDRAWN') return offer;
  throw refusalOf(offer);
}

/** For an offer without an answer. It never undoes one that a driver accepts at the same moment. */
export async function withdrawOffer({ db }: Services, viewer: Viewer, offerId: string): Promise<Offer> {
  requireAdmin(viewer);
  const id = checkId(offerId);
  const [withdrawn] = await transact(db, (tx) => endOffers(tx, { id, ...standing(new Date()) }, 'WITHDRAWN'));
  return withdrawn ?? withdrawnBefore(db, id);
}

/** Withdraws an offer even if it has been accepted, as long as its driver has reported nothing. */
export async function takeBackOffer({ db }: Services, viewer: Viewer, offerId: string): Promise<Offer> {
  requireAdmin(viewer);
  const id = checkId(offerId);
  return transact(db, async (tx) => {
    // A report locks the job too, so none can slip in after this.
    await lockJobs(tx, [id]);
    const [offer] = await tx.offer.updateManyAndReturn({
      where: { id, OR: [standing(new Date()), { status: 'ACCEPTED' }] },
      data: { status: 'WITHDRAWN' },
    });
    if (!offer) return withdrawnBefore(tx, id);
    const begun = await tx.jobTask.count({
      where: { jobId: id, OR: [{ status: { in: ['DONE', 'FAILED'] } }, { pickedUpAt: { not: null } }] },
    });
    if (begun > 0)
      throw conflict('Its driver has the parcels on board. Report those that cannot be delivered with failTask.');
    await moveTasks(tx, heldBy([id]), 'OPEN');
    await recordEvents(tx, [offerEvent(offer)]);
    return offer;
  });
}
