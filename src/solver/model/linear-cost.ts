import type { VehicleType as FleetEntry } from '../documents/problem.ts';
import type { CostFunction, RouteTotals, Tariff } from './cost-function.ts';
import type { Instance } from './instance.ts';
import { basedType, driverTypes, type VehicleType } from './vehicle-types.ts';

export interface PaidType {
  type: VehicleType;
  tariff: Tariff;
}

export function tariffCost(
  { fixed, perDistance, perMinute, detourOnly }: Tariff,
  { distance, detour, span }: Pick<RouteTotals, 'distance' | 'detour' | 'span'>,
): number {
  return fixed + perDistance * (detourOnly ? detour : distance) + perMinute * span;
}

/** Pays each vehicle type by its tariff. */
export class LinearCost implements CostFunction {
  readonly resourceCount: number = 0;
  readonly resources: Float64Array = new Float64Array(0);
  readonly tariffs: Tariff[];

  constructor(tariffs: Tariff[]) {
    this.tariffs = tariffs;
  }

  cost(type: number, totals: RouteTotals): number {
    return tariffCost(this.tariffs[type], totals);
  }
}

export function vehicleTariff({ fixedCost = 0, distanceCost = 1, timeCost = 0 }: Omit<FleetEntry, 'id'>): Tariff {
  return { fixed: fixedCost, perDistance: distanceCost, perMinute: timeCost, detourOnly: false };
}

export function detourTariff(rate: number): Tariff {
  return { fixed: 0, perDistance: rate, perMinute: 0, detourOnly: true };
}

export function paidFleet(instance: Instance): PaidType[] {
  return (instance.source.fleet ?? []).map((entry, at) => ({
    type: basedType(instance, entry, instance.ends.fleet[at], {
      identity: { fleetId: entry.id },
      count: entry.count ?? Infinity,
    }),
    tariff: vehicleTariff(entry),
  }));
}

/** The own fleet, then the drivers who are paid by their detour. */
export function paidFleetAndDrivers(instance: Instance): PaidType[] {
  const { drivers = [] } = instance.source;
  const occasional = driverTypes(instance).map((type, at) => ({
    type,
    tariff: detourTariff(drivers[at].detourRate ?? 1),
  }));
  return [...paidFleet(instance), ...occasional];
}
