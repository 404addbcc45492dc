import type { VehicleType } from '../../../generated/prisma/client.ts';
import type { Pool, Problem } from '../../../solver/index.ts';
import { fieldError } from '../../common/errors.ts';
import type { DispatchModel, OpenRecords } from './dispatch-model.ts';
import { mixedFleet } from './mixed-fleet.ts';

const NO_BACKUP =
  'there is none to drive the pool routes that no driver claims. Add one with createVehicleType, or plan with MIXED_FLEET.';

function poolDepotId({ settings: { pool }, depots }: OpenRecords): string | undefined {
  if (!pool.depotId || depots.some(({ id }) => id === pool.depotId)) return pool.depotId;
  const message = `the depot ${pool.depotId} is cancelled. Choose another with updateSettings.`;
  throw fieldError([{ path: 'settings.pool.depotId', message }]);
}

function backupOf({ settings: { pool }, vehicleTypes }: OpenRecords, depotId: string | undefined): VehicleType {
  if (!pool.backupVehicleTypeId) {
    if (vehicleTypes.length === 0) throw fieldError([{ path: 'vehicleTypes', message: NO_BACKUP }]);
    return vehicleTypes.find((type) => type.depotId === depotId) ?? vehicleTypes[0];
  }
  const chosen = vehicleTypes.find(({ id }) => id === pool.backupVehicleTypeId);
  if (chosen) return chosen;
  const message = `the vehicle type ${pool.backupVehicleTypeId} or its depot is cancelled. Choose another with updateSettings.`;
  throw fieldError([{ path: 'settings.pool.backupVehicleTypeId', message }]);
}

function tighter(limit: number | undefined, other: number | null): number | undefined {
  const least = Math.min(limit ?? Infinity, other ?? Infinity);
  return Number.isFinite(least) ? least : undefined;
}

function buildProblem(records: OpenRecords): Problem {
  const { capacity, maxTasks, fixedPay, payPerKm, penalty, supply } = records.settings.pool;
  const depotId = poolDepotId(records);
  const backup = backupOf(records, depotId);
  const pool: Pool = {
    depotId: depotId ?? backup.depotId,
    // The backup vehicle must be able to drive any route that finds no driver.
    capacity: tighter(capacity, backup.capacity),
    maxTasks: tighter(maxTasks, backup.maxTasks),
    maxDuration: backup.maxMinutes ?? undefined,
    fixedCost: fixedPay,
    distanceCost: payPerKm,
    penalty,
    backupFleetId: backup.id,
    supply,
  };
  return { ...mixedFleet.buildProblem(records), model: 'crowd-pool', pool };
}

export const crowdPool: DispatchModel = { driverOffer: 'DETOUR', buildProblem };
