import { show } from '../documents/checks/wording.ts';
import type { Route } from '../documents/plan.ts';
import type { Depot, Driver, Task } from '../documents/problem.ts';
import type { Catalogue } from './catalogue.ts';
import { type Findings, TOLERANCE } from './findings.ts';
import { type Carrier, checkDrivable, checkReportedJourney, checkWorkload, drive, type Journey } from './journey.ts';
import { legBetween } from './leg.ts';

/** A route that loads all its tasks at one depot and delivers them. */
export interface DeliveryRoute {
  carrier: Carrier;
  depot: Depot;
  tasks: Task[];
  journey: Journey;
}

export interface DriverRoute extends DeliveryRoute {
  driver: Driver;
  detour: number;
}

export function lookUp<Entry>(
  entries: Map<string, Entry>,
  id: string | undefined,
  field: string,
  findings: Findings,
): Entry | undefined {
  const entry = id === undefined ? undefined : entries.get(id);
  if (!entry) findings.add(field, id === undefined ? 'is missing.' : `${show(id)} is not in the problem.`);
  return entry;
}

function deliveredTasks(catalogue: Catalogue, route: Route, findings: Findings): Task[] | undefined {
  if (route.stops.length === 0) findings.add('stops', 'is empty. Leave the route out.');
  const tasks = route.stops.flatMap(({ kind, taskId }, i) => {
    if (kind === 'delivery') return lookUp(catalogue.tasks, taskId, `stops[${i}].taskId`, findings) ?? [];
    findings.add(`stops[${i}].kind`, `is "${kind}", but this model has only deliveries.`);
    return [];
  });
  return tasks.length > 0 && tasks.length === route.stops.length ? tasks : undefined;
}

/** Judges whether the tasks fit in the carrier. */
export type LoadCheck = (carrier: Carrier, tasks: Task[], findings: Findings) => void;

export function checkCapacity({ capacity = Infinity }: Carrier, tasks: Task[], findings: Findings): void {
  const load = tasks.reduce((total, task) => total + (task.load ?? 0), 0);
  if (load > capacity + TOLERANCE) findings.add('', `carries ${load}, over the capacity of ${capacity}.`);
}

function checkStock(depot: Depot, tasks: Task[], findings: Findings): void {
  for (const [i, { id, depotIds }] of tasks.entries()) {
    if (depotIds?.includes(depot.id) === false) {
      findings.add(`stops[${i}]`, `task ${show(id)} is not stocked at depot ${show(depot.id)}.`);
    }
  }
}

/**
 * Follows a route, and checks its limits and the distance and times that it reports. Deadlines are the model's to
 * judge, since one model lets them be missed. Undefined where the route cannot be followed.
 */
export function followDeliveryRoute(
  catalogue: Catalogue,
  route: Route,
  carrier: Carrier,
  findings: Findings,
  checkLoad: LoadCheck = checkCapacity,
): DeliveryRoute | undefined {
  const depot = lookUp(catalogue.depots, route.depotId, 'depotId', findings);
  const tasks = deliveredTasks(catalogue, route, findings);
  if (!depot || !tasks) return undefined;
  const journey = drive(catalogue.problem.travel, carrier, depot, tasks);
  if (!checkDrivable(journey, findings)) return undefined;
  checkLoad(carrier, tasks, findings);
  checkStock(depot, tasks, findings);
  checkWorkload(carrier, tasks.length, journey, findings);
  checkReportedJourney(route, journey, findings);
  return { carrier, depot, tasks, journey };
}

/** The same for an occasional driver's route, with its detour. */
export function followDriverRoute(
  catalogue: Catalogue,
  route: Route,
  findings: Findings,
  checkLoad?: LoadCheck,
): DriverRoute | undefined {
  const driver = lookUp(catalogue.drivers, route.driverId, 'driverId', findings);
  const followed = driver && followDeliveryRoute(catalogue, route, driver, findings, checkLoad);
  if (!driver || !followed) return undefined;
  for (const [i, { id }] of followed.tasks.entries()) {
    if (driver.excludedTaskIds?.includes(id))
      findings.add(`stops[${i}]`, `task ${show(id)} is excluded for this driver.`);
  }
  const { origin = followed.depot.location, destination } = driver;
  const direct = destination ? legBetween(catalogue.problem.travel, origin, destination).distance : 0;
  if (direct === Infinity) {
    findings.add('detour', 'is undefined: the matrix has no direct way from the origin to the destination.');
    return undefined;
  }
  return { ...followed, driver, detour: followed.journey.distance - direct };
}
