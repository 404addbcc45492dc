// Times and costs routes with the solver's verifier, so that dispatch and a plan never disagree about either.
import type { Depot, Route, Task, Travel } from '../../solver/index.ts';
import { type Catalogue, catalogueOf } from '../../solver/verifier/catalogue.ts';
import { type Call, type Carrier, drive, type Journey } from '../../solver/verifier/journey.ts';
import { legBetween } from '../../solver/verifier/leg.ts';
import { roundTripFrom, vehicleCost } from '../../solver/verifier/vehicle-route.ts';

export { type Call, type Carrier, type Catalogue, catalogueOf, drive, legBetween, roundTripFrom, vehicleCost };

/** For an id in a verified plan, which its problem is bound to have. */
export function entryOf<Entry>(entries: Map<string, Entry>, id: string | undefined): Entry {
  const entry = entries.get(id ?? '');
  if (!entry) throw new Error(`The plan names ${id}, which its problem lacks.`);
  return entry;
}

export function deliveredIds({ stops }: { stops: { kind: string; taskId?: string }[] }): string[] {
  return stops.flatMap(({ kind, taskId }) => (kind === 'delivery' && taskId) || []);
}

/** Works back from the end: each call must start within its own window, and in time to reach the next. */
function latestDeparture(travel: Travel, { itinerary: { origin, calls } }: Journey): number {
  return calls.reduceRight((leaveBy, { location, window, service = 0 }, i) => {
    const startBy = Math.min(window?.[1] ?? Infinity, leaveBy - service);
    return startBy - legBetween(travel, calls[i - 1]?.location ?? origin, location).duration;
  }, Infinity);
}

/** The last minute at which setting out on a route of deliveries meets all its windows; Infinity if none closes. */
export function lastDeparture({ problem, depots, tasks }: Catalogue, carrier: Carrier, route: Route): number {
  const depot: Depot = entryOf(depots, route.depotId);
  const calls: Task[] = deliveredIds(route).map((id) => entryOf(tasks, id));
  return latestDeparture(problem.travel, drive(problem.travel, carrier, depot, calls));
}
