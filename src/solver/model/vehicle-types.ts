import type { Route } from '../documents/plan.ts';
import type { Driver, VehicleType as FleetEntry } from '../documents/problem.ts';
import { type Ends, type Instance, namedNumber } from './instance.ts';
import { NOWHERE } from './travel-table.ts';
import { SLACK, windowsOf } from './windows.ts';

/** Stands for the depot of a route that does not begin with a load. */
export const NO_DEPOT = -1;

export interface Break {
  id: string;
  earliest: number;
  latest: number;
  duration: number;
}

/** Whoever can drive a route: one driver, or `count` like vehicles. Upper limits include SLACK. */
export interface VehicleType {
  /** How a plan names it. */
  identity: Pick<Route, 'driverId' | 'fleetId' | 'priority'>;
  count: number;
  /** Where it stands for several like drivers, who get its routes in this order. */
  driverIds: string[] | undefined;
  profile: string | undefined;
  /** NOWHERE: it sets out from its first load. */
  origin: number;
  /** The depot that it starts at for want of an origin of its own, or NO_DEPOT. */
  home: number;
  /** NOWHERE: the route ends at its last stop. */
  destination: number;
  /** The depots that it may load at. */
  depots: number[];
  skills: string[];
  /** The tasks that it must not get. */
  excluded: ReadonlySet<number> | undefined;
  from: number;
  until: number;
  /** Infinity, unless it is under way. */
  lastDeparture: number;
  /** By dimension. */
  capacities: number[];
  maxTasks: number;
  maxLoads: number;
  maxDistance: number;
  maxDuration: number;
  maxSpan: number;
  breaks: Break[];
}

type Limits = Omit<Driver, 'id' | 'origin' | 'destination'>;
type Placing = Pick<VehicleType, 'identity' | 'count' | 'origin' | 'home' | 'destination' | 'depots'> &
  Partial<Pick<VehicleType, 'excluded' | 'from' | 'until'>>;

function vehicleType({ dimensions }: Instance, limits: Limits, placing: Placing): VehicleType {
  const [[from, until]] = windowsOf(limits);
  const firstDeparture = Math.max(from, placing.from ?? -Infinity);
  const capacities = [
    limits.capacity ?? Infinity,
    ...dimensions.map((name) => namedNumber(limits.capacities, name, Infinity)),
  ];
  return {
    identity: placing.identity,
    count: placing.count,
    driverIds: undefined,
    profile: limits.profile,
    origin: placing.origin,
    home: placing.home,
    destination: placing.destination,
    depots: placing.depots,
    skills: limits.skills ?? [],
    excluded: placing.excluded,
    from: firstDeparture,
    lastDeparture: limits.underWay ? firstDeparture + SLACK : Infinity,
    until: Math.min(until, placing.until ?? Infinity) + SLACK,
    capacities: capacities.map((capacity) => capacity + SLACK),
    maxTasks: limits.maxTasks ?? Infinity,
    maxLoads: limits.maxLoads ?? 1,
    maxDistance: (limits.maxDistance ?? Infinity) + SLACK,
    maxDuration: (limits.maxDuration ?? Infinity) + SLACK,
    maxSpan: (limits.maxSpan ?? Infinity) + SLACK,
    breaks: (limits.breaks ?? []).map((rest) => {
      const [[earliest, latest]] = windowsOf(rest);
      return { id: rest.id, earliest, latest: latest + SLACK, duration: rest.duration };
    }),
  };
}

function depotsNamed({ source }: Instance, ids: string[]): number[] {
  return source.depots.flatMap(({ id }, depot) => (ids.includes(id) ? depot : []));
}

export function driverTypes(instance: Instance): VehicleType[] {
  const { source, depots, ends } = instance;
  const everyDepot = [...depots.keys()];
  const taskAt = new Map(source.tasks.map(({ id }, task) => [id, task]));
  return (source.drivers ?? []).map((driver, position) => {
    const { id, loadDepotIds, excludedTaskIds } = driver;
    return vehicleType(instance, driver, {
      identity: { driverId: id },
      count: 1,
      ...ends.drivers[position],
      home: NO_DEPOT,
      depots: loadDepotIds ? depotsNamed(instance, loadDepotIds) : everyDepot,
      excluded: excludedTaskIds?.length
        ? new Set(excludedTaskIds.flatMap((task) => taskAt.get(task) ?? []))
        : undefined,
    });
  });
}

/** A fleet entry or the pool. Its depot's hours bind its start and its end where those are at the depot by default. */
export function basedType(
  instance: Instance,
  entry: Omit<FleetEntry, 'id'>,
  { origin, destination }: Ends,
  { identity, count }: Pick<VehicleType, 'identity' | 'count'>,
): VehicleType {
  const [base] = entry.depotId === undefined ? [0] : depotsNamed(instance, [entry.depotId]);
  const { place, opens, closes } = instance.depots[base];
  const returns = destination === NOWHERE && entry.returns !== false;
  return vehicleType(instance, entry, {
    identity,
    count,
    ...(origin === NOWHERE ? { origin: place, home: base, from: opens } : { origin, home: NO_DEPOT }),
    ...(returns ? { destination: place, until: closes } : { destination }),
    depots: entry.loadDepotIds ? depotsNamed(instance, entry.loadDepotIds) : [base],
  });
}

/** Stands for all who bid to carry tasks door to door. Each of its routes is one such bid. */
export function bidderType(instance: Instance): VehicleType {
  const placing = { identity: {}, count: Infinity, origin: NOWHERE, home: NO_DEPOT, destination: NOWHERE, depots: [] };
  return vehicleType(instance, {}, placing);
}

/** Equal for types whose routes differ at most in how much they hold and what they cost. */
export function routingKey(type: VehicleType): string {
  const { identity, count: _count, driverIds: _driverIds, capacities: _capacities, excluded, ...rules } = type;
  return JSON.stringify([rules, excluded && [...excluded], 'fleetId' in identity]);
}

/** Equal for whatever names the same driver, fleet entry or priority: a type, a route, or a task's `aboard`. */
export function identityKey({ driverId, fleetId, priority }: VehicleType['identity']): string {
  return JSON.stringify([driverId, fleetId, priority]);
}
