import { v7 as uuidv7 } from 'uuid';
import { z } from 'zod';
import { type Database, type Transaction, transact } from '../../adapters/database.ts';
import { recordEvents } from '../../adapters/event-log.ts';
import { insertRows } from '../../adapters/insert-rows.ts';
import type { Offer, Prisma, Solve } from '../../generated/prisma/client.ts';
import type { Stop } from '../../solver/index.ts';
import { conflict, notFound } from '../errors.ts';
import { checkId, checkInput } from '../input/check.ts';
import { minutesAfter } from '../minutes.ts';
import type { OfferDraft } from '../models/dispatch-model.ts';
import { dispatchModel } from '../models/models.ts';
import type { Services } from '../services.ts';
import { UNFINISHED } from '../solves/change-solves.ts';
import type { RecordVersions } from '../solves/open-records.ts';
import { requireAdmin, type Viewer } from '../viewer.ts';
import { reserveRecords } from './reserve-records.ts';
import { offerEvent } from './settle-offers.ts';

interface Publication {
  solve: Solve;
  drafts: OfferDraft[];
  versions: RecordVersions;
}

export const DEFAULT_OFFER_MINUTES = 15;
const MINUTES_A_WEEK = 10_080;

const offerMinutes = z.number().positive('is not above 0.').max(MINUTES_A_WEEK);

async function preparePublication(db: Database, id: string): Promise<Publication> {
  const solve = await db.solve.findUnique({ where: { id } });
  if (!solve) throw notFound('solve', id);
  if (solve.source === 'DOCUMENT') {
    throw conflict('This solve is of a problem document, so it has no stored tasks or drivers to make offers of.');
  }
  if (UNFINISHED.includes(solve.status)) {
    throw conflict(`This solve is still ${solve.status}. Wait for it to end, or cancel it to keep its best plan.`);
  }
  if (solve.status === 'FAILED' || solve.plan === null) {
    throw conflict(`This solve is ${solve.status} and has no plan to publish. Request a new solve.`);
  }
  const { document, versions } = await db.solveProblem.findUniqueOrThrow({ where: { solveId: id } });
  const drafts = dispatchModel(solve.model).draftOffers(JSON.parse(document), JSON.parse(solve.plan));
  return { solve, drafts, versions: versions as RecordVersions };
}

function stopRows(offerId: string, stops: Stop[], start: Date): Prisma.OfferStopCreateManyInput[] {
  return stops.flatMap(({ taskId, ...stop }, position) => {
    const times = { arrivalAt: minutesAfter(start, stop.arrival), startAt: minutesAfter(start, stop.start) };
    return taskId === undefined ? [] : { offerId, position, taskId, ...times };
  });
}

async function storeOffers(
  tx: Transaction,
  { solve, drafts, versions }: Publication,
  minutes: number,
): Promise<Offer[]> {
  const now = new Date();
  const { count } = await tx.solve.updateMany({
    where: { id: solve.id, publishedAt: null },
    data: { publishedAt: now },
  });
  if (count === 0) throw conflict('This plan has already been published.');
  const deadlines = await reserveRecords(tx, drafts, versions, now);

  function offerRow({ route, driverId, taskIds, pay }: OfferDraft): Prisma.OfferCreateManyInput {
    const tripId = versions.trips[driverId].id;
    // Nobody should be able to accept a bundle after one of its windows has closed.
    const ends = [minutesAfter(now, minutes), ...[tripId, ...taskIds].flatMap((id) => deadlines.get(id) ?? [])];
    return {
      solveId: solve.id,
      driverId,
      tripId,
      depotId: route.depotId,
      pay,
      distanceKm: route.distance,
      detourKm: route.detour,
      acceptProbability: route.acceptProbability,
      expectedSaving: route.expectedSaving,
      createdAt: now,
      expiresAt: new Date(Math.min(...ends.map(Number))),
    };
  }

  const rows = drafts.map((draft) => ({ ...offerRow(draft), id: uuidv7() }));
  const stops = rows.flatMap(({ id }, i) => stopRows(id, drafts[i].route.stops, solve.createdAt));
  await insertRows(tx, 'Offer', rows);
  await insertRows(tx, 'OfferStop', stops);
  const offers = await tx.offer.findMany({ where: { solveId: solve.id }, orderBy: { id: 'asc' } });
  await recordEvents(tx, offers.map(offerEvent));
  return offers;
}

/** Turns a finished solve's plan into offers, all or nothing. */
export async function publishPlan(
  { db }: Services,
  viewer: Viewer,
  solveId: string,
  expiresInMinutes?: number | null,
): Promise<Offer[]> {
  requireAdmin(viewer);
  const minutes = checkInput(offerMinutes, expiresInMinutes ?? DEFAULT_OFFER_MINUTES, 'expiresInMinutes');
  const publication = await preparePublication(db, checkId(solveId, 'solveId'));
  return transact(db, (tx) => storeOffers(tx, publication, minutes));
}
