// Where and when the parts of a plan are, by the problem that it was made for.

import { MAGNITUDES } from '../../../solver/documents/limits.ts';
import type { Location, Route, Task } from '../../../solver/index.ts';
import { windowAt, windowsOf } from '../../../solver/model/windows.ts';
import { itineraryOf, pathOf, stopLocations, type Visit } from '../../../solver/route/itinerary.ts';
import { minutesAfter, type Timed } from '../../common/minutes.ts';
import type { Place } from '../../common/places.ts';
import type { Geography } from './geography.ts';

/** A stop needs its route, because a break is where the stop before it was and a load waits for what it loads. */
export interface StopOfRoute {
  route: Route;
  position: number;
}

/** Spares following a route again for each of its stops. */
const followed = new WeakMap<Route, Visit[]>();

function placeOf(location: Location | undefined): Place | null {
  return location?.lat == null || location.lng == null ? null : (location as Place);
}

function locatedVisits(geography: Geography, route: Route): Visit[] {
  const itinerary = itineraryOf(geography, route);
  return stopLocations(itinerary).map((location, i) => ({ ...itinerary.stops[i], location }));
}

function visitOf(geography: Geography, { route, position }: StopOfRoute): Visit {
  const visits = followed.get(route) ?? locatedVisits(geography, route);
  followed.set(route, visits);
  return visits[position];
}

export function placeOfStop(geography: Geography, stop: StopOfRoute): Place | null {
  return placeOf(visitOf(geography, stop).location);
}

export function minutesOfStop(geography: Geography, stop: StopOfRoute): number {
  return visitOf(geography, stop).service;
}

export function placeOfTask({ tasks }: Geography, taskId: string): Place | null {
  return placeOf(tasks.get(taskId)?.location);
}

/**
 * The window in which the stop is served. An end that binds no route is open: one at or before minute 0, or one too far
 * off to be a date. `given` is its task from before planning narrowed or widened that.
 */
export function windowOfStop(geography: Geography, stop: StopOfRoute, start: Date, given?: Task): Timed {
  const { kind, arrival } = stop.route.stops[stop.position];
  const own = kind === 'pickup' ? given?.pickup : given;
  const [earliest, latest] = windowAt(own ? windowsOf(own) : visitOf(geography, stop).windows, arrival);
  return {
    windowFrom: earliest > 0 ? minutesAfter(start, earliest) : null,
    windowUntil: latest <= MAGNITUDES.minutes ? minutesAfter(start, latest) : null,
  };
}

export function placesOfRoute(geography: Geography, route: Route): Place[] {
  return pathOf(itineraryOf(geography, route)).flatMap((location) => placeOf(location) ?? []);
}
