// A published fleet route as the solver sees it: where its vehicle is, what is aboard, and which stops are still to decide.
import type { Transaction } from '../../../adapters/database.ts';
import type { JobStop, Prisma, Route } from '../../../generated/prisma/client.ts';
import type { Break, LiveRoute, Progress } from '../../../solver/index.ts';
import { minutesBetween } from '../../common/minutes.ts';
import { LIVE_ROUTE } from '../../records/live-work.ts';
import type { StopWindow } from '../../work/jobs/draft-job.ts';
import { type WholeJob, WITH_CONTENTS } from '../../work/jobs/job.ts';
import { type Course, courseOf, hasSetOut, stopsAhead } from '../../work/jobs/stops-ahead.ts';
import { departureOf, timeAhead, waysOf } from '../../work/jobs/time-ahead.ts';
import type { StopOutline } from '../../work/routes/journeys.ts';

export type RouteJob = WholeJob & { route: Route };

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

/** Where and when the vehicle is free to go elsewhere: after the stop that stays next, or on reaching a load. */
async function progressOf(
  tx: Transaction,
  job: WholeJob,
  { fixed, next }: Course,
  start: Date,
  now: Date,
): Promise<Omit<Progress, 'breakIds'>> {
  const ahead = stopsAhead(job);
  const way = next && next.kind !== 'BREAK' ? ahead.slice(0, ahead.indexOf(next) + 1) : [];
  const open = { ...job, endLat: null, endLng: null };
  const timed = timeAhead(open, way, { now, ways: await waysOf(tx, job) });
  const last = timed.stops.at(-1);
  const load = last?.kind === 'LOAD' ? last : undefined;
  const freeAt = last && (load?.arrivalAt ?? timed.endAt);
  const { lat, lng } = last ?? timed.itinerary.origin;
  const fixedIds = new Set(fixed.map(({ id }) => id));
  return {
    location: { lat, lng },
    at: minutesBetween(start, freeAt && freeAt > now ? freeAt : now),
    loads: fixed.filter(({ kind }) => kind === 'LOAD').length,
    tasks: job.tasks.filter(({ offStopId }) => fixedIds.has(offStopId)).length,
    distance: timed.distance,
    minutes: timed.busyMinutes - (load?.minutes ?? 0),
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
  const byId = new Map(course.ahead.map((stop): [string | null, JobStop] => [stop.id, stop]));
  const rides = job.tasks.filter(({ status, offStopId, returnStopId, returnedAt }) =>
    status === 'PLANNED' ? byId.has(offStopId) : !returnedAt && byId.has(returnStopId),
  );
  const aboard = rides.filter(
    ({ pickedUpAt, onStopId, returnStopId }) => pickedUpAt || returnStopId || !byId.has(onStopId),
  );
  const pinned = rides.filter(({ onStopId, offStopId }) => [onStopId, offStopId].some((id) => byId.get(id)?.pinned));
  const live: LiveRoute = {
    id: job.id,
    fleetId: job.route.vehicleTypeId,
    departure: minutesBetween(start, departureOf(job, now)),
    progress: hasSetOut(job)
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
