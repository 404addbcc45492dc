import { show } from '../checks/wording.ts';
import type { Route } from '../plan.ts';
import type { VehicleType } from '../problem.ts';
import type { Catalogue } from './catalogue.ts';
import { type DeliveryRoute, followDeliveryRoute, lookUp } from './delivery-route.ts';
import type { Findings } from './findings.ts';

/** What a type of the fleet and the pool have in common. */
export type Vehicle = Omit<VehicleType, 'id' | 'count'>;

export function vehicleCost({ fixedCost = 0, distanceCost = 1 }: Vehicle, distance: number): number {
  return fixedCost + distanceCost * distance;
}

/** Follows a route that leaves the vehicle's own depot, and is due back before its hours end or the depot closes. */
export function followVehicleRoute(
  catalogue: Catalogue,
  route: Route,
  vehicle: Vehicle,
  findings: Findings,
): DeliveryRoute | undefined {
  const depot = lookUp(catalogue.depots, route.depotId, 'depotId', findings);
  if (!depot) return undefined;
  const home = vehicle.depotId ?? catalogue.problem.depots[0].id;
  if (depot.id !== home) findings.add('depotId', `is ${show(depot.id)}, but the vehicle is based at ${show(home)}.`);
  const dueBack = Math.min(vehicle.window?.[1] ?? Infinity, depot.window?.[1] ?? Infinity);
  return followDeliveryRoute(
    catalogue,
    route,
    { ...vehicle, destination: depot.location, window: [vehicle.window?.[0] ?? 0, dueBack] },
    findings,
  );
}
