import type { Task as TaskRecord } from '../../../generated/prisma/client.ts';
import type { Task } from '../../../solver/index.ts';
import type { Amounts } from '../../common/input/fields.ts';
import { minutesBetween, type Timed, windowInMinutes } from '../../common/minutes.ts';
import { pickupOf } from '../../common/places.ts';
import { pickupWindowsOf, windowsOf } from '../../records/task-windows.ts';
import { featuresOf } from '../../records/tasks.ts';
import type { OpenRecords } from './dispatch-model.ts';

type TaskContext = Pick<OpenRecords, 'start' | 'dayStart'> &
  Partial<Pick<OpenRecords, 'facilities'>> & { depots: { id: string }[] };

type PickupColumn = `pickup${'Lat' | 'Lng' | 'ServiceMinutes' | 'WindowFrom' | 'WindowUntil'}`;
type MoneyColumn = 'fallbackCost' | 'refusalCost' | 'price' | 'pay';

/** What a Problem takes of a task, which a spreadsheet's row has too. */
export type PlannedTask = Timed &
  Pick<TaskRecord, 'id' | 'lat' | 'lng' | 'load' | 'skills' | 'serviceMinutes' | 'depotIds' | 'readyAt'> &
  Pick<TaskRecord, PickupColumn | MoneyColumn> &
  Partial<Pick<TaskRecord, 'atDepotId' | 'atFacilityId'>> &
  Record<'loads' | 'features' | 'windows' | 'pickupWindows', unknown>;

/** A Problem leaves out a list or a record that says nothing. */
export function unlessEmpty<Value extends object>(value: Value): Value | undefined {
  return Object.keys(value).length > 0 ? value : undefined;
}

/** The windows that have yet to close, or else the last, which no route can meet. */
function windowsInMinutes(start: Date, all: Timed[]): Pick<Task, 'window' | 'windows'> {
  const ahead = all.filter(({ windowUntil }) => !windowUntil || windowUntil >= start);
  const last = all.at(-1);
  if (ahead.length < 2) return { window: last && windowInMinutes(start, last) };
  return { windows: ahead.map((window) => windowInMinutes(start, window) ?? [0, null]) };
}

/** A plan for a later day delivers nothing before it. */
function windowsFrom(dayStart: Date | undefined, all: Timed[]): Timed[] {
  if (!dayStart) return all;
  const ahead = all.filter(({ windowUntil }) => !windowUntil || windowUntil > dayStart);
  if (all.length > 0 && ahead.length === 0) return all;
  const [{ windowFrom, windowUntil } = { windowFrom: null, windowUntil: null }, ...later] = ahead;
  return [{ windowFrom: windowFrom && windowFrom > dayStart ? windowFrom : dayStart, windowUntil }, ...later];
}

/** A parcel is fetched where it is. */
function sourceOf(
  { start, depots, facilities }: TaskContext,
  task: PlannedTask,
): Pick<Task, 'pickup' | 'depotIds' | 'release'> {
  const facility = facilities?.find(({ id }) => id === task.atFacilityId);
  if (facility) return { pickup: { location: { lat: facility.lat, lng: facility.lng } } };
  const location = pickupOf(task);
  if (location) {
    const service = task.pickupServiceMinutes ?? undefined;
    return { pickup: { location, service, ...windowsInMinutes(start, pickupWindowsOf(task)) } };
  }
  return {
    depotIds: unlessEmpty(task.atDepotId ? [task.atDepotId] : task.depotIds)?.filter((depotId) =>
      depots.some(({ id }) => id === depotId),
    ),
    release: task.readyAt && task.readyAt > start ? minutesBetween(start, task.readyAt) : undefined,
  };
}

export function problemTask(records: TaskContext, task: PlannedTask): Task {
  return {
    id: task.id,
    location: { lat: task.lat, lng: task.lng },
    load: task.load,
    loads: unlessEmpty(task.loads as Amounts),
    skills: unlessEmpty(task.skills),
    service: task.serviceMinutes,
    ...windowsInMinutes(records.start, windowsFrom(records.dayStart, windowsOf(task))),
    ...sourceOf(records, task),
    fallbackCost: task.fallbackCost?.toNumber(),
    refusalCost: task.refusalCost?.toNumber(),
    price: task.price?.toNumber(),
    pay: task.pay?.toNumber(),
    features: unlessEmpty(featuresOf(task)),
  };
}
