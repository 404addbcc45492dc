import { isComplete, type Plan } from '../../solver/documents/plan.ts';
import { figure, twoDecimals } from './figures.ts';

/** Rounded up, so that the budget printed does suffice. */
function upToCents(amount: number): string {
  return (Math.ceil(100 * amount - 1e-7) / 100).toFixed(2);
}

/** Whether a plan serves every required task, and is incomplete only for its cost. */
export function isOverBudget(plan: Plan): plan is Plan & { leastBudget: number } {
  return !isComplete(plan) && plan.leastBudget !== undefined;
}

function shortfall({ budget, leastBudget, status }: Plan & { leastBudget: number }): string {
  const remedy = `Set lateness.budget to ${upToCents(leastBudget)} to allow the routes below, the cheapest found.`;
  if (budget === undefined) return remedy;
  const verdict = status === 'infeasible' ? 'is too small' : 'may be too small';
  return `The budget of ${twoDecimals(budget)} ${verdict}. ${remedy}`;
}

/** What a plan with a cost beside its objective spends, and what risk it leaves. Nothing for any other plan. */
export function budgetSummary(plan: Plan): string[] {
  const { budget, cost, routes } = plan;
  if (cost === undefined) return [];
  const noBase =
    'There is no budget: budgetFactor multiplies the cost of a complete mixed-fleet plan, and none was found.';
  const lines = budget === undefined ? [noBase] : [];
  if (isOverBudget(plan)) return [...lines, shortfall(plan)];
  if (budget !== undefined) lines.push(`It costs ${twoDecimals(cost)} of a budget of ${twoDecimals(budget)}.`);
  const stops = routes.flatMap((route) => route.stops);
  const late = stops.reduce((total, { lateProbability = 0 }) => total + lateProbability, 0);
  const minutes = stops.reduce((total, { expectedDelay = 0 }) => total + expectedDelay, 0);
  if (late > 0)
    lines.push(`In an average sample ${figure(late)} tasks are late, by ${figure(minutes)} minutes in all.`);
  return lines;
}
