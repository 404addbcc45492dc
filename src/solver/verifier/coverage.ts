import { show } from '../documents/checks/wording.ts';
import type { Plan } from '../documents/plan.ts';
import type { Task } from '../documents/problem.ts';
import { type Catalogue, lookUp } from './catalogue.ts';
import type { Findings } from './findings.ts';

/** No driver and no priority has two routes, and no type of vehicle has more routes than vehicles. */
export function checkVehicleCounts({ fleet }: Catalogue, { routes }: Plan, findings: Findings): void {
  for (const [field, verb] of [
    ['driverId', 'drives'],
    ['priority', 'belongs to'],
  ] as const) {
    const firstRoute = new Map<string | number, number>();
    for (const [i, { [field]: holder }] of routes.entries()) {
      if (holder === undefined) continue;
      const first = firstRoute.get(holder);
      if (first === undefined) firstRoute.set(holder, i);
      else findings.add(`routes[${i}].${field}`, `${show(holder)} already ${verb} routes[${first}].`);
    }
  }
  const used = new Map<string | undefined, number>();
  for (const { fleetId } of routes) used.set(fleetId, (used.get(fleetId) ?? 0) + 1);
  for (const { id, count = Infinity } of fleet.values()) {
    const needed = used.get(id) ?? 0;
    if (needed > count) findings.add('routes', `use ${needed} of fleet ${show(id)}, whose count is ${count}.`);
  }
}

/** A task that a bidder takes to its door, with the path of the plan's field that says so. */
export interface CrowdDelivery {
  taskId: string;
  path: string;
}

/** Each task is delivered once, on a route or by a bidder, or listed once as unserved. Returns the unserved ones. */
export function checkTasksListedOnce(
  catalogue: Catalogue,
  plan: Plan,
  byCrowd: CrowdDelivery[],
  findings: Findings,
): Task[] {
  const listedAt = new Map<string, string>();
  function list(taskId: string, path: string): void {
    const first = listedAt.get(taskId);
    if (first === undefined) listedAt.set(taskId, path);
    else findings.add(path, `task ${show(taskId)} is already in ${first}.`);
  }

  for (const [i, route] of plan.routes.entries()) {
    for (const [k, { kind, taskId }] of route.stops.entries()) {
      if (kind === 'delivery' && taskId !== undefined) list(taskId, `routes[${i}].stops[${k}]`);
    }
  }
  for (const { taskId, path } of byCrowd) list(taskId, path);
  const unserved = plan.unserved.flatMap(({ taskId }, i) => {
    list(taskId, `unserved[${i}]`);
    return lookUp(catalogue.tasks, taskId, `unserved[${i}].taskId`, findings) ?? [];
  });
  for (const id of catalogue.tasks.keys()) {
    if (!listedAt.has(id)) findings.add('unserved', `lacks task ${show(id)}, which is on no route.`);
  }
  return unserved;
}
