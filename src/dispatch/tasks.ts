import { v7 as uuidv7 } from 'uuid';
import { type Database, transact } from '../adapters/database.ts';
import { insertRows } from '../adapters/insert-rows.ts';
import { Prisma, type Task, type TaskStatus } from '../generated/prisma/client.ts';
import type { InputIssue } from '../solver/index.ts';
import { conflict, fieldError, notFound } from './errors.ts';
import { checkId, checkInput } from './input/check.ts';
import { text } from './input/fields.ts';
import { type Page, type PageArgs, readPage } from './page.ts';
import type { Services } from './services.ts';
import { checkTask, checkTasks, type TaskInput } from './task-input.ts';
import { requireAdmin, type Viewer } from './viewer.ts';

export interface TaskListArgs extends PageArgs {
  status?: TaskStatus | null;
  reference?: string | null;
}

export function featuresOf(task: Task): Record<string, number> {
  return task.features as Record<string, number>;
}

function referenceTaken(path: string, reference: string): InputIssue {
  return { path: `${path}.reference`, message: `"${reference}" is the reference of a stored task.` };
}

/** Stores all of the tasks or none, and returns them in the order given. */
export async function createTasks({ db }: Services, viewer: Viewer, inputs: TaskInput[]): Promise<Task[]> {
  requireAdmin(viewer);
  const rows = (await checkTasks(db, inputs)).map((task) => ({ ...task, id: uuidv7() }));
  return transact(db, async (tx) => {
    // The unique index finds the duplicates, and so also those of a call that is racing with this one.
    await insertRows(tx, 'Task', rows, { skipDuplicates: true });
    // The ids rise in the order given.
    const tasks = await tx.task.findMany({ where: { id: { in: rows.map(({ id }) => id) } }, orderBy: { id: 'asc' } });
    const stored = new Set(tasks.map(({ id }) => id));
    const issues = rows.flatMap(({ id, reference }, i) =>
      stored.has(id) ? [] : referenceTaken(`inputs[${i}]`, reference),
    );
    if (issues.length > 0) throw fieldError(issues, 'CONFLICT');
    return tasks;
  });
}

async function changeTask(db: Database, id: string, from: TaskStatus[], data: Prisma.TaskUpdateInput): Promise<Task> {
  const [changed] = await db.task.updateManyAndReturn({
    where: { id, status: { in: from } },
    data: { ...data, version: { increment: 1 } },
  });
  if (changed) return changed;
  const task = await db.task.findUnique({ where: { id } });
  if (!task) throw notFound('task', id);
  throw conflict(`Task "${task.reference}" is ${task.status}. Only an OPEN task can be changed.`);
}

export async function updateTask({ db }: Services, viewer: Viewer, id: string, input: TaskInput): Promise<Task> {
  requireAdmin(viewer);
  const taskId = checkId(id);
  const data = await checkTask(db, input);
  try {
    return await changeTask(db, taskId, ['OPEN'], data);
  } catch (error) {
    const isDuplicate = error instanceof Prisma.PrismaClientKnownRequestError && error.code === 'P2002';
    throw isDuplicate ? fieldError([referenceTaken('input', data.reference)], 'CONFLICT') : error;
  }
}

export async function cancelTask({ db }: Services, viewer: Viewer, id: string): Promise<Task> {
  requireAdmin(viewer);
  return changeTask(db, checkId(id), ['OPEN', 'CANCELLED'], { status: 'CANCELLED' });
}

export async function listTasks({ db }: Services, viewer: Viewer, args: TaskListArgs): Promise<Page<Task>> {
  requireAdmin(viewer);
  const reference = checkInput(text.nullish(), args.reference, 'reference');
  return readPage(args, {
    order: 'oldest-first',
    where: { status: args.status ?? undefined, reference: reference ?? undefined },
    find: (slice) => db.task.findMany(slice),
    count: (query) => db.task.count(query),
  });
}
