import { z } from 'zod';
import type { Transaction } from '../../../adapters/database.ts';
import type { Task } from '../../../generated/prisma/client.ts';
import { conflict, notFound } from '../../common/errors.ts';
import { id } from '../../common/input/fields.ts';
import { holdDepots } from '../../common/input/reach.ts';
import { readSettings } from '../../records/settings/settings.ts';
import { moveTasks } from '../../work/holds.ts';
import { checkIsBack } from '../../work/whereabouts.ts';
import type { HandRecords } from './hand-tour.ts';

const MAX_TASKS = 500;

export const handTaskIds = z
  .array(id)
  .min(1, 'is empty.')
  .max(MAX_TASKS, `has more than ${MAX_TASKS} tasks.`)
  .refine((ids) => new Set(ids).size === ids.length, 'has the same task twice.');

/** Locks tasks that can be given to someone, and returns them in the order given. */
export async function lockOpenTasks(tx: Transaction, ids: string[]): Promise<Task[]> {
  await tx.$executeRaw`SELECT FROM "Task" WHERE id = ANY(${ids}::uuid[]) ORDER BY id FOR NO KEY UPDATE`;
  const byId = new Map((await tx.task.findMany({ where: { id: { in: ids } } })).map((task) => [task.id, task]));
  return ids.map((taskId) => {
    const task = byId.get(taskId);
    if (!task) throw notFound('task', taskId);
    if (task.status !== 'OPEN') {
      throw conflict(`Task "${task.reference}" is ${task.status}. Only an OPEN task can be assigned.`);
    }
    checkIsBack(task);
    return task;
  });
}

/** Makes open tasks ASSIGNED, and returns them in the order given. The caller holds them. */
export async function takeOpenTasks(tx: Transaction, ids: string[]): Promise<Task[]> {
  const tasks = await lockOpenTasks(tx, ids);
  await moveTasks(tx, { id: { in: ids } }, 'ASSIGNED');
  return tasks;
}

/** What a tour is built from. Its depots stay as they are until the transaction ends. `depotId` leaves only that one. */
export async function readHandRecords(tx: Transaction, tasks: Task[], depotId?: string | null): Promise<HandRecords> {
  await holdDepots(tx);
  const depots = await tx.depot.findMany({
    where: { id: depotId ?? undefined, cancelledAt: null },
    orderBy: { id: 'asc' },
  });
  if (depotId && depots.length === 0) throw notFound('depot', depotId);
  if (depots.length === 0) throw conflict('There is no depot to start from. Add one with createDepot.');
  const facilityIds = tasks.flatMap(({ atFacilityId }) => atFacilityId ?? []);
  const facilities = await tx.facility.findMany({ where: { id: { in: facilityIds } } });
  return { start: new Date(), settings: await readSettings(tx), depots, facilities, tasks };
}
