import { type Transaction, transact } from '../../../adapters/database.ts';
import type { Offer } from '../../../generated/prisma/client.ts';
import { conflict, notFound } from '../../common/errors.ts';
import { checkId } from '../../common/input/check.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { lockJobs } from '../jobs/job.ts';
import { releaseJob } from '../progress/release-tasks.ts';
import { recordRefusals } from '../refusals.ts';
import { endOffers } from './end-offers.ts';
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
    const now = new Date();
    const offer = await tx.offer.findFirst({ where: { id, OR: [standing(now), { status: 'ACCEPTED' }] } });
    if (!offer) return withdrawnBefore(tx, id);
    const begun = await tx.jobTask.count({
      where: { jobId: id, OR: [{ status: { in: ['DONE', 'FAILED'] } }, { pickedUpAt: { not: null } }] },
    });
    if (begun > 0)
      throw conflict('Its driver has the parcels on board. Report those that cannot be delivered with failTask.');
    await recordRefusals(tx, [id], 'TAKEN_OFF', now);
    if (offer.status === 'PENDING') await endOffers(tx, { id }, 'WITHDRAWN');
    else await releaseJob(tx, id, 'CANCELLED', now);
    return tx.offer.findUniqueOrThrow({ where: { id } });
  });
}
