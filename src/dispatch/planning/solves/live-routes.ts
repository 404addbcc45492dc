// A published fleet route as the solver sees it: where its vehicle is, what is aboard, and which stops are still to decide.
import type { Transaction } from '../../../adapters/database.ts';
import type { JobStop, Prisma, Route } from '../../../generated/prisma/client.ts';
import type { Break, LiveRoute, Progress } from '../../../solver/index.ts';
import { minutesBetween } from '../../common/minutes.ts';
import { LIVE_ROUTE } from '../../records/live-work.ts';
import type { StopWindow } from '../../work/jobs/draft-job.ts';
import { type WholeJob, WITH_CONTENTS } from '../../work/jobs/job.ts';
import { itineraryOfJob } from '../../work/jobs/retime-job.ts';
import { stopsAhead } from '../../work/jobs/stops-ahead.ts';
import { journeyOf, type StopOutline } from '../../work/routes/journeys.ts';

export type RouteJob = WholeJob & { route: Route };

/** A job's stops that are not skipped, divided at the point up to which nothing can change. */
export interface Course {
  /** Those that are made, and the one that the vehicle is driving to unless that is a load or a break. */
  fixed: JobStop[];
  ahead: JobStop[];
  /** The one that it is driving to. Undefined until it has set out. */
  next?: JobStop;
}

/** One task at a stop that is ahead, or a load or a break. A return reads as a delivery at the place of its stop. */
export interface StopAhead {
  outline: StopOutline;
  stop: JobStop;
}

export interface RouteState {
  job: RouteJob;
  course: Course;
  /** Its `stops` are the outlines of `ahead`. */
  live: LiveRoute;
  ahead: StopAhead[];
}

/** A break's stop is known by the close of its window, which is stored to the millisecond. */
const SAME_MINUTE = 1e-3;

export async function readRouteJobs(tx: Transaction, where: Prisma.JobWhereInput = {}): Promise<RouteJob[]> {
  const jobs = await tx.job.findMany({
    where: { AND: [{ route: LIVE_ROUTE }, where] },
    include: { ...WITH_CONTENTS, route: true },
    orderBy: { id: 'asc' },
  });
  return jobs as RouteJob[];
}

/** A bidder has been told when to meet it, so such a route stays as it is. */
export function meetsBidder({ stops }: WholeJob): boolean {
  return stops.some(({ bidId, status }) => bidId !== null && status === 'PLANNED');
}

/** Only a report shows that a vehicle has set out. */
export function courseOf(job: WholeJob): Course {
  const { stops, tasks } = job;
  const driven = stops.filter(({ status, kind }) => status !== 'SKIPPED' && kind !== 'VIA');
  const left = stopsAhead(job).filter(({ kind }) => kind !== 'VIA');
  const made = driven.filter((stop) => !left.includes(stop));
  if (made.length === 0 && !tasks.some(({ pickedUpAt }) => pickedUpAt)) return { fixed: [], ahead: left };
  const next = left.at(0);
  const staysNext = next && next.kind !== 'LOAD' && next.kind !== 'BREAK';
  return staysNext ? { fixed: [...made, next], ahead: left.slice(1), next } : { fixed: made, ahead: left, next };
}

function breakIdOf(start: Date, breaks: Break[], stop: JobStop): string | undefined {
  const until = (stop.windows as StopWindow[])[0]?.until;
  const closes = until ? minutesBetween(start, new Date(until)) : Infinity;
  return breaks.find(({ window }) => Math.abs((window[1] ?? -Infinity) - closes) < SAME_MINUTE)?.id;
}

function outlinesOf({ tasks }: WholeJob, stop: JobStop, breakId: string | undefined): StopOutline[] {
  if (stop.kind === 'LOAD') return [{ kind: 'load', depotId: stop.depotId as string }];
  if (stop.kind === 'BREAK') return breakId === undefined ? [] : [{ kind: 'break', breakId }];
  return tasks.flatMap(
    ({ taskId, status, pickedUpAt, onStopId, offStopId, returnStopId, returnedAt }): StopOutline[] => {
      if (returnStopId === stop.id) return returnedAt ? [] : [{ kind: 'delivery', taskId }];
      if (status !== 'PLANNED') return [];
      if (offStopId === stop.id) return [{ kind: 'delivery', taskId }];
      return onStopId === stop.id && !pickedUpAt ? [{ kind: 'pickup', taskId }] : [];
    },
  );
}

