// A live job with other stops ahead, as rows that are not stored yet. A preview and the change itself both come from here.
import { v7 as uuidv7 } from 'uuid';
import type { Depot, Facility, Job, JobStop, JobTask, Task } from '../../../generated/prisma/client.ts';
import { conflict } from '../../common/errors.ts';
import { openingAt, type Timed } from '../../common/minutes.ts';
import { pickupOf } from '../../common/places.ts';
import { pickupWindowsOf, windowsOf } from '../../records/task-windows.ts';
import { entryOf } from '../routes/journeys.ts';
import type { StopWindow } from './draft-job.ts';
import type { OwnedJob, WholeJob } from './job.ts';
import type { JobTravel, Ways } from './job-travel.ts';
import { isLoaded, stopsAhead } from './stops-ahead.ts';
import { type TimedAhead, timeAhead } from './time-ahead.ts';

export type LiveJob = WholeJob & OwnedJob;

/**
 * A stop in the order wanted, which a stored stop and a `StopDraft` both are. Unless its `id` is that of a stop ahead,
 * it is matched to one by its task, depot, bid or hours. Pickups, deliveries and loads take their place, minutes and
 * windows from the records, so only a new break, a return and a pickup at a facility have to state them.
 */
export type WantedStop = Pick<JobStop, 'kind'> &
  Partial<Pick<JobStop, 'id' | 'taskId' | 'depotId' | 'facilityId' | 'bidId' | 'lat' | 'lng' | 'minutes'>> &
  Partial<Pick<JobStop, 'windows' | 'pinned'>>;

export interface JobOrder {
  jobId: string;
  /** All that is left to do. A depot's task goes on at the last load before it goes off. */
  stops: WantedStop[];
  /** Of a job that has not set out. Default: as planned. */
  departureAt?: Date;
  /** Added to a driver's pay, as decimal text. A vehicle's cost follows from its route. */
  extraPay?: string;
  /** How its legs are measured from now on. */
  travel?: JobTravel;
}

/** Has every task, depot and facility that the job or the order names, and the ways between all their places. */
export interface RevisionRecords {
  now: Date;
  timeZone: string;
  tasks: Map<string, Task>;
  depots: Map<string, Depot>;
  facilities: Map<string, Facility>;
  ways: Ways;
}

/** Where a task that is still to be carried goes on and off. `onStopId` may lie behind. */
export type RideDraft = Pick<JobTask, 'taskId' | 'onStopId' | 'offStopId'>;

export interface Revision extends TimedAhead {
  /** As it is stored. */
  job: LiveJob;
  order: JobOrder;
  rides: RideDraft[];
}

function stopWindows(windows: Timed[]): StopWindow[] {
  return windows
    .filter(({ windowFrom, windowUntil }) => windowFrom ?? windowUntil)
    .map(({ windowFrom, windowUntil }) => ({
      from: windowFrom?.toISOString() ?? null,
      until: windowUntil?.toISOString() ?? null,
    }));
}

/** A break's window may have been narrowed or widened for a plan, so any overlap makes it the same break. */
function sharesHours(a: WantedStop, b: WantedStop): boolean {
  const [[fromA, untilA], [fromB, untilB]] = [a, b].map(({ windows }) => {
    const [{ from, until } = { from: null, until: null }] = (windows ?? []) as StopWindow[];
    return [from ? Date.parse(from) : -Infinity, until ? Date.parse(until) : Infinity];
  });
  return fromA <= untilB && fromB <= untilA;
}

function isSameCall(stop: JobStop, wanted: WantedStop): boolean {
  if (stop.kind !== wanted.kind) return false;
  if (stop.kind === 'BREAK') return sharesHours(stop, wanted);
  if (stop.kind === 'RETURN') return stop.lat === wanted.lat && stop.lng === wanted.lng;
  return (['taskId', 'depotId', 'bidId'] as const).every((key) => stop[key] === (wanted[key] ?? null));
}

function newStop({ id: jobId, startLat, startLng }: Job, wanted: WantedStop, now: Date): JobStop {
  const { kind, taskId = null, depotId = null, facilityId = null, bidId = null } = wanted;
  const { lat = startLat, lng = startLng, minutes = 0, windows = [], pinned = false } = wanted;
  const subject = { kind, taskId, depotId, facilityId, bidId, lat, lng, minutes, windows, pinned };
  const times = { arrivalAt: now, startAt: now, expectedAt: now };
  const outcome = { status: 'PLANNED', reportedAt: null, note: null } as const;
  return { id: uuidv7(), jobId, position: 0, isFirstLoad: false, pay: null, ...subject, ...times, ...outcome };
}

