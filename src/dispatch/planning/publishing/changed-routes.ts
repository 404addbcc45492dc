// A plan's change to a published route, as a revision of its job. It holds if what the vehicle and the dispatchers have
// done since the solve agrees with the new order.
import type { Transaction } from '../../../adapters/database.ts';
import type { JobStopKind } from '../../../generated/prisma/client.ts';
import type { Break } from '../../../solver/index.ts';
import { minutesAfter, minutesBetween } from '../../common/minutes.ts';
import { draftRevision, type JobOrder, type Revision, type WantedStop } from '../../work/jobs/draft-revision.ts';
import { jobTravelOf } from '../../work/jobs/job-travel.ts';
import { readLiveJobs, readRevisionRecords } from '../../work/jobs/revise-job.ts';
import { deliveredIds, entryOf, type StopOutline } from '../../work/routes/journeys.ts';
import { type RouteState, readRouteJobs, routeStateOf } from '../solves/live-routes.ts';
import { keyOfStop, outlinesOf } from '../solves/plan-changes.ts';
import type { SeenRoute } from '../solves/rest-of-day.ts';
import { TOLERATED_MINUTES, TOO_LATE } from './new-routes.ts';
import type { ChangedRoute, Obstacle } from './plan-parts.ts';
import type { Publication } from './publication.ts';
import type { Reservation } from './reserve-records.ts';

const EDITED = 'The route has been changed since the solve.';
const MOVED_ON = 'Its vehicle has moved on since the solve, in a way that the new order does not follow.';

function breaksOf({ versions }: Publication, { live }: SeenRoute): Break[] {
  return versions.rest?.given.fleet?.find(({ id }) => id === live.fleetId)?.breaks ?? [];
}

/** By id: those of the changed routes that have not ended, as they are now. Their jobs are locked. */
export async function readRouteStates(
  tx: Transaction,
  publication: Publication,
  now: Date,
): Promise<Map<string, RouteState>> {
  const seen = new Map(
    publication.parts.flatMap((part) => (part.kind === 'changed' ? [[part.seen.live.id, part.seen]] : [])),
  );
  const states = new Map<string, RouteState>();
  if (seen.size === 0) return states;
  for (const job of await readRouteJobs(tx, { id: { in: [...seen.keys()] } })) {
    const breaks = breaksOf(publication, entryOf(seen, job.id));
    states.set(job.id, await routeStateOf(tx, job, { start: publication.frame.start, now, breaks }));
  }
  return states;
}

/** The tasks that have left the route since the solve, such as by being cancelled, without its vehicle having been there. */
export function tasksLeft({ live, stopIds }: SeenRoute, { course }: RouteState): string[] {
  const present = new Set([...course.fixed, ...course.ahead].map(({ id }) => id));
  return deliveredIds({ stops: live.stops.filter((_, i) => !present.has(stopIds[i])) });
}

/** What is left of the new order once the stops that have become fixed since the solve are taken off its start. */
function orderLeft(
  seen: SeenRoute,
  { course, ahead }: RouteState,
  wanted: StopOutline[],
  gone: Map<string, string>,
): StopOutline[] | Obstacle {
  const places = ahead.map(({ stop }) => seen.stopIds.indexOf(stop.id));
  if (places.some((place, i) => place < (places[i - 1] ?? 0))) return { obstacle: EDITED };
  let left = wanted;
  for (const { id, kind } of course.fixed.filter((stop) => !seen.fixedStopIds.includes(stop.id))) {
    const keys = seen.live.stops
      .filter(({ taskId = '' }, i) => seen.stopIds[i] === id && !gone.has(taskId))
      .map(keyOfStop);
    const rest = left.filter((stop, i) => !keys.includes(keyOfStop(stop)) || (kind !== 'BREAK' && i >= keys.length));
    if (kind !== 'BREAK' && (keys.length === 0 || left.length - rest.length < keys.length))
      return { obstacle: MOVED_ON };
    left = rest;
  }
  return left;
}

/** Whether all that is aboard or pinned stays, and all else is still loaded or fetched before it goes off. */
function carriesRightly({ live }: RouteState, { binding }: Publication, stops: StopOutline[]): boolean {
  const delivered = deliveredIds({ stops });
  const comesOn = (taskId: string, before: StopOutline[]): boolean =>
    entryOf(binding.tasks, taskId).pickup
      ? before.some((stop) => stop.taskId === taskId)
      : before.some(({ kind }) => kind === 'load');
  return (
    [...live.aboardIds, ...live.pinnedIds].every((id) => delivered.includes(id)) &&
    stops.every(
      ({ kind, taskId = '' }, i) =>
        kind !== 'delivery' || live.aboardIds.includes(taskId) || comesOn(taskId, stops.slice(0, i)),
    )
  );
}

