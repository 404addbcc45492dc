import type { Route } from '../documents/plan.ts';
import type { Catalogue } from './catalogue.ts';
import { type DriverRoute, followDriverRoute } from './delivery-route.ts';
import type { Findings } from './findings.ts';

/** Follows a route in a model that has neither a fleet nor a pool. */
export function followOfferedRoute(catalogue: Catalogue, route: Route, findings: Findings): DriverRoute | undefined {
  if (route.fleetId === undefined && route.priority === undefined) return followDriverRoute(catalogue, route, findings);
  findings.add('', `is for the fleet or the pool, but ${catalogue.problem.model} has only routes for drivers.`);
  return undefined;
}
