import { z } from 'zod';
import type { Database } from '../adapters/database.ts';
import type { Prisma } from '../generated/prisma/client.ts';
import type { InputIssue } from '../solver/index.ts';
import { fieldError } from './errors.ts';
import { checkInput } from './input/check.ts';
import { features, id, location, money, quantity, text, window } from './input/fields.ts';
import { LIMITS } from './limits.ts';

export type TaskColumns = Prisma.TaskCreateManyInput & { depotIds: string[] };

const MINUTES_A_DAY = 1440;

const taskInput = z
  .object({
    reference: text,
    location,
    load: quantity.nullish(),
    serviceMinutes: z.number().min(0).max(MINUTES_A_DAY).nullish(),
    window: window.nullish(),
    fallbackCost: money.nullish(),
    price: money.nullish(),
    depotIds: z.array(id).min(1, 'is empty. Leave it out if every depot stocks the task.').nullish(),
    features: features.nullish(),
  })
  .transform(
    (task): TaskColumns => ({
      reference: task.reference,
      ...task.location,
      load: task.load ?? 0,
      serviceMinutes: task.serviceMinutes ?? 0,
      windowFrom: task.window?.from ?? null,
      windowUntil: task.window?.until ?? null,
      fallbackCost: task.fallbackCost ?? null,
      price: task.price ?? null,
      depotIds: [...new Set(task.depotIds)],
      features: task.features ?? {},
    }),
  );

export type TaskInput = z.input<typeof taskInput>;

function repeatedReferences(tasks: TaskColumns[]): InputIssue[] {
  const firstUse = new Map<string, number>();
  return tasks.flatMap(({ reference }, i) => {
    const first = firstUse.get(reference) ?? i;
    firstUse.set(reference, first);
    const message = `"${reference}" is already the reference of inputs[${first}].`;
    return first === i ? [] : { path: `inputs[${i}].reference`, message };
  });
}

async function unknownDepots(db: Database, tasks: TaskColumns[], pathOf: (i: number) => string): Promise<InputIssue[]> {
  if (tasks.every(({ depotIds }) => depotIds.length === 0)) return [];
  const depots = await db.depot.findMany({ select: { id: true } });
  const known = new Set(depots.map((depot) => depot.id));
  return tasks.flatMap(({ depotIds }, i) =>
    depotIds
      .filter((depotId) => !known.has(depotId))
      .map((depotId) => ({ path: `${pathOf(i)}.depotIds`, message: `${depotId} is not a depot.` })),
  );
}

export async function checkTask(db: Database, input: TaskInput): Promise<TaskColumns> {
  const task = checkInput(taskInput, input, 'input');
  const issues = await unknownDepots(db, [task], () => 'input');
  if (issues.length > 0) throw fieldError(issues);
  return task;
}

export async function checkTasks(db: Database, inputs: TaskInput[]): Promise<TaskColumns[]> {
  if (inputs.length > LIMITS.tasksPerCall) {
    const message = `has ${inputs.length} tasks, and the limit is ${LIMITS.tasksPerCall}. Send them in several calls.`;
    throw fieldError([{ path: 'inputs', message }], 'LIMIT_EXCEEDED');
  }
  const tasks = checkInput(z.array(taskInput), inputs, 'inputs');
  const issues = [...repeatedReferences(tasks), ...(await unknownDepots(db, tasks, (i) => `inputs[${i}]`))];
  if (issues.length > 0) throw fieldError(issues);
  return tasks;
}
