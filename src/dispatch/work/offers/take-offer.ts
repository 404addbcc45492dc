import type { Transaction } from '../../../adapters/database.ts';
import { recordEvents } from '../../../adapters/event-log.ts';
import { type Offer, Prisma } from '../../../generated/prisma/client.ts';
import { fieldError } from '../../common/errors.ts';
import { readSettings, type Settings } from '../../records/settings/settings.ts';
import { heldBy, moveTasks } from '../holds.ts';
import { lockJobs, REVISED, WITH_CONTENTS } from '../jobs/job.ts';
import { stopsAhead } from '../jobs/stops-ahead.ts';
import { itineraryAlong, startOf, waysOf } from '../jobs/time-ahead.ts';
import { floorOfSettings, leastPayFor, roundPay } from '../pay.ts';
import { settleJobs } from '../progress/settle-jobs.ts';
import { offerEvent } from './offer-event.ts';

/** A filter for the offers that can still be answered. */
export function standing(now: Date): Prisma.OfferWhereInput {
  return { status: 'PENDING', expiresAt: { gt: now } };
}

/** The floor is the one that the menu's request gave, or else the setting. A part is not topped up to it. */
async function checkPartPays(tx: Transaction, { id, solveId }: Offer, pay: Prisma.Decimal): Promise<void> {
  const job = await tx.job.findUniqueOrThrow({ where: { id }, include: WITH_CONTENTS });
  const stored = solveId && (await tx.solveProblem.findUnique({ where: { solveId }, select: { context: true } }));
  const own = (stored ? stored.context : null) as Partial<Pick<Settings, 'payFloor'>> | null;
  const settings = await readSettings(tx);
  const floor = floorOfSettings({ ...settings, payFloor: own?.payFloor ?? settings.payFloor });
  const ways = await waysOf(tx, job);
  const itinerary = itineraryAlong(job, startOf(job), stopsAhead(job), job.departureAt, ways);
  const taskCount = job.tasks.filter(({ status }) => status === 'PLANNED').length;
  const least = roundPay(0, leastPayFor(ways, itinerary, floor, taskCount));
  if (pay.gte(least)) return;
  const message = `pays ${pay.toFixed(2)}, and the least pay for that part's route is ${least}. Take more of the menu, or other tasks.`;
  throw fieldError([{ path: 'taskIds', message }]);
}

/** Skips the stops of a menu that were not chosen, and pays for the others alone. */
async function leaveOut(tx: Transaction, offer: Offer, taskIds: string[], now: Date): Promise<Offer> {
  const { id } = offer;
  await moveTasks(tx, { id: { in: taskIds } }, 'OPEN', { returnedAt: now });
  await tx.jobTask.updateMany({ where: { jobId: id, taskId: { in: taskIds } }, data: { share: 0 } });
  await settleJobs(tx, [id], now);
  const { pay } = await tx.job.findUniqueOrThrow({ where: { id } });
  const { _sum } = await tx.jobStop.aggregate({ where: { jobId: id, status: 'PLANNED' }, _sum: { pay: true } });
  const part = _sum.pay ?? new Prisma.Decimal(0);
  await checkPartPays(tx, offer, part);
  await tx.job.updateMany({ where: { id }, data: { pay: part } });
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
