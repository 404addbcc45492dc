// What publishing a plan would change of the routes that are out, and which of its tasks are late.
import type { Plan, Problem, Route, Task } from '../../../solver/index.ts';
import { windowsOf } from '../../../solver/model/windows.ts';
import type { Relations } from '../../common/relations.ts';
import {
  catalogueOf,
  deliveredIds,
  entryOf,
  type StopOutline,
  timedRoute,
  vehicleCost,
} from '../../work/routes/journeys.ts';
import { withGeography } from './geography.ts';
import { planOf } from './read-solves.ts';
import { storedVersionsOf } from './record-versions.ts';
import { type RestOfDay, type SeenRoute, withOwnWindows } from './rest-of-day.ts';
import type { SolveRecord } from './solve-record.ts';
import { storedProblemOf } from './stored-problem.ts';

/** A task, and by how many minutes its stop is later: than it was, or than its window allows. */
export interface Shift {
  taskId: string;
  minutes: number;
}

export interface RouteChange {
  routeId: string;
  /** Undefined if the plan leaves its vehicle nothing more to do. */
  planned?: Route;
  addedIds: string[];
  removedIds: string[];
  /** The fewest of the tasks that stay on it whose moving gives the new order. */
  movedIds: string[];
  retimed: Shift[];
  late: Shift[];
  costChange: number;
}

/** Smaller shifts are not worth a dispatcher's or a driver's attention. */
const NOTABLE_MINUTES = 1;
/** A widened window is a hair wider than it need be. */
const LATE_MINUTES = 0.01;

/** With the route's first load among them. */
export function outlinesOf(route: Route | undefined): StopOutline[] {
  if (!route) return [];
  return route.depotId === null ? route.stops : [{ kind: 'load', depotId: route.depotId }, ...route.stops];
}

export function keyOfStop({ kind, taskId, depotId, breakId }: StopOutline): string {
  return `${kind} ${taskId ?? depotId ?? breakId}`;
}

/** Those of `after` that are outside a longest run in the order of `before`. */
function outOfOrder(before: string[], after: string[]): string[] {
  const runs: string[][] = [];
  const ranks = after.map((id) => before.indexOf(id));
  const longest = (all: string[][]): string[] => all.reduce((best, run) => (run.length > best.length ? run : best), []);
  for (const [i, id] of after.entries()) runs.push([...longest(runs.filter((_, j) => ranks[j] < ranks[i])), id]);
  const kept = new Set(longest(runs));
  return after.filter((id) => !kept.has(id));
}

function lateOn({ stops }: Route, tasks: Map<string, Task>): Shift[] {
  return stops.flatMap(({ kind, taskId, start }) => {
    if (kind !== 'delivery' || taskId === undefined) return [];
    const minutes = start - (windowsOf(entryOf(tasks, taskId)).at(-1)?.[1] ?? Infinity);
    return minutes > LATE_MINUTES ? { taskId, minutes } : [];
  });
}

/** The deliveries that stay on the route, at another time. */
function retimedOn({ live, starts }: SeenRoute, planned: Route | undefined): Shift[] {
  const before = new Map(live.stops.map((stop, i) => [keyOfStop(stop), starts[i]]));
  return (planned?.stops ?? []).flatMap((stop) => {
    const minutes = stop.start - (before.get(keyOfStop(stop)) ?? stop.start);
    return stop.kind === 'delivery' && Math.abs(minutes) >= NOTABLE_MINUTES
      ? { taskId: stop.taskId as string, minutes }
      : [];
  });
}

export function isChanged(seen: SeenRoute, planned: Route | undefined): boolean {
  const order = (stops: StopOutline[]): string => String(stops.map(keyOfStop));
  return order(seen.live.stops) !== order(outlinesOf(planned)) || retimedOn(seen, planned).length > 0;
}

/** One for each published route that the plan changes. */
function changesIn(problem: Problem, plan: Plan, rest: RestOfDay): RouteChange[] {
  const catalogue = catalogueOf(problem);
  const tasks = withOwnWindows(rest, catalogue.tasks);
  return (rest.routes ?? []).flatMap((seen, i): RouteChange[] => {
    const { id: routeId, progress, departure } = seen.live;
    const planned = plan.routes.find(({ fleetId }) => fleetId === routeId);
    const current = problem.current?.routes[i];
    if (!current || !isChanged(seen, planned)) return [];
    const vehicle = entryOf(catalogue.fleet, routeId);
    const leaves = progress ? undefined : Math.max(0, departure);
    const published = vehicleCost(vehicle, timedRoute(catalogue, { ...current, departure: leaves }));
    // A vehicle that is out has to drive home, even with nothing to do.
    const idle = progress ? vehicleCost(vehicle, timedRoute(catalogue, { ...current, stops: [] })) : 0;
    const [before, after] = [deliveredIds(seen.live), planned ? deliveredIds(planned) : []];
    return [
      {
        routeId,
        planned,
        addedIds: after.filter((id) => !before.includes(id)),
        removedIds: before.filter((id) => !after.includes(id)),
        movedIds: outOfOrder(
          before,
          after.filter((id) => before.includes(id)),
        ),
        retimed: retimedOn(seen, planned),
        late: planned ? lateOn(planned, tasks) : [],
        costChange: (planned ? vehicleCost(vehicle, planned) : idle) - published,
      },
    ];
  });
}

export async function changesOf(related: Relations, solve: SolveRecord): Promise<RouteChange[]> {
  const [plan, versions] = await Promise.all([planOf(related, solve), storedVersionsOf(related, solve)]);
  if (!plan || !versions?.rest?.routes?.length) return [];
  return changesIn((await storedProblemOf(related, solve)).problem, plan, versions.rest);
}

export async function lateTasksOf(related: Relations, solve: SolveRecord): Promise<Shift[]> {
  const [plan, versions] = await Promise.all([planOf(related, solve), storedVersionsOf(related, solve)]);
  if (!plan || !versions?.rest) return [];
  const tasks = await withGeography(related, solve, (posed) => withOwnWindows(versions.rest, posed.tasks));
  return plan.routes.flatMap((route) => lateOn(route, tasks));
}
