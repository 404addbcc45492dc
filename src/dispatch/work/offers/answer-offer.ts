import { z } from 'zod';
import { type Database, type Transaction, transact } from '../../../adapters/database.ts';
import type { JobTask, Offer } from '../../../generated/prisma/client.ts';
import { conflict, fieldError, notFound } from '../../common/errors.ts';
import { checkId, checkInput } from '../../common/input/check.ts';
import { id } from '../../common/input/fields.ts';
import type { Services } from '../../common/services.ts';
import { requireDriver, type Viewer } from '../../common/viewer.ts';
import { clashOfOffer, lockDriverTime } from '../jobs/driver-time.ts';
import { taskIdsOf } from '../jobs/job.ts';
import { endOffers } from './end-offers.ts';
import { claimOffer } from './pool.ts';
import { refusalOf, wasAccepted } from './refusal.ts';
import { standing, takeOffer } from './take-offer.ts';

type OfferWithTasks = Offer & { job: { tasks: JobTask[] } };

/** Another driver's offer looks the same as one that does not exist, unless it was once open to all. */
async function offerPutTo(db: Database, driverId: string, offerId: string): Promise<OfferWithTasks> {
  const offer = await db.offer.findFirst({
    where: { id: offerId, OR: [{ driverId }, { kind: 'POOL' }] },
    include: { job: { select: { tasks: true } } },
  });
  if (!offer) throw notFound('offer', offerId);
  return offer;
}

function tasksLeftOut({ kind, job }: OfferWithTasks, taskIds: string[]): string[] {
  const chosen = checkInput(z.array(id), taskIds, 'taskIds');
  const offered = taskIdsOf(job);
  const leftOut = offered.filter((taskId) => !chosen.includes(taskId));
  const strays = chosen.flatMap((taskId, i) =>
    offered.includes(taskId) ? [] : { path: `taskIds[${i}]`, message: `"${taskId}" is not on this menu.` },
  );
  if (kind !== 'MENU' && leftOut.length + strays.length > 0) {
    const message = 'is not the whole bundle. A bundle is taken whole: name all of its tasks, or leave taskIds out.';
    throw fieldError([{ path: 'taskIds', message }]);
  }
  if (strays.length > 0) throw fieldError(strays);
  if (chosen.length === 0)
    throw fieldError([{ path: 'taskIds', message: 'is empty. To take nothing, use declineOffer.' }]);
  return leftOut;
}

/** The check comes last, since part of a menu may fit where the whole does not. A refusal rolls all back. */
async function takeIfFree(
  tx: Transaction,
  id: string,
  driverId: string,
  leftOut: string[],
): Promise<Offer | undefined> {
  await lockDriverTime(tx, driverId);
  const taken = await takeOffer(tx, id, driverId, leftOut);
  const clash = taken && (await clashOfOffer(tx, driverId, id, new Date()));
  if (clash) throw conflict(clash);
  return taken;
}

/** Giving the same answer again changes nothing and succeeds, so a double tap or a retry does no harm. */
export async function acceptOffer(
  { db }: Services,
  viewer: Viewer,
  offerId: string,
  taskIds?: string[] | null,
): Promise<Offer> {
  const driverId = requireDriver(viewer);
  const offer = await offerPutTo(db, driverId, checkId(offerId));
  const leftOut = taskIds ? tasksLeftOut(offer, taskIds) : [];
  if (offer.kind === 'POOL') return claimOffer(db, driverId, offer);
  const taken = await transact(db, (tx) => takeIfFree(tx, offer.id, driverId, leftOut));
  if (taken) return taken;

  const answered = await offerPutTo(db, driverId, offer.id);
  if (!wasAccepted(answered)) throw refusalOf(answered);
  if (answered.job.tasks.every(({ status, taskId }) => (status === 'SKIPPED') === leftOut.includes(taskId)))
    return answered;
  throw conflict('You have already accepted this menu with other tasks, and that choice stands.');
}

export async function declineOffer({ db }: Services, viewer: Viewer, offerId: string): Promise<Offer> {
  const driverId = requireDriver(viewer);
  const key = { id: checkId(offerId), driverId };
  const [declined] = await transact(db, (tx) => endOffers(tx, { ...key, ...standing(new Date()) }, 'DECLINED'));
  if (declined) return declined;
  const offer = await offerPutTo(db, driverId, key.id);
  if (offer.driverId !== driverId) throw conflict('A pool route is put to all drivers, and needs no declining.');
  if (offer.status === 'DECLINED') return offer;
  throw refusalOf(offer);
}
