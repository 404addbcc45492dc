// Dispatch times and costs routes with the solver's own evaluator, so that it never disagrees with a plan about either.
import type { Stop } from '../../../solver/index.ts';
import { itineraryOf, journeyOf, type RouteOutline, type Vehicle } from '../../../solver/route/itinerary.ts';
import type { Catalogue } from '../../../solver/verifier/catalogue.ts';

export { type KeptStop, shortenItinerary, shortenRoute } from '../../../solver/analysis/no-shows/shorten-route.ts';
export {
  asDriver,
  deliveredIds,
  depotIdOf,
  entryOf,
  hasSkillsFor,
  type Itinerary,
  itineraryOf,
  type Journey,
  journeyOf,
  lastDeparture,
  overloadsOf,
  passingVisit,
  type RouteOutline,
  type StopOutline,
  stocks,
  stopLocations,
  travelOf,
  type Vehicle,
  type Visit,
  vehicleCost,
  visitAt,
} from '../../../solver/route/itinerary.ts';
export { type Catalogue, catalogueOf } from '../../../solver/verifier/catalogue.ts';

/** A route that no search has timed, with its times and figures. It may miss windows. */
export function timedRoute(
  catalogue: Catalogue,
  outline: RouteOutline,
  vehicle?: Vehicle,
): Omit<RouteOutline, 'stops'> & { stops: Stop[]; distance: number; span: number } {
  const { atStops, distance, span } = journeyOf(catalogue.problem, itineraryOf(catalogue, outline, vehicle));
  const stops = atStops.map(({ arrival, start }, i) => ({ ...outline.stops[i], arrival, start }));
  return { ...outline, stops, distance, span };
}
