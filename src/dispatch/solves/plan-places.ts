// Where and when the parts of a plan are, by the problem that it was made for.

import { MAGNITUDES } from '../../solver/documents/limits.ts';
import type { Location, Route, Stop, Window } from '../../solver/index.ts';
import { minutesAfter, type Timed } from '../minutes.ts';
import type { Place } from '../places.ts';
import type { Geography } from './geography.ts';

interface Call {
  location?: Location;
  window?: Window;
}

function placeOf(location: Location | undefined): Place | null {
  return location?.lat == null || location.lng == null ? null : (location as Place);
}

function callAt({ tasks, bids, facilities }: Geography, { kind, taskId, bidId }: Stop): Call | undefined {
  if (kind === 'delivery') return tasks.get(taskId);
  if (kind === 'pickup') return tasks.get(taskId)?.pickup;
  const { facilityId, time = 0 } = bids.get(bidId) ?? {};
  // A bidder has brought parcels by the bid's time, or comes for them at that time.
  return { location: facilities.get(facilityId)?.location, window: kind === 'collect' ? [time, null] : [0, time] };
}

export function placeOfStop(geography: Geography, stop: Stop): Place | null {
  return placeOf(callAt(geography, stop)?.location);
}

export function placeOfTask({ tasks }: Geography, taskId: string): Place | null {
  return placeOf(tasks.get(taskId)?.location);
}

/** An end that binds no route is open: one at or before minute 0, or one too far off to be a date. */
export function windowOfStop(geography: Geography, stop: Stop, start: Date): Timed {
  const [earliest, latest] = callAt(geography, stop)?.window ?? [0, null];
  return {
    windowFrom: earliest > 0 ? minutesAfter(start, earliest) : null,
    windowUntil: latest !== null && latest <= MAGNITUDES.minutes ? minutesAfter(start, latest) : null,
  };
}

/** A driver goes from their origin to their destination, where they have them. Any other route returns to its depot. */
export function pathOf(geography: Geography, { driverId, depotId, stops }: Route): Place[] {
  const depot = geography.depots.get(depotId)?.location;
  const { origin, destination } = geography.drivers.get(driverId) ?? { destination: depot };
  const calls = stops.map((stop) => callAt(geography, stop)?.location);
  return [origin, depot, ...calls, destination].flatMap((location) => placeOf(location) ?? []);
}
