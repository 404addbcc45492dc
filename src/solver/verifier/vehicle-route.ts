import { show } from '../documents/checks/wording.ts';
import type { Route } from '../documents/plan.ts';
import type { Depot, VehicleType } from '../documents/problem.ts';
import type { Catalogue } from './catalogue.ts';
import { type DeliveryRoute, followDeliveryRoute, type LoadCheck, lookUp } from './delivery-route.ts';
import type { Findings } from './findings.ts';
import type { Carrier } from './journey.ts';

/** What a type of the fleet and the pool have in common. */
export type Vehicle = Omit<VehicleType, 'id' | 'count'>;

export function vehicleCost({ fixedCost = 0, distanceCost = 1 }: Vehicle, distance: number): number {
  return fixedCost + distanceCost * distance;
}

/** A vehicle returns to the depot, and is due back before its hours end or the depot closes. */
export function roundTripFrom(depot: Depot, vehicle: Vehicle): Carrier {
  const dueBack = Math.min(vehicle.window?.[1] ?? Infinity, depot.window?.[1] ?? Infinity);
  return { ...vehicle, destination: depot.location, window: [vehicle.window?.[0] ?? 0, dueBack] };
}

/** The depot that a route names, which has to be the vehicle's own. */
export function checkedDepot(
  catalogue: Catalogue,
  route: Route,
  vehicle: Vehicle,
  findings: Findings,
): Depot | undefined {
  const depot = lookUp(catalogue.depots, route.depotId, 'depotId', findings);
  const home = vehicle.depotId ?? catalogue.problem.depots[0].id;
  if (depot && depot.id !== home) {
    findings.add('depotId', `is ${show(depot.id)}, but the vehicle is based at ${show(home)}.`);
  }
  return depot;
}

/** Follows a route on which a vehicle delivers what it has loaded at its depot. */
export function followVehicleRoute(
  catalogue: Catalogue,
  route: Route,
  vehicle: Vehicle,
  findings: Findings,
  checkLoad?: LoadCheck,
): DeliveryRoute | undefined {
  const depot = checkedDepot(catalogue, route, vehicle, findings);
  return depot && followDeliveryRoute(catalogue, route, roundTripFrom(depot, vehicle), findings, checkLoad);
}
