import type { Plan } from '../../../documents/plan.ts';
import type { Bid } from '../../../documents/problem.ts';
import type { Catalogue } from '../../../verifier/catalogue.ts';
import { type RepairedRoute, shortenRoute } from './shorten-route.ts';

/** A task whose bidder did not turn up. It waits at its sender, unless it has a `facilityId`. */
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

function dropTimes(routes: RepairedRoute[]): Map<string | undefined, number> {
  const drops = routes.flatMap(({ stops }) => stops.filter(({ kind }) => kind === 'drop'));
  return new Map(drops.map(({ bidId, start }) => [bidId, start]));
}

/** For a valid plan and some of its winning bids. Takes no search, so it suits many scenarios in a row. */
export function disruptionOf(catalogue: Catalogue, plan: Plan, failed: ReadonlySet<string>): Disruption {
  const routes = plan.routes.flatMap((route) => shortenRoute(catalogue, route, failed) ?? []);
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
