import type { Transaction } from '../../../adapters/database.ts';
import { recordEvents } from '../../../adapters/event-log.ts';
import { insertRows } from '../../../adapters/insert-rows.ts';
import type { Offer, Prisma } from '../../../generated/prisma/client.ts';
import type { Frame, PlannedJob } from '../jobs/draft-job.ts';
import { storeJobs } from '../jobs/store-jobs.ts';
import { depotIdOf } from '../routes/journeys.ts';
import { offerEvent } from './offer-event.ts';

export interface PlannedOffer {
  job: PlannedJob;
  /** With the same keys in each offer of a call. */
  terms: Omit<Prisma.OfferCreateManyInput, 'id' | 'solveId' | 'depotId' | 'createdAt'>;
}

/** Stores the offers with their jobs and events, and returns them in the order given. The caller moves their tasks. */
export async function storeOffers(tx: Transaction, frame: Frame, planned: PlannedOffer[], now: Date): Promise<Offer[]> {
  if (planned.length === 0) return [];
  const { catalogue, solveId } = frame;
  const ids = await storeJobs(
    tx,
    frame,
    planned.map(({ job }) => job),
    now,
  );
  const rows = planned.map(({ job, terms }, i) => {
    return { ...terms, id: ids[i], solveId, depotId: depotIdOf(catalogue, job.route), createdAt: now };
  });
  await insertRows(tx, 'Offer', rows);
  // The ids rise in the order given.
  const offers = await tx.offer.findMany({ where: { id: { in: ids } }, orderBy: { id: 'asc' } });
  await recordEvents(tx, offers.map(offerEvent));
  return offers;
}
