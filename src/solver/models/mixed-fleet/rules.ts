import type { Route } from '../../problem/plan.ts';
import type { Catalogue } from '../../problem/verifier/catalogue.ts';
import { followDriverRoute, lookUp } from '../../problem/verifier/delivery-route.ts';
import type { Findings } from '../../problem/verifier/findings.ts';
import { checkDeadlines } from '../../problem/verifier/journey.ts';
import { followVehicleRoute, vehicleCost } from '../../problem/verifier/vehicle-route.ts';
import type { ModelRules } from '../rules.ts';
import { mixedFleetRequirements } from './requirements.ts';

function driverRouteCost(catalogue: Catalogue, route: Route, findings: Findings): number | undefined {
  const followed = followDriverRoute(catalogue, route, findings);
  if (!followed) return undefined;
  checkDeadlines(followed.journey, findings);
  const cost = (followed.driver.detourRate ?? 1) * followed.detour;
  findings.compareIfGiven('detour', route.detour, followed.detour);
  // A matrix can make a detour negative, but no driver pays for the privilege.
  findings.compareIfGiven('pay', route.pay, Math.max(0, cost));
  return cost;
}

function fleetRouteCost(catalogue: Catalogue, route: Route, findings: Findings): number | undefined {
  const vehicle = lookUp(catalogue.fleet, route.fleetId, 'fleetId', findings);
  const followed = vehicle && followVehicleRoute(catalogue, route, vehicle, findings);
  if (!vehicle || !followed) return undefined;
  checkDeadlines(followed.journey, findings);
  return vehicleCost(vehicle, followed.journey.distance);
}

function scoreRoute(catalogue: Catalogue, route: Route, findings: Findings): number | undefined {
  if (route.priority !== undefined) {
    findings.add('priority', 'is for a pool route, which only crowd-pool has.');
    return undefined;
  }
  if ((route.driverId === undefined) === (route.fleetId === undefined)) {
    findings.add('', 'must name exactly one carrier.');
    return undefined;
  }
  const cost = (route.driverId === undefined ? fleetRouteCost : driverRouteCost)(catalogue, route, findings);
  if (cost !== undefined) findings.compareIfGiven('cost', route.cost, cost);
  return cost;
}

export const mixedFleetRules: ModelRules = {
  sense: 'minimise',
  objectiveName: 'cost',
  hasPickups: false,
  requirements: mixedFleetRequirements,
  scoreRoute,
  scoreUnserved: (task) => task.fallbackCost,
};
