import { isComplete, type Plan } from '../../../solver/index.ts';

/**
 * A resumed search starts its proof afresh, but what an earlier attempt proved still holds.
 * Every bound lies on the same side of the objective, so the nearer one is the tighter, whichever way the model runs.
 */
export function keepProvenBound(plan: Plan, earlier: Plan | undefined): Plan {
  // budgetFactor may come to more in a later attempt, and a proof under a smaller budget says nothing about that.
  if ((plan.budget ?? -Infinity) > (earlier?.budget ?? -Infinity)) return plan;
  // A partial plan has no bound, and what can have been proven of it is that there is no whole one.
  if (!isComplete(plan)) return earlier?.status === 'infeasible' ? { ...plan, status: 'infeasible' } : plan;
  if (earlier?.bound == null) return plan;
  const slack = Math.abs(earlier.bound - plan.objective);
  if (plan.bound !== null && Math.abs(plan.bound - plan.objective) <= slack) return plan;
  return { ...plan, bound: earlier.bound, gap: slack / Math.max(1, Math.abs(plan.objective)) };
}
