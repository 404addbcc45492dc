import type { VehicleType as FleetEntry } from '../documents/problem.ts';
import type { CostFunction, RouteTotals, Tariff, TopUp } from './cost-function.ts';
import type { Instance } from './instance.ts';
import { isPositive, leastPay, payFloorOf } from './pay-floor.ts';
import { isMetric } from './travel-table.ts';
import { basedType, driverTypes, type VehicleType } from './vehicle-types.ts';

export interface PaidType {
  type: VehicleType;
  tariff: Tariff;
}

/** Without any top-up. */
export function tariffCost(
  { fixed, perDistance, perMinute, detourOnly }: Tariff,
  { distance, detour, span }: Pick<RouteTotals, 'distance' | 'detour' | 'span'>,
): number {
  return fixed + perDistance * (detourOnly ? detour : distance) + perMinute * span;
}

/** What the pay floor adds to a driver's pay. */
export function topUpOf({ pay, floor }: TopUp, totals: RouteTotals): number {
  return Math.max(0, leastPay(floor, totals) - tariffCost(pay, totals));
}

export function costUnder(tariff: Tariff, totals: RouteTotals): number {
  const { topUp } = tariff;
  return tariffCost(tariff, totals) + (topUp === undefined ? 0 : topUp.share * topUpOf(topUp, totals));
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
    return costUnder(this.tariffs[type], totals);
  }
}

export function vehicleTariff({ fixedCost = 0, distanceCost = 1, timeCost = 0 }: Omit<FleetEntry, 'id'>): Tariff {
  return { fixed: fixedCost, perDistance: distanceCost, perMinute: timeCost, detourOnly: false, topUp: undefined };
}

export function detourTariff(rate: number): Tariff {
  return { fixed: 0, perDistance: rate, perMinute: 0, detourOnly: true, topUp: undefined };
}

/** Undefined where the floor cannot bind, so that the cost stays linear. Off the triangle inequality even 0 can. */
export function topUpFor({ source, travel, profiles }: Instance, pay: Tariff, share: number): TopUp | undefined {
  const floor = payFloorOf(source);
  const mayShorten = pay.detourOnly && ![travel, ...profiles.values()].every(isMetric);
  const excess = { ...floor, base: floor.base - pay.fixed, perDistance: floor.perDistance - pay.perDistance };
  return mayShorten || isPositive(excess) ? { pay, floor, share } : undefined;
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

/** Each driver, as paid by their detour. */
export function paidDrivers(instance: Instance, hasFloor: boolean): PaidType[] {
  const { drivers = [] } = instance.source;
  return driverTypes(instance).map((type, at) => {
    const pay = detourTariff(drivers[at].detourRate ?? 1);
    return { type, tariff: { ...pay, topUp: hasFloor ? topUpFor(instance, pay, 1) : undefined } };
  });
}

export function paidFleetAndDrivers(instance: Instance): PaidType[] {
  return [...paidFleet(instance), ...paidDrivers(instance, instance.source.payFloor?.bindsAll === true)];
}
