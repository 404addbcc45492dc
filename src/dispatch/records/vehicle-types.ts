import { type Transaction, transact } from '../../adapters/database.ts';
import type { VehicleType } from '../../generated/prisma/client.ts';
import { conflict } from '../common/errors.ts';
import { checkFilterId, checkId } from '../common/input/check.ts';
import { cancelledFilter, type RecordListArgs, searchFilter } from '../common/input/filters.ts';
import { holdDepots } from '../common/input/reach.ts';
import { type Page, readPage } from '../common/page.ts';
import { lockRecord, lockRecordInUse } from '../common/record-locks.ts';
import type { Services } from '../common/services.ts';
import { requireAdmin, type Viewer } from '../common/viewer.ts';
import { checkLabelCounts } from './label-counts.ts';
import { refuseLiveWork } from './live-work.ts';
import { holdSettings, readSettings } from './settings/settings.ts';
import { tightenedRule, vehicleRulesOf } from './vehicle-rules.ts';
import {
  checkVehicleType,
  type VehicleTypeColumns,
  type VehicleTypeInput,
  withKeptFields,
} from './vehicle-type-input.ts';
import { mostOnOneDay, readVehicleUse } from './vehicle-use.ts';

export interface VehicleTypeListArgs extends RecordListArgs {
  depotId?: string | null;
}

/** Routes that are out were planned for the vehicles as they were. */
async function checkRoutesStillFit(tx: Transaction, before: VehicleType, after: VehicleTypeColumns): Promise<void> {
  const routes = { vehicleTypeId: before.id };
  const lowers = (limit: 'count' | 'capacity' | 'maxTasks' | 'maxMinutes'): boolean =>
    (after[limit] ?? Infinity) < (before[limit] ?? Infinity);
  if (after.depotId !== before.depotId) await refuseLiveWork(tx, 'Its depot cannot be changed', { routes });
  const lowered =
    (['capacity', 'maxTasks', 'maxMinutes'] as const).find(lowers) ?? tightenedRule(vehicleRulesOf(before), after);
  if (lowered) await refuseLiveWork(tx, `Its ${lowered} cannot be lowered`, { routes });
  if (!lowers('count')) return;
  const out = mostOnOneDay(await readVehicleUse(tx, [before.id]), Date.now());
  if (out > (after.count ?? Infinity))
    throw conflict(`Its count cannot fall below ${out}, the number of its unfinished routes on one day.`);
}

export async function createVehicleType(
  { db }: Services,
  viewer: Viewer,
  input: VehicleTypeInput,
): Promise<VehicleType> {
  requireAdmin(viewer);
  return transact(db, async (tx) => {
    const data = await checkVehicleType(tx, input);
    const vehicleType = await tx.vehicleType.create({ data });
    await checkLabelCounts(tx, [data], 'input');
    return vehicleType;
  });
}

export async function updateVehicleType(
  { db }: Services,
  viewer: Viewer,
  id: string,
  input: VehicleTypeInput,
): Promise<VehicleType> {
  requireAdmin(viewer);
  const where = { id: checkId(id) };
  return transact(db, async (tx) => {
    // Settings, depots and then the vehicle type: the order in which changes to the first two take their locks.
    await holdSettings(tx);
    await holdDepots(tx);
    await lockRecordInUse(tx, 'VehicleType', where.id);
    const stored = await tx.vehicleType.findUniqueOrThrow({ where });
    const data = await checkVehicleType(tx, withKeptFields(stored, input));
    await checkRoutesStillFit(tx, stored, data);
    const vehicleType = await tx.vehicleType.update({ where, data: { ...data, version: { increment: 1 } } });
    await checkLabelCounts(tx, [data], 'input');
    return vehicleType;
  });
}

export async function cancelVehicleType({ db }: Services, viewer: Viewer, id: string): Promise<VehicleType> {
  requireAdmin(viewer);
  const where = { id: checkId(id) };
  return transact(db, async (tx) => {
    const { inUse } = await lockRecord(tx, 'VehicleType', where.id);
    if (!inUse) return tx.vehicleType.findUniqueOrThrow({ where });
    const refusal = 'This vehicle type cannot be cancelled';
    // An unclaimed pool route will need its backup.
    const backedUp = { problem: { versions: { path: ['backupVehicleTypeId'], equals: where.id } } };
    await refuseLiveWork(tx, refusal, {
      routes: { vehicleTypeId: where.id },
      offers: { kind: 'POOL', status: 'PENDING', solve: backedUp },
    });
    if ((await readSettings(tx)).pool.backupVehicleTypeId === where.id) {
      throw conflict(`${refusal} while the setting pool.backupVehicleTypeId names it.`);
    }
    return tx.vehicleType.update({ where, data: { cancelledAt: new Date(), version: { increment: 1 } } });
  });
}

export async function findVehicleType({ db }: Services, viewer: Viewer, id: string): Promise<VehicleType | null> {
  requireAdmin(viewer);
  return db.vehicleType.findUnique({ where: { id: checkId(id) } });
}

export async function listVehicleTypes(
  { db }: Services,
  viewer: Viewer,
  args: VehicleTypeListArgs,
): Promise<Page<VehicleType>> {
  requireAdmin(viewer);
  const depotId = checkFilterId(args.depotId, 'depotId');
  return readPage(args, {
    order: 'oldest-first',
    where: { depotId, ...cancelledFilter(args.cancelled), ...searchFilter(args.search, ['name']) },
    find: (slice) => db.vehicleType.findMany(slice),
    count: (query) => db.vehicleType.count(query),
  });
}
