import { z } from 'zod';
import { type Transaction, transact } from '../../../adapters/database.ts';
import type { Offer, Route } from '../../../generated/prisma/client.ts';
import type { Bid } from '../../../solver/index.ts';
import { conflict, type DispatchError } from '../../common/errors.ts';
import { checkId, checkInput } from '../../common/input/check.ts';
import { MINUTES_A_WEEK, minutesAfter, minutesBetween } from '../../common/minutes.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { readSettings } from '../../records/settings/settings.ts';
import { moveTasks } from '../../work/holds.ts';
import { storeRevisions } from '../../work/jobs/revise-job.ts';
import { type PlannedOffer, storeOffers } from '../../work/offers/store-offers.ts';
import { storeRoutes } from '../../work/routes/store-routes.ts';
import { driverIdOf } from '../models/problem-vehicles.ts';
import { seenRouteOf } from '../solves/rest-of-day.ts';
import { decideBids } from './decide-bids.ts';
import type { OfferDraft } from './draft-offers.ts';
import type { Omission } from './omissions.ts';
import type { Choice } from './plan-parts.ts';
import { type Publication, preparePublication } from './publication.ts';
import { type ReadyPart, siftPlan } from './sift-plan.ts';

export interface Published {
  offers: Offer[];
  /** The new routes of the fleet, and the ids of those that were changed. */
  routes: Route[];
  changedRouteIds: string[];
  bidIds: string[];
  omitted: Omission[];
}

const REASONS_SHOWN = 5;

const offerMinutes = z.number().positive('is not above 0.').max(MINUTES_A_WEEK).nullish();

/** An offer stands for `minutes`, and never until too late to set out. Those to one driver come first, then the pool's by priority. */
function plannedOffers(
  { solve, versions }: Publication,
  drafts: OfferDraft[],
  now: Date,
  minutes: number,
): PlannedOffer[] {
  const standsUntil = minutesBetween(solve.createdAt, now) + minutes;
  const inOrder = drafts.toSorted((a, b) => (a.route.priority ?? 0) - (b.route.priority ?? 0));
  return inOrder.map(({ kind, route, pay, predictors, lastDeparture }) => ({
    job: { route, driverId: null, pay },
    terms: {
      kind,
      driverId: route.driverId ? driverIdOf(route.driverId) : null,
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

/** A bid loses once one of its tasks is given out, or when the whole plan that passed it over is published. */
function losersOf({ frame, choice }: Publication, ready: ReadyPart[], omitted: Omission[]): Bid[] {
  const [given, left] = [ready, omitted].map((parts) => new Set(parts.flatMap(({ taskIds }) => taskIds)));
  return (frame.catalogue.problem.bids ?? []).filter(
    ({ taskIds }) => taskIds.some((id) => given.has(id)) || (!choice && !taskIds.some((id) => left.has(id))),
  );
}

function nothingHolds(omitted: Omission[]): DispatchError {
  const reasons = [...new Set(omitted.map(({ reason }) => reason))].slice(0, REASONS_SHOWN);
  return conflict(`Nothing of this plan still holds. ${reasons.join(' ')} It takes a new plan.`);
}

/** Within the caller's transaction. CONFLICT if the plan has work and none of it holds. */
export async function publish(tx: Transaction, publication: Publication, minutes: number): Promise<Published> {
  const { solve, frame, plan, versions } = publication;
  const now = new Date();
  const { count } = await tx.solve.updateMany({
    where: { id: solve.id, publishedAt: null },
    data: { publishedAt: now },
  });
  if (count === 0) throw conflict('This plan has already been published.');
  const { ready, omitted } = await siftPlan(tx, publication, now);
  if (omitted.length > 0) {
    if (ready.length === 0) throw nothingHolds(omitted);
    await tx.solveProblem.updateMany({ where: { solveId: solve.id }, data: { omitted } });
  }

  const revisions = ready.flatMap((part) => ('revision' in part ? part.revision : []));
  const winners = ready.flatMap((part) => ('winner' in part ? part.winner : []));
  const drafts = ready.flatMap((part) => ('offer' in part ? part.offer : []));
  const offeredIds = drafts.flatMap(({ taskIds }) => taskIds);
  const assignedIds = ready.flatMap((part) => ('fleetRoute' in part || 'winner' in part ? part.taskIds : []));
  if (revisions.length > 0) await storeRevisions(tx, revisions, now, { passedOnIds: [...offeredIds, ...assignedIds] });
  await decideBids(tx, frame, winners, losersOf(publication, ready, omitted), now);

  const offers = await storeOffers(tx, frame, plannedOffers(publication, drafts, now, minutes), now);
  // Raising their versions outdates every other plan that uses these trips.
  const tripIds = offers.flatMap(({ tripId }) => tripId ?? []);
  if (tripIds.length > 0)
    await tx.trip.updateMany({ where: { id: { in: tripIds } }, data: { version: { increment: 1 } } });
  const ranked = plan.routes.filter(({ fleetId }) => fleetId !== undefined && !seenRouteOf(versions.rest, fleetId));
  const fleetRoutes = ready
    .flatMap((entry) =>
      'fleetRoute' in entry && entry.part.kind === 'new'
        ? { route: entry.fleetRoute, planRank: ranked.indexOf(entry.part.route) }
        : [],
    )
    .sort((a, b) => a.planRank - b.planRank);
  const routes = await storeRoutes(tx, frame, 'PLAN', fleetRoutes);
  if (offeredIds.length > 0) await moveTasks(tx, { id: { in: offeredIds } }, 'OFFERED');
  if (assignedIds.length > 0) await moveTasks(tx, { id: { in: assignedIds } }, 'ASSIGNED');
  return {
    offers,
    routes,
    changedRouteIds: revisions.map(({ job }) => job.id),
    bidIds: winners.map(({ id }) => id),
    omitted,
  };
}

/** Publishes what still holds of a finished solve's plan, or of the `choice` from it. A `Decision` is such a choice. */
export async function publishParts(
  { db }: Services,
  solveId: string,
  { minutes, choice }: { minutes?: number; choice?: Choice } = {},
): Promise<Published> {
  const settings = await readSettings(db);
  const publication = await preparePublication(db, solveId, settings, choice);
  return transact(db, (tx) => publish(tx, publication, minutes ?? settings.offerMinutes));
}

/** The whole plan, giving its offers. */
export async function publishSolve(services: Services, solveId: string, minutes?: number): Promise<Offer[]> {
  return (await publishParts(services, solveId, { minutes })).offers;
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
