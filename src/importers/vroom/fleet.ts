// VROOM's vehicles as a fleet. What jobs deliver is loaded where a vehicle starts, so each start becomes a depot.
import type { Break, Depot, VehicleType, Window } from '../../solver/documents/problem.ts';
import type { VroomVehicle } from './format.ts';
import { endOf } from './legs.ts';
import type { Parcel } from './parcels.ts';
import { type Reading, splitAmounts } from './reading.ts';
import { type Roads, siteKey } from './roads.ts';

export interface Fleet {
  depots: Depot[];
  fleet: VehicleType[];
  /** The like vehicles that each entry of `fleet` stands for, by its id. */
  vehiclesOf: Map<string, VroomVehicle[]>;
}

function breaksOf(reading: Reading, { breaks = [] }: VroomVehicle, vehiclePath: string): Break[] | undefined {
  if (breaks.length === 0) return undefined;
  reading.checkIds(breaks, (i) => `${vehiclePath}.breaks[${i}]`);
  reading.warn(
    `${vehiclePath}.breaks`,
    'A route that is over before a break is due goes without it, where VROOM would wait for it.',
  );
  return breaks.map(({ id, time_windows, service = 0, max_load }, i) => {
    const path = `${vehiclePath}.breaks[${i}]`;
    const windows = reading.windows(time_windows);
    const width = ([start, end]: Window): number => (end ?? Infinity) - start;
    if (windows.length > 1) reading.warn(`${path}.time_windows`, 'A break has one window, so the widest is used.');
    if (max_load) reading.warn(`${path}.max_load`, 'It has no equivalent: a break may be taken with any load.');
    const [window = [0, null]] = windows.sort((a, b) => width(b) - width(a));
    return { id: String(id), window, duration: service / 60 };
  });
}

/** VROOM counts a shipment as two tasks. Where tasks differ in that, each counts as the greater. */
function maxTasksOf(
  reading: Reading,
  { max_tasks }: VroomVehicle,
  path: string,
  weights: Set<number>,
): number | undefined {
  if (max_tasks === undefined) return undefined;
  if (weights.size > 1) {
    reading.warn(
      `${path}.max_tasks`,
      'Beside shipments every job counts as two tasks, and so does a job that delivers and picks up.',
    );
  }
  return weights.has(2) ? Math.floor(max_tasks / 2) : max_tasks;
}

function checkVehicle(reading: Reading, vehicle: VroomVehicle, path: string): void {
  const { capacity = [], steps = [], costs } = vehicle;
  if (!endOf(vehicle, 'start') && !endOf(vehicle, 'end'))
    reading.refuse(path, 'has neither a start nor an end. Give at least one.');
  if (capacity.length === 0 && reading.dimensions > 0)
    reading.refuse(`${path}.capacity`, 'is missing, but vehicles[0] has one.');
  if (steps.length > 0) reading.warn(`${path}.steps`, 'They are not read: the routes are planned afresh.');
  if (costs?.per_task_hour)
    reading.warn(`${path}.costs.per_task_hour`, "It plays no part in planning, but counts in the output's costs.");
}

export function fleetOf(reading: Reading, roads: Roads, parcels: Parcel[]): Fleet {
  const { vehicles } = reading.input;
  const weights = new Set(
    parcels.map(({ pickup, delivery, isSecondOfJob }) => (isSecondOfJob ? 0 : pickup && delivery ? 2 : 1)),
  );
  const depots = new Map<string, Depot>();
  const classes = new Map<string, { type: Omit<VehicleType, 'id'>; members: VroomVehicle[] }>();
  reading.checkIds(vehicles, (i) => `vehicles[${i}]`);
  for (const [i, vehicle] of vehicles.entries()) {
    const path = `vehicles[${i}]`;
    checkVehicle(reading, vehicle, path);
    const [start, end] = [endOf(vehicle, 'start'), endOf(vehicle, 'end')];
    const startKey = siteKey(start ?? {});
    const depot = depots.get(startKey) ?? {
      id: `start ${depots.size + 1}`,
      location: start ? roads.locate(start) : roads.anywhere,
    };
    depots.set(startKey, depot);
    const elsewhere = end && siteKey(end) !== startKey ? roads.locate(end) : undefined;
    const [capacity, capacities] = splitAmounts(reading.amounts(`${path}.capacity`, vehicle.capacity));
    const type = {
      depotId: depot.id,
      destination: roads.hasReturns ? roads.routeEnd : elsewhere,
      returns: end || roads.hasReturns ? undefined : false,
      window: vehicle.time_window && reading.windows([vehicle.time_window])[0],
      capacity,
      capacities,
      skills: vehicle.skills && [...new Set(vehicle.skills)].sort((a, b) => a - b).map(String),
      breaks: breaksOf(reading, vehicle, path),
      maxTasks: maxTasksOf(reading, vehicle, path, weights),
      fixedCost: vehicle.costs?.fixed,
      ...roads.drivingOf(vehicle, path),
    };
    const key = JSON.stringify(type);
    if (!classes.get(key)?.members.push(vehicle)) classes.set(key, { type, members: [vehicle] });
  }
  const named = [...classes.values()].map(({ type, members }) => {
    const id = `vehicle ${members[0].id}${members.length > 1 ? ` and ${members.length - 1} like it` : ''}`;
    return { entry: { id, count: members.length, ...type }, members };
  });
  return {
    depots: [...depots.values()],
    fleet: named.map(({ entry }) => entry),
    vehiclesOf: new Map(named.map(({ entry, members }) => [entry.id, members])),
  };
}
