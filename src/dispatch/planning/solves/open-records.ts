import type { Database, Transaction } from '../../../adapters/database.ts';
import type { VehicleType } from '../../../generated/prisma/client.ts';
import { readSettings } from '../../records/settings/settings.ts';
import type { DispatchModel, OpenRecords } from '../models/dispatch-model.ts';
import { readFreeTrips } from './free-trips.ts';
import { readOpenBids } from './open-bids.ts';
import { divideByScope, type OutOfScope, type Scope } from './scope.ts';

export interface ScopedRecords extends OpenRecords {
  outOfScope: OutOfScope;
}

const OLDEST_FIRST = { id: 'asc' } as const;
const IN_USE = { cancelledAt: null };

export async function readFreeVehicles(tx: Transaction): Promise<VehicleType[]> {
  const types = await tx.vehicleType.findMany({ where: { ...IN_USE, depot: IN_USE }, orderBy: OLDEST_FIRST });
  const routes = await tx.route.groupBy({
    by: ['vehicleTypeId'],
    where: { status: { in: ['PLANNED', 'UNDER_WAY'] } },
    _count: true,
  });
  const out = new Map(routes.map(({ vehicleTypeId, _count }) => [vehicleTypeId, _count]));
  return types.map((type) => ({ ...type, count: type.count && Math.max(0, type.count - (out.get(type.id) ?? 0)) }));
}

async function readRecords(tx: Transaction, model: DispatchModel, scope: Scope): Promise<ScopedRecords> {
  const { start } = scope;
  const open = await tx.task.findMany({ where: { status: 'OPEN' }, orderBy: OLDEST_FIRST });
  const { tasks, outOfScope } = divideByScope(open, model, scope);
  const plansBids = model.plans.includes('bids');
  return {
    start,
    tasks,
    outOfScope,
    settings: await readSettings(tx),
    depots: await tx.depot.findMany({ where: IN_USE, orderBy: OLDEST_FIRST }),
    vehicleTypes: await readFreeVehicles(tx),
    trips: await readFreeTrips(tx, start),
    facilities: plansBids ? await tx.facility.findMany({ where: IN_USE, orderBy: OLDEST_FIRST }) : [],
    bids: plansBids ? await readOpenBids(tx, start, tasks) : [],
  };
}

/** All reads share one snapshot. Trips and vehicles are read for any model, to explain what it leaves out. */
export function readOpenRecords(db: Database, model: DispatchModel, scope: Scope): Promise<ScopedRecords> {
  return db.$transaction((tx) => readRecords(tx, model, scope), { isolationLevel: 'RepeatableRead' });
}
