// What every model builds on whose carriers are paid by distance.

import type { Route } from '../documents/plan.ts';
import type { VehicleType } from '../documents/problem.ts';
import { createLinearPricer } from '../exact/pricing/linear/linear-pricer.ts';
import type { Column } from '../formulation/column.ts';
import type { Formulation } from '../formulation/formulation.ts';
import type { Pricer } from '../formulation/pricer.ts';
import type { Instance } from '../model/instance.ts';
import { leavingByFallback, type Tariff, tariffValuation } from '../model/linear-cost.ts';
import { type Departure, Network } from '../model/network.ts';
import { type Carrier, driverCarriers, vehicleCarrier } from '../model/vehicle-types.ts';

export interface PaidCarrier {
  carrier: Carrier;
  tariff: Tariff;
}

/** The crowd is paid by its bids alone. */
const FREE: Tariff = { fixed: 0, perDistance: 0, detourOnly: false };

export function vehicleTariff({ fixedCost, distanceCost }: Pick<VehicleType, 'fixedCost' | 'distanceCost'>): Tariff {
  return { fixed: fixedCost ?? 0, perDistance: distanceCost ?? 1, detourOnly: false };
}

/** The own fleet, then the occasional drivers. */
export function fleetAndDrivers(instance: Instance): PaidCarrier[] {
  const { fleet = [], drivers = [] } = instance.source;
  const vehicles = fleet.map((type) => ({
    carrier: vehicleCarrier(instance, type, { fleetId: type.id }, type.count ?? Infinity),
    tariff: vehicleTariff(type),
  }));
  const occasional = driverCarriers(instance).map((carrier, at) => ({
    carrier,
    tariff: { fixed: 0, perDistance: drivers[at].detourRate ?? 1, detourOnly: true },
  }));
  return [...vehicles, ...occasional];
}

/** Least cost over carriers that are each paid by a tariff. */
export function formulateByTariff(
  instance: Instance,
  paid: PaidCarrier[],
  Kind: typeof Network = Network,
): Formulation {
  const network = new Kind(
    instance,
    paid.map(({ carrier }) => carrier),
  );
  const tariffs = network.carriers.map((_, at) => paid[at]?.tariff ?? FREE);
  const formulation: Formulation = {
    network,
    valuation: tariffValuation(network, tariffs),
    ...leavingByFallback(network, tariffs, instance.source.tasks),
    hasFixedCosts: tariffs.some(({ fixed }) => fixed > 0),
    reasonForChoosingToLeave: 'fallback-cheaper',
    createPricer: (): Pricer | undefined => createLinearPricer(formulation, tariffs),
    describe(departure: Departure, { cost }: Column, distance: number): Partial<Route> {
      const tariff = tariffs[departure.carrier];
      return tariff.detourOnly ? { detour: distance - departure.direct, cost, pay: Math.max(0, cost) } : { cost };
    },
  };
  return formulation;
}
