// A problem of stored records as the rest of the day. What that takes is kept with the solve, to pose it again once
// roads are known, to show what a plan changes, and to publish it with the customers' own windows.
import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { Task as TaskRecord } from '../../../generated/prisma/client.ts';
import { type LiveRoute, type Problem, type ReplanTerms, replanProblem, type Task } from '../../../solver/index.ts';
import { minutesBetween } from '../../common/minutes.ts';
import type { RouteState } from './live-routes.ts';
import type { ScopedRecords } from './open-records.ts';
import { wasHeldUp } from './scope.ts';

/** A published route as its solve saw it. */
export interface SeenRoute {
  live: LiveRoute;
  vehicleNumber: number;
  fixedStopIds: string[];
  /** For each of `live.stops`: its stored stop, and the minute at which that was to start. */
  stopIds: string[];
  starts: number[];
  /** The tasks whose stop is a return. */
  returnIds: string[];
}

export interface RestOfDay {
  /** Undefined unless the solve plans again. Then only `heldUpIds` may be late. */
  routes?: SeenRoute[];
  terms: ReplanTerms;
  heldUpIds: string[];
  /** The `fingerprintOf` each task on those routes. */
  fingerprints: Record<string, string>;
  /** The fleet as it was given, and the tasks that were changed in posing. */
  given: Pick<Problem, 'fleet' | 'tasks'>;
}

/** Changes with all that a route depends on. A task's version would change with each report too. */
export function fingerprintOf(task: TaskRecord): string {
  const { lat, lng, load, loads, skills, serviceMinutes, windowFrom, windowUntil, windows, readyAt } = task;
  const pickup = [
    task.pickupLat,
    task.pickupLng,
    task.pickupServiceMinutes,
    task.pickupWindowFrom,
    task.pickupWindowUntil,
    task.pickupWindows,
  ];
  const terms = [lat, lng, load, loads, skills, serviceMinutes, windowFrom, windowUntil, windows, readyAt, pickup];
  return createHash('sha256').update(JSON.stringify(terms)).digest('base64url').slice(0, 12);
}

function returnsOf({ ahead }: RouteState): RouteState['ahead'] {
  return ahead.filter(({ stop }) => stop.kind === 'RETURN');
}

function seenRoute(start: Date, state: RouteState): SeenRoute {
  const { live, job, course, ahead } = state;
  return {
    live,
    vehicleNumber: job.route.vehicleNumber,
    fixedStopIds: course.fixed.map(({ id }) => id),
    stopIds: ahead.map(({ stop }) => stop.id),
    starts: ahead.map(({ stop }) => minutesBetween(start, stop.startAt)),
    returnIds: returnsOf(state).flatMap(({ outline }) => outline.taskId ?? []),
  };
}

/** A parcel on its way back is posed as a delivery to the place of its return, at any time. */
function withReturns(tasks: Task[], routes: RouteState[]): Task[] {
  const stops = new Map(routes.flatMap(returnsOf).map(({ outline, stop }) => [outline.taskId, stop]));
  return tasks.map((task) => {
    const stop = stops.get(task.id);
    return stop
      ? { ...task, location: { lat: stop.lat, lng: stop.lng }, service: 0, window: undefined, windows: undefined }
      : task;
  });
}

function withTasks(problem: Problem, changed: Task[]): Problem {
  const byId = new Map(changed.map((task) => [task.id, task]));
  return { ...problem, tasks: problem.tasks.map((task) => byId.get(task.id) ?? task) };
}

/** The problem as it was before `poseRest`. */
export function problemAsGiven(posed: Problem, { given }: RestOfDay): Problem {
  return { ...withTasks(posed, given.tasks), fleet: given.fleet, current: undefined };
}

/** The fleet of `whole` counts only the vehicles that are free. */
export function poseRest(whole: Problem, rest: Omit<RestOfDay, 'given'>): { problem: Problem; rest: RestOfDay } {
  const routes = rest.routes?.map(({ live }) => live);
  let problem: Problem;
  if (routes) {
    const fleet = whole.fleet?.map(({ count, ...type }) => ({
      ...type,
      count: count === undefined ? count : count + routes.filter(({ fleetId }) => fleetId === type.id).length,
    }));
    problem = replanProblem({ now: 0, problem: { ...whole, fleet }, routes }, rest.terms).problem;
  } else {
    const tasks = whole.tasks.filter(({ id }) => rest.heldUpIds.includes(id));
    problem = withTasks(whole, replanProblem({ now: 0, problem: { ...whole, tasks }, routes: [] }).problem.tasks);
  }
  const tasks = whole.tasks.filter((task, i) => !isDeepStrictEqual(task, problem.tasks[i]));
  return { problem, rest: { ...rest, given: { fleet: whole.fleet, tasks } } };
}

/** `whole` has the tasks of the records' routes too. Without `terms`, published routes are left alone. */
export function restOfDay(
  whole: Problem,
  records: ScopedRecords,
  terms?: ReplanTerms,
): { problem: Problem; rest?: RestOfDay } {
  const { start, routes, onRoutes, tasks } = records;
  const heldUpIds = tasks.filter(wasHeldUp).map(({ id }) => id);
  if (!terms && heldUpIds.length === 0) return { problem: whole };
  return poseRest(
    { ...whole, tasks: withReturns(whole.tasks, routes) },
    {
      routes: terms && routes.map((state) => seenRoute(start, state)),
      terms: terms ?? {},
      heldUpIds,
      fingerprints: Object.fromEntries(onRoutes.map((task) => [task.id, fingerprintOf(task)])),
    },
  );
}

/** The task as it was posed, with the windows of its customer in place of those that planning narrowed or widened. */
export function withOwnWindows(rest: RestOfDay | undefined, tasks: Map<string, Task>): Map<string, Task> {
  const own = new Map(tasks);
  for (const { id, window, windows, pickup } of rest?.given.tasks ?? []) {
    const posed = tasks.get(id) as Task;
    own.set(id, { ...posed, window, windows, pickup: posed.pickup && pickup });
  }
  return own;
}

/** The route that a fleet entry stands for, if it is a vehicle that has one. */
export function seenRouteOf(rest: RestOfDay | undefined, fleetId: string | undefined): SeenRoute | undefined {
  return rest?.routes?.find(({ live }) => live.id === fleetId);
}