function wantedStop(publication: Publication, seen: SeenRoute, outline: StopOutline): WantedStop {
  const {
    frame: { catalogue, start },
    versions,
  } = publication;
  const { kind, taskId = '', depotId, breakId } = outline;
  if (seen.returnIds.includes(taskId)) {
    return { kind: 'RETURN', id: seen.stopIds[seen.live.stops.findIndex((stop) => stop.taskId === taskId)] };
  }
  const rest = breaksOf(publication, seen).find(({ id }) => id === breakId);
  if (rest) {
    const [from, until] = rest.window.map((minute) =>
      minute === null ? null : minutesAfter(start, minute).toISOString(),
    );
    return { kind: 'BREAK', minutes: rest.duration, windows: [{ from, until }] };
  }
  const stop = { kind: kind.toUpperCase() as JobStopKind, taskId: outline.taskId, depotId };
  const facilityId = kind === 'pickup' ? versions.waitingAt?.[taskId] : undefined;
  const place = facilityId && entryOf(catalogue.tasks, taskId).pickup?.location;
  return place ? { ...stop, facilityId, lat: place.lat, lng: place.lng } : stop;
}

/** No stop may be late, unless the plan had it late by as much. */
function isInTime({ stops, journey, endAt, job }: Revision, { route }: ChangedRoute, start: Date): boolean {
  const planned = new Map(route?.stops.map((stop) => [`${stop.kind.toUpperCase()} ${stop.taskId}`, stop.start]));
  const isTolerable = (time: Date, minute = -Infinity): boolean =>
    minutesBetween(start, time) <= minute + TOLERATED_MINUTES;
  const endsInTime =
    !route ||
    !job.dueAt ||
    isTolerable(endAt, Math.max(minutesBetween(start, job.dueAt), (route.departure ?? 0) + (route.span ?? 0)));
  return (
    endsInTime &&
    stops.every(({ kind, taskId, startAt }, i) => {
      const minute = planned.get(`${kind} ${taskId}`);
      return minute === undefined || journey.atStops[i].delay <= TOLERATED_MINUTES || isTolerable(startAt, minute);
    })
  );
}

/** `gone` has the tasks that cannot be carried. */
export async function readyRevision(
  tx: Transaction,
  publication: Publication,
  part: ChangedRoute,
  {
    state,
    faults,
    gone,
    now,
  }: Pick<Reservation, 'faults'> & { state?: RouteState; gone: Map<string, string>; now: Date },
): Promise<{ revision: Revision } | Obstacle> {
  const { seen, route } = part;
  const { catalogue, start, solveId } = publication.frame;
  if (!state) return { obstacle: 'The route has ended since the solve.' };
  const edited = deliveredIds(state.live).find((id) => faults.has(id));
  if (edited) return { obstacle: entryOf(faults, edited) };
  const wanted = outlinesOf(route).filter(({ taskId = '' }) => !gone.has(taskId));
  const left = orderLeft(seen, state, wanted, gone);
  if ('obstacle' in left) return left;
  if (!carriesRightly(state, publication, left)) return { obstacle: MOVED_ON };

  const { next, fixed } = state.course;
  const stops = left.map((outline) => wantedStop(publication, seen, outline));
  const order: JobOrder = {
    jobId: seen.live.id,
    stops: [
      ...(next && fixed.includes(next) ? [next] : []),
      // Parcels that go back to one place share a stop.
      ...stops.filter(({ id }, i) => id === undefined || stops.findIndex((stop) => stop.id === id) === i),
    ],
    departureAt: state.live.progress
      ? undefined
      : new Date(Math.max(+now, +minutesAfter(start, route?.departure ?? 0))),
    travel: jobTravelOf(catalogue.problem, entryOf(catalogue.fleet, seen.live.id), solveId),
  };
  const [job] = await readLiveJobs(tx, [seen.live.id]);
  const revision = draftRevision(job, order, await readRevisionRecords(tx, job, order, now));
  return Number.isFinite(revision.distance) && isInTime(revision, part, start) ? { revision } : { obstacle: TOO_LATE };
}
