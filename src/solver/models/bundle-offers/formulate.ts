import type { Route } from '../../documents/plan.ts';
import { createConvexPricer } from '../../exact/pricing/convex/convex-pricer.ts';
import { savingLimits } from '../../exact/pricing/convex/saving-limits.ts';
import type { Column } from '../../formulation/column.ts';
import { type Formulation, sumTraits } from '../../formulation/formulation.ts';
import type { Pricer } from '../../formulation/pricer.ts';
import type { Instance } from '../../model/instance.ts';
import { Network, type VehicleAtDepot } from '../../model/network.ts';
import { OfferValuation } from '../../model/offer-cost.ts';
import { driverTypes } from '../../model/vehicle-types.ts';
import { fallbackTotal } from '../fallback-total.ts';

/** Çınar, Archetti, Dullaert, Leitner and Waldherr: one bundle for each driver, at the pay that saves most on average. */
export function formulateBundleOffers(instance: Instance): Formulation {
  const valuation = new OfferValuation(instance);
  const formulation: Formulation = {
    network: new Network(instance, driverTypes(instance)),
    valuation,
    leaveCosts: new Float64Array(instance.tasks.count),
    penalty: Infinity,
    maxRealCost: Infinity,
    minCost: -fallbackTotal(instance.source),
    hasFixedCosts: false,
    reasonForChoosingToLeave: 'not-worthwhile',
    createPricer: (): Pricer | undefined =>
      createConvexPricer(formulation, () => savingLimits(valuation, instance.tasks.count)),
    describe(vehicle: VehicleAtDepot, { stops }: Column, distance: number): Partial<Route> {
      const totals = sumTraits(valuation, stops, stops.length, new Float64Array(valuation.traitCount));
      return { detour: distance - vehicle.direct, ...valuation.offer(vehicle, distance, stops.length, totals) };
    },
  };
  return formulation;
}
