// Spreadsheets hold tasks and drivers. The other terms of a problem are the server's default settings.

import { minutesBetween, windowInMinutes } from '../../dispatch/common/minutes.ts';
import type { Place } from '../../dispatch/common/places.ts';
import { hoursOfPlan, type PlanHours } from '../../dispatch/planning/models/plan-hours.ts';
import { type PlannedTask, problemTask, unlessEmpty } from '../../dispatch/planning/models/problem-tasks.ts';
import { sharedRules } from '../../dispatch/planning/models/problem-vehicles.ts';
import type { DriverRow } from '../../dispatch/records/imports/check-drivers.ts';
import type { TaskRow } from '../../dispatch/records/imports/check-tasks.ts';
import { DEFAULT_SETTINGS, type Settings } from '../../dispatch/records/settings/settings.ts';
import { Prisma } from '../../generated/prisma/client.ts';
import type { Driver, ModelName, Problem, Task } from '../../solver/documents/problem.ts';
import { describesVans, type FlagTerms } from './flag-terms.ts';
import type { SheetFlags } from './flags.ts';
import { SHEET_MODELS } from './models.ts';

export interface SheetDay extends FlagTerms {
  model: ModelName;
  /** Minute 0. */
  start: Date;
  timeZone: string;
  depots: (Place & { id: string })[];
  tasks: TaskRow[];
  drivers: DriverRow[];
}

interface SheetRecords extends Pick<SheetDay, 'start' | 'depots'> {
  settings: Settings;
  tasks: PlannedTask[];
}

const VAN = 'van';

function decimal(amount: string | null): Prisma.Decimal | null {
  return amount === null ? null : new Prisma.Decimal(amount);
}

/** The sheets as the server would store them, less what only a database adds, so that both plan by one set of rules. */
function asRecords({ start, timeZone, depots, tasks }: SheetDay): SheetRecords {
  return {
    start,
    settings: { ...DEFAULT_SETTINGS, timeZone },
    depots,
    tasks: tasks.map(({ task }) => ({
      ...task,
      id: task.reference,
      fallbackCost: decimal(task.fallbackCost),
      refusalCost: decimal(task.refusalCost),
      price: decimal(task.price),
      pay: decimal(task.pay),
    })),
  };
}

function withPickup({ release, ...task }: Task, { lat, lng }: Place): Task {
  return { ...task, pickup: task.pickup ?? { location: { lat, lng }, window: release ? [release, null] : undefined } };
}

function orderMinute(start: Date, time: string | undefined): number | undefined {
  const minute = time === undefined ? 0 : minutesBetween(start, new Date(time));
  return minute > 0 ? minute : undefined;
}

function problemDriver(
  records: SheetRecords,
  hours: PlanHours,
  { driver, trip, origin, destination }: DriverRow,
): Driver {
  const window = trip && windowInMinutes(records.start, trip);
  return {
    id: driver.reference,
    origin,
    destination,
    window,
    ...sharedRules(records, hours, driver, [window]),
    acceptance: driver.acceptance,
    detourRate: driver.detourRate ?? DEFAULT_SETTINGS.detourRate,
    distanceCost: driver.distanceCost ?? DEFAULT_SETTINGS.distanceCost,
  };
}

/** No vans are assumed beside a sheet of drivers, unless the model cannot do without. */
function fleetOf(day: SheetDay, records: SheetRecords, hours: PlanHours, flags: SheetFlags): Problem['fleet'] {
  const needsVans = flags.drivers === undefined || SHEET_MODELS[day.model].needs === 'vans';
  if (!needsVans && flags.vehicles === undefined && !describesVans(flags)) return undefined;
  const van = { ...day.van, capacity: flags.vehicleCapacity };
  return [{ id: VAN, count: flags.vehicles, ...sharedRules(records, hours, van, []) }];
}

export function buildProblem(day: SheetDay, flags: SheetFlags): Problem {
  const { model, depots, drivers } = day;
  const records = asRecords(day);
  const tasks = records.tasks.map((task, i): Task => {
    const { orderedAt } = day.tasks[i];
    return { ...problemTask(records, task), orderedAt: orderMinute(day.start, orderedAt) };
  });
  const hours = hoursOfPlan(records);
  const profiles = day.profiles.map(({ name, ...travel }) => [name, { kind: 'haversine', ...travel }] as const);
  const terms = SHEET_MODELS[model].terms?.(flags.vehicleCapacity);
  return {
    model,
    travel: { kind: 'haversine' },
    profiles: unlessEmpty(Object.fromEntries(profiles)),
    depots: depots.map(({ id, lat, lng }) => ({ id, location: { lat, lng } })),
    tasks: SHEET_MODELS[model].pickups === 'alone' ? tasks.map((task) => withPickup(task, depots[0])) : tasks,
    drivers: drivers.map((row) => problemDriver(records, hours, row)),
    fleet: fleetOf(day, records, hours, flags),
    ...terms,
    // As on the server, a pool route must fit the van that backs it up.
    pool: terms?.pool && { ...terms.pool, capacities: unlessEmpty(day.van.capacities) },
    payFloor: flags.payFloor ? { ...flags.payFloor, bindsAll: true } : terms?.payFloor,
  };
}
