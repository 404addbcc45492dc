// Dispatch times and costs routes with the solver's own evaluator, so that it never disagrees with a plan about either.
export { type KeptStop, shortenRoute } from '../../../solver/analysis/no-shows/shorten-route.ts';
export {
  deliveredIds,
  depotIdOf,
  entryOf,
  itineraryOf,
  journeyOf,
  lastDeparture,
  type StopOutline,
  type Vehicle,
  vehicleCost,
} from '../../../solver/route/itinerary.ts';
export { timetable } from '../../../solver/route/timetable.ts';
export { type Catalogue, catalogueOf } from '../../../solver/verifier/catalogue.ts';
