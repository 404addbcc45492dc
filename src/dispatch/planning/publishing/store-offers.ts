import { v7 as uuidv7 } from 'uuid';
import type { Transaction } from '../../../adapters/database.ts';
import { recordEvents } from '../../../adapters/event-log.ts';
import { insertRows } from '../../../adapters/insert-rows.ts';
import type { Offer, Prisma } from '../../../generated/prisma/client.ts';
import { minutesAfter, minutesBetween } from '../../common/minutes.ts';
import { offerEvent } from '../../work/offers/offer-event.ts';
import type { OfferDraft } from './draft-offers.ts';
import type { Publication } from './publication.ts';

function stopRows(
  offerId: string,
  { route, taskIds, stopPays }: OfferDraft,
  start: Date,
): Prisma.OfferStopCreateManyInput[] {
  const deliveries = route.stops.filter(({ kind }) => kind === 'delivery');
  return deliveries.map((stop, position) => ({
    offerId,
    position,
    taskId: taskIds[position],
    arrivalAt: minutesAfter(start, stop.arrival),
    startAt: minutesAfter(start, stop.start),
    pay: stopPays?.[position] ?? null,
  }));
}

/** Stores the drafts with their stops and events, and returns them in their order. */
export async function storeOffers(
  tx: Transaction,
  { solve, drafts, versions }: Publication,
  now: Date,
  minutes: number,
): Promise<Offer[]> {
  const standsUntil = minutesBetween(solve.createdAt, now) + minutes;

  function offerRow({ kind, route, depotId, pay, predictors, lastDeparture }: OfferDraft): Prisma.OfferCreateManyInput {
    return {
      kind,
      solveId: solve.id,
      driverId: route.driverId ?? null,
      tripId: route.driverId ? versions.trips[route.driverId].id : null,
      priority: route.priority ?? null,
      depotId,
      pay,
      predictors,
      distanceKm: route.distance,
      detourKm: route.detour ?? null,
      acceptProbability: route.acceptProbability ?? null,
      expectedSaving: route.expectedSaving ?? null,
      createdAt: now,
      expiresAt: minutesAfter(solve.createdAt, Math.min(standsUntil, lastDeparture)),
    };
  }

  const rows = drafts.map((draft) => ({ ...offerRow(draft), id: uuidv7() }));
  await insertRows(tx, 'Offer', rows);
  await insertRows(
    tx,
    'OfferStop',
    rows.flatMap(({ id }, i) => stopRows(id, drafts[i], solve.createdAt)),
  );
  // The ids rise in the order of the drafts.
  const offers = await tx.offer.findMany({ where: { solveId: solve.id }, orderBy: { id: 'asc' } });
  await recordEvents(tx, offers.map(offerEvent));
  return offers;
}
