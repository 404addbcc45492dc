import type { Database } from '../../../adapters/database.ts';
import type { Problem } from '../../../solver/index.ts';
import type { Relations } from '../../common/relations.ts';
import type { Settings } from '../../records/settings/settings.ts';
import type { Span } from '../../records/vehicle-use.ts';
import type { DispatchModel } from '../models/dispatch-model.ts';
import { type CargoLimits, cargoLimitsOf, idsOfTrips } from '../models/problem-vehicles.ts';
import type { ScopedRecords } from './open-records.ts';
import type { PlanDay } from './plan-day.ts';
import type { RestOfDay } from './rest-of-day.ts';
import type { OutOfScope } from './scope.ts';
import type { SolveRecord } from './solve-record.ts';

/** A vehicle type or a travelling driver that has no part in a solve. */
export type UnusedVehicle = CargoLimits & {
  name: string;
  why: 'model-without-fleet' | 'model-without-trips' | 'all-out';
};

/** Which records a Problem was built from, to tell later what it left out and whether they have changed since. */
export type RecordVersions = {
  tasks: Record<string, number>;
  /** By their driver's id in the problem, which is all that a route names. */
  trips: Record<string, { id: string; version: number }>;
  /** Solves that an earlier release stored may lack this and the fields after it. */
  depots?: Record<string, number>;
  facilities?: Record<string, number>;
  vehicleTypes?: Record<string, number>;
  /** All bids in the problem, winning or not. */
  bidIds?: string[];
  /** The vehicle type that drives the pool routes which nobody claims. */
  backupVehicleTypeId?: string;
  /** By vehicle type, where their number is limited. */
  freeVehicles?: Record<string, number>;
  /** What they were counted for. */
  workSpan?: Span;
  /** Those that shaped the problem. A floor that the request gave is not among them. */
  settings?: Partial<Settings>;
  outOfScope?: OutOfScope;
  unusedVehicles?: UnusedVehicle[];
  day?: PlanDay;
  /** By task: the facility at which its parcel waits. */
  waitingAt?: Record<string, string>;
  rest?: RestOfDay;
};

const SETTINGS_OF_EVERY_MODEL: (keyof Settings)[] = ['timeZone', 'currency', 'profiles'];

export function versionById(records: { id: string; version: number }[]): Record<string, number> {
  return Object.fromEntries(records.map(({ id, version }) => [id, version]));
}

/** One of each set of limits is enough to name a vehicle that can carry a task. */
function unusedVehicles({ vehicleTypes, trips }: ScopedRecords, { plans }: DispatchModel): UnusedVehicle[] {
  const byLimits = new Map<string, UnusedVehicle>();
  function add(record: Parameters<typeof cargoLimitsOf>[0] & { name: string }, why: UnusedVehicle['why']): void {
    const limits = { ...cargoLimitsOf(record), why };
    const key = JSON.stringify(limits);
    if (!byLimits.has(key)) byLimits.set(key, { ...limits, name: record.name });
  }
  for (const type of vehicleTypes) {
    if (type.count === 0) add(type, 'all-out');
    else if (!plans.includes('vehicleTypes')) add(type, 'model-without-fleet');
  }
  if (!plans.includes('trips')) for (const { driver } of trips) add(driver, 'model-without-trips');
  return [...byLimits.values()];
}

export function versionsOf(
  records: ScopedRecords,
  model: DispatchModel,
  { pool }: Problem,
  hasOwnFloor: boolean,
  rest?: RestOfDay,
): RecordVersions {
  const trips = model.plans.includes('trips') ? records.trips : [];
  const ids = idsOfTrips(trips);
  const types = model.plans.includes('vehicleTypes') ? records.vehicleTypes : [];
  const settings = [...SETTINGS_OF_EVERY_MODEL, ...model.settings].filter(
    (name) => !(hasOwnFloor && name === 'payFloor'),
  );
  return {
    tasks: versionById(records.tasks),
    trips: Object.fromEntries(trips.map(({ id, version }, i) => [ids[i], { id, version }])),
    depots: versionById(records.depots),
    facilities: versionById(records.facilities),
    vehicleTypes: versionById(types),
    bidIds: records.bids.map(({ id }) => id),
    backupVehicleTypeId: pool?.backupFleetId,
    freeVehicles: Object.fromEntries(types.flatMap(({ id, count }) => (count === null ? [] : [[id, count]]))),
    settings: Object.fromEntries(settings.map((name) => [name, records.settings[name]])),
    day: records.day,
    workSpan: records.workSpan,
    waitingAt: Object.fromEntries(
      [...records.tasks, ...records.onRoutes].flatMap(({ id, atFacilityId }) =>
        atFacilityId ? [[id, atFacilityId]] : [],
      ),
    ),
    rest,
    outOfScope: records.outOfScope,
    unusedVehicles: unusedVehicles(records, model),
  };
}

export async function readVersions(db: Database, solveIds: readonly string[]): Promise<(RecordVersions | null)[]> {
  const rows = await db.solveProblem.findMany({
    where: { solveId: { in: [...new Set(solveIds)] } },
    select: { solveId: true, versions: true },
  });
  const byId = new Map(rows.map(({ solveId, versions }) => [solveId, versions as RecordVersions | null]));
  return solveIds.map((id) => byId.get(id) ?? null);
}

const known = new WeakMap<SolveRecord, Promise<RecordVersions | null>>();

/** Reads them once, however many fields draw on them. A problem document has none. */
export function storedVersionsOf(related: Relations, solve: SolveRecord): Promise<RecordVersions | null> {
  const versions = known.get(solve) ?? related.follow(readVersions).load(solve.comparedId ?? solve.id);
  known.set(solve, versions);
  return versions;
}
