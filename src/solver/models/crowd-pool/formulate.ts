import type { Plan, Route } from '../../documents/plan.ts';
import type { Column } from '../../formulation/column.ts';
import type { Formulation } from '../../formulation/formulation.ts';
import type { Instance } from '../../model/instance.ts';
import { tariffCost } from '../../model/linear-cost.ts';
import type { Departure } from '../../model/network.ts';
import { usefulPriorities } from '../../model/pool-cost.ts';
import { fleetAndDrivers, formulateByTariff, vehicleTariff } from '../by-tariff.ts';

/** Torres, Gendreau and Rei: `mixed-fleet`, plus routes by priority for a pool of drivers who may not turn up. */
export function formulateCrowdPool(instance: Instance): Formulation {
  const others = fleetAndDrivers(instance);
  const priorities = usefulPriorities(instance, others);
  const formulation = formulateByTariff(instance, [...others, ...priorities]);
  const poolTariff = vehicleTariff(instance.source.pool ?? {});
  return {
    ...formulation,
    describe(departure: Departure, column: Column, distance: number): Partial<Route> {
      if (departure.carrier < others.length) return formulation.describe(departure, column, distance);
      const { tariff, missProbability } = priorities[departure.carrier - others.length];
      const cost = tariffCost(tariff, departure, distance);
      return { cost, missProbability, recourseCost: cost - tariffCost(poolTariff, departure, distance) };
    },
    summarise: (routes: Route[]): Partial<Plan> => ({
      expectedRecourseCost: routes.reduce((sum, { recourseCost = 0 }) => sum + recourseCost, 0),
    }),
  };
}
