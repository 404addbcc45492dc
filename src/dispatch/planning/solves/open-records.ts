import type { Database, Transaction } from '../../../adapters/database.ts';
import type { VehicleType } from '../../../generated/prisma/client.ts';
import type { Problem } from '../../../solver/index.ts';
import { readSettings } from '../../records/settings/settings.ts';
import type { OpenRecords } from '../models/dispatch-model.ts';
import { readFreeTrips } from './free-trips.ts';
import { readOpenBids } from './open-bids.ts';

/** Which records a Problem was built from, so that publishing can tell whether they have changed since. */
export type RecordVersions = {
  tasks: Record<string, number>;
  /** By driver id, which is all that a route names. */
  trips: Record<string, { id: string; version: number }>;
  /** Solves that an earlier release stored lack this and the fields after it. */
  depots?: Record<string, number>;
  facilities?: Record<string, number>;
  vehicleTypes?: Record<string, number>;
  /** All bids in the problem, winning or not. */
  bidIds?: string[];
  /** The vehicle type that drives the pool routes which nobody claims. */
  backupVehicleTypeId?: string;
};

export interface Scope {
  start: Date;
  plansBids: boolean;
  /** Only these of the open tasks. */
  taskIds?: string[];
}

const OLDEST_FIRST = { id: 'asc' } as const;
const IN_USE = { cancelledAt: null };

async function readFreeVehicles(tx: Transaction): Promise<VehicleType[]> {
  const types = await tx.vehicleType.findMany({ where: { ...IN_USE, depot: IN_USE }, orderBy: OLDEST_FIRST });
  const routes = await tx.route.groupBy({
    by: ['vehicleTypeId'],
    where: { status: { in: ['PLANNED', 'UNDER_WAY'] } },
    _count: true,
  });
  const out = new Map(routes.map(({ vehicleTypeId, _count }) => [vehicleTypeId, _count]));
  return types.map((type) => ({ ...type, count: type.count && Math.max(0, type.count - (out.get(type.id) ?? 0)) }));
}

async function readRecords(tx: Transaction, { start, plansBids, taskIds }: Scope): Promise<OpenRecords> {
  const settings = await readSettings(tx);
  const depots = await tx.depot.findMany({ where: IN_USE, orderBy: OLDEST_FIRST });
  const tasks = await tx.task.findMany({
    where: { status: 'OPEN', id: taskIds && { in: taskIds }, pickupLat: plansBids ? undefined : null },
    orderBy: OLDEST_FIRST,
  });
  const common = { start, settings, depots, tasks, vehicleTypes: await readFreeVehicles(tx) };
  if (!plansBids) return { ...common, trips: await readFreeTrips(tx, start), facilities: [], bids: [] };
  const facilities = await tx.facility.findMany({ where: IN_USE, orderBy: OLDEST_FIRST });
  return { ...common, trips: [], facilities, bids: await readOpenBids(tx, start, tasks) };
}

/** All reads share one snapshot. */
export function readOpenRecords(db: Database, scope: Scope): Promise<OpenRecords> {
  return db.$transaction((tx) => readRecords(tx, scope), { isolationLevel: 'RepeatableRead' });
}

function versionById(records: { id: string; version: number }[]): Record<string, number> {
  return Object.fromEntries(records.map(({ id, version }) => [id, version]));
}

export function versionsOf(records: OpenRecords, { fleet, pool }: Problem): RecordVersions {
  return {
    tasks: versionById(records.tasks),
    trips: Object.fromEntries(records.trips.map(({ driverId, id, version }) => [driverId, { id, version }])),
    depots: versionById(records.depots),
    facilities: versionById(records.facilities),
    vehicleTypes: versionById(fleet ? records.vehicleTypes : []),
    bidIds: records.bids.map(({ id }) => id),
    backupVehicleTypeId: pool?.backupFleetId,
  };
}
