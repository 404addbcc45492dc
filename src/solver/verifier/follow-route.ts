// The rules of a route, for every model. What a route is worth is for its model to say.
import { show } from '../documents/checks/wording.ts';
import type { Route } from '../documents/plan.ts';
import type { Task } from '../documents/problem.ts';
import { checkCapacity, checkCustody, checkEligibility, checkLoads, stockLoads } from './cargo.ts';
import type { Catalogue } from './catalogue.ts';
import { type Findings, TOLERANCE } from './findings.ts';
import { drive, endOf, type Itinerary, isDrivable, type Journey } from './journey.ts';
import { legBetween, NO_LEG } from './leg.ts';
import type { RouteScope } from './scope.ts';
import { type Vehicle, vehicleOf } from './vehicle.ts';
import { isUnloading, type Visit, visitsOf } from './visits.ts';

export interface FollowedRoute {
  vehicle: Vehicle;
  visits: Visit[];
  /** Those that it delivers or drops, in that order. */
  tasks: Task[];
  /** Its calls are those of `visits`, and then the end. */
  journey: Journey;
  distance: number;
  span: number;
  /** The distance beyond a driver's direct way. Without a direct way, all of it. */
  detour: number;
  /** The same in minutes of driving and service. */
  extraMinutes: number;
}

function checkCargo(vehicle: Vehicle, visits: Visit[], scope: RouteScope, findings: Findings): void {
  checkLoads(vehicle, visits, findings);
  checkCustody(vehicle, visits, findings);
  checkEligibility(vehicle, visits, findings);
  for (const dimension of vehicle.dimensions) {
    if (dimension.name !== undefined || !scope.hasSampledLoad) checkCapacity(dimension, visits, findings);
  }
}

function checkedDeparture(
  { departure }: Route,
  { earliest, entry }: Vehicle,
  scope: RouteScope,
  findings: Findings,
): number {
  if (departure === undefined) return earliest;
  if (scope.leavesAtOnce || entry.underWay) {
    findings.compare('departure', departure, earliest);
    return earliest;
  }
  if (departure < earliest - TOLERANCE) {
    findings.add('departure', `is ${departure}, but the vehicle may not leave before ${earliest}.`);
  }
  return departure;
}

function checkLimits({ vehicle, tasks, journey, distance, span }: FollowedRoute, findings: Findings): void {
  function atMost(
    field: 'maxTasks' | 'maxDuration' | 'maxDistance' | 'maxSpan',
    verb: string,
    amount: number,
    unit: string,
  ): void {
    const limit = vehicle.entry[field] ?? Infinity;
    if (amount > limit + TOLERANCE) findings.add('', `${verb} ${amount} ${unit}, over ${field} of ${limit}.`);
  }
  atMost('maxTasks', 'has', tasks.length, 'tasks');
  atMost('maxDuration', 'takes', journey.busyMinutes, 'minutes');
  atMost('maxDistance', 'is', distance, 'long');
  atMost('maxSpan', 'spans', span, 'minutes');
}

/** Each break is taken once, unless the route ends before it is overdue or leaves when it could be over. */
function checkBreaks({ vehicle, visits, journey }: FollowedRoute, findings: Findings): void {
  for (const rest of vehicle.entry.breaks ?? []) {
    const [first, ...again] = visits.filter((visit) => visit.rest === rest);
    for (const { field } of again) findings.add(field, `break ${show(rest.id)} was already taken at ${first.field}.`);
    const [earliest, latest] = rest.window;
    const endsBefore = journey.finish <= (latest ?? Infinity) + TOLERANCE;
    const leavesAfter = journey.itinerary.departure >= earliest + rest.duration - TOLERANCE;
    if (!first && !endsBefore && !leavesAfter)
      findings.add('stops', `lacks break ${show(rest.id)}, which falls within the route.`);
  }
}

function checkDeadlines({ visits, journey }: FollowedRoute, findings: Findings): void {
  for (const [i, { delay }] of journey.timings.entries()) {
    if (delay <= TOLERANCE) continue;
    if (i === visits.length) findings.add('', `ends ${delay} minutes after its vehicle's window closes.`);
    else if (visits[i].depot) findings.add(visits[i].field, `loads ${delay} minutes after the depot closes.`);
    else findings.add(visits[i].field, `starts ${delay} minutes after its window closes.`);
  }
}

