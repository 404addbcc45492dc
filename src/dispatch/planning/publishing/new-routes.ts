// A new route of a plan as it can be published now: without the tasks that have gone, and setting out no sooner than now.
import type { Route } from '../../../solver/index.ts';
import type { TimedRoute } from '../../work/jobs/draft-job.ts';
import {
  type Catalogue,
  deliveredIds,
  entryOf,
  itineraryOf,
  journeyOf,
  timedRoute,
} from '../../work/routes/journeys.ts';
import { driverIdOf } from '../models/problem-vehicles.ts';
import { draftOffer, type OfferDraft } from './draft-offers.ts';
import type { NewRoute, Obstacle } from './plan-parts.ts';
import type { Publication } from './publication.ts';
import type { Reservation } from './reserve-records.ts';

/**
 * A vehicle of the fleet still goes if the time since the solve makes it this late. Plans use windows to the second,
 * and holding a route back for less would make all of its stops later still.
 */
export const TOLERATED_MINUTES = 2;

export const TOO_LATE = 'It can no longer meet its windows and hours.';

export type ReadyRoute = { fleetRoute: Route & TimedRoute } | { offer: OfferDraft };

/** A load that is left with nothing to load goes too, unless the route starts there. */
function without(catalogue: Catalogue, route: Route, goneIds: string[]): Route {
  const kept = { ...route, stops: route.stops.filter(({ taskId = '' }) => !goneIds.includes(taskId)) };
  const { stops, firstLoad, origin } = itineraryOf(catalogue, kept);
  const skipsDepot = firstLoad?.on.length === 0 && origin !== firstLoad.location;
  return {
    ...kept,
    depotId: skipsDepot ? null : route.depotId,
    stops: kept.stops.filter(({ kind }, i) => kind !== 'load' || stops[i].on.length > 0),
    // These were of the whole bundle.
    acceptProbability: undefined,
    expectedSaving: undefined,
  };
}

/** Undefined if it breaks a rule, even when it sets out `tolerance` minutes before the present. */
function retimed(catalogue: Catalogue, route: Route, present: number, tolerance: number): Route | undefined {
  const itinerary = itineraryOf(catalogue, route);
  const judged = { ...itinerary, departure: Math.max(itinerary.departure, present - tolerance) };
  if (!journeyOf(catalogue.problem, judged).isOnTime) return undefined;
  const departure = Math.max(itinerary.departure, present);
  const { stops, distance, span } = timedRoute(catalogue, { ...route, departure });
  const detour = route.detour === undefined ? undefined : route.detour + distance - route.distance;
  return { ...route, departure, stops, distance, span, detour };
}

/** The driver keeps the planned pay for fewer tasks, as long as that is no more than the outside carrier would ask for them. */
function overpays({ tasks }: Catalogue, { kind, pay, taskIds }: OfferDraft): boolean {
  const outside = taskIds.reduce((sum, id) => sum + (entryOf(tasks, id).fallbackCost ?? Infinity), 0);
  return kind !== 'MENU' && Number(pay) > outside;
}

function atFacilities({ versions: { waitingAt = {} } }: Publication, route: Route): Route & TimedRoute {
  const stops = route.stops.map((stop) =>
    stop.kind === 'pickup' ? { ...stop, facilityId: waitingAt[stop.taskId ?? ''] } : stop,
  );
  return { ...route, stops };
}

/** `present` is a minute of the plan, and `gone` says of each task that cannot be carried why not. */
export function readyRoute(
  publication: Publication,
  { route: planned, taskIds }: NewRoute,
  { refused }: Reservation,
  gone: Map<string, string>,
  present: number,
): ReadyRoute | Obstacle {
  const { binding, solve, floors } = publication;
  const goneIds = taskIds.filter((id) => gone.has(id));
  const why = gone.get(goneIds[0]);
  if (why && goneIds.length === taskIds.length) return { obstacle: why };
  const isFleet = planned.fleetId !== undefined;
  const route = retimed(
    binding,
    why ? without(binding, planned, goneIds) : planned,
    present,
    isFleet ? TOLERATED_MINUTES : 0,
  );
  if (!route) return { obstacle: why ? `${why} Without it, the route does not hold.` : TOO_LATE };
  if (isFleet) return { fleetRoute: atFacilities(publication, route) };

  const carried = deliveredIds(route);
  const refusedSets = (route.driverId && refused.get(driverIdOf(route.driverId))) || [];
  if (refusedSets.some((set) => set.every((id) => carried.includes(id)))) {
    return { obstacle: 'Its driver has already declined, ignored or given up these tasks.' };
  }
  const offer = draftOffer(solve.model, binding, atFacilities(publication, route), floors);
  if ('obstacle' in offer) return offer;
  if (offer.lastDeparture <= present) return { obstacle: TOO_LATE };
  if (why && overpays(binding, offer))
    return { obstacle: `${why} The other tasks are not worth the pay of ${offer.pay}.` };
  return { offer };
}
