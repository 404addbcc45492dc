import { sequentialBundles } from '../analysis/sequential/sequential.ts';
import { offerIssues } from '../documents/checks/offers.ts';
import type { Route } from '../documents/plan.ts';
import type { Acceptance } from '../documents/problem.ts';
import { createConvexPricer } from '../exact/pricing/convex/convex-pricer.ts';
import { savingLimits } from '../exact/pricing/convex/saving-limits.ts';
import type { Column } from '../formulation/column.ts';
import type { Formulation } from '../formulation/formulation.ts';
import type { Pricer } from '../formulation/pricer.ts';
import type { RouteTotals } from '../model/cost-function.ts';
import type { Instance } from '../model/instance.ts';
import { Network, type VehicleAtDepot } from '../model/network.ts';
import { OfferCost } from '../model/offer-cost.ts';
import { driverTypes } from '../model/vehicle-types.ts';
import { RouteEvaluator } from '../route/evaluator.ts';
import { scoreBySaving } from '../verifier/offer.ts';
import { bundleOffersBaselines } from './baselines.ts';
import { fallbackTotal } from './fallback-total.ts';
import type { Model } from './model.ts';

function formulate(instance: Instance): Formulation {
  const network = new Network(instance, driverTypes(instance));
  const acceptances = (instance.source.drivers ?? []).map(({ acceptance }) => acceptance as Acceptance);
  const costs = new OfferCost(instance, acceptances, ({ fallbackCost }) => fallbackCost);
  const formulation: Formulation = {
    network,
    costs,
    evaluator: new RouteEvaluator({ network, costs }),
    leaveCosts: new Float64Array(instance.tasks.count),
    penalty: Infinity,
    maxRealCost: Infinity,
    minCost: -fallbackTotal(instance.source),
    hasFixedCosts: false,
    reasonForChoosingToLeave: 'not-worthwhile',
    createPricer: (): Pricer | undefined => createConvexPricer(formulation, () => savingLimits(costs, network)),
    describe: ({ type }: VehicleAtDepot, _column: Column, totals: RouteTotals): Partial<Route> => ({
      detour: totals.detour,
      ...costs.offer(type, totals),
    }),
  };
  return formulation;
}

/** Çınar, Archetti, Dullaert, Leitner and Waldherr: one bundle for each driver, at the pay that saves most on average. */
export const bundleOffers: Model = {
  rules: {
    sense: 'maximise',
    objectiveName: 'expected saving',
    requirements: offerIssues,
    scoreRoute: scoreBySaving,
    // A task left to the outside carrier saves nothing.
    scoreUnserved: () => 0,
  },
  formulate,
  baselines: bundleOffersBaselines,
  expectedCost: (problem, { objective }) => fallbackTotal(problem) - objective,
  divisible: true,
  variants: { sequential: { listRoutes: sequentialBundles } },
};
