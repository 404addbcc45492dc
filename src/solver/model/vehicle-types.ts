import type { Route } from '../documents/plan.ts';
import type { VehicleType as FleetEntry } from '../documents/problem.ts';
import { type Instance, NOWHERE } from './instance.ts';

/** Whoever can drive a route: one driver, or a type of vehicle of which there are `count`. */
export interface VehicleType {
  /** How a plan names it. */
  identity: Pick<Route, 'driverId' | 'fleetId' | 'priority'>;
  count: number;
  /** Where it stands for several like drivers, who get its routes in this order. */
  driverIds?: string[];
  /** The depots it may load at. */
  depots: number[];
  /** The tasks that it must not get, if there are any. */
  excluded?: number[];
  /** NOWHERE: it sets out from the depot. */
  origin: number;
  /** NOWHERE: the route ends at its last stop. */
  destination: number;
  from: number;
  until: number;
  capacity: number;
  maxTasks: number;
  maxDuration: number;
}

export function driverTypes({ source, depots, trips }: Instance): VehicleType[] {
  const everyDepot = [...depots.keys()];
  const taskAt = new Map(source.tasks.map(({ id }, task) => [id, task]));
  return (source.drivers ?? []).map((driver, position) => ({
    identity: { driverId: driver.id },
    count: 1,
    depots: everyDepot,
    excluded: driver.excludedTaskIds?.flatMap((id) => taskAt.get(id) ?? []),
    origin: trips[position].origin,
    destination: trips[position].destination,
    ...limitsOf(driver),
  }));
}

/** A type of vehicle that leaves its depot and is back before its own hours and the depot's end. */
export function fleetType(
  { source, depots }: Instance,
  type: Omit<FleetEntry, 'id'>,
  identity: VehicleType['identity'],
  count: number,
): VehicleType {
  const depot = Math.max(
    0,
    source.depots.findIndex(({ id }) => id === type.depotId),
  );
  const limits = limitsOf(type);
  const until = Math.min(limits.until, depots[depot].closes);
  return { identity, count, depots: [depot], origin: NOWHERE, destination: depots[depot].place, ...limits, until };
}

type Limits = Pick<VehicleType, 'from' | 'until' | 'capacity' | 'maxTasks' | 'maxDuration'>;

function limitsOf({ window, capacity, maxTasks, maxDuration }: Omit<FleetEntry, 'id'>): Limits {
  return {
    from: window?.[0] ?? 0,
    until: window?.[1] ?? Infinity,
    capacity: capacity ?? Infinity,
    maxTasks: maxTasks ?? Infinity,
    maxDuration: maxDuration ?? Infinity,
  };
}
