import type { Route } from '../documents/plan.ts';
import type { Depot, Driver, Location, Pool, Task, Travel, VehicleType } from '../documents/problem.ts';
import { type Catalogue, lookUp, perCatalogue } from './catalogue.ts';
import type { Findings } from './findings.ts';
import type { RouteScope, VehicleKind } from './scope.ts';

/** The entry of the problem that describes a vehicle. */
type Listing =
  { kind: 'driver'; entry: Driver } | { kind: 'fleet'; entry: VehicleType } | { kind: 'pool'; entry: Pool };

/** Where and when a vehicle may start and has to end. */
export interface Shift {
  /** Undefined for a driver who starts at the depot of the route. */
  start: Location | undefined;
  /** Undefined where the route ends at its last stop. */
  end: Location | undefined;
  earliest: number;
  latest: number;
}

/** A dimension of load in which a vehicle is limited. */
export interface Dimension {
  /** Its name in `loads`, or undefined for `load`. */
  name: string | undefined;
  capacity: number;
  /** What the tasks that are aboard from the start take up. */
  taken: number;
}

/** Whoever drives a route, with its defaults filled in and its lists ready for looking up. */
export type Vehicle = Listing &
  Shift & {
    travel: Travel;
    /** The depot of a fleet or pool vehicle. */
    home: Depot | undefined;
    /** Undefined where it may load anywhere. */
    loadDepotIds: ReadonlySet<string> | undefined;
    skills: ReadonlySet<string>;
    excludedTaskIds: ReadonlySet<string>;
    aboard: ReadonlySet<Task>;
    dimensions: Dimension[];
  };

const NAMED_BY = { driver: 'driverId', fleet: 'fleetId', pool: 'priority' } as const;
const KINDS = Object.keys(NAMED_BY) as VehicleKind[];
const NOUNS: Record<VehicleKind, string> = { driver: 'drivers', fleet: 'the fleet', pool: 'the pool' };

export function loadIn(name: string | undefined, { load = 0, loads }: Task): number {
  if (name === undefined) return load;
  return loads && Object.hasOwn(loads, name) ? loads[name] : 0;
}

export function driverShift({ origin, destination, window }: Driver): Shift {
  return { start: origin, end: destination, earliest: window?.[0] ?? 0, latest: window?.[1] ?? Infinity };
}

/** The depot's window binds the start and the end only where they are at the depot by default. */
export function fleetShift({ origin, destination, returns = true, window }: VehicleType | Pool, home: Depot): Shift {
  const comesHome = returns && !destination;
  return {
    start: origin ?? home.location,
    end: comesHome ? home.location : destination,
    earliest: Math.max(window?.[0] ?? 0, origin ? -Infinity : (home.window?.[0] ?? 0)),
    latest: Math.min(window?.[1] ?? Infinity, comesHome ? (home.window?.[1] ?? Infinity) : Infinity),
  };
}

const tasksAboard = perCatalogue(({ problem, drivers, fleet }): Map<unknown, Task[]> => {
  const byEntry = new Map<unknown, Task[]>();
  for (const task of problem.tasks) {
    if (!task.aboard) continue;
    const { driverId, fleetId } = task.aboard;
    const entry = driverId === undefined ? fleet.get(fleetId as string) : drivers.get(driverId);
    const tasks = byEntry.get(entry) ?? [];
    tasks.push(task);
    byEntry.set(entry, tasks);
  }
  return byEntry;
});

function dimensionsOf({ capacity, capacities = {} }: Listing['entry'], aboard: Task[]): Dimension[] {
  const limits: [string | undefined, number][] = Object.entries(capacities);
  if (capacity !== undefined) limits.unshift([undefined, capacity]);
  return limits.map(([name, limit]) => ({
    name,
    capacity: limit,
    taken: aboard.reduce((total, task) => total + loadIn(name, task), 0),
  }));
}

function describe(catalogue: Catalogue, listing: Listing): Vehicle {
  const { problem, depots } = catalogue;
  const { kind, entry } = listing;
  const home = kind === 'driver' ? undefined : depots.get(entry.depotId ?? problem.depots[0].id);
  const loadDepotIds = entry.loadDepotIds ?? (home && [home.id]);
  const aboard = tasksAboard(catalogue).get(entry) ?? [];
  return {
    ...listing,
    ...(kind === 'driver' ? driverShift(entry) : fleetShift(entry, home as Depot)),
    travel: entry.profile === undefined ? problem.travel : (problem.profiles?.[entry.profile] as Travel),
    home,
    loadDepotIds: loadDepotIds && new Set(loadDepotIds),
    skills: new Set(entry.skills),
    excludedTaskIds: new Set(kind === 'driver' ? entry.excludedTaskIds : []),
    aboard: new Set(aboard),
    dimensions: dimensionsOf(entry, aboard),
  };
}

const describedVehicles = perCatalogue((): Map<Listing['entry'], Vehicle> => new Map());

function listingOf(catalogue: Catalogue, route: Route, kind: VehicleKind, findings: Findings): Listing | undefined {
  if (kind === 'driver') {
    const entry = lookUp(catalogue.drivers, route.driverId, 'driverId', findings);
    return entry && { kind, entry };
  }
  if (kind === 'fleet') {
    const entry = lookUp(catalogue.fleet, route.fleetId, 'fleetId', findings);
    return entry && { kind, entry };
  }
  const entry = catalogue.problem.pool;
  if (!entry) findings.add('priority', 'is for a pool route, but the problem has no pool.');
  return entry && { kind, entry };
}

/** The vehicle that a route names. Undefined, with a finding, unless it names just one that the model has. */
export function vehicleOf(
  catalogue: Catalogue,
  route: Route,
  scope: RouteScope,
  findings: Findings,
): Vehicle | undefined {
  const named = KINDS.filter((kind) => route[NAMED_BY[kind]] !== undefined);
  const foreign = named.find((kind) => !scope.vehicles.includes(kind));
  if (foreign) {
    const allowed = scope.vehicles.map((kind) => NOUNS[kind]).join(' and ');
    findings.add(
      NAMED_BY[foreign],
      `does not belong in ${catalogue.problem.model}, which has routes only for ${allowed}.`,
    );
    return undefined;
  }
  if (named.length !== 1) {
    findings.add('', 'must name exactly one of driverId, fleetId and priority.');
    return undefined;
  }
  const listing = listingOf(catalogue, route, named[0], findings);
  if (!listing) return undefined;
  const described = describedVehicles(catalogue);
  const vehicle = described.get(listing.entry) ?? describe(catalogue, listing);
  described.set(listing.entry, vehicle);
  return vehicle;
}