/** The way there is timed from the last report, or from the plan if that expects it later. */
async function progressOf(
  tx: Transaction,
  job: WholeJob,
  { fixed, next }: Course,
  start: Date,
  now: Date,
): Promise<Omit<Progress, 'breakIds'>> {
  const { itinerary, travel } = await itineraryOfJob(tx, job);
  const approached = next?.kind === 'LOAD' ? [next] : [];
  const stops = [...fixed, ...approached];
  const visits = stops.map((stop) => itinerary.stops[job.stops.indexOf(stop)]);
  const way = { ...itinerary, stops: visits, end: { ...itinerary.end, location: undefined } };
  const { distance, busyMinutes, calls } = journeyOf({ travel }, way);
  const last = stops.at(-1);
  const reportedAt = Math.max(
    ...fixed.map((stop) => (stop.reportedAt ? minutesBetween(start, stop.reportedAt) : -Infinity)),
  );
  const present = minutesBetween(start, now);
  let at = present;
  if (last && last === next) {
    const { drive } = calls[stops.length - 1];
    const arrival = Math.max(present, reportedAt + (Number.isFinite(drive) ? drive : 0));
    at = approached.length > 0 ? arrival : Math.max(arrival, minutesBetween(start, last.expectedAt)) + last.minutes;
  }
  const fixedIds = new Set(fixed.map(({ id }) => id));
  return {
    location: { lat: last?.lat ?? job.startLat, lng: last?.lng ?? job.startLng },
    at,
    loads: fixed.filter(({ kind }) => kind === 'LOAD').length,
    tasks: job.tasks.filter(({ offStopId }) => fixedIds.has(offStopId)).length,
    distance,
    minutes: busyMinutes - (approached[0]?.minutes ?? 0),
  };
}

/** `start` is minute 0, and `breaks` are those of the route's vehicle type in those minutes. */
export async function routeStateOf(
  tx: Transaction,
  job: RouteJob,
  { start, now = start, breaks = [] }: { start: Date; now?: Date; breaks?: Break[] },
): Promise<RouteState> {
  const course = courseOf(job);
  const idOfBreak = (stop: JobStop): string | undefined =>
    stop.kind === 'BREAK' ? breakIdOf(start, breaks, stop) : undefined;
  const ahead = course.ahead.flatMap((stop) =>
    outlinesOf(job, stop, idOfBreak(stop)).map((outline) => ({ outline, stop })),
  );
  const stopsAhead = new Map(course.ahead.map((stop): [string | null, JobStop] => [stop.id, stop]));
  const rides = job.tasks.filter(({ status, offStopId, returnStopId, returnedAt }) =>
    status === 'PLANNED' ? stopsAhead.has(offStopId) : !returnedAt && stopsAhead.has(returnStopId),
  );
  const aboard = rides.filter(
    ({ pickedUpAt, onStopId, returnStopId }) => pickedUpAt || returnStopId || !stopsAhead.has(onStopId),
  );
  const pinned = rides.filter(({ onStopId, offStopId }) =>
    [onStopId, offStopId].some((id) => stopsAhead.get(id)?.pinned),
  );
  const hasSetOut = course.next !== undefined || course.fixed.length > 0;
  const live: LiveRoute = {
    id: job.id,
    fleetId: job.route.vehicleTypeId,
    departure: minutesBetween(start, hasSetOut && job.departureAt > now ? now : job.departureAt),
    progress: hasSetOut
      ? {
          ...(await progressOf(tx, job, course, start, now)),
          breakIds: course.fixed.flatMap((stop) => idOfBreak(stop) ?? []),
        }
      : undefined,
    stops: ahead.map(({ outline }) => outline),
    aboardIds: aboard.map(({ taskId }) => taskId),
    pinnedIds: pinned.filter((ride) => !aboard.includes(ride)).map(({ taskId }) => taskId),
  };
  return { job, course, live, ahead };
}
