import type { VehicleType } from '../../../solver/index.ts';
import type { OpenRecords } from './dispatch-model.ts';
import { hoursOfPlan } from './plan-hours.ts';

export function problemFleet(records: OpenRecords): VehicleType[] {
  const windowOf = hoursOfPlan(records);
  return records.vehicleTypes.map((type) => ({
    id: type.id,
    depotId: type.depotId,
    count: type.count ?? undefined,
    capacity: type.capacity ?? undefined,
    maxTasks: type.maxTasks ?? undefined,
    maxDuration: type.maxMinutes ?? undefined,
    window: windowOf(type),
    fixedCost: type.fixedCost.toNumber(),
    distanceCost: type.costPerKm.toNumber(),
  }));
}
