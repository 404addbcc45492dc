// What a route costs where whoever drives it has agreed to: a driver at a rate, a vehicle of the fleet, or the pool.
import type { Plan, Route } from '../documents/plan.ts';
import type { Driver, Problem, VehicleType } from '../documents/problem.ts';
import { type Catalogue, perCatalogue } from './catalogue.ts';
import { type Findings, ignoredFindings } from './findings.ts';
import { type FollowedRoute, followRoute } from './follow-route.ts';
import { expectedOfferCost, leastPay } from './offer.ts';
import { type PoolTerms, poolTermsOf, type RouteExtent, vehicleCost } from './pool-terms.ts';
import { ALL_STOPS, OWN_STOPS, type RouteScope } from './scope.ts';

const POOL_ROUTES: RouteScope = { vehicles: ['pool'], stops: OWN_STOPS };
const ANY_ROUTE: RouteScope = { vehicles: ['driver', 'fleet', 'pool'], stops: ALL_STOPS };

const termsOf = perCatalogue(({ problem }): PoolTerms => poolTermsOf(problem));

function driverCost(route: Route, { vehicle, detour }: FollowedRoute, floor: number, findings: Findings): number {
  const { detourRate = 1 } = vehicle.entry as Driver;
  const cost = Math.max(detourRate * detour, floor);
  findings.compareIfGiven('detour', route.detour, detour);
  // A matrix can make a detour negative, but no driver pays for the privilege.
  findings.compareIfGiven('pay', route.pay, Math.max(0, cost));
  return cost;
}

/** With the prices of the bids that the route meets. */
function fleetCost(type: VehicleType, followed: FollowedRoute): number {
  return followed.visits.reduce((total, { bid }) => total + (bid?.price ?? 0), vehicleCost(type, followed));
}

function poolExtent(problem: Problem, followed: FollowedRoute): RouteExtent {
  const { distance, span } = followed;
  return { distance, span, leastPay: problem.payFloor?.bindsAll ? leastPay(problem, followed) : 0 };
}

function poolCost(catalogue: Catalogue, route: Route, followed: FollowedRoute, findings: Findings): number | undefined {
  const { lastPriority, costs } = termsOf(catalogue);
  const priority = route.priority as number;
  if (priority < 1 || priority > lastPriority) {
    findings.add('priority', `is ${priority}, but priorities run from 1 to the largest supply, ${lastPriority}.`);
    return undefined;
  }
  const { cost, pay, missProbability, recourseCost } = costs(priority, poolExtent(catalogue.problem, followed));
  findings.compareIfGiven('pay', route.pay, pay);
  findings.compareIfGiven('missProbability', route.missProbability, missProbability);
  findings.compareIfGiven('recourseCost', route.recourseCost, recourseCost);
  return cost;
}

/** The cost of a route that has been followed. Checks the figures that the route reports of it. */
export function checkedCost(
  catalogue: Catalogue,
  route: Route,
  followed: FollowedRoute,
  findings: Findings,
  floorsDrivers: boolean = catalogue.problem.payFloor?.bindsAll === true,
): number | undefined {
  const { kind, entry } = followed.vehicle;
  const floor = floorsDrivers ? leastPay(catalogue.problem, followed) : -Infinity;
  let cost: number | undefined;
  if (kind === 'driver') cost = driverCost(route, followed, floor, findings);
  else if (kind === 'fleet') cost = fleetCost(entry, followed);
  else cost = poolCost(catalogue, route, followed, findings);
  if (cost !== undefined) findings.compareIfGiven('cost', route.cost, cost);
  return cost;
}

/** Scores each route that lies within `scope` by its cost. */
export function scoreByCost(
  scope: RouteScope,
): (catalogue: Catalogue, route: Route, findings: Findings) => number | undefined {
  return (catalogue, route, findings) => {
    const followed = followRoute(catalogue, route, scope, findings);
    return followed && checkedCost(catalogue, route, followed, findings);
  };
}

/** Scores a route of any vehicle. That of a driver with `acceptance` is an offer, and the floor binds every driver. */
export function scoreByExpectedCost(catalogue: Catalogue, route: Route, findings: Findings): number | undefined {
  const followed = followRoute(catalogue, route, ANY_ROUTE, findings);
  if (!followed) return undefined;
  const { kind, entry } = followed.vehicle;
  return kind === 'driver' && entry.acceptance
    ? expectedOfferCost(catalogue, route, followed, findings)
    : checkedCost(catalogue, route, followed, findings, true);
}

/** For a plan whose routes have all been scored. They need not state their spans, so they are followed again. */
export function checkRecourseTotal(catalogue: Catalogue, plan: Plan, findings: Findings): void {
  if (plan.expectedRecourseCost === undefined) return;
  let total = 0;
  for (const route of plan.routes) {
    if (route.priority === undefined) continue;
    const followed = followRoute(catalogue, route, POOL_ROUTES, ignoredFindings());
    if (followed)
      total += termsOf(catalogue).costs(route.priority, poolExtent(catalogue.problem, followed)).recourseCost;
  }
  findings.compareIfGiven('expectedRecourseCost', plan.expectedRecourseCost, total);
}
