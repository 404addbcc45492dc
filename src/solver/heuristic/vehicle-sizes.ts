import type { Tariff } from '../model/cost-function.ts';
import { tariffCost } from '../model/linear-cost.ts';
import { routingKey } from '../model/vehicle-types.ts';
import type { Route } from '../route/route.ts';
import type { WorkingSolution } from './working-solution.ts';

/** A pool has as many types as priorities, of which the first free ones are the cheapest. */
const MAX_COMPARED = 12;

/** The vehicle types that differ only in what they hold and cost, among which a single trip changes in constant time. */
export class VehicleSizes {
  /** Whether any type has another size. */
  readonly exist: boolean;
  private readonly solution: WorkingSolution;
  private readonly tariffs: Tariff[];
  private readonly sizesOf: number[][];

  constructor(solution: WorkingSolution) {
    const { network, costs, penalties } = solution.formulation;
    const { tariffs = [] } = costs;
    const groups = new Map<string, number[]>();
    this.solution = solution;
    // Only types with a tariff have other sizes.
    this.tariffs = tariffs as Tariff[];
    this.sizesOf = network.types.map((type, index) => {
      const tariff = tariffs[index];
      if (penalties || !network.isDepotOnly || type.identity.driverId !== undefined || !tariff || tariff.topUp)
        return [];
      const key = `${routingKey(type)} ${tariff.perMinute > 0}`;
      const group = groups.get(key) ?? [];
      group.push(index);
      groups.set(key, group);
      return group;
    });
    this.exist = this.sizesOf.some(({ length }) => length > 1);
  }

  /** The cheapest of a single trip's own size and the free ones that holds it and `stop`, if that is not -1. -1 if none does. */
  cheapestFor(route: Route, stop: number): number {
    const { free, network } = this.solution;
    const sizes = this.sizesOf[route.type];
    // A load adds nothing to a trip.
    const added = stop < 0 ? route.stops[1] : stop;
    let best = route.cargo.tripHolds(added, route.rules.capacities) ? route.type : -1;
    let least = best < 0 ? Infinity : route.cost - 1e-9;
    for (let at = 0, compared = 0; at < sizes.length && compared < MAX_COMPARED; at++) {
      const type = sizes[at];
      if (!free.has(type)) continue;
      compared++;
      const cost = tariffCost(this.tariffs[type], route);
      if (cost >= least || !route.cargo.tripHolds(added, network.types[type].capacities)) continue;
      least = cost;
      best = type;
    }
    return best;
  }

  /** The cheapest of a route's sizes that holds the load of `trip`, among those that are left; -1 if none does. */
  cheapestHolding(route: Route, trip: Route, isLeft: (type: number) => boolean): number {
    const { types } = this.solution.network;
    let [best, least] = [-1, Infinity];
    for (const type of this.sizesOf[route.type]) {
      const cost = tariffCost(this.tariffs[type], trip);
      if (cost < least && isLeft(type) && trip.cargo.tripHolds(route.stops[1], types[type].capacities))
        [best, least] = [type, cost];
    }
    return best;
  }

  /** What the route as it is would cost more under another size. */
  extraCost(route: Route, type: number): number {
    return tariffCost(this.tariffs[type], route) - route.cost;
  }

  /** Gives each route just changed its cheapest size. */
  refit(): void {
    const { solution } = this;
    const { slots } = solution.step;
    for (let rank = 0; rank < slots.size; rank++) {
      const route = solution.routes[slots.items[rank]];
      if (route.size === 0 || !route.cargo.isSingleTrip) continue;
      const type = this.cheapestFor(route, -1);
      if (type !== route.type) solution.resize(slots.items[rank], type);
    }
  }
}
