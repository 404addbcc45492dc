import { show } from '../checks/wording.ts';
import type { Plan } from '../plan.ts';
import type { Task } from '../problem.ts';
import type { Catalogue } from './catalogue.ts';
import { lookUp } from './delivery-route.ts';
import type { Findings } from './findings.ts';

export function checkDriversUsedOnce(plan: Plan, findings: Findings): void {
  const firstRoute = new Map<string, number>();
  for (const [i, { driverId }] of plan.routes.entries()) {
    if (driverId === undefined) continue;
    const first = firstRoute.get(driverId);
    if (first === undefined) firstRoute.set(driverId, i);
    else findings.add(`routes[${i}].driverId`, `${show(driverId)} already drives routes[${first}].`);
  }
}

/** Each task is delivered once or listed once as unserved. Returns the unserved ones. */
export function checkTasksListedOnce(catalogue: Catalogue, plan: Plan, findings: Findings): Task[] {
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
  const unserved = plan.unserved.flatMap(({ taskId }, i) => {
    list(taskId, `unserved[${i}]`);
    return lookUp(catalogue.tasks, taskId, `unserved[${i}].taskId`, findings) ?? [];
  });
  for (const id of catalogue.tasks.keys()) {
    if (!listedAt.has(id)) findings.add('unserved', `lacks task ${show(id)}, which is on no route.`);
  }
  return unserved;
}
