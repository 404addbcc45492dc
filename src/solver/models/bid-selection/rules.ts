import type { Route } from '../../documents/plan.ts';
import type { Catalogue } from '../../verifier/catalogue.ts';
import { lookUp } from '../../verifier/delivery-route.ts';
import type { Findings } from '../../verifier/findings.ts';
import { checkDeadlines, checkDrivable, checkReportedJourney, checkWorkload, drive } from '../../verifier/journey.ts';
import { checkedDepot, roundTripFrom, vehicleCost } from '../../verifier/vehicle-route.ts';
import type { ModelRules } from '../rules.ts';
import { checkCargo } from './cargo.ts';
import { bidSelectionRequirements } from './requirements.ts';
import { type Visit, visitOf } from './visits.ts';
import { scoreWinners } from './winners.ts';

function visitsOf(catalogue: Catalogue, { stops }: Route, findings: Findings): Visit[] | undefined {
  if (stops.length === 0) findings.add('stops', 'is empty. Leave the route out.');
  const visits = stops.flatMap((stop, i) => visitOf(catalogue, stop, findings.under(`stops[${i}]`)) ?? []);
  return visits.length > 0 && visits.length === stops.length ? visits : undefined;
}

function scoreRoute(catalogue: Catalogue, route: Route, findings: Findings): number | undefined {
  if (route.driverId !== undefined || route.priority !== undefined) {
    const field = route.driverId === undefined ? 'priority' : 'driverId';
    findings.add(field, 'does not belong in bid-selection, where only the fleet has routes and the crowd bids.');
    return undefined;
  }
  const vehicle = lookUp(catalogue.fleet, route.fleetId, 'fleetId', findings);
  const depot = vehicle && checkedDepot(catalogue, route, vehicle, findings);
  const visits = visitsOf(catalogue, route, findings);
  if (!vehicle || !depot || !visits) return undefined;

  const taskCount = checkCargo(visits, vehicle.capacity ?? Infinity, findings);
  const journey = drive(catalogue.problem.travel, roundTripFrom(depot, vehicle), depot, visits);
  if (!checkDrivable(journey, findings)) return undefined;
  checkWorkload(vehicle, taskCount, journey, findings);
  checkReportedJourney(route, journey, findings);
  checkDeadlines(journey, findings);
  const cost = visits.reduce((total, { bid }) => total + (bid?.price ?? 0), vehicleCost(vehicle, journey.distance));
  findings.compareIfGiven('cost', route.cost, cost);
  return cost;
}

export const bidSelectionRules: ModelRules = {
  sense: 'minimise',
  objectiveName: 'cost',
  hasPickups: true,
  requirements: bidSelectionRequirements,
  scoreRoute,
  scoreBids: scoreWinners,
  scoreUnserved: (task) => task.fallbackCost,
};
