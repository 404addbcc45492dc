// The state of a day as a problem: vehicles start where they are, and what is aboard stays there.
import type { Driver, Location, Problem, Task, VehicleType, Window } from '../../documents/problem.ts';
import { legBetween } from '../../model/leg.ts';
import { windowsOf } from '../../model/windows.ts';
import {
  entryOf,
  type Itinerary,
  itineraryOf,
  journeyOf,
  type RouteOutline,
  type StopOutline,
  skippedBreaks,
  stocks,
} from '../../route/itinerary.ts';
import { catalogueOf } from '../../verifier/catalogue.ts';

/** Where and when someone can next be sent somewhere: at the stop that they are driving to, once that is done. */
export interface Position {
  location: Location;
  at: number;
}

/** A vehicle's position, with what it has used of its limits by then. */
export interface Progress extends Position {
  loads: number;
  tasks: number;
  distance: number;
  /** Driving and service. */
  minutes: number;
  breakIds: string[];
}

/** A published route of the fleet. */
export interface LiveRoute {
  /** Names its vehicle's fleet entry in the new problem. */
  id: string;
  fleetId: string;
  /** When it set out, or is to. */
  departure: number;
  /** Undefined until it has set out. One that is driving to a load is at that depot, with the load still among its stops. */
  progress?: Progress;
  /** Those that are left after that, with every load and break. */
  stops: StopOutline[];
  /** The tasks that are on it by then, and others that must stay on it. */
  aboardIds: string[];
  pinnedIds: string[];
}

/** All times are minutes of the problem. */
export interface LiveDay {
  now: number;
  /** The open tasks and those left on `routes`. Its fleet counts the vehicles of those routes too. */
  problem: Problem;
  routes: LiveRoute[];
  /** The drivers who have a job, by id, each with the position at its end. What is left of their trip can be offered. */
  busyDrivers?: Map<string, Position>;
}

export interface ReplanTerms {
  /** A change to published stops that saves less is not made. */
  minSaving?: number;
  /** Plans each stop this long before its window closes, where it can, so that a delay does not make it late. */
  marginMinutes?: number;
}

export interface Replanning {
  problem: Problem;
  /** The tasks that can no longer be on time. They are planned all the same, in wider windows. */
  lateIds: string[];
}

/** A task that is too late is planned within this long of the soonest that it could be there. */
const GRACE_MINUTES = 90;
/** Keeps a route within limits that were widened for it, whatever the rounding. */
const HAIR = 1e-3;

type Timed = Pick<Task, 'window' | 'windows'>;

const closeOf = (place: Timed): number => windowsOf(place).at(-1)?.[1] ?? Infinity;
const windowOf = (from: number, until: number): Window => [from, until < Infinity ? Math.max(from, until) : null];
const less = (limit: number | undefined, used: number): number | undefined => limit && Math.max(0, limit - used);
const atLeast = (limit: number | undefined, needed: number): number | undefined =>
  limit === undefined ? undefined : Math.max(limit, needed);

function withCloses<Place extends Timed>(
  place: Place,
  change: (opens: number, closes: number, isLast: boolean) => number,
): Place {
  const windows = windowsOf(place).map(([opens, closes], i, all) =>
    windowOf(opens, change(opens, closes, i === all.length - 1)),
  );
  return { ...place, ...(place.windows ? { windows } : { window: windows[0] }) };
}

function openUntil<Place extends Timed>(place: Place, time: number): Place {
  return closeOf(place) >= time ? place : withCloses(place, (_, closes, isLast) => (isLast ? time + HAIR : closes));
}

/** `start` is the soonest that service could begin there. A margin takes at most half of what is left of a window. */
function withMargin<Place extends Timed>(place: Place, start: number, margin: number): Place {
  if (margin === 0) return place;
  return withCloses(
    place,
    (opens, closes) => closes - Math.max(0, Math.min(margin, (closes - Math.max(opens, start)) / 2)),
  );
}

function notBefore<Vehicle extends Pick<Driver, 'window'>>(vehicle: Vehicle, time: number): Vehicle {
  const [[from, until]] = windowsOf(vehicle);
  return from >= time ? vehicle : { ...vehicle, window: windowOf(time, until) };
}

