// The times of a job's stops from where its vehicle is, by the solver's timetable.
import type { Transaction } from '../../../adapters/database.ts';
import type { JobStop } from '../../../generated/prisma/client.ts';
import type { Window } from '../../../solver/index.ts';
import { minutesAfter, minutesBetween } from '../../common/minutes.ts';
import { type Place, samePlace } from '../../common/places.ts';
import { type Itinerary, type Journey, journeyOf, passingVisit, type Visit, visitAt } from '../routes/journeys.ts';
import type { StopWindow } from './draft-job.ts';
import type { WholeJob } from './job.ts';
import { type JobTravel, type Ways, waysBetween } from './job-travel.ts';
import { hasSetOut, stopsAhead, stopsBehind, stopsVisited } from './stops-ahead.ts';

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

function visitOf(zero: Date, stop: JobStop, { locate }: Ways): Visit {
  if (stop.kind === 'VIA') return passingVisit(locate(stop));
  const visit = visitAt({ windows: windowsFrom(zero, stop), service: stop.minutes });
  return stop.kind === 'BREAK' ? { ...visit, breakId: stop.id } : { ...visit, location: locate(stop) };
}

export function startOf({ startLat: lat, startLng: lng }: WholeJob): Place {
  return { lat, lng };
}

export function endOf({ endLat: lat, endLng: lng }: WholeJob): Place | undefined {
  return lat === null || lng === null ? undefined : { lat, lng };
}

export function waysOf(tx: Transaction, job: WholeJob): Promise<Ways> {
  return waysBetween(tx, job.travel as JobTravel, [...job.stops, startOf(job), endOf(job) ?? startOf(job)]);
}

/** The job from this place along these stops to its end, in the solver's terms. It departs at `zero`, which is minute 0. */
export function itineraryAlong(job: WholeJob, from: Place, stops: JobStop[], zero: Date, ways: Ways): Itinerary {
  const end = endOf(job);
  return {
    vehicle: {},
    origin: ways.locate(from),
    departure: 0,
    stops: stops.map((stop) => visitOf(zero, stop, ways)),
    end: visitAt({ location: end && ways.locate(end), window: [0, job.dueAt && minutesBetween(zero, job.dueAt)] }),
  };
}

/** As planned, but a vehicle that has set out has done so by now. */
export function departureOf(job: WholeJob, now: Date): Date {
  return job.departureAt > now && hasSetOut(job) ? now : job.departureAt;
}

/**
 * A vehicle whose next stop stays may be on its way there, and arrives no sooner than now. One that is sent elsewhere
 * leaves its last stop now. `departureAt` counts only until a stop has been visited.
 */
export function timeAhead(
  job: WholeJob,
  stops: JobStop[],
  { now, ways }: { now: Date; ways: Ways },
  departureAt: Date = departureOf(job, now),
): TimedAhead {
  const visited = stopsVisited(job);
  const driven = stopsBehind(job).filter(({ kind }) => kind !== 'BREAK');
  const here = driven.at(-1) ?? startOf(job);
  const fromHere = itineraryAlong(job, here, stops, now, ways);
  const done = journeyOf(ways, { ...itineraryAlong(job, startOf(job), driven, now, ways), end: visitAt({}) });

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

/** A stored job as it is now expected to go on. */
export async function expectJob(tx: Transaction, job: WholeJob, now: Date): Promise<TimedAhead> {
  return timeAhead(job, stopsAhead(job), { now, ways: await waysOf(tx, job) });
}
