import { v7 as uuidv7 } from 'uuid';
import { type Transaction, transact } from '../../adapters/database.ts';
import { recordEvents, recordTaskEvents } from '../../adapters/event-log.ts';
import { insertRows } from '../../adapters/insert-rows.ts';
import { Prisma, type Task } from '../../generated/prisma/client.ts';
import type { InputIssue } from '../../solver/index.ts';
import { conflict, fieldError, notFound } from '../common/errors.ts';
import { checkId } from '../common/input/check.ts';
import { holdDepots } from '../common/input/reach.ts';
import type { Services } from '../common/services.ts';
import { requireAdmin, type Viewer } from '../common/viewer.ts';
import { checkLabelCounts } from './label-counts.ts';
import {
  checkKeepsSource,
  checkTask,
  checkTasks,
  type TaskColumns,
  type TaskInput,
  withKeptFields,
} from './task-input.ts';
import { withdrawOpenBids } from './withdraw-bids.ts';

export function featuresOf(task: { features: unknown }): Record<string, number> {
  return task.features as Record<string, number>;
}

function referenceTaken(path: string, reference: string): InputIssue {
  return { path: `${path}.reference`, message: `"${reference}" is the reference of a stored task.` };
}

/** Stores all of the tasks or none, and returns them in the order given. */
export async function createTasks({ db }: Services, viewer: Viewer, inputs: TaskInput[]): Promise<Task[]> {
  requireAdmin(viewer);
  return transact(db, async (tx) => {
    const rows = (await checkTasks(tx, inputs)).map((task) => ({ ...task, id: uuidv7() }));
    // The unique index finds the duplicates, and so also those of a call that is racing with this one.
    await insertRows(tx, 'Task', rows, { skipDuplicates: true });
    // The ids rise in the order given.
    const tasks = await tx.task.findMany({ where: { id: { in: rows.map(({ id }) => id) } }, orderBy: { id: 'asc' } });
    const stored = new Set(tasks.map(({ id }) => id));
    const issues = rows.flatMap(({ id, reference }, i) =>
      stored.has(id) ? [] : referenceTaken(`inputs[${i}]`, reference),
    );
    if (issues.length > 0) throw fieldError(issues, 'CONFLICT');
    await checkLabelCounts(tx, rows, 'inputs');
    await recordTaskEvents(tx, [...stored], 'created');
    return tasks;
  });
}

/** Stores a locked task's new fields, whatever its status. `path` is the argument that held them. */
export async function rewriteTask(tx: Transaction, id: string, data: TaskColumns, path: string): Promise<Task> {
  try {
    const task = await tx.task.update({ where: { id }, data });
    await checkLabelCounts(tx, [data], path);
    await recordTaskEvents(tx, [id], 'edited');
    return task;
  } catch (error) {
    const isDuplicate = error instanceof Prisma.PrismaClientKnownRequestError && error.code === 'P2002';
    throw isDuplicate ? fieldError([referenceTaken(path, data.reference)], 'CONFLICT') : error;
  }
}

/** The plans and the open bids that name the task were for it as it was. */
export async function outdateTask(tx: Transaction, id: string): Promise<void> {
  await tx.task.updateMany({ where: { id }, data: { version: { increment: 1 } } });
  await withdrawOpenBids(tx, { tasks: { some: { taskId: id } } });
}

export async function updateTask({ db }: Services, viewer: Viewer, id: string, input: TaskInput): Promise<Task> {
  requireAdmin(viewer);
  const taskId = checkId(id);
  return transact(db, async (tx) => {
    // Depots are locked before tasks, as when one is cancelled.
    await holdDepots(tx);
    await tx.$executeRaw`SELECT FROM "Task" WHERE id = ${taskId}::uuid FOR NO KEY UPDATE`;
    const stored = await tx.task.findUnique({ where: { id: taskId } });
    const data = await checkTask(tx, stored ? withKeptFields(stored, input) : input);
    if (!stored) throw notFound('task', taskId);
    if (stored.status !== 'OPEN') {
      throw conflict(`Task "${stored.reference}" is ${stored.status}. Only an OPEN task can be changed.`);
    }
    checkKeepsSource(stored, data, 'input');
    await outdateTask(tx, taskId);
    const task = await rewriteTask(tx, taskId, data, 'input');
    // A webhook that asks only for `task.open` counts on hearing of an update.
    await recordEvents(tx, [{ kind: 'task', subjectId: taskId, status: 'OPEN', driverId: null }]);
    return task;
  });
}