/** The soonest that a vehicle which stood ready at its depot or its sender could be at the door. */
function soonestAtDoor({ travel, depots }: Problem, task: Task, now: number): number {
  const { pickup, release = 0, location } = task;
  const sources = pickup ? [pickup] : depots.filter((depot) => stocks(depot, task));
  const arrivals = sources.map((source) => {
    const start = Math.max(now, release, windowsOf(source)[0][0]);
    return start + (source.service ?? 0) + legBetween(travel, source.location, location).duration;
  });
  const soonest = Math.min(...arrivals);
  return soonest < Infinity ? soonest : now;
}

/** A route's own vehicle, with what is left of its type's limits. */
function vehicleOf(type: VehicleType, { id, departure, progress, pinnedIds }: LiveRoute, now: number): VehicleType {
  const own = { ...type, id, count: 1, skills: pinnedIds.length > 0 ? [...(type.skills ?? []), id] : type.skills };
  if (!progress) return notBefore(own, now);
  const from = Math.max(now, progress.at);
  const due = (type.breaks ?? []).filter(
    ({ id: breakId, window, duration }) => !progress.breakIds.includes(breakId) && departure < window[0] + duration,
  );
  return {
    ...own,
    origin: progress.location,
    underWay: true,
    window: windowOf(from, Math.min(closeOf(type), departure + (type.maxSpan ?? Infinity))),
    fixedCost: 0,
    maxSpan: undefined,
    maxLoads: less(type.maxLoads ?? 1, progress.loads),
    maxTasks: less(type.maxTasks, progress.tasks),
    maxDistance: less(type.maxDistance, progress.distance),
    maxDuration: less(type.maxDuration, progress.minutes),
    // A break that is under way or overdue by now is still owed.
    breaks:
      type.breaks && due.map((rest) => ({ ...rest, window: windowOf(Math.max(from, rest.window[0]), closeOf(rest)) })),
  };
}

/** Only the route's own vehicle may deliver the task, and it must. A pin is a skill that no other vehicle has. */
function boundTo({ id, aboardIds }: LiveRoute, task: Task): Task {
  const { fallbackCost: _, refusalCost: __, ...required } = task;
  if (!aboardIds.includes(task.id)) return { ...required, skills: [...(task.skills ?? []), id] };
  return { ...required, aboard: { fleetId: id }, pickup: undefined, release: undefined, depotIds: undefined };
}

function outlineOf({ id, stops }: LiveRoute, { breaks = [] }: VehicleType): RouteOutline {
  const kept = stops.filter(({ breakId }) => breakId === undefined || breaks.some((rest) => rest.id === breakId));
  return {
    fleetId: id,
    depotId: null,
    stops: kept.map(({ kind, taskId, depotId, breakId }) => ({ kind, taskId, depotId, breakId })),
  };
}

/**
 * Widens the windows of a route's tasks and its vehicle's limits just as far as a delay has broken them, so that the
 * route stays possible and no change makes it later. Gives the vehicle.
 */
function accommodate(
  problem: Problem,
  tasks: Map<string, Task>,
  vehicle: VehicleType,
  itinerary: Itinerary,
  { stops }: RouteOutline,
): VehicleType {
  const { atStops, timings, distance, busyMinutes, span } = journeyOf(problem, itinerary);
  const finish = timings[timings.length - 1].start;
  if (!Number.isFinite(finish + distance)) return vehicle;
  const breakStarts = new Map(skippedBreaks(itinerary).map(({ id }) => [id, finish]));
  for (const [i, { kind, taskId = '', breakId }] of stops.entries()) {
    const { start } = atStops[i];
    const task = tasks.get(taskId);
    if (breakId !== undefined) breakStarts.set(breakId, start);
    else if (task?.pickup && kind === 'pickup') tasks.set(taskId, { ...task, pickup: openUntil(task.pickup, start) });
    else if (task) tasks.set(taskId, openUntil(task, start));
  }
  const isShutOut = finish > itinerary.end.windows[0][1] && itinerary.end.location !== undefined;
  return {
    ...openUntil(vehicle, finish),
    // An end of its own frees it from its depot's hours.
    ...(isShutOut && { destination: itinerary.end.location }),
    breaks: vehicle.breaks?.map((rest) => openUntil(rest, breakStarts.get(rest.id) ?? -Infinity)),
    maxLoads: Math.max(vehicle.maxLoads ?? 1, stops.filter(({ kind }) => kind === 'load').length),
    maxTasks: atLeast(vehicle.maxTasks, stops.filter(({ kind }) => kind === 'delivery').length),
    maxDistance: atLeast(vehicle.maxDistance, distance + HAIR),
    maxDuration: atLeast(vehicle.maxDuration, busyMinutes + HAIR),
    maxSpan: atLeast(vehicle.maxSpan, span + HAIR),
  };
}

