import type { Network } from '../../../model/network.ts';
import type { OfferCost, UtilityCoefficients } from '../../../model/offer-cost.ts';
import type { Chord, ConvexValue, Tally } from './value.ts';

/** Acceptance odds at which the first chords meet. Most of the saving's curvature lies here. */
const LOW_ODDS = [1e-4, 0.03, 0.4, 1.5, 4];
const MAX_HIGH_CHORDS = 6;

/**
 * Limits on a bundle's saving, for pricing. With u the utility at a pay of the whole fallback cost, the best saving is
 * W(e^(u - 1)) / pay weight (proposition 2 of the paper): convex and increasing in u, and u is additive.
 */
export function savingLimits(costs: OfferCost, { tasks: { count: taskCount }, travels }: Network): ConvexValue[] {
  const values = new Map<string, ConvexValue>();
  // The ceiling leaves out the floor's pay for time, which only a short cut can make negative.
  const hasCeiling = costs.floor.perMinute === 0 || travels.every(({ isMetric }) => isMetric);
  const ceiling = hasCeiling ? ceilingOf(costs, taskCount) : undefined;
  for (const [type, utility] of costs.coefficients.entries()) {
    const key = [utility.detour, utility.size, utility.pay, utility.weights].join();
    const value = values.get(key) ?? limitsFor(costs, utility, taskCount, ceiling);
    values.set(key, value);
    value.types.push(type);
    value.intercepts.push(utility.intercept);
  }
  return [...values.values()];
}

function limitsFor(
  costs: OfferCost,
  utility: UtilityCoefficients,
  taskCount: number,
  ceiling: Tally | undefined,
): ConvexValue {
  const perTask = new Float64Array(taskCount).map(
    (_, task) => costs.appealOf(utility, task) + utility.pay * costs.fallbackCost(task),
  );
  const chords = (maxTasks: number): Chord[] => {
    const richest = perTask.toSorted().subarray(taskCount - maxTasks);
    const highScore = richest.reduce((sum, score) => sum + Math.max(0, score), utility.intercept);
    return chordsOf(utility.pay, highScore);
  };
  return {
    types: [],
    intercepts: [],
    score: { offset: 0, perDetour: utility.detour, perTask },
    chords,
    ceiling,
    paysTime: costs.floor.perMinute > 0,
  };
}

/** Lines whose maximum is at least the saving at every utility, and close to it up to `highScore`. */
export function chordsOf(payWeight: number, highScore: number): Chord[] {
  const odds = [Math.min(1e-10 * payWeight, 1e-5), ...LOW_ODDS];
  const last = (): number => odds[odds.length - 1];
  const ratio = Math.max(2.2, (Math.max(1, highScore) / last()) ** (1 / MAX_HIGH_CHORDS));
  while (last() * ratio < highScore) odds.push(last() * ratio);
  const scoreAt = (w: number): number => w + Math.log(w) + 1;
  const through = (w: number, slope: number): Chord => ({
    offset: (w - slope * scoreAt(w)) / payWeight,
    slope: slope / payWeight,
  });
  const between = odds.slice(1).map((w, at) => through(w, (w - odds[at]) / (scoreAt(w) - scoreAt(odds[at]))));
  // The odds never fall as utility grows, and never grow faster than it does.
  return [through(odds[0], 0), ...between, through(last(), 1)];
}

/** Even a sure acceptance saves only the fallback cost less the floor. Where a floor binds, this is the tighter limit. */
function ceilingOf(costs: OfferCost, taskCount: number): Tally | undefined {
  const { base, perTask, perDistance } = costs.floor;
  const eager = costs.coefficients.some(
    ({ intercept, size, weights }) => intercept > 0 || size > 0 || weights.length > 0,
  );
  if (base <= 0 && perTask <= 0 && perDistance <= 0 && !eager) return undefined;
  return {
    offset: -base,
    perDetour: -perDistance,
    perTask: new Float64Array(taskCount).map((_, task) => costs.fallbackCost(task) - perTask),
  };
}
