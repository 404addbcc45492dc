// A plan as the parts that can be published without each other.
import type { Bid, Plan, Route } from '../../../solver/index.ts';
import { groupBy } from '../../common/group-by.ts';
import { type Catalogue, deliveredIds, entryOf } from '../../work/routes/journeys.ts';
import { isChanged } from '../solves/plan-changes.ts';
import { type RestOfDay, type SeenRoute, seenRouteOf } from '../solves/rest-of-day.ts';

/** Which new routes, by their places in the plan, and which of its winning bids. Published routes always change. */
export interface Choice {
  routes: number[];
  bidIds: string[];
}

export interface NewRoute {
  kind: 'new';
  route: Route;
  routeIndex: number;
  taskIds: string[];
}

export interface ChangedRoute {
  kind: 'changed';
  seen: SeenRoute;
  /** Undefined if its vehicle is left nothing more to do. */
  route?: Route;
  routeIndex?: number;
  /** Those that it has, and those that it is to have. */
  taskIds: string[];
}

export interface WinningBid {
  kind: 'bid';
  bid: Bid;
  taskIds: string[];
}

export type Part = NewRoute | ChangedRoute | WinningBid;

/** Why a part no longer holds. */
export interface Obstacle {
  obstacle: string;
}

export function partsOf(catalogue: Catalogue, plan: Plan, rest: RestOfDay | undefined, choice?: Choice): Part[] {
  function tasksOn(route?: Route): string[] {
    const met = route?.stops.flatMap(({ bidId }) => (bidId ? entryOf(catalogue.bids, bidId).taskIds : [])) ?? [];
    return [...(route ? deliveredIds(route) : []), ...met];
  }
  const changed = (rest?.routes ?? []).flatMap((seen): ChangedRoute[] => {
    const index = plan.routes.findIndex(({ fleetId }) => fleetId === seen.live.id);
    const [route, routeIndex] = index < 0 ? [] : [plan.routes[index], index];
    const taskIds = [...new Set([...deliveredIds(seen.live), ...tasksOn(route)])];
    return isChanged(seen, route) ? [{ kind: 'changed', seen, route, routeIndex, taskIds }] : [];
  });
  const fresh = plan.routes.flatMap((route, routeIndex): NewRoute[] => {
    const isChosen = !seenRouteOf(rest, route.fleetId) && (choice?.routes.includes(routeIndex) ?? true);
    return isChosen ? [{ kind: 'new', route, routeIndex, taskIds: [...new Set(tasksOn(route))] }] : [];
  });
  const bids = (plan.bidIds ?? [])
    .filter((id) => choice?.bidIds.includes(id) ?? true)
    .map((id): WinningBid => {
      const bid = entryOf(catalogue.bids, id);
      return { kind: 'bid', bid, taskIds: bid.taskIds };
    });
  return [...changed, ...fresh, ...bids];
}

/** Parts that trade tasks or hand them over stand or fall together. */
export function linkedParts(parts: Part[]): Part[][] {
  const leaders = new Map<Part, Part>();
  function leaderOf(part: Part): Part {
    const next = leaders.get(part);
    return next ? leaderOf(next) : part;
  }
  const firstWith = new Map<string, Part>();
  for (const part of parts) {
    for (const taskId of part.taskIds) {
      const first = firstWith.get(taskId) ?? part;
      firstWith.set(taskId, first);
      if (leaderOf(first) !== leaderOf(part)) leaders.set(leaderOf(part), leaderOf(first));
    }
  }
  return [...groupBy(parts, leaderOf).values()];
}