/** The stored stop for each that is wanted, or a new one. A return that is left out is still owed, and comes last. */
function matchStops(job: LiveJob, ahead: JobStop[], wanted: WantedStop[], records: RevisionRecords): JobStop[] {
  const byId = new Map(ahead.map((stop) => [stop.id, stop]));
  const named = new Set(wanted.map(({ id }) => id));
  const unclaimed = ahead.filter(({ id }) => !named.has(id));
  const matched = wanted.map((stop) => {
    const index = byId.has(stop.id ?? '') ? -1 : unclaimed.findIndex((stored) => isSameCall(stored, stop));
    const stored = index < 0 ? byId.get(stop.id ?? '') : unclaimed.splice(index, 1)[0];
    if (stored) return { ...stored, pinned: stop.id === stored.id ? (stop.pinned ?? stored.pinned) : stored.pinned };
    const minutes = stop.kind === 'LOAD' ? entryOf(records.depots, stop.depotId ?? '').serviceMinutes : stop.minutes;
    return newStop(job, { ...stop, minutes }, records.now);
  });
  return [...matched, ...unclaimed.filter(({ kind }) => kind === 'RETURN')];
}

/** Follows the stops and notes where each task goes on and off. */
function ridesAlong(job: LiveJob, ahead: JobStop[], stops: JobStop[], { tasks }: RevisionRecords): RideDraft[] {
  const open = job.tasks.filter(({ status }) => status === 'PLANNED');
  const stored = new Map(open.map((ride) => [ride.taskId, ride]));
  const fetchedAt = new Map<string, string>();
  const rides: RideDraft[] = [];
  let load: JobStop | undefined;

  function onStopOf(taskId: string): string | null {
    const ride = stored.get(taskId);
    if (ride && (ride.pickedUpAt || !ride.onStopId)) return ride.onStopId;
    const task = entryOf(tasks, taskId, 'task');
    const onStopId = fetchedAt.get(taskId) ?? ((pickupOf(task) ?? task.atFacilityId) ? undefined : load?.id);
    if (onStopId) return onStopId;
    if (ride && isLoaded(ride, ahead)) return ride.onStopId;
    throw conflict(`Task "${task.reference}" would go off before it has been loaded.`);
  }
  for (const stop of stops) {
    const tasksAt = (end: 'onStopId' | 'offStopId'): string[] =>
      stop.taskId ? [stop.taskId] : open.flatMap((ride) => (ride[end] === stop.id ? ride.taskId : []));
    if (stop.kind === 'LOAD') load = stop;
    else if (stop.kind === 'PICKUP' || stop.kind === 'COLLECT') {
      for (const taskId of tasksAt('onStopId')) fetchedAt.set(taskId, stop.id);
    } else if (stop.kind === 'DELIVERY' || stop.kind === 'DROP') {
      rides.push(...tasksAt('offStopId').map((taskId) => ({ taskId, onStopId: onStopOf(taskId), offStopId: stop.id })));
    }
  }
  return rides;
}

/** The depot's opening that the load was planned in, from when all of its parcels are ready. */
function loadWindows(job: Job, stop: JobStop, loaded: Task[], { depots, timeZone }: RevisionRecords): StopWindow[] {
  const closes = (stop.windows as StopWindow[])[0]?.until;
  const during = closes ? new Date(Date.parse(closes) - 1) : job.departureAt;
  const { windowFrom, windowUntil } = openingAt(during, entryOf(depots, stop.depotId ?? ''), timeZone);
  const ready = Math.max(Number(windowFrom), ...loaded.map(({ readyAt }) => Number(readyAt)));
  return stopWindows([{ windowFrom: ready > 0 ? new Date(ready) : null, windowUntil }]);
}

/** The stop as its task or depot is now. */
function fromRecords(job: Job, stop: JobStop, rides: RideDraft[], records: RevisionRecords): JobStop {
  if (stop.kind === 'LOAD') {
    const { lat, lng } = entryOf(records.depots, stop.depotId ?? '');
    const loaded = rides.flatMap(({ taskId, onStopId }) =>
      onStopId === stop.id ? entryOf(records.tasks, taskId) : [],
    );
    return { ...stop, lat, lng, windows: loadWindows(job, stop, loaded, records) };
  }
  if (!stop.taskId || stop.facilityId) return stop;
  const task = entryOf(records.tasks, stop.taskId, 'task');
  if (stop.kind === 'DELIVERY') {
    const { lat, lng, serviceMinutes: minutes } = task;
    return { ...stop, lat, lng, minutes, windows: stopWindows(windowsOf(task)) };
  }
  if (stop.kind !== 'PICKUP') return stop;
  const minutes = task.pickupServiceMinutes ?? 0;
  return { ...stop, ...pickupOf(task), minutes, windows: stopWindows(pickupWindowsOf(task)) };
}

/** A stop at which nothing would go on is left out. CONFLICT for an order in which a task is never loaded. */
export function draftRevision(job: LiveJob, order: JobOrder, records: RevisionRecords): Revision {
  const ahead = stopsAhead(job);
  const matched = matchStops(job, ahead, order.stops, records);
  const rides = ridesAlong(job, ahead, matched, records);
  const aboard = new Set(
    job.tasks.flatMap((ride) => (ride.status === 'PLANNED' && ride.pickedUpAt ? ride.taskId : [])),
  );
  const loading = new Set(rides.flatMap(({ taskId, onStopId }) => (aboard.has(taskId) ? [] : [onStopId])));
  const stops = matched
    .filter(({ id, kind }) => loading.has(id) || !['LOAD', 'PICKUP', 'COLLECT'].includes(kind))
    .map((stop) => fromRecords(job, stop, rides, records));
  return { job, order, rides, ...timeAhead(job, stops, records, order.departureAt) };
}
