import { z } from 'zod';
import { type Transaction, transact } from '../../../adapters/database.ts';
import type { Offer } from '../../../generated/prisma/client.ts';
import { conflict } from '../../common/errors.ts';
import { checkId, checkInput } from '../../common/input/check.ts';
import { MINUTES_A_WEEK, minutesAfter, minutesBetween } from '../../common/minutes.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { readSettings } from '../../records/settings/settings.ts';
import { moveTasks } from '../../work/holds.ts';
import { endOffers } from '../../work/offers/end-offers.ts';
import { type PlannedOffer, storeOffers } from '../../work/offers/store-offers.ts';
import { storeRoutes } from '../../work/routes/store-routes.ts';
import { decideBids } from './decide-bids.ts';
import { type Publication, preparePublication } from './publication.ts';
import { reserveRecords } from './reserve-records.ts';

const offerMinutes = z.number().positive('is not above 0.').max(MINUTES_A_WEEK).nullish();

/** An offer stands for `minutes`, and never until too late to set out. */
function plannedOffers({ solve, drafts, versions }: Publication, now: Date, minutes: number): PlannedOffer[] {
  const standsUntil = minutesBetween(solve.createdAt, now) + minutes;
  return drafts.map(({ kind, route, pay, predictors, lastDeparture }) => ({
    job: { route, driverId: null, pay },
    terms: {
      kind,
      driverId: route.driverId ?? null,
      tripId: route.driverId ? versions.trips[route.driverId].id : null,
      priority: route.priority ?? null,
      predictors,
      detourKm: route.detour ?? null,
      acceptProbability: route.acceptProbability ?? null,
      expectedSaving: route.expectedSaving ?? null,
      expiresAt: minutesAfter(solve.createdAt, Math.min(standsUntil, lastDeparture)),
    },
  }));
}

async function publish(tx: Transaction, publication: Publication, minutes: number): Promise<Offer[]> {
  const { solve, frame, drafts, fleetRoutes, assignedIds } = publication;
  const now = new Date();
  const { count } = await tx.solve.updateMany({
    where: { id: solve.id, publishedAt: null },
    data: { publishedAt: now },
  });
  if (count === 0) throw conflict('This plan has already been published.');
  await reserveRecords(tx, publication, now);
  await decideBids(tx, publication, now);

  const offers = await storeOffers(tx, frame, plannedOffers(publication, now, minutes), now);
  await storeRoutes(
    tx,
    frame,
    'PLAN',
    fleetRoutes.map((route, planRank) => ({ route, planRank })),
  );
  if (drafts.length > 0) await moveTasks(tx, { id: { in: drafts.flatMap(({ taskIds }) => taskIds) } }, 'OFFERED');
  if (assignedIds.length > 0) await moveTasks(tx, { id: { in: assignedIds } }, 'ASSIGNED');

  if (offers.every(({ expiresAt }) => expiresAt > now)) return offers;
  // A tight route can run out of slack during the solve. Refusing the plan for it would refuse the next one too.
  const expired = await endOffers(tx, { solveId: solve.id, expiresAt: { lte: now } }, 'EXPIRED');
  const byId = new Map(expired.map((offer) => [offer.id, offer]));
  return offers.map((offer) => byId.get(offer.id) ?? offer);
}

/** Turns a finished solve's plan into offers, fleet routes and decided bids, all or nothing. Returns the offers. */
export async function publishSolve({ db }: Services, solveId: string, minutes?: number): Promise<Offer[]> {
  const settings = await readSettings(db);
  const publication = await preparePublication(db, solveId, settings);
  return transact(db, (tx) => publish(tx, publication, minutes ?? settings.offerMinutes));
}

export async function publishPlan(
  services: Services,
  viewer: Viewer,
  solveId: string,
  expiresInMinutes?: number | null,
): Promise<Offer[]> {
  requireAdmin(viewer);
  const minutes = checkInput(offerMinutes, expiresInMinutes, 'expiresInMinutes');
  return publishSolve(services, checkId(solveId, 'solveId'), minutes ?? undefined);
}
