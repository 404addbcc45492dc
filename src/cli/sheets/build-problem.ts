// Spreadsheets hold tasks and drivers. The other terms of a problem are the server's default settings.

import { windowInMinutes } from '../../dispatch/common/minutes.ts';
import { type Place, pickupOf } from '../../dispatch/common/places.ts';
import type { DriverRow } from '../../dispatch/records/imports/check-drivers.ts';
import type { ImportedTask } from '../../dispatch/records/imports/check-tasks.ts';
import { DEFAULT_SETTINGS } from '../../dispatch/records/settings/settings.ts';
import type { Driver, ModelName, Problem, Task } from '../../solver/documents/problem.ts';
import type { SheetFlags } from './flags.ts';
import { SHEET_MODELS } from './models.ts';

export interface SheetDay {
  model: ModelName;
  /** Minute 0. */
  start: Date;
  depots: Place[];
  tasks: ImportedTask[];
  drivers: DriverRow[];
}

const VAN = 'van';

function amount(decimal: string | null): number | undefined {
  return decimal === null ? undefined : Number(decimal);
}

function problemTask({ model, start, depots }: SheetDay, task: ImportedTask): Task {
  const pickup = {
    location: pickupOf(task) ?? depots[0],
    service: task.pickupServiceMinutes ?? undefined,
    window: windowInMinutes(start, { windowFrom: task.pickupWindowFrom, windowUntil: task.pickupWindowUntil }),
  };
  return {
    id: task.reference,
    location: { lat: task.lat, lng: task.lng },
    load: task.load,
    service: task.serviceMinutes,
    window: windowInMinutes(start, task),
    fallbackCost: amount(task.fallbackCost),
    price: amount(task.price),
    pay: amount(task.pay),
    pickup: SHEET_MODELS[model].plansPickups ? pickup : undefined,
  };
}

function problemDriver(start: Date, { driver, trip, origin, destination }: DriverRow): Driver {
  return {
    id: driver.reference,
    origin,
    destination,
    window: trip && windowInMinutes(start, trip),
    capacity: driver.capacity ?? undefined,
    maxTasks: driver.maxTasks ?? undefined,
    acceptance: driver.acceptance,
    detourRate: driver.detourRate ?? DEFAULT_SETTINGS.detourRate,
    distanceCost: driver.distanceCost ?? DEFAULT_SETTINGS.distanceCost,
  };
}

/** No vans are assumed beside a sheet of drivers, unless the model cannot do without. */
function fleetOf(model: ModelName, { drivers, vehicles, vehicleCapacity }: SheetFlags): Problem['fleet'] {
  const needsVans = drivers === undefined || SHEET_MODELS[model].needs === 'vans';
  if (!needsVans && vehicles === undefined && vehicleCapacity === undefined) return undefined;
  return [{ id: VAN, count: vehicles, capacity: vehicleCapacity }];
}

export function buildProblem(day: SheetDay, flags: SheetFlags): Problem {
  const { model, start, depots, tasks, drivers } = day;
  return {
    model,
    travel: { kind: 'haversine' },
    depots: depots.map((location, i) => ({ id: depots.length > 1 ? `depot-${i + 1}` : 'depot', location })),
    tasks: tasks.map((task) => problemTask(day, task)),
    drivers: drivers.map((row) => problemDriver(start, row)),
    fleet: fleetOf(model, flags),
    ...SHEET_MODELS[model].terms?.(flags.vehicleCapacity),
  };
}
