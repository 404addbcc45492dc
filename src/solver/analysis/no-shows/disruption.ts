import type { Plan, Route, Stop } from '../../documents/plan.ts';
import type { Bid } from '../../documents/problem.ts';
import { entryOf, vehicleCost } from '../../route/itinerary.ts';
import type { Catalogue } from '../../verifier/catalogue.ts';
import { ignoredFindings } from '../../verifier/findings.ts';
import { scoreByExpectedCost } from '../../verifier/route-cost.ts';
import { shortenRoute } from './shorten-route.ts';

export interface RepairedStop extends Omit<Stop, 'kind'> {
  /** `via` is the place of a cancelled stop, which the vehicle drives past because the direct way is closed or too slow. */
  kind: Stop['kind'] | 'via';
  /** On a backup route's `pickup`: the parcel is loaded at this facility, not at its sender. */
  facilityId?: string;
}

export interface RepairedRoute extends Omit<Route, 'stops'> {
  stops: RepairedStop[];
  cost: number;
}

/** A task whose bidder did not turn up. It waits at its sender or its depot, unless it has a `facilityId`. */
export interface StrandedTask {
  taskId: string;
  bidId: string;
  /** After a failed delivery bid: where the planned route drops it, and when. */
  facilityId?: string;
  droppedAt?: number;
}

/** What is left of a plan after no-shows, before any backup vehicle is sent. */
export interface Disruption {
  /** The planned routes that still have work. A `cost` leaves out the prices of failed bids. */
  routes: RepairedRoute[];
  /** The winning bids that are carried out. */
  bidIds: string[];
  stranded: StrandedTask[];
  /** Those routes and bids, and the fallback costs of the tasks that the plan had left out. */
  cost: number;
}

/** A failed pickup bid cancels its `collect` and the deliveries of its tasks. */
function cancelledPositions({ bids }: Catalogue, { stops }: Route, failed: ReadonlySet<string>): Set<number> {
  const isMissed = ({ kind, bidId }: Stop): boolean => kind === 'collect' && failed.has(bidId as string);
  const missing = new Set<string | undefined>(
    stops.filter(isMissed).flatMap(({ bidId }) => entryOf(bids, bidId).taskIds),
  );
  return new Set(stops.flatMap((stop, position) => (isMissed(stop) || missing.has(stop.taskId) ? position : [])));
}

function repairedRoute(catalogue: Catalogue, route: Route, failed: ReadonlySet<string>): RepairedRoute | undefined {
  // Only the fleet meets bidders. Any other route stays as it is, at its expected cost.
  if (route.fleetId === undefined)
    return { ...route, cost: scoreByExpectedCost(catalogue, route, ignoredFindings()) as number };
  const short = shortenRoute(catalogue, route, cancelledPositions(catalogue, route, failed));
  if (!short) return undefined;
  const { fleetId, depotId } = route;
  const stops = short.stops.map(({ position, isVia, arrival, start }): RepairedStop => {
    const stop = route.stops[position];
    return { ...stop, kind: isVia ? 'via' : stop.kind, arrival, start };
  });
  const paid = stops.flatMap(({ bidId }) =>
    bidId === undefined || failed.has(bidId) ? [] : entryOf(catalogue.bids, bidId),
  );
  const cost = paid.reduce((total, { price }) => total + price, vehicleCost(entryOf(catalogue.fleet, fleetId), short));
  return { fleetId, depotId, ...short, stops, cost };
}

function dropTimes(routes: RepairedRoute[]): Map<string | undefined, number> {
  const drops = routes.flatMap(({ stops }) => stops.filter(({ kind }) => kind === 'drop'));
  return new Map(drops.map(({ bidId, start }) => [bidId, start]));
}

/** For a valid plan and some of its winning bids. Takes no search, so it suits many scenarios in a row. */
export function disruptionOf(catalogue: Catalogue, plan: Plan, failed: ReadonlySet<string>): Disruption {
  const routes = plan.routes.flatMap((route) => repairedRoute(catalogue, route, failed) ?? []);
  const winners = (plan.bidIds ?? []).map((id) => catalogue.bids.get(id) as Bid);
  const kept = winners.filter(({ id }) => !failed.has(id));
  const dropped = dropTimes(routes);
  const stranded = winners
    .filter(({ id }) => failed.has(id))
    .flatMap(({ id: bidId, kind, taskIds, facilityId }) => {
      const place = kind === 'delivery' && { facilityId, droppedAt: dropped.get(bidId) };
      return taskIds.map((taskId) => ({ taskId, bidId, ...place }));
    });
  const costs = [
    ...routes.map(({ cost }) => cost),
    ...kept.map(({ kind, price }) => (kind === 'request' ? price : 0)),
    ...plan.unserved.map(({ taskId }) => catalogue.tasks.get(taskId)?.fallbackCost ?? 0),
  ];
  return { routes, bidIds: kept.map(({ id }) => id), stranded, cost: costs.reduce((total, cost) => total + cost, 0) };
}
