import type { Acceptance, Task } from '../documents/problem.ts';
import type { CostFunction, PayFloor, RouteTotals, Tariff } from './cost-function.ts';
import type { Instance } from './instance.ts';
import { costUnder } from './linear-cost.ts';
import { bestOffer, type PricedOffer } from './offer.ts';
import { leastPay, mostPayForTask, payFloorOf } from './pay-floor.ts';

/** The resources of a task are what a refusal costs, its load, then each feature that some driver weighs. */
const REFUSAL = 0;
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
  /** By vehicle type. The types that get offers come first. */
  readonly coefficients: UtilityCoefficients[];
  readonly floor: PayFloor;
  /** The least that the pay must bring a driver's utility to. */
  readonly leastUtility: number;

  constructor({ source }: Instance, acceptances: Acceptance[], refusalCostOf: (task: Task) => number | undefined) {
    const resourceOf = new Map<string, number>();
    for (const { features } of acceptances) {
      for (const name of Object.keys(features ?? {}))
        if (!resourceOf.has(name)) resourceOf.set(name, LOAD + 1 + resourceOf.size);
    }
    this.resourceCount = LOAD + 1 + resourceOf.size;
    this.resources = new Float64Array(this.resourceCount * source.tasks.length);
    for (const [task, { load, features }] of source.tasks.entries()) {
      const resources = this.resources.subarray(task * this.resourceCount);
      resources[REFUSAL] = refusalCostOf(source.tasks[task]) ?? 0;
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
    const { probability = 0 } = source.payFloor ?? {};
    this.floor = payFloorOf(source);
    this.leastUtility = Math.log(probability / (1 - probability));
  }

  cost(type: number, totals: RouteTotals): number {
    const { expectedSaving } = this.offer(type, totals);
    return expectedSaving > 0 && expectedSaving < NEGLIGIBLE_SAVING ? 0 : -expectedSaving;
  }

  offer(type: number, totals: RouteTotals): PricedOffer {
    const { detour, taskCount, resources } = totals;
    const driver = this.coefficients[type];
    const utility = driver.intercept + driver.detour * detour + appeal(driver, taskCount, resources, 0);
    const payFloor = Math.max(leastPay(this.floor, totals), (this.leastUtility - utility) / driver.pay);
    return bestOffer({ utility, fallbackCost: resources[REFUSAL], payFloor }, driver.pay);
  }

  refusalCost(task: number): number {
    return this.resources[task * this.resourceCount + REFUSAL];
  }

  /** For each task, the most that it can add to an offer's pay or to the cost of its refusal. */
  mostCosts(): (task: number, distance: number, minutes: number) => number {
    const { coefficients, leastUtility, resourceCount, resources, floor } = this;
    const most = (part: (driver: UtilityCoefficients) => number): number =>
      coefficients.reduce((highest, driver) => Math.max(highest, part(driver) / driver.pay), 0);
    // A floor on the chance of a yes has the pay make up for all that puts a driver off.
    const fixed = most(({ intercept, size }) => Math.max(0, leastUtility - intercept) + Math.abs(size));
    const perDistance = most(({ detour }) => -detour);
    const perResource = most(({ weights }) => Math.max(0, ...weights.filter((_, at) => at % 2 === 1).map(Math.abs)));
    return (task, distance, minutes) => {
      const own = resources.subarray(task * resourceCount + LOAD, (task + 1) * resourceCount);
      const persuasive =
        fixed + perDistance * distance + perResource * own.reduce((sum, part) => sum + Math.abs(part), 0);
      const forChance = leastUtility > -Infinity ? persuasive : 0;
      return this.refusalCost(task) + mostPayForTask(floor, distance, minutes) + forChance;
    };
  }

  /** What one task adds to a driver's utility, its detour aside. */
  appealOf(utility: UtilityCoefficients, task: number): number {
    return appeal(utility, 1, this.resources, task * this.resourceCount);
  }
}

/** An offer costs what its refusal would, less the expected saving. The vehicle types after those are paid by tariffs. */
export class ExpectedCost implements CostFunction {
  readonly resourceCount: number;
  readonly resources: Float64Array;
  readonly tariffs: (Tariff | undefined)[] | undefined;
  private readonly offers: OfferCost;

  constructor(offers: OfferCost, tariffs: Tariff[]) {
    this.resourceCount = offers.resourceCount;
    this.resources = offers.resources;
    this.tariffs = tariffs.length > 0 ? [...offers.coefficients.map(() => undefined), ...tariffs] : undefined;
    this.offers = offers;
  }

  cost(type: number, totals: RouteTotals): number {
    const tariff = this.tariffs?.[type];
    if (tariff !== undefined) return costUnder(tariff, totals);
    const { expectedSaving } = this.offers.offer(type, totals);
    // An offer that nobody will take costs a hair more, so that rounding cannot make it beat leaving its tasks.
    const saving = Math.abs(expectedSaving) < NEGLIGIBLE_SAVING ? -NEGLIGIBLE_SAVING : expectedSaving;
    return totals.resources[REFUSAL] - saving;
  }
}

function appeal({ size, weights }: UtilityCoefficients, count: number, resources: Float64Array, first: number): number {
  let total = size * count;
  for (let at = 0; at < weights.length; at += 2) total += weights[at + 1] * resources[first + weights[at]];
  return total;
}
