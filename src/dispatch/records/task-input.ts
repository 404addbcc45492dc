import { z } from 'zod';
import type { Transaction } from '../../adapters/database.ts';
import type { Prisma } from '../../generated/prisma/client.ts';
import type { InputIssue } from '../../solver/index.ts';
import { fieldError } from '../common/errors.ts';
import { checkInput } from '../common/input/check.ts';
import { features, id, location, longText, money, quantity, text, window } from '../common/input/fields.ts';
import { type DepotSite, holdDepots, strayIssues } from '../common/input/reach.ts';
import { LIMITS } from '../common/limits.ts';
import { MINUTES_A_DAY } from '../common/minutes.ts';
import { pickupOf } from '../common/places.ts';

export type TaskColumns = Prisma.TaskCreateManyInput & { depotIds: string[] };

const serviceMinutes = z.number().min(0).max(MINUTES_A_DAY);

export const taskInput = z
  .object({
    reference: text,
    location,
    load: quantity.nullish(),
    serviceMinutes: serviceMinutes.nullish(),
    window: window.nullish(),
    fallbackCost: money.nullish(),
    price: money.nullish(),
    depotIds: z.array(id).min(1, 'is empty. Leave it out if every depot stocks the task.').nullish(),
    features: features.nullish(),
    pickup: z.object({ location, serviceMinutes: serviceMinutes.nullish(), window: window.nullish() }).nullish(),
    pay: money.nullish(),
    address: longText.nullish(),
    recipient: text.nullish(),
    phone: text.nullish(),
    notes: longText.nullish(),
  })
  .refine(({ pickup, window }) => !pickup?.window?.from || !window?.until || pickup.window.from <= window.until, {
    path: ['pickup', 'window'],
    error: 'starts after the window of the delivery has ended.',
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
      pickupLat: task.pickup?.location.lat ?? null,
      pickupLng: task.pickup?.location.lng ?? null,
      pickupServiceMinutes: task.pickup ? (task.pickup.serviceMinutes ?? 0) : null,
      pickupWindowFrom: task.pickup?.window?.from ?? null,
      pickupWindowUntil: task.pickup?.window?.until ?? null,
      pay: task.pay ?? null,
      address: task.address ?? null,
      recipient: task.recipient ?? null,
      phone: task.phone ?? null,
      notes: task.notes ?? null,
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

/** What is wrong with a well-formed task, given the depots. Each path starts with `path`. */
function taskPlaceIssues(depots: DepotSite[], task: TaskColumns, path: string): InputIssue[] {
  const unknown = task.depotIds.filter((depotId) => !depots.some((depot) => depot.id === depotId));
  const pickup = pickupOf({ pickupLat: task.pickupLat ?? null, pickupLng: task.pickupLng ?? null });
  return [
    ...unknown.map((depotId) => ({ path: `${path}.depotIds`, message: `${depotId} is not a depot.` })),
    ...strayIssues(depots, task, `${path}.location`),
    ...strayIssues(depots, pickup, `${path}.pickup.location`),
  ];
}

export async function checkTask(db: Transaction, input: TaskInput): Promise<TaskColumns> {
  const task = checkInput(taskInput, input, 'input');
  const issues = taskPlaceIssues(await holdDepots(db), task, 'input');
  if (issues.length > 0) throw fieldError(issues);
  return task;
}

export async function checkTasks(db: Transaction, inputs: TaskInput[]): Promise<TaskColumns[]> {
  if (inputs.length > LIMITS.tasksPerCall) {
    const message = `has ${inputs.length} tasks, and the limit is ${LIMITS.tasksPerCall}. Send them in several calls.`;
    throw fieldError([{ path: 'inputs', message }], 'LIMIT_EXCEEDED');
  }
  const tasks = checkInput(z.array(taskInput), inputs, 'inputs');
  const depots = await holdDepots(db);
  const issues = [
    ...repeatedReferences(tasks),
    ...tasks.flatMap((task, i) => taskPlaceIssues(depots, task, `inputs[${i}]`)),
  ];
  if (issues.length > 0) throw fieldError(issues);
  return tasks;
}
