// A planned route as the rows of a job. They stand by themselves: nothing in them points into the plan.
import { v7 as uuidv7 } from 'uuid';
import type { JobStop, JobStopKind, Prisma } from '../../../generated/prisma/client.ts';
import { MAGNITUDES } from '../../../solver/documents/limits.ts';
import type { Location, Stop } from '../../../solver/index.ts';
import { minutesAfter } from '../../common/minutes.ts';
import { type Place, samePlace } from '../../common/places.ts';
import {
  type Catalogue,
  entryOf,
  itineraryOf,
  journeyOf,
  type RouteOutline,
  stopLocations,
  type Vehicle,
  type Visit,
} from '../routes/journeys.ts';
import { jobTravelOf } from './job-travel.ts';

/** What a route was planned in. Its ids are those of stored records. */
export interface Frame {
  catalogue: Catalogue;
  /** Minute 0. */
  start: Date;
  /** Null for work given by hand. */
  solveId: string | null;
}

export interface TimedStop extends Stop {
  /** Only driven past. */
  isVia?: boolean;
  /** Of a pickup at a facility. */
  facilityId?: string;
}

export interface TimedRoute extends RouteOutline {
  stops: TimedStop[];
  distance: number;
}

export interface PlannedJob {
  /** Default: a new one. They rise in the order of drafting. */
  id?: string;
  route: TimedRoute;
  /** In place of the vehicle that the route names. */
  vehicle?: Vehicle;
  driverId: string | null;
  /** As decimal text. */
  pay: string;
}

export type StopWindow = { from: string | null; until: string | null };

export interface StopDraft extends Omit<JobStop, 'jobId' | 'position' | 'pay' | 'status' | 'reportedAt' | 'note'> {
  windows: StopWindow[];
  pay: string | null;
  /** The ids of the tasks that go on here, and of those that go off. */
  on: string[];
  off: string[];
}

export interface JobDraft {
  job: Prisma.JobCreateManyInput & { id: string };
  stops: StopDraft[];
}

/** Null for a minute too far off to be a date. */
function timeAt(start: Date, minute: number): Date | null {
  return Math.abs(minute) <= MAGNITUDES.minutes ? minutesAfter(start, minute) : null;
}

function stopWindows(start: Date, { windows }: Visit): StopWindow[] {
  return windows
    .map(([opens, closes]) => ({
      from: (opens > 0 && timeAt(start, opens)?.toISOString()) || null,
      until: timeAt(start, closes)?.toISOString() ?? null,
    }))
    .filter(({ from, until }) => from ?? until);
}

function stopDraft({ catalogue, start }: Frame, stop: TimedStop, visit: Visit, location: Location): StopDraft {
  const { lat, lng } = location as Place;
  const startAt = minutesAfter(start, stop.start);
  const draft: StopDraft = {
    id: uuidv7(),
    kind: stop.kind.toUpperCase() as JobStopKind,
    isFirstLoad: false,
    pinned: false,
    taskId: stop.taskId ?? null,
    depotId: stop.depotId ?? null,
    facilityId: (stop.bidId ? entryOf(catalogue.bids, stop.bidId).facilityId : stop.facilityId) ?? null,
    bidId: stop.bidId ?? null,
    lat,
    lng,
    minutes: visit.service,
    windows: stopWindows(start, visit),
    arrivalAt: minutesAfter(start, stop.arrival),
    startAt,
    expectedAt: startAt,
    pay: stop.pay?.toFixed(2) ?? null,
    on: visit.on.map(({ id }) => id),
    off: visit.off.map(({ id }) => id),
  };
  return stop.isVia ? { ...draft, kind: 'VIA', minutes: 0, windows: [], on: [], off: [] } : draft;
}

/** A problem may pose a depot task as a pickup at its depot. Each run of such pickups is one load. */
function withLoads({ catalogue }: Frame, stops: StopDraft[], depotTaskIds: ReadonlySet<string>): StopDraft[] {
  const merged: StopDraft[] = [];
  for (const stop of stops) {
    const isPosed = stop.kind === 'PICKUP' && !stop.facilityId && depotTaskIds.has(stop.on[0]);
    const depot = isPosed && catalogue.problem.depots.find(({ location }) => samePlace(location as Place, stop));
    const last = merged.at(-1);
    if (!depot) merged.push(stop);
    else if (last?.depotId === depot.id && !last.isFirstLoad) {
      last.on.push(...stop.on);
      last.minutes += stop.minutes;
    } else merged.push({ ...stop, kind: 'LOAD', taskId: null, depotId: depot.id });
  }
  return merged;
}

/** `depotTaskIds` are those of the route's pickups whose records have no sender. */
export function draftJob(frame: Frame, planned: PlannedJob, depotTaskIds: ReadonlySet<string>): JobDraft {
  const { catalogue, start, solveId } = frame;
  const { id = uuidv7(), route, driverId, pay } = planned;
  const itinerary = itineraryOf(catalogue, route, planned.vehicle);
  const { firstLoad, vehicle } = itinerary;
  const locations = stopLocations(itinerary);
  const stops = route.stops.map((stop, i) => stopDraft(frame, stop, itinerary.stops[i], locations[i]));
  const origin = itinerary.origin as Place;
  const end = itinerary.end.location as Place | undefined;
  let { departure } = itinerary;

  if (firstLoad) {
    const [timing] = journeyOf(catalogue.problem, { ...itinerary, stops: [] }).timings;
    const place = firstLoad.location as Place;
    const load = stopDraft(frame, { kind: 'load', depotId: route.depotId as string, ...timing }, firstLoad, place);
    // A route that only sets out from its depot has nothing to do there.
    if (load.on.length === 0 && samePlace(origin, place)) departure = timing.start + firstLoad.service;
    else stops.unshift({ ...load, isFirstLoad: true });
  }
  const job = {
    id,
    driverId,
    pay,
    distanceKm: route.distance,
    startLat: origin.lat,
    startLng: origin.lng,
    endLat: end?.lat ?? null,
    endLng: end?.lng ?? null,
    departureAt: minutesAfter(start, departure),
    dueAt: timeAt(start, itinerary.end.windows[0][1]),
    travel: jobTravelOf(catalogue.problem, vehicle, solveId),
  };
  return { job, stops: withLoads(frame, stops, depotTaskIds) };
}
