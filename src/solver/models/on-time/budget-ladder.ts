import { isComplete, type Plan } from '../../documents/plan.ts';
import type { Lateness } from '../../documents/problem.ts';
import { TOLERANCE } from '../../verifier/findings.ts';
import { FULL } from '../study.ts';
import { DEFAULT_BUDGET_FACTOR } from './prepare.ts';

export interface Rung {
  name: string;
  /** Undefined where `budgetFactor` has no cheapest plan to multiply. */
  budget: number | undefined;
  /** Over the cheapest plan's cost. Null if there is no such plan, or it costs nothing. */
  extraPercent: number | null;
}

/** Those of Zhou et al., section 5.6.1, and the cheapest plan's own cost. */
const EXTRA_PERCENTS = [0, 1, 2, 3, 4];

/** The budgets to try, from the lowest. The problem's own is among them, under the name `full`. */
export function budgetLadder({ budget, budgetFactor = DEFAULT_BUDGET_FACTOR }: Lateness, cheapest: Plan): Rung[] {
  if (!isComplete(cheapest)) return [{ name: FULL, budget, extraPercent: null }];
  const cost = cheapest.objective;
  const own = budget ?? budgetFactor * cost;
  if (cost === 0) return [{ name: FULL, budget: own, extraPercent: null }];
  const percent = Math.abs(cost) / 100;
  const others = EXTRA_PERCENTS.map((extraPercent) => ({
    name: `budget +${extraPercent}%`,
    budget: cost + extraPercent * percent,
    extraPercent,
  })).filter((rung) => Math.abs(rung.budget - own) > TOLERANCE);
  return [...others, { name: FULL, budget: own, extraPercent: (own - cost) / percent }].sort(
    (a, b) => a.budget - b.budget,
  );
}
