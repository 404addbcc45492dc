import type { Network } from '../../../model/network.ts';
import type { OfferCost, UtilityCoefficients } from '../../../model/offer-cost.ts';
import { isPositive } from '../../../model/pay-floor.ts';
import type { Chord, ConvexValue, Tally } from './value.ts';

/** Acceptance odds at which the first chords meet. Most of the saving's curvature lies here. */
const LOW_ODDS = [1e-4, 0.03, 0.4, 1.5, 4];
const MAX_HIGH_CHORDS = 6;

/**
 * Limits on a bundle's saving, for pricing. With u the utility at a pay of the whole fallback cost, the best saving is
 * W(e^(u - 1)) / pay weight (proposition 2 of the paper): convex and increasing in u, and u is additive. With
 * `leaveCosts`, an offer's cost includes that of its refusal.
 */
export function savingLimits(costs: OfferCost, network: Network, leaveCosts?: Float64Array): ConvexValue[] {
  const taskCount = network.tasks.count;
  const values = new Map<string, ConvexValue>();
  const visitCosts = leaveCosts && new Float64Array(taskCount).map((_, task) => costs.refusalCost(task));
  // An offer whose floor is above the cost of its refusal saves less than nothing, and loses least where it is least
  // likely to be taken. It can still beat leaving a task whose refusal costs less than that.
  const hasFloor = isPositive(costs.floor) || costs.leastUtility > -Infinity;
  const isCheapToRefuse = (cost: number, task: number): boolean =>
    cost < (leaveCosts?.[task] ?? 0) && costs.coefficients.some((_, type) => network.mayVisit(type, task));
  const rewardsDetours = hasFloor && visitCosts?.some(isCheapToRefuse) === true;
  // The ceiling leaves out the floor's pay for time, which only a short cut can make negative.
  const hasCeiling = costs.floor.perMinute === 0 || network.travels.every(({ isMetric }) => isMetric);
  const ceiling = hasCeiling && !rewardsDetours ? ceilingOf(costs, taskCount) : undefined;
  for (const [type, utility] of costs.coefficients.entries()) {
    const key = [utility.detour, utility.size, utility.pay, utility.weights].join();
    const value = values.get(key) ?? { ...limitsFor(costs, utility, taskCount), visitCosts, ceiling, rewardsDetours };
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
): Omit<ConvexValue, 'visitCosts' | 'ceiling' | 'rewardsDetours'> {
  const perTask = new Float64Array(taskCount).map(
    (_, task) => costs.appealOf(utility, task) + utility.pay * costs.refusalCost(task),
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
    perTask: new Float64Array(taskCount).map((_, task) => costs.refusalCost(task) - perTask),
  };
}