function checkReported(route: Route, { visits, journey, distance, span }: FollowedRoute, findings: Findings): void {
  findings.compare('distance', route.distance, distance);
  findings.compareIfGiven('span', route.span, span);
  const firstStop = visits.length - route.stops.length;
  for (const [i, stop] of route.stops.entries()) {
    const { field } = visits[firstStop + i];
    const { arrival, start } = journey.timings[firstStop + i];
    findings.compare(`${field}.arrival`, stop.arrival, arrival);
    findings.compare(`${field}.start`, stop.start, start);
  }
}

/**
 * Release 0.1.0 wrote no `departure`. Its routes set out when the vehicle's own window opened, could load before
 * minute 0, and drove a matrix's diagonal at an open end. A route without `departure` is read in that way if only
 * that gives the distance and times that it reports.
 */
function journeyOf(route: Route, { travel, entry }: Vehicle, visits: Visit[], itinerary: Itinerary): Journey {
  const journey = drive(travel, itinerary);
  const isReported = ({ distance, timings }: Journey): boolean =>
    Math.abs(distance - route.distance) <= TOLERANCE &&
    route.stops.every(({ arrival }, i) => Math.abs(timings[i + 1].arrival - arrival) <= TOLERANCE);
  const [{ depot, tasks }] = visits;
  const isOfRelease =
    route.departure === undefined && route.depotId !== null && tasks.every(({ release }) => release === undefined);
  if (!depot || !isOfRelease || isReported(journey)) return journey;
  const [stops, end] = [itinerary.calls.slice(1, -1), itinerary.calls[visits.length]];
  const released = drive(travel, {
    origin: itinerary.origin,
    departure: entry.window?.[0] ?? 0,
    calls: [depot, ...stops, { ...end, location: end.location ?? stops.at(-1)?.location }],
  });
  return isReported(released) ? released : journey;
}

/**
 * Follows a route, and checks its rules and the distance and times that it reports, in time linear in its length.
 * Undefined, with a finding, where the route cannot be followed or measured.
 */
export function followRoute(
  catalogue: Catalogue,
  route: Route,
  scope: RouteScope,
  findings: Findings,
): FollowedRoute | undefined {
  function giveUp(field: string, message: string): undefined {
    findings.add(field, message);
  }

  const vehicle = vehicleOf(catalogue, route, scope, findings);
  const visits = vehicle && visitsOf(catalogue, route, vehicle, scope, findings);
  if (!vehicle || !visits) return undefined;
  const tasks = visits.filter(isUnloading).flatMap((visit) => visit.tasks);
  if (tasks.length === 0)
    return giveUp('stops', `${route.stops.length === 0 ? 'is empty' : 'has no delivery'}. Leave the route out.`);
  const origin = vehicle.start ?? (route.depotId === null ? undefined : visits[0].call.location);
  if (!origin) return giveUp('depotId', 'is null, but a driver without an origin starts at a depot.');

  stockLoads(visits, findings);
  checkCargo(vehicle, visits, scope, findings);
  const departure = checkedDeparture(route, vehicle, scope, findings);
  const calls = [...visits.map(({ call }) => call), endOf(vehicle)];
  const journey = journeyOf(route, vehicle, visits, { origin, departure, calls });
  if (!isDrivable(journey)) return giveUp('', 'drives a leg for which the matrix has no way.');
  const direct = vehicle.kind === 'driver' && vehicle.end ? legBetween(vehicle.travel, origin, vehicle.end) : NO_LEG;
  if (direct.distance === Infinity) {
    return giveUp('detour', 'is undefined: the matrix has no direct way from the origin to the destination.');
  }

  const { distance, busyMinutes, finish } = journey;
  const followed: FollowedRoute = {
    vehicle,
    visits,
    tasks,
    journey,
    distance,
    span: finish - journey.itinerary.departure,
    detour: distance - direct.distance,
    extraMinutes: busyMinutes - direct.duration,
  };
  checkLimits(followed, findings);
  checkBreaks(followed, findings);
  checkReported(route, followed, findings);
  if (!scope.hasSoftDeadlines) checkDeadlines(followed, findings);
  return followed;
}
