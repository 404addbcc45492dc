import type { Transaction } from '../../adapters/database.ts';
import type { Services } from '../../dispatch/common/services.ts';
import { lockJobs } from '../../dispatch/work/jobs/job.ts';
import { acceptOffer, declineOffer } from '../../dispatch/work/offers/answer-offer.ts';
import { standing } from '../../dispatch/work/offers/take-offer.ts';
import type { Offer } from '../../generated/prisma/client.ts';
import { type Move, randomOf, SIMULATED_DRIVER, viewerFor } from './move.ts';

/** Marks and locks an offer that has no answer yet, so that a person's answer is never taken for the simulation's. */
export async function takeOver(tx: Transaction, id: string): Promise<boolean> {
  await lockJobs(tx, [id]);
  const { count } = await tx.offer.updateMany({ where: { id, ...standing(new Date()) }, data: { simulated: true } });
  return count > 0;
}

/** Only bundles are planned with a chance of refusal. A menu is built so that the whole of it is the best choice. */
async function answer(services: Services, { id, driverId, acceptProbability }: Offer): Promise<boolean> {
  if (!(await takeOver(services.db, id))) return false;
  const reply = randomOf(id)() < (acceptProbability ?? 1) ? acceptOffer : declineOffer;
  await reply(services, viewerFor(driverId), id);
  return true;
}

export async function answerMoves(db: Transaction): Promise<Move[]> {
  const offers = await db.offer.findMany({ where: { ...standing(new Date()), driver: SIMULATED_DRIVER } });
  return offers.map((offer) => (services) => answer(services, offer));
}
