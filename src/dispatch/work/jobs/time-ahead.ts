// The times of a job's stops from where its vehicle is, by the solver's timetable.
import type { JobStop } from '../../../generated/prisma/client.ts';
import type { Window } from '../../../solver/index.ts';
import { minutesAfter, minutesBetween } from '../../common/minutes.ts';
import { type Place, samePlace } from '../../common/places.ts';
import { type Itinerary, type Journey, journeyOf, type Visit, visitAt } from '../routes/journeys.ts';
import type { StopWindow } from './draft-job.ts';
import type { WholeJob } from './job.ts';
import type { Ways } from './job-travel.ts';
import { stopsAhead, stopsVisited } from './stops-ahead.ts';

export interface TimedAhead {
  /** The stops ahead with their times. */
  stops: JobStop[];
  /** Those stops in the solver's terms, from the last that was visited. Minute 0 is now. */
  itinerary: Itinerary;
  journey: Journey;
  /** These are of the whole job, what is done included. The two measures are not finite where a leg has no way. */
  departureAt: Date;
  endAt: Date;
  distance: number;
  busyMinutes: number;
  span: number;
}

/** A stop's windows in minutes from `zero`; at least one. */
export function windowsFrom(zero: Date, { windows }: JobStop): Window[] {
  const minuteOf = (time: string | null): number | null => (time ? minutesBetween(zero, new Date(time)) : null);
  const given = (windows as StopWindow[]).map(({ from, until }): Window => {
    const closes = minuteOf(until);
    return [minuteOf(from) ?? Math.min(0, closes ?? 0), closes];
  });
  return given.length > 0 ? given : [[0, null]];
}

export function visitOf(zero: Date, stop: JobStop, { locate }: Ways): Visit {
  const visit = visitAt({ windows: windowsFrom(zero, stop), service: stop.minutes });
  return stop.kind === 'BREAK' ? { ...visit, breakId: stop.id } : { ...visit, location: locate(stop) };
}

export function startOf({ startLat: lat, startLng: lng }: WholeJob): Place {
  return { lat, lng };
}

export function endOf({ endLat: lat, endLng: lng }: WholeJob): Place | undefined {
  return lat === null || lng === null ? undefined : { lat, lng };
}

/**
 * A vehicle whose next stop stays may be on its way there, and arrives no sooner than now. One that is sent elsewhere
 * leaves its last stop now. `departureAt` counts only until a stop has been visited.
 */
export function timeAhead(
  job: WholeJob,
  stops: JobStop[],
  { now, ways }: { now: Date; ways: Ways },
  departureAt: Date = job.departureAt,
): TimedAhead {
  const visited = stopsVisited(job);
  const driven = visited.filter(({ kind }) => kind !== 'BREAK');
  const here = driven.at(-1) ?? startOf(job);
  const end = endOf(job);
  const fromHere: Itinerary = {
    vehicle: {},
    origin: ways.locate(here),
    departure: 0,
    stops: stops.map((stop) => visitOf(now, stop, ways)),
    end: visitAt({ location: end && ways.locate(end), window: [0, job.dueAt && minutesBetween(now, job.dueAt)] }),
  };
  const done = journeyOf(ways, {
    ...fromHere,
    origin: ways.locate(startOf(job)),
    stops: driven.map((stop) => visitOf(now, stop, ways)),
    end: visitAt({}),
  });

  const [next] = stopsAhead(job);
  const keepsCourse = next && stops[0]?.id === next.id && samePlace(next, stops[0]);
  const [{ drive }] = journeyOf(ways, { ...fromHere, stops: fromHere.stops.slice(0, 1) }).calls;
  const ready = minutesBetween(now, visited.at(-1)?.reportedAt ?? departureAt);
  const mayHaveLeft = keepsCourse && (visited.length > 0 || job.departureAt <= now);
  const itinerary = { ...fromHere, departure: Math.max(ready, mayHaveLeft ? -drive : 0) };
  const journey = journeyOf(ways, itinerary);
  const finish = itinerary.departure + journey.span;
  // A vehicle that set out early has been out since its first report at the latest.
  const departure =
    visited.length > 0
      ? Math.min(minutesBetween(now, job.departureAt), minutesBetween(now, visited[0].reportedAt ?? now))
      : itinerary.departure;

  let place: Place = here;
  const timed = stops.map((stop, i): JobStop => {
    // A break is taken wherever the stop before it is.
    if (stop.kind !== 'BREAK') place = stop;
    const { arrival, start } = journey.atStops[i];
    const [arrivalAt, startAt] = [arrival, start].map((minute) => minutesAfter(now, minute));
    return { ...stop, lat: place.lat, lng: place.lng, arrivalAt, startAt, expectedAt: startAt };
  });
  return {
    stops: timed,
    itinerary,
    journey,
    departureAt: minutesAfter(now, departure),
    endAt: minutesAfter(now, finish),
    distance: done.distance + journey.distance,
    busyMinutes: done.busyMinutes + journey.busyMinutes,
    span: finish - departure,
  };
}
