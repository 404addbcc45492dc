// The backup vehicles that step in for bidders who did not turn up.
import * as z from 'zod';
import { show } from '../../documents/checks/wording.ts';
import { count, moment, optional } from '../../documents/fields.ts';
import { InputError } from '../../documents/input-error.ts';
import { parseArgument } from '../../documents/parse-argument.ts';
import type { Problem, Task, VehicleType } from '../../documents/problem.ts';
import {
  asDriver,
  breakVisit,
  canCarry,
  entryOf,
  homeDepot,
  type Itinerary,
  itineraryOf,
  journeyOf,
  type RouteOutline,
  skippedBreaks,
  stocks,
  vehicleCost,
} from '../../route/itinerary.ts';
import { ALLOWANCE, latestDeparture } from '../../route/timetable.ts';
import type { Catalogue } from '../../verifier/catalogue.ts';
import type { StrandedTask } from './disruption.ts';

export interface BackupOptions {
  /** The type of the backup vehicles. Default: the first fleet entry. */
  backupFleetId?: string;
  /** They come on top of that type's own `count`. Default: unlimited. */
  backupCount?: number;
  /** The minute from which they can leave. Default: as their type's window allows. */
  backupFrom?: number;
}

const optionsSchema: z.ZodType<BackupOptions> = z.object({
  backupFleetId: optional(z.string()),
  backupCount: optional(count),
  backupFrom: optional(moment),
});

function backupType({ fleet, problem }: Catalogue, id: string | undefined): VehicleType | undefined {
  if (id === undefined) return problem.fleet?.[0];
  if (fleet.has(id)) return fleet.get(id);
  const message = `${show(id)} is not in the fleet. A type that is only for backups can be listed there with count 0.`;
  throw new InputError([{ path: 'options.backupFleetId', message }]);
}

export function backupFleet(catalogue: Catalogue, options: BackupOptions): VehicleType[] {
  const { backupFleetId, backupCount, backupFrom = -Infinity } = parseArgument('options', optionsSchema, options);
  const type = backupType(catalogue, backupFleetId);
  if (!type) return [];
  const [opens, closes] = type.window ?? [0, null];
  const leaves = Math.max(opens, backupFrom);
  // A type whose hours are over by then has no vehicle to send.
  return leaves > (closes ?? Infinity) ? [] : [{ ...type, count: backupCount, window: [leaves, closes] }];
}

export function backupTask(
  { tasks, facilities }: Catalogue,
  { taskId, facilityId, droppedAt = 0 }: StrandedTask,
): Task {
  const task = entryOf(tasks, taskId);
  if (facilityId === undefined) return task;
  // A task that has been dropped has left its depot behind.
  const { release: _release, depotIds: _depotIds, ...dropped } = task;
  return { ...dropped, pickup: { location: entryOf(facilities, facilityId).location, window: [droppedAt, null] } };
}

/** The delivery of the stranded tasks, each from where it waits, by the backup vehicles alone. */
export function backupProblem(catalogue: Catalogue, stranded: StrandedTask[], options: BackupOptions): Problem {
  const tasks = stranded.map((task) => backupTask(catalogue, task));
  return {
    ...catalogue.problem,
    tasks,
    fleet: backupFleet(catalogue, options),
    drivers: undefined,
    pool: undefined,
    bids: [],
  };
}

/** The routes that serve one task alone: from its pickup, or from each depot at which the vehicle may load it. */
function ownRoutes(catalogue: Catalogue, vehicle: VehicleType, task: Task): RouteOutline[] {
  const delivery = { kind: 'delivery', taskId: task.id } as const;
  if (task.pickup) return [{ depotId: null, stops: [{ kind: 'pickup', taskId: task.id }, delivery] }];
  // The load is a stop, and not the route's `depotId`, so that a break can come before it.
  const depotIds = vehicle.maxLoads === 0 ? [] : (vehicle.loadDepotIds ?? [homeDepot(catalogue, vehicle).id]);
  return depotIds
    .filter((id) => stocks(entryOf(catalogue.depots, id), task))
    .map((depotId) => ({ depotId: null, stops: [{ kind: 'load', depotId }, delivery] }));
}

/** Adds each break that falls due, the earliest first, at the last point of the route where it starts in time. */
function withDueBreaks({ problem }: Catalogue, itinerary: Itinerary): Itinerary {
  let rested = itinerary;
  for (const rest of skippedBreaks(itinerary).sort((a, b) => a.window[0] - b.window[0])) {
    const { span, atStops } = journeyOf(problem, rested);
    const latest = (rest.window[1] ?? Infinity) + ALLOWANCE;
    if (rested.departure + span <= latest) continue;
    const doneInTime = rested.stops.filter(({ service }, i) => atStops[i].start + service <= latest).length;
    rested = { ...rested, stops: rested.stops.toSpliced(doneInTime, 0, breakVisit(rest)) };
  }
  return rested;
}

/** The itinerary with its departure put off by its waiting, as far as its windows allow. */
function withoutWaiting({ problem }: Catalogue, itinerary: Itinerary): Itinerary {
  const { calls, timings } = journeyOf(problem, itinerary);
  const waiting = timings.reduce((total, { arrival, start }) => total + start - arrival, 0);
  const putOff = Math.min(itinerary.departure + waiting, latestDeparture(calls));
  return putOff > itinerary.departure ? { ...itinerary, departure: putOff } : itinerary;
}

function ownTripCost(catalogue: Catalogue, vehicle: VehicleType, task: Task): number {
  if (vehicle.maxTasks === 0 || !canCarry(vehicle, task)) return Infinity;
  // The task may wait somewhere other than the problem says.
  const lists = { ...catalogue, tasks: new Map([[task.id, task]]) };
  const journeys = ownRoutes(catalogue, vehicle, task)
    .map((route) => itineraryOf(lists, route, asDriver(lists, vehicle)))
    .flatMap((early) => [early, withoutWaiting(catalogue, early)])
    .map((itinerary) => journeyOf(catalogue.problem, withDueBreaks(catalogue, itinerary)));
  return Math.min(...journeys.filter(({ isOnTime }) => isOnTime).map((journey) => vehicleCost(vehicle, journey)));
}

/**
 * The cheaper of a backup trip for this stranded task alone and its fallback; Infinity if it can have neither. That
 * takes no search, and errs on the dear side, since a repair may let tasks share a trip.
 */
export function rescueCost(catalogue: Catalogue, backups: VehicleType[], task: Task): number {
  return Math.min(task.fallbackCost ?? Infinity, ...backups.map((vehicle) => ownTripCost(catalogue, vehicle, task)));
}
