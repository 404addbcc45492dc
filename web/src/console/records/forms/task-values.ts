import type { SchemaType } from '../../../api/graphql.ts';
import type { Position } from '../../../map/shapes.ts';
import type { Format } from '../../../ui/format.ts';
import type { Task } from '../data/whole-task.ts';
import { positionText, readPosition } from './position-text.ts';
import { isFilled } from './rows-input.tsx';
import {
  type Amount,
  type AmountRow,
  amount,
  amountRows,
  amountsInput,
  instantInput,
  moneyOrNull,
  numberOrNull,
  textOrNull,
  type WindowValues,
  windowInput,
  windowValues,
} from './values.ts';

/** While `windows` has rows, they take the place of `window`. */
type VisitValues = { location: string; serviceMinutes: Amount; window: WindowValues; windows: WindowValues[] };
type Visit = NonNullable<Task['pickup']>;

export type TaskValues = VisitValues &
  Record<'reference' | 'address' | 'recipient' | 'phone' | 'notes' | 'readyAt', string> &
  Record<'load' | 'fallbackCost' | 'price' | 'pay' | 'refusalCost', Amount> & {
    loads: AmountRow[];
    skills: string[];
    depotIds: string[];
    hasPickup: boolean;
    pickup: VisitValues;
  };

function visitValues(format: Format, visit?: Visit | null): VisitValues {
  const several = visit && visit.windows.length > 1 ? visit.windows : [];
  return {
    location: positionText(visit?.location),
    serviceMinutes: amount(visit?.serviceMinutes),
    window: windowValues(format, several.length > 0 ? null : visit?.window),
    windows: several.map((window) => windowValues(format, window)),
  };
}

function visitInput(format: Format, values: VisitValues, stored?: Visit | null): SchemaType<'PickupInput'> {
  const rows = (values.windows.length > 0 ? values.windows : [values.window]).filter(isFilled);
  const windows = rows.flatMap((row, index) => windowInput(format, row, stored?.windows[index]) ?? []);
  return {
    location: readPosition(values.location) as Position,
    serviceMinutes: numberOrNull(values.serviceMinutes),
    window: windows.length === 1 ? windows[0] : null,
    windows: windows.length > 1 ? windows : null,
  };
}

export function taskValues(format: Format, task?: Task): TaskValues {
  return {
    ...visitValues(format, task),
    reference: task?.reference ?? '',
    address: task?.address ?? '',
    recipient: task?.recipient ?? '',
    phone: task?.phone ?? '',
    notes: task?.notes ?? '',
    load: amount(task?.load),
    fallbackCost: amount(task?.fallbackCost),
    price: amount(task?.price),
    pay: amount(task?.pay),
    refusalCost: amount(task?.refusalCost),
    loads: amountRows(task?.loads),
    skills: task?.skills ?? [],
    readyAt: format.toInput(task?.readyAt),
    depotIds: task?.depotIds ?? [],
    hasPickup: Boolean(task?.pickup),
    pickup: visitValues(format, task?.pickup),
  };
}

export function taskInput(format: Format, values: TaskValues, stored?: Task): SchemaType<'TaskInput'> {
  return {
    ...visitInput(format, values, stored),
    reference: values.reference,
    address: textOrNull(values.address),
    recipient: textOrNull(values.recipient),
    phone: textOrNull(values.phone),
    notes: textOrNull(values.notes),
    load: numberOrNull(values.load),
    fallbackCost: moneyOrNull(values.fallbackCost),
    price: moneyOrNull(values.price),
    pay: moneyOrNull(values.pay),
    refusalCost: moneyOrNull(values.refusalCost),
    loads: amountsInput(values.loads),
    skills: values.skills,
    readyAt: values.hasPickup ? null : instantInput(format, values.readyAt, stored?.readyAt),
    depotIds: !values.hasPickup && values.depotIds.length > 0 ? values.depotIds : null,
    pickup: values.hasPickup ? visitInput(format, values.pickup, stored?.pickup) : null,
    features: stored?.features,
  };
}

/** Only what was changed in the form, so that another dispatcher's edits to other fields stay. */
export function taskChanges(format: Format, values: TaskValues, stored: Task): SchemaType<'TaskChanges'> {
  const before: Record<string, unknown> = taskInput(format, taskValues(format, stored), stored);
  const after = taskInput(format, values, stored);
  const changed = Object.entries(after).filter(
    ([name, value]) => JSON.stringify(value) !== JSON.stringify(before[name]),
  );
  const hasOtherWindows = changed.some(([name]) => name === 'window' || name === 'windows');
  return { ...Object.fromEntries(changed), ...(hasOtherWindows && { window: after.window, windows: after.windows }) };
}