function driversLeft({ problem, now, busyDrivers }: LiveDay): Driver[] | undefined {
  return problem.drivers?.flatMap((driver) => {
    const end = busyDrivers?.get(driver.id);
    const from = Math.max(now, end?.at ?? now);
    return closeOf(driver) < from ? [] : notBefore(end ? { ...driver, origin: end.location } : driver, from);
  });
}

/** The problem whose plan is the rest of the day. Each published route is a fleet entry of one, under the route's id. */
export function replanProblem(day: LiveDay, { minSaving, marginMinutes = 0 }: ReplanTerms = {}): Replanning {
  const { now, routes, problem: whole } = day;
  const onRoutes = new Set(routes.flatMap(({ stops }) => stops.map(({ taskId }) => taskId)));
  const bound = new Map(routes.flatMap((route) => [...route.pinnedIds, ...route.aboardIds].map((id) => [id, route])));
  const tasks = new Map(
    whole.tasks.map((given) => {
      const route = bound.get(given.id);
      const task = route ? boundTo(route, given) : given;
      const soonest = task.aboard ? now : soonestAtDoor(whole, task, now);
      const isTooLate = !onRoutes.has(task.id) && closeOf(task) < soonest;
      const timed = isTooLate ? openUntil(task, soonest + GRACE_MINUTES) : withMargin(task, soonest, marginMinutes);
      const missesPickup = task.pickup && !onRoutes.has(task.id) && closeOf(task.pickup) < now;
      return [
        task.id,
        task.pickup && missesPickup ? { ...timed, pickup: openUntil(task.pickup, now + GRACE_MINUTES) } : timed,
      ];
    }),
  );

  const types = new Map(whole.fleet?.map((type) => [type.id, type]));
  const vehicles = routes.map((route) => vehicleOf(entryOf(types, route.fleetId, 'fleet entry'), route, now));
  const outlines = routes.map((route, i) => outlineOf(route, vehicles[i]));
  const lists = catalogueOf({ ...whole, tasks: [...tasks.values()], fleet: vehicles });
  const driven = vehicles.map((vehicle, i) => {
    const itinerary = itineraryOf(lists, outlines[i]);
    const departure = Math.max(itinerary.departure, routes[i].departure);
    return accommodate(whole, tasks, vehicle, { ...itinerary, departure }, outlines[i]);
  });
  const free = whole.fleet?.map((type) => ({
    ...notBefore(type, now),
    count: less(type.count, routes.filter(({ fleetId }) => fleetId === type.id).length),
  }));

  const lateIds = whole.tasks.filter((task) => closeOf(entryOf(tasks, task.id)) > closeOf(task)).map(({ id }) => id);
  const late = new Set(lateIds);
  return {
    problem: {
      ...whole,
      tasks: [...tasks.values()],
      fleet: free && [...free, ...driven],
      drivers: driversLeft(day),
      pool: whole.pool && notBefore(whole.pool, now),
      bids: whole.bids?.filter(({ taskIds }) =>
        taskIds.every((id) => tasks.has(id) && !bound.has(id) && !late.has(id)),
      ),
      current: { routes: outlines, minSaving },
    },
    lateIds,
  };
}
