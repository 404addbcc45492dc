import type { Acceptance } from '../documents/problem.ts';
import type { CostFunction, RouteTotals } from './cost-function.ts';
import type { Instance } from './instance.ts';
import { bestOffer, type PricedOffer } from './offer.ts';

/** The resources of a task are its fallback cost, its load, then each feature that some driver weighs. */
const FALLBACK = 0;
const LOAD = 1;

/** An offer that saves less is one that nobody will take. It counts for nothing, so it is never made. */
const NEGLIGIBLE_SAVING = 1e-9;

/** One driver's acceptance model, with a weight for each resource. */
export interface UtilityCoefficients {
  intercept: number;
  detour: number;
  size: number;
  pay: number;
  /** Pairs of a resource and its weight, for the weights that are not 0. */
  weights: number[];
}

/** A bundle costs minus the saving expected from it at the best pay. */
export class OfferCost implements CostFunction {
  readonly tariffs: undefined = undefined;
  readonly resourceCount: number;
  readonly resources: Float64Array;
  readonly coefficients: UtilityCoefficients[];
  /** With `utility`, the least that the pay must bring a driver's utility to. */
  readonly floor: Record<'base' | 'perTask' | 'perDistance' | 'perMinute' | 'utility', number>;

  constructor({ source }: Instance) {
    const acceptances = (source.drivers ?? []).map(({ acceptance }) => acceptance as Acceptance);
    const resourceOf = new Map<string, number>();
    for (const { features } of acceptances) {
      for (const name of Object.keys(features ?? {}))
        if (!resourceOf.has(name)) resourceOf.set(name, LOAD + 1 + resourceOf.size);
    }
    this.resourceCount = LOAD + 1 + resourceOf.size;
    this.resources = new Float64Array(this.resourceCount * source.tasks.length);
    for (const [task, { fallbackCost, load, features }] of source.tasks.entries()) {
      const resources = this.resources.subarray(task * this.resourceCount);
      resources[FALLBACK] = fallbackCost ?? 0;
      resources[LOAD] = load ?? 0;
      for (const [name, amount] of Object.entries(features ?? {})) {
        const resource = resourceOf.get(name);
        if (resource !== undefined) resources[resource] = amount;
      }
    }
    this.coefficients = acceptances.map(({ intercept, detour, size, pay, load, features }) => {
      const weights = Object.entries(features ?? {}).map(([name, weight]) => [resourceOf.get(name) ?? 0, weight]);
      weights.push([LOAD, load ?? 0]);
      return { intercept, detour, size, pay, weights: weights.filter(([, weight]) => weight !== 0).flat() };
    });
    const { base = 0, perTask = 0, perDistance = 0, perMinute = 0, probability = 0 } = source.payFloor ?? {};
    this.floor = { base, perTask, perDistance, perMinute, utility: Math.log(probability / (1 - probability)) };
  }

  cost(type: number, totals: RouteTotals): number {
    const { expectedSaving } = this.offer(type, totals);
    return expectedSaving > 0 && expectedSaving < NEGLIGIBLE_SAVING ? 0 : -expectedSaving;
  }

  offer(type: number, { detour, extraMinutes, taskCount, resources }: RouteTotals): PricedOffer {
    const { floor } = this;
    const driver = this.coefficients[type];
    const utility = driver.intercept + driver.detour * detour + appeal(driver, taskCount, resources, 0);
    const forTime = floor.perMinute > 0 ? floor.perMinute * extraMinutes : 0;
    const forWork = floor.base + floor.perTask * taskCount + floor.perDistance * detour + forTime;
    const payFloor = Math.max(0, forWork, (floor.utility - utility) / driver.pay);
    return bestOffer({ utility, fallbackCost: resources[FALLBACK], payFloor }, driver.pay);
  }

  fallbackCost(task: number): number {
    return this.resources[task * this.resourceCount + FALLBACK];
  }

  /** What one task adds to a driver's utility, its detour aside. */
  appealOf(utility: UtilityCoefficients, task: number): number {
    return appeal(utility, 1, this.resources, task * this.resourceCount);
  }
}

function appeal({ size, weights }: UtilityCoefficients, count: number, resources: Float64Array, first: number): number {
  let total = size * count;
  for (let at = 0; at < weights.length; at += 2) total += weights[at + 1] * resources[first + weights[at]];
  return total;
}
