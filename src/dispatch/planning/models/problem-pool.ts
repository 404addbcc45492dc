import type { Pool, VehicleType } from '../../../solver/index.ts';
import { fieldError } from '../../common/errors.ts';
import type { OpenRecords } from './dispatch-model.ts';
import { hoursOfPlan } from './plan-hours.ts';
import { unlessEmpty } from './problem-tasks.ts';
import { MINUTES_AN_HOUR, sharedRules } from './problem-vehicles.ts';

const LIMITS = ['capacity', 'maxTasks', 'maxDuration', 'maxDistance', 'maxSpan'] as const;

const NO_BACKUP =
  'there is none to drive the pool routes that no driver claims. Add one with createVehicleType, or plan with MIXED_FLEET.';

function poolDepotId({ settings: { pool }, depots }: OpenRecords): string | undefined {
  if (!pool.depotId || depots.some(({ id }) => id === pool.depotId)) return pool.depotId;
  const message = `the depot ${pool.depotId} is cancelled. Choose another with updateSettings.`;
  throw fieldError([{ path: 'settings.pool.depotId', message }]);
}

function backupOf({ settings: { pool } }: OpenRecords, fleet: VehicleType[], depotId: string | undefined): VehicleType {
  if (!pool.backupVehicleTypeId) {
    if (fleet.length === 0) throw fieldError([{ path: 'vehicleTypes', message: NO_BACKUP }]);
    return fleet.find((type) => type.depotId === depotId) ?? fleet[0];
  }
  const chosen = fleet.find(({ id }) => id === pool.backupVehicleTypeId);
  if (chosen) return chosen;
  const message = `the vehicle type ${pool.backupVehicleTypeId} or its depot is cancelled. Choose another with updateSettings.`;
  throw fieldError([{ path: 'settings.pool.backupVehicleTypeId', message }]);
}

function tighter(limit: number | undefined, other: number | undefined): number | undefined {
  const least = Math.min(limit ?? Infinity, other ?? Infinity);
  return Number.isFinite(least) ? least : undefined;
}

/** The backup vehicle must be able to drive any route that finds no driver, so its limits bind the pool too. */
function withinBackup(pool: Pool, backup: VehicleType): Pool {
  const capacities = new Map(Object.entries(pool.capacities ?? {}));
  for (const [name, limit] of Object.entries(backup.capacities ?? {})) {
    capacities.set(name, Math.min(limit, capacities.get(name) ?? Infinity));
  }
  return {
    ...pool,
    ...Object.fromEntries(LIMITS.map((limit) => [limit, tighter(pool[limit], backup[limit])])),
    capacities: unlessEmpty(Object.fromEntries(capacities)),
    skills: pool.skills?.filter((skill) => backup.skills?.includes(skill)),
    maxLoads: pool.maxLoads && Math.min(pool.maxLoads, backup.maxLoads ?? 1),
  };
}

export function problemPool(records: OpenRecords, fleet: VehicleType[]): Pool {
  const { pool } = records.settings;
  const named = poolDepotId(records);
  const backup = backupOf(records, fleet, named);
  const depotId = named ?? backup.depotId;
  const hours = hoursOfPlan(records);
  const shift = records.depots.filter(({ id }) => id === depotId).map(hours.windowOf);
  const own: Pool = {
    depotId,
    ...sharedRules(records, hours, pool, shift),
    fixedCost: pool.fixedPay,
    distanceCost: pool.payPerKm,
    timeCost: (pool.payPerHour ?? 0) / MINUTES_AN_HOUR || undefined,
    penalty: pool.penalty,
    backupFleetId: backup.id,
    supply: pool.supply,
  };
  return withinBackup(own, backup);
}
