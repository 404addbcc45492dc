import type { Route } from '../documents/plan.ts';
import type { Catalogue } from './catalogue.ts';
import { type DeliveryRoute, followDriverRoute, type LoadCheck, lookUp } from './delivery-route.ts';
import type { Findings } from './findings.ts';
import { followVehicleRoute, vehicleCost } from './vehicle-route.ts';

export interface CostedRoute extends DeliveryRoute {
  cost: number;
}

type Follow = (
  catalogue: Catalogue,
  route: Route,
  findings: Findings,
  checkLoad?: LoadCheck,
) => CostedRoute | undefined;

const followDriver: Follow = (catalogue, route, findings, checkLoad) => {
  const followed = followDriverRoute(catalogue, route, findings, checkLoad);
  if (!followed) return undefined;
  const cost = (followed.driver.detourRate ?? 1) * followed.detour;
  findings.compareIfGiven('detour', route.detour, followed.detour);
  // A matrix can make a detour negative, but no driver pays for the privilege.
  findings.compareIfGiven('pay', route.pay, Math.max(0, cost));
  return { ...followed, cost };
};

const followFleet: Follow = (catalogue, route, findings, checkLoad) => {
  const vehicle = lookUp(catalogue.fleet, route.fleetId, 'fleetId', findings);
  const followed = vehicle && followVehicleRoute(catalogue, route, vehicle, findings, checkLoad);
  return vehicle && followed && { ...followed, cost: vehicleCost(vehicle, followed.journey.distance) };
};

/** Follows the route of a driver or a fleet vehicle, and checks all but its deadlines. */
export const followCostedRoute: Follow = (catalogue, route, findings, checkLoad) => {
  if (route.priority !== undefined) {
    findings.add('priority', 'is for a pool route, which only crowd-pool has.');
    return undefined;
  }
  if ((route.driverId === undefined) === (route.fleetId === undefined)) {
    findings.add('', 'must name exactly one carrier.');
    return undefined;
  }
  const followed = (route.driverId === undefined ? followFleet : followDriver)(catalogue, route, findings, checkLoad);
  if (followed) findings.compareIfGiven('cost', route.cost, followed.cost);
  return followed;
};
