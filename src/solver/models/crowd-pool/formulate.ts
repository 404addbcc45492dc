import type { RouteTotals } from '../../model/cost-function.ts';
import { paidFleetAndDrivers } from '../../model/linear-cost.ts';
import { vehicleTariff } from '../../model/linear-cost.ts';
import type { Plan, Route } from '../../documents/plan.ts';
import type { Column } from '../../formulation/column.ts';
import type { Formulation } from '../../formulation/formulation.ts';
import type { Instance } from '../../model/instance.ts';
import { tariffCost } from '../../model/linear-cost.ts';
import type { VehicleAtDepot } from '../../model/network.ts';
import { usefulPriorities } from '../../model/pool-cost.ts';
import { formulateByTariff } from '../by-tariff.ts';

/** Torres, Gendreau and Rei: `mixed-fleet`, plus routes by priority for a pool of drivers who may not turn up. */
export function formulateCrowdPool(instance: Instance): Formulation {
  const others = paidFleetAndDrivers(instance);
  const priorities = usefulPriorities(instance, others);
  const formulation = formulateByTariff(instance, [...others, ...priorities]);
  const poolTariff = vehicleTariff(instance.source.pool ?? {});
  return {
    ...formulation,
    describe(vehicle: VehicleAtDepot, column: Column, totals: RouteTotals): Partial<Route> {
      if (vehicle.type < others.length) return formulation.describe(vehicle, column, totals);
      const { tariff, missProbability } = priorities[vehicle.type - others.length];
      const cost = tariffCost(tariff, totals);
      return { cost, missProbability, recourseCost: cost - tariffCost(poolTariff, totals) };
    },
    summarise: (routes: Route[]): Partial<Plan> => ({
      expectedRecourseCost: routes.reduce((sum, { recourseCost = 0 }) => sum + recourseCost, 0),
    }),
  };
}
