import type { Route } from '../../documents/plan.ts';
import { createConvexPricer } from '../../exact/pricing/convex/convex-pricer.ts';
import { savingLimits } from '../../exact/pricing/convex/saving-limits.ts';
import type { Column } from '../../formulation/column.ts';
import { type Formulation, sumTraits } from '../../formulation/formulation.ts';
import type { Pricer } from '../../formulation/pricer.ts';
import type { Instance } from '../../model/instance.ts';
import { type Departure, Network } from '../../model/network.ts';
import { OfferValuation } from '../../model/offer-cost.ts';
import { driverCarriers } from '../../model/vehicle-types.ts';
import { fallbackTotal } from '../fallback-total.ts';

/** Çınar, Archetti, Dullaert, Leitner and Waldherr: one bundle for each driver, at the pay that saves most on average. */
export function formulateBundleOffers(instance: Instance): Formulation {
  const valuation = new OfferValuation(instance);
  const formulation: Formulation = {
    network: new Network(instance, driverCarriers(instance)),
    valuation,
    leaveCosts: new Float64Array(instance.tasks.count),
    penalty: Infinity,
    maxRealCost: Infinity,
    minCost: -fallbackTotal(instance.source),
    hasFixedCosts: false,
    reasonForChoosingToLeave: 'not-worthwhile',
    createPricer: (): Pricer | undefined =>
      createConvexPricer(formulation, () => savingLimits(valuation, instance.tasks.count)),
    describe(departure: Departure, { stops }: Column, distance: number): Partial<Route> {
      const totals = sumTraits(valuation, stops, stops.length, new Float64Array(valuation.traitCount));
      return { detour: distance - departure.direct, ...valuation.offer(departure, distance, stops.length, totals) };
    },
  };
  return formulation;
}
