// What every model builds on whose vehicle types are paid by distance.

import type { Route } from '../documents/plan.ts';
import type { VehicleType as FleetEntry } from '../documents/problem.ts';
import { createLinearPricer } from '../exact/pricing/linear/linear-pricer.ts';
import type { Column } from '../formulation/column.ts';
import type { Formulation } from '../formulation/formulation.ts';
import type { Pricer } from '../formulation/pricer.ts';
import type { Instance } from '../model/instance.ts';
import { leavingByFallback, type Tariff, tariffValuation } from '../model/linear-cost.ts';
import { Network, type VehicleAtDepot } from '../model/network.ts';
import { driverTypes, fleetType, type VehicleType } from '../model/vehicle-types.ts';

export interface PaidType {
  type: VehicleType;
  tariff: Tariff;
}

/** The crowd is paid by its bids alone. */
const FREE: Tariff = { fixed: 0, perDistance: 0, detourOnly: false };

export function vehicleTariff({ fixedCost, distanceCost }: Pick<FleetEntry, 'fixedCost' | 'distanceCost'>): Tariff {
  return { fixed: fixedCost ?? 0, perDistance: distanceCost ?? 1, detourOnly: false };
}

/** The own fleet, then the occasional drivers. */
export function fleetAndDrivers(instance: Instance): PaidType[] {
  const { fleet = [], drivers = [] } = instance.source;
  const vehicles = fleet.map((type) => ({
    type: fleetType(instance, type, { fleetId: type.id }, type.count ?? Infinity),
    tariff: vehicleTariff(type),
  }));
  const occasional = driverTypes(instance).map((type, at) => ({
    type,
    tariff: { fixed: 0, perDistance: drivers[at].detourRate ?? 1, detourOnly: true },
  }));
  return [...vehicles, ...occasional];
}

/** Least cost over vehicle types that are each paid by a tariff. */
export function formulateByTariff(instance: Instance, paid: PaidType[], Kind: typeof Network = Network): Formulation {
  const network = new Kind(
    instance,
    paid.map(({ type }) => type),
  );
  const tariffs = network.types.map((_, at) => paid[at]?.tariff ?? FREE);
  const formulation: Formulation = {
    network,
    valuation: tariffValuation(network, tariffs),
    ...leavingByFallback(network, tariffs, instance.source.tasks),
    hasFixedCosts: tariffs.some(({ fixed }) => fixed > 0),
    reasonForChoosingToLeave: 'fallback-cheaper',
    createPricer: (): Pricer | undefined => createLinearPricer(formulation, tariffs),
    describe(vehicle: VehicleAtDepot, { cost }: Column, distance: number): Partial<Route> {
      const tariff = tariffs[vehicle.type];
      return tariff.detourOnly ? { detour: distance - vehicle.direct, cost, pay: Math.max(0, cost) } : { cost };
    },
  };
  return formulation;
}
