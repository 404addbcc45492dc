import { isComplete, type Plan } from '../../documents/plan.ts';
import type { Catalogue } from '../../verifier/catalogue.ts';
import { type Findings, TOLERANCE } from '../../verifier/findings.ts';
import type { ModelRules } from '../rules.ts';
import { onTimeRequirements } from './requirements.ts';
import { routeCost, routeLateness } from './route-lateness.ts';

export function costOf(catalogue: Catalogue, { routes, unserved }: Plan): number {
  const costs = [
    ...routes.map((route) => routeCost(catalogue, route)),
    ...unserved.map(({ taskId }) => catalogue.tasks.get(taskId)?.fallbackCost),
  ];
  return costs.reduce<number>((total, cost) => total + (cost ?? 0), 0);
}

/** What `budgetFactor` comes to depends on a search, so there the plan's own word is taken. */
function budgetOf({ problem }: Catalogue, plan: Plan): number | undefined {
  return problem.lateness?.budget ?? plan.budget;
}

function missesBudget(catalogue: Catalogue, plan: Plan): boolean {
  return costOf(catalogue, plan) > (budgetOf(catalogue, plan) ?? -Infinity);
}

function checkTotals(catalogue: Catalogue, plan: Plan, findings: Findings): void {
  const cost = costOf(catalogue, plan);
  const budget = budgetOf(catalogue, plan);
  findings.compareIfGiven('cost', plan.cost, cost);
  findings.compareIfGiven('leastBudget', plan.leastBudget, cost);
  if (budget !== undefined) findings.compareIfGiven('budget', plan.budget, budget);
  if (!isComplete(plan)) return;
  if (budget === undefined) findings.add('budget', 'is missing. It must say what budgetFactor came to.');
  else if (cost > budget + TOLERANCE + 1e-12 * Math.abs(budget)) {
    findings.add('status', `is "${plan.status}", but the plan costs ${cost}, over the budget of ${budget}.`);
  }
}

export const onTimeRules: ModelRules = {
  sense: 'minimise',
  objectiveName: 'lateness',
  requirements: onTimeRequirements,
  costOf,
  scoreRoute: routeLateness,
  checkTotals,
  missesBudget,
  // A fallback counts against the budget, and is never late.
  scoreUnserved: (task) => (task.fallbackCost === undefined ? undefined : 0),
};
