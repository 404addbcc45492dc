import { z } from 'zod';
import { type Database, transact } from '../../adapters/database.ts';
import type { Offer } from '../../generated/prisma/client.ts';
import { conflict, fieldError, notFound } from '../errors.ts';
import { checkId, checkInput } from '../input/check.ts';
import { id } from '../input/fields.ts';
import type { Services } from '../services.ts';
import { requireAdmin, requireDriver, type Viewer } from '../viewer.ts';
import { type Settlement, settleOffers } from './settle-offers.ts';

/** Another driver's offer does not match, and so looks the same as one that does not exist. */
interface OfferKey {
  id: string;
  driverId?: string;
}

/** Giving the same answer again changes nothing and succeeds, so a double tap or a retry does no harm. */
async function settleOffer(db: Database, key: OfferKey, status: Settlement): Promise<Offer> {
  const standing = { ...key, expiresAt: { gt: new Date() } };
  const [settled] = await transact(db, (tx) => settleOffers(tx, standing, status));
  if (settled) return settled;

  const offer = await db.offer.findFirst({ where: key });
  if (!offer) throw notFound('offer', key.id);
  if (offer.status === status || (status === 'ACCEPTED' && offer.status === 'COMPLETED')) return offer;
  // Still PENDING means that its time is up and the sweep has not come by yet.
  const hasExpired = offer.status === 'PENDING' || offer.status === 'EXPIRED';
  throw conflict(
    hasExpired ? `This offer expired at ${offer.expiresAt.toISOString()}.` : `This offer is already ${offer.status}.`,
  );
}

async function checkWholeBundle(db: Database, key: OfferKey, taskIds: string[]): Promise<void> {
  const chosen = new Set(checkInput(z.array(id), taskIds, 'taskIds'));
  const stops = await db.offerStop.findMany({ where: { offerId: key.id, offer: key }, select: { taskId: true } });
  if (stops.length === 0) throw notFound('offer', key.id);
  if (chosen.size === stops.length && stops.every(({ taskId }) => chosen.has(taskId))) return;
  const message = 'is not the whole bundle. A bundle is taken whole: name all of its tasks, or leave taskIds out.';
  throw fieldError([{ path: 'taskIds', message }]);
}

export async function acceptOffer(
  { db }: Services,
  viewer: Viewer,
  offerId: string,
  taskIds?: string[] | null,
): Promise<Offer> {
  const key = { driverId: requireDriver(viewer), id: checkId(offerId) };
  if (taskIds) await checkWholeBundle(db, key, taskIds);
  return settleOffer(db, key, 'ACCEPTED');
}

export async function declineOffer({ db }: Services, viewer: Viewer, offerId: string): Promise<Offer> {
  return settleOffer(db, { driverId: requireDriver(viewer), id: checkId(offerId) }, 'DECLINED');
}

export async function withdrawOffer({ db }: Services, viewer: Viewer, offerId: string): Promise<Offer> {
  requireAdmin(viewer);
  return settleOffer(db, { id: checkId(offerId) }, 'WITHDRAWN');
}
