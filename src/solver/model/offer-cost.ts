import type { Acceptance } from '../documents/problem.ts';
import type { RouteValuation } from '../formulation/formulation.ts';
import type { Instance } from './instance.ts';
import type { VehicleAtDepot } from './network.ts';
import { bestOffer, type PricedOffer } from './offer.ts';

/** The traits of a task are its fallback cost, its load, then each feature that some driver weighs. */
const FALLBACK = 0;
const LOAD = 1;

/** An offer that saves less is one that nobody will take. It counts for nothing, so it is never made. */
const NEGLIGIBLE_SAVING = 1e-9;

/** One driver's acceptance model, with a weight for each trait. */
export interface UtilityCoefficients {
  intercept: number;
  detour: number;
  size: number;
  pay: number;
  /** Pairs of a trait and its weight, for the weights that are not 0. */
  weights: number[];
}

/** A bundle costs minus the saving expected from it at the best pay. */
export class OfferValuation implements RouteValuation {
  readonly traitCount: number;
  readonly traits: Float64Array;
  readonly coefficients: UtilityCoefficients[];
  readonly floor: { base: number; perTask: number; perDistance: number };

  constructor({ source }: Instance) {
    const acceptances = (source.drivers ?? []).map(({ acceptance }) => acceptance as Acceptance);
    const traitOf = new Map<string, number>();
    for (const { features } of acceptances) {
      for (const name of Object.keys(features ?? {}))
        if (!traitOf.has(name)) traitOf.set(name, LOAD + 1 + traitOf.size);
    }
    this.traitCount = LOAD + 1 + traitOf.size;
    this.traits = new Float64Array(this.traitCount * source.tasks.length);
    for (const [task, { fallbackCost, load, features }] of source.tasks.entries()) {
      const traits = this.traits.subarray(task * this.traitCount);
      traits[FALLBACK] = fallbackCost ?? 0;
      traits[LOAD] = load ?? 0;
      for (const [name, amount] of Object.entries(features ?? {})) {
        const trait = traitOf.get(name);
        if (trait !== undefined) traits[trait] = amount;
      }
    }
    this.coefficients = acceptances.map(({ intercept, detour, size, pay, load, features }) => {
      const weights = Object.entries(features ?? {}).map(([name, weight]) => [traitOf.get(name) ?? 0, weight]);
      weights.push([LOAD, load ?? 0]);
      return { intercept, detour, size, pay, weights: weights.filter(([, weight]) => weight !== 0).flat() };
    });
    const { base, perTask, perDistance } = source.payFloor ?? {};
    this.floor = { base: base ?? 0, perTask: perTask ?? 0, perDistance: perDistance ?? 0 };
  }

  cost(vehicle: VehicleAtDepot, distance: number, count: number, totals: Float64Array): number {
    const { expectedSaving } = this.offer(vehicle, distance, count, totals);
    return expectedSaving > 0 && expectedSaving < NEGLIGIBLE_SAVING ? 0 : -expectedSaving;
  }

  offer(vehicle: VehicleAtDepot, distance: number, count: number, totals: Float64Array): PricedOffer {
    const utility = this.coefficients[vehicle.type];
    const detour = distance - vehicle.direct;
    const { base, perTask, perDistance } = this.floor;
    const terms = {
      utility: utility.intercept + utility.detour * detour + appeal(utility, count, totals, 0),
      fallbackCost: totals[FALLBACK],
      payFloor: Math.max(0, base + perTask * count + perDistance * detour),
    };
    return bestOffer(terms, utility.pay);
  }

  fallbackCost(task: number): number {
    return this.traits[task * this.traitCount + FALLBACK];
  }

  /** What one task adds to a driver's utility, its detour aside. */
  appealOf(utility: UtilityCoefficients, task: number): number {
    return appeal(utility, 1, this.traits, task * this.traitCount);
  }
}

function appeal({ size, weights }: UtilityCoefficients, count: number, traits: Float64Array, first: number): number {
  let total = size * count;
  for (let at = 0; at < weights.length; at += 2) total += weights[at + 1] * traits[first + weights[at]];
  return total;
}
