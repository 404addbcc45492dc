import type { Location, Travel, Window } from '../documents/problem.ts';
import { TOLERANCE } from './findings.ts';
import { legBetween, NO_LEG } from './leg.ts';
import type { Shift } from './vehicle.ts';

/** A point of a route. A break and an open end have no `location`: they are where the vehicle is, with no leg. */
export interface Call {
  location?: Location;
  window?: Window;
  windows?: Window[];
  service?: number;
}

export interface Timing {
  arrival: number;
  start: number;
  /** Start of service minus the deadline; -Infinity without one. */
  delay: number;
}

/** Where and when a route sets out, and its calls, of which the last is its end. */
export interface Itinerary {
  origin: Location;
  departure: number;
  calls: Call[];
}

export interface Journey {
  itinerary: Itinerary;
  /** Infinity where a leg cannot be driven, as are the minutes. */
  distance: number;
  /** Driving and service, without waiting and breaks. */
  busyMinutes: number;
  /** When it reaches its end. */
  finish: number;
  /** One for each call. */
  timings: Timing[];
}

export function endOf({ end, latest }: Shift): Call {
  return { location: end, window: [0, latest] };
}

/** The first window that has not closed, or else the last. */
function windowOnArrival({ window, windows }: Call, arrival: number): Window | undefined {
  if (!windows) return window;
  return windows.find(([, closes]) => arrival <= (closes ?? Infinity) + TOLERANCE) ?? windows.at(-1);
}

/** Does everything as early as it can, and carries on past a deadline that it misses. */
export function drive(travel: Travel, itinerary: Itinerary): Journey {
  let position = itinerary.origin;
  let clock = itinerary.departure;
  let distance = 0;
  let busyMinutes = 0;
  const timings = itinerary.calls.map((call): Timing => {
    const { location, service = 0 } = call;
    const leg = location ? legBetween(travel, position, location) : NO_LEG;
    const arrival = clock + leg.duration;
    const window = windowOnArrival(call, arrival);
    const start = Math.max(arrival, window?.[0] ?? 0);
    clock = start + service;
    if (location) {
      position = location;
      distance += leg.distance;
      busyMinutes += leg.duration + service;
    }
    return { arrival, start, delay: start - (window?.[1] ?? Infinity) };
  });
  return { itinerary, distance, busyMinutes, finish: clock, timings };
}

/** Whether there is a way along every leg. */
export function isDrivable({ distance, busyMinutes }: Journey): boolean {
  return Number.isFinite(distance + busyMinutes);
}
