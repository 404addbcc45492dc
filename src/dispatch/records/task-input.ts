import { z } from 'zod';
import type { Transaction } from '../../adapters/database.ts';
import type { Prisma, Task } from '../../generated/prisma/client.ts';
import type { InputIssue } from '../../solver/index.ts';
import { fieldError } from '../common/errors.ts';
import { checkInput, keeping } from '../common/input/check.ts';
import {
  type Amounts,
  amountList,
  amounts,
  dateTime,
  features,
  id,
  location,
  longText,
  money,
  quantity,
  serviceMinutes,
  skills,
  text,
} from '../common/input/fields.ts';
import { type DepotSite, holdDepots, strayIssues } from '../common/input/reach.ts';
import { LIMITS } from '../common/limits.ts';
import { pickupOf } from '../common/places.ts';
import {
  keptWindows,
  pickupWindowsOf,
  spanOf,
  timingAgrees,
  timingFields,
  windowColumns,
  windowsOf,
} from './task-windows.ts';

export type TaskColumns = Prisma.TaskCreateManyInput & { depotIds: string[]; loads: Amounts; skills: string[] };

const pickup = z.object({ location, serviceMinutes: serviceMinutes.nullish(), ...timingFields }).check(timingAgrees);

function isInOrder(first: Date | null | undefined, last: Date | null | undefined): boolean {
  return !first || !last || first <= last;
}

export const taskInput = z
  .object({
    reference: text,
    location,
    load: quantity.nullish(),
    serviceMinutes: serviceMinutes.nullish(),
    loads: amounts.nullish(),
    skills: skills.nullish(),
    ...timingFields,
    readyAt: dateTime.nullish(),
    refusalCost: money.nullish(),
    fallbackCost: money.nullish(),
    price: money.nullish(),
    depotIds: z.array(id).min(1, 'is empty. Leave it out if every depot stocks the task.').nullish(),
    features: features.nullish(),
    pickup: pickup.nullish(),
    pay: money.nullish(),
    address: longText.nullish(),
    recipient: text.nullish(),
    phone: text.nullish(),
    notes: longText.nullish(),
  })
  .check(timingAgrees)
  .refine((task) => isInOrder(spanOf(task.pickup ?? {}).from, spanOf(task).until), {
    path: ['pickup', 'window'],
    error: 'starts after the window of the delivery has ended.',
  })
  .refine((task) => isInOrder(task.readyAt, spanOf(task).until), {
    path: ['readyAt'],
    error: 'is after the window of the delivery has ended.',
  })
  .refine(({ pickup, readyAt }) => !pickup || !readyAt, {
    path: ['readyAt'],
    error: "is for a task that is loaded at a depot. Put it in the pickup's window.",
  })
  .transform((task): TaskColumns => {
    const atSender = windowColumns(task.pickup ?? {});
    return {
      reference: task.reference,
      ...task.location,
      load: task.load ?? 0,
      serviceMinutes: task.serviceMinutes ?? 0,
      loads: task.loads ?? {},
      skills: task.skills ?? [],
      ...windowColumns(task),
      readyAt: task.readyAt ?? null,
      refusalCost: task.refusalCost ?? null,
      fallbackCost: task.fallbackCost ?? null,
      price: task.price ?? null,
      depotIds: [...new Set(task.depotIds)],
      features: task.features ?? {},
      pickupLat: task.pickup?.location.lat ?? null,
      pickupLng: task.pickup?.location.lng ?? null,
      pickupServiceMinutes: task.pickup ? (task.pickup.serviceMinutes ?? 0) : null,
      pickupWindowFrom: atSender.windowFrom,
      pickupWindowUntil: atSender.windowUntil,
      pickupWindows: atSender.windows,
      pay: task.pay ?? null,
      address: task.address ?? null,
      recipient: task.recipient ?? null,
      phone: task.phone ?? null,
      notes: task.notes ?? null,
    };
  });

export type TaskInput = z.input<typeof taskInput>;

export function loadsOf(task: { loads: unknown }): Amounts {
  return task.loads as Amounts;
}

/** An update replaces a task, but a client that does not know the fields of real routes must not wipe them. */
export function withKeptFields(stored: Task, input: TaskInput): TaskInput {
  const { pickup } = input;
  const kept = {
    loads: amountList(loadsOf(stored)),
    skills: stored.skills,
    windows: keptWindows(windowsOf(stored), input),
    readyAt: pickup ? null : stored.readyAt?.toISOString(),
    refusalCost: stored.refusalCost?.toFixed(2),
  };
  return keeping<TaskInput>(kept, {
    ...input,
    pickup: pickup && keeping<typeof pickup>({ windows: keptWindows(pickupWindowsOf(stored), pickup) }, pickup),
  });
}

export type TaskChanges = { [Field in keyof TaskInput]?: TaskInput[Field] | null };

function asWindow(windowFrom: Date | null, windowUntil: Date | null): TaskInput['window'] {
  return { from: windowFrom?.toISOString(), until: windowUntil?.toISOString() };
}

/** The input that makes just these changes. What they leave out stays, and null clears. */
export function withChanges(stored: Task, changes: TaskChanges): TaskInput {
  const { reference, lat, lng, load, serviceMinutes, address, recipient, phone, notes } = stored;
  const sender = pickupOf(stored);
  const kept: TaskInput = {
    ...{ reference, location: { lat, lng }, load, serviceMinutes, address, recipient, phone, notes },
    window: changes.windows === undefined ? asWindow(stored.windowFrom, stored.windowUntil) : undefined,
    fallbackCost: stored.fallbackCost?.toFixed(2),
    price: stored.price?.toFixed(2),
    pay: stored.pay?.toFixed(2),
    depotIds: stored.depotIds.length > 0 ? stored.depotIds : null,
    features: amountList(stored.features as Amounts),
    pickup: sender && {
      location: sender,
      serviceMinutes: stored.pickupServiceMinutes,
      window: asWindow(stored.pickupWindowFrom, stored.pickupWindowUntil),
    },
  };
  return withKeptFields(stored, keeping(kept, changes as TaskInput));
}

/** CONFLICT if a parcel that has left its depot or sender would be given another sender. */
export function checkKeepsSource(stored: Task, { pickupLat, pickupLng }: TaskColumns, path: string): void {
  const isThere = stored.whereabouts === 'DEPOT' || stored.whereabouts === 'SENDER';
  if (isThere || (pickupLat === stored.pickupLat && pickupLng === stored.pickupLng)) return;
  const message = `task "${stored.reference}" has been picked up, so where it is fetched cannot change.`;
  throw fieldError([{ path: `${path}.pickup`, message }], 'CONFLICT');
}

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

export async function checkTask(db: Transaction, input: TaskInput, path = 'input'): Promise<TaskColumns> {
  const task = checkInput(taskInput, input, path);
  const issues = taskPlaceIssues(await holdDepots(db), task, path);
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
