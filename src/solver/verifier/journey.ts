import type { Route } from '../documents/plan.ts';
import type { Depot, Driver, Location, Travel, Window } from '../documents/problem.ts';
import { type Findings, TOLERANCE } from './findings.ts';
import { legBetween } from './leg.ts';

/** A place at which a route calls. */
export interface Call {
  location: Location;
  window?: Window;
  service?: number;
}

/** Whoever drives a route, a driver or a vehicle. Without `origin` it starts at the depot. */
export type Carrier = Pick<Driver, 'origin' | 'destination' | 'window' | 'capacity' | 'maxTasks' | 'maxDuration'>;

export interface Timing {
  arrival: number;
  start: number;
  /** Start of service minus the deadline; -Infinity without one. */
  delay: number;
}

/** Where and when a route sets out, and its calls: the depot, the stops and the end. */
export interface Itinerary {
  origin: Location;
  departure: number;
  calls: Call[];
}

export interface Journey {
  itinerary: Itinerary;
  distance: number;
  /** Driving and service, without waiting. Infinity where a leg cannot be driven. */
  busyMinutes: number;
  atDepot: Timing;
  atStops: Timing[];
  atEnd: Timing;
}

/** Drives origin, depot, stops and destination, leaving as early as the carrier may and waiting where it is early. */
export function drive(travel: Travel, carrier: Carrier, depot: Depot, stops: Call[]): Journey {
  const origin = carrier.origin ?? depot.location;
  const departure = carrier.window?.[0] ?? 0;
  const calls: Call[] = [];
  let position = origin;
  let clock = departure;
  let distance = 0;
  let busyMinutes = 0;

  function callAt(call: Call): Timing {
    const { location, window, service = 0 } = call;
    calls.push(call);
    const leg = legBetween(travel, position, location);
    const arrival = clock + leg.duration;
    const start = Math.max(arrival, window?.[0] ?? 0);
    position = location;
    clock = start + service;
    distance += leg.distance;
    busyMinutes += leg.duration + service;
    return { arrival, start, delay: start - (window?.[1] ?? Infinity) };
  }

  const atDepot = callAt(depot);
  const atStops = stops.map(callAt);
  const atEnd = callAt({ location: carrier.destination ?? position, window: [0, carrier.window?.[1] ?? null] });
  return { itinerary: { origin, departure, calls }, distance, busyMinutes, atDepot, atStops, atEnd };
}

/** Returns whether there is a way along every leg. */
export function checkDrivable({ distance, busyMinutes }: Journey, findings: Findings): boolean {
  const drivable = Number.isFinite(distance + busyMinutes);
  if (!drivable) findings.add('', 'drives a leg for which the matrix has no way.');
  return drivable;
}

export function checkWorkload(carrier: Carrier, taskCount: number, { busyMinutes }: Journey, findings: Findings): void {
  const { maxTasks = Infinity, maxDuration = Infinity } = carrier;
  if (taskCount > maxTasks) findings.add('', `has ${taskCount} tasks, over maxTasks of ${maxTasks}.`);
  if (busyMinutes > maxDuration + TOLERANCE) {
    findings.add('', `takes ${busyMinutes} minutes, over maxDuration of ${maxDuration}.`);
  }
}

export function checkDeadlines({ atDepot, atStops, atEnd }: Journey, findings: Findings): void {
  if (atDepot.delay > TOLERANCE) findings.add('', `reaches the depot ${atDepot.delay} minutes after it closes.`);
  for (const [i, { delay }] of atStops.entries()) {
    if (delay > TOLERANCE) findings.add(`stops[${i}]`, `starts ${delay} minutes after its window closes.`);
  }
  if (atEnd.delay > TOLERANCE) findings.add('', `ends ${atEnd.delay} minutes after its carrier's window closes.`);
}

export function checkReportedJourney(route: Route, journey: Journey, findings: Findings): void {
  findings.compare('distance', route.distance, journey.distance);
  for (const [i, { arrival, start }] of journey.atStops.entries()) {
    findings.compare(`stops[${i}].arrival`, route.stops[i].arrival, arrival);
    findings.compare(`stops[${i}].start`, route.stops[i].start, start);
  }
}
