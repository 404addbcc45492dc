import { z } from 'zod';
import type { Transaction } from '../../../adapters/database.ts';
import type { Depot, Task } from '../../../generated/prisma/client.ts';
import { conflict, fieldError, notFound } from '../../common/errors.ts';
import { id } from '../../common/input/fields.ts';
import { greatCircleKm } from '../../common/places.ts';
import { holdRecord } from '../../common/record-locks.ts';
import { moveTasks } from '../../work/holds.ts';

interface Limits {
  name: string;
  capacity: number | null;
  maxTasks: number | null;
}

const MAX_TASKS = 500;
const LOAD_TOLERANCE = 1e-6;

export const handTaskIds = z
  .array(id)
  .min(1, 'is empty.')
  .max(MAX_TASKS, `has more than ${MAX_TASKS} tasks.`)
  .refine((ids) => new Set(ids).size === ids.length, 'has the same task twice.');

/** Makes open tasks ASSIGNED, and returns them in the order given. The caller holds them. */
export async function takeOpenTasks(tx: Transaction, ids: string[]): Promise<Task[]> {
  await tx.$executeRaw`SELECT FROM "Task" WHERE id = ANY(${ids}::uuid[]) ORDER BY id FOR NO KEY UPDATE`;
  const byId = new Map((await tx.task.findMany({ where: { id: { in: ids } } })).map((task) => [task.id, task]));
  const tasks = ids.map((taskId) => {
    const task = byId.get(taskId);
    if (!task) throw notFound('task', taskId);
    if (task.status === 'OPEN') return task;
    throw conflict(`Task "${task.reference}" is ${task.status}. Only an OPEN task can be assigned.`);
  });
  await moveTasks(tx, { id: { in: ids } }, 'ASSIGNED');
  return tasks;
}

function refuse(message: string): never {
  throw fieldError([{ path: 'input.taskIds', message }]);
}

/** A parcel from the depot is on board until its stop, and one from a sender only just before its own. */
export function checkFit(tasks: Task[], { name, capacity, maxTasks }: Limits): void {
  if (tasks.length > (maxTasks ?? Infinity))
    refuse(`has ${tasks.length} tasks, but "${name}" takes ${maxTasks} at most.`);
  let fromDepot = 0;
  let peak = 0;
  for (const { load, pickupLat } of tasks.toReversed()) {
    peak = Math.max(peak, fromDepot + load);
    if (pickupLat === null) fromDepot += load;
  }
  if (peak > (capacity ?? Infinity) + LOAD_TOLERANCE)
    refuse(`has a load of ${peak}, but "${name}" carries ${capacity} at most.`);
}

/** Of the depots that stock all of the tasks, the one nearest to the first. `named` leaves only that one to choose. */
export async function loadingDepot(tx: Transaction, tasks: Task[], named?: string | null): Promise<Depot> {
  const depots = await tx.depot.findMany({ where: { id: named ?? undefined, cancelledAt: null } });
  if (named && depots.length === 0) throw notFound('depot', named);
  const stocking = depots.filter((depot) =>
    tasks.every(
      ({ depotIds, pickupLat }) => pickupLat !== null || depotIds.length === 0 || depotIds.includes(depot.id),
    ),
  );
  if (stocking.length === 0) {
    refuse(
      named ? `are not all stocked at "${depots[0].name}".` : 'are not all stocked at one depot. Assign them apart.',
    );
  }
  const [nearest] = stocking.sort((a, b) => greatCircleKm(a, tasks[0]) - greatCircleKm(b, tasks[0]));
  if (!(await holdRecord(tx, 'Depot', nearest.id))) throw conflict(`Depot "${nearest.name}" is cancelled.`);
  // It may have been moved during the wait.
  return tx.depot.findUniqueOrThrow({ where: { id: nearest.id } });
}
