import type { Instance } from '../problem/instance.ts';
import type { Route } from '../problem/plan.ts';

/** Whoever can drive a route: one driver, or a type of vehicle of which there are `count`. */
export interface Carrier {
  /** How a plan names it. */
  identity: Pick<Route, 'driverId' | 'fleetId' | 'priority'>;
  count: number;
  /** The depots it may load at. */
  depots: number[];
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

export function driverCarriers({ source, depots, trips }: Instance): Carrier[] {
  const everyDepot = [...depots.keys()];
  return (source.drivers ?? []).map((driver, position) => ({
    identity: { driverId: driver.id },
    count: 1,
    depots: everyDepot,
    origin: trips[position].origin,
    destination: trips[position].destination,
    from: driver.window?.[0] ?? 0,
    until: driver.window?.[1] ?? Infinity,
    capacity: driver.capacity ?? Infinity,
    maxTasks: driver.maxTasks ?? Infinity,
    maxDuration: driver.maxDuration ?? Infinity,
  }));
}
