import { show } from '../documents/checks/wording.ts';
import type { Route, Stop } from '../documents/plan.ts';
import type { Bid, Break, Depot, Facility, Task } from '../documents/problem.ts';
import { type Catalogue, lookUp } from './catalogue.ts';
import type { Findings } from './findings.ts';
import type { Call } from './journey.ts';
import type { RouteScope } from './scope.ts';
import type { Vehicle } from './vehicle.ts';

/** A stop, or the load that begins a route, with what the problem says of it. */
export interface Visit {
  kind: Stop['kind'];
  /** Its path within the route: `stops[3]`, or empty for the load that begins it. */
  field: string;
  call: Call;
  /** The tasks that get on or off. A load has none until `stockLoads` has assigned them. */
  tasks: Task[];
  depot?: Depot;
  bid?: Bid;
  rest?: Break;
}

/** The stop at which the fleet meets each kind of bid. */
const HANDOVER_STOPS = { request: undefined, pickup: 'collect', delivery: 'drop' } as const;

export function isUnloading({ kind }: Visit): boolean {
  return kind === 'delivery' || kind === 'drop';
}

function below(field: string, name: string): string {
  return field ? `${field}.${name}` : name;
}

function loadVisit(
  catalogue: Catalogue,
  vehicle: Vehicle,
  id: string | undefined,
  field: string,
  findings: Findings,
): Visit | undefined {
  const depot = lookUp(catalogue.depots, id, below(field, 'depotId'), findings);
  if (!depot) return undefined;
  if (vehicle.loadDepotIds?.has(depot.id) === false) {
    findings.add(below(field, 'depotId'), `is ${show(depot.id)}, but the vehicle may not load there.`);
  }
  return { kind: 'load', field, call: depot, tasks: [], depot };
}

function breakVisit({ entry }: Vehicle, { breakId }: Stop, field: string, findings: Findings): Visit | undefined {
  const rest = entry.breaks?.find(({ id }) => id === breakId);
  if (rest) return { kind: 'break', field, call: { window: rest.window, service: rest.duration }, tasks: [], rest };
  findings.add(
    `${field}.breakId`,
    breakId === undefined ? 'is missing.' : `${show(breakId)} is not a break of this vehicle.`,
  );
  return undefined;
}

function doorVisit(catalogue: Catalogue, { kind, taskId }: Stop, field: string, findings: Findings): Visit | undefined {
  const task = lookUp(catalogue.tasks, taskId, `${field}.taskId`, findings);
  if (!task) return undefined;
  const call = kind === 'pickup' ? task.pickup : task;
  if (!call) findings.add(`${field}.kind`, `is "pickup", but task ${show(task.id)} has no pickup.`);
  return call && { kind, field, call, tasks: [task] };
}

/** In a model with bids, `parseProblem` has made sure of a bid's facility, time and tasks. */
function handoverVisit(
  catalogue: Catalogue,
  vehicle: Vehicle,
  { kind, bidId }: Stop,
  field: string,
  findings: Findings,
): Visit | undefined {
  const bid = lookUp(catalogue.bids, bidId, `${field}.bidId`, findings);
  if (!bid) return undefined;
  if (vehicle.kind !== 'fleet') findings.add(`${field}.kind`, `is "${kind}", but only the fleet meets bidders.`);
  if (HANDOVER_STOPS[bid.kind] !== kind) {
    findings.add(`${field}.kind`, `is "${kind}", but ${show(bid.id)} is a ${bid.kind} bid.`);
    return undefined;
  }
  const { location } = catalogue.facilities.get(bid.facilityId as string) as Facility;
  const time = bid.time as number;
  const call: Call = { location, window: kind === 'collect' ? [time, null] : [0, time] };
  return { kind, field, call, tasks: bid.taskIds.map((id) => catalogue.tasks.get(id) as Task), bid };
}

function visitOf(
  catalogue: Catalogue,
  vehicle: Vehicle,
  stop: Stop,
  field: string,
  findings: Findings,
): Visit | undefined {
  const { kind } = stop;
  if (kind === 'collect' || kind === 'drop') return handoverVisit(catalogue, vehicle, stop, field, findings);
  if (stop.bidId !== undefined) findings.add(`${field}.bidId`, `belongs on a collect or a drop, not on a ${kind}.`);
  if (kind === 'load') return loadVisit(catalogue, vehicle, stop.depotId, field, findings);
  return kind === 'break' ? breakVisit(vehicle, stop, field, findings) : doorVisit(catalogue, stop, field, findings);
}

/**
 * The load that begins a route, if it has one, and then its stops. Undefined, with findings, where one of them names
 * nothing that it can be for.
 */
export function visitsOf(
  catalogue: Catalogue,
  route: Route,
  vehicle: Vehicle,
  scope: RouteScope,
  findings: Findings,
): Visit[] | undefined {
  const visits = route.depotId === null ? [] : [loadVisit(catalogue, vehicle, route.depotId, '', findings)];
  for (const [i, stop] of route.stops.entries()) {
    const field = `stops[${i}]`;
    const allowed = scope.stops.includes(stop.kind);
    if (!allowed) findings.add(`${field}.kind`, `is "${stop.kind}", but ${catalogue.problem.model} has no such stop.`);
    visits.push(allowed ? visitOf(catalogue, vehicle, stop, field, findings) : undefined);
  }
  return visits.every((visit) => visit !== undefined) ? visits : undefined;
}
