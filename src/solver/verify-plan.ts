import { builtModel } from './models/models.ts';
import { parseProblem } from './parse-problem.ts';
import { checkShape } from './problem/checks/shape.ts';
import { planSchema } from './problem/plan.ts';
import type { Problem } from './problem/problem.ts';
import { catalogueOf } from './problem/verifier/catalogue.ts';
import { checkObjective, checkStatus } from './problem/verifier/claims.ts';
import { checkCarrierCounts, checkTasksListedOnce } from './problem/verifier/coverage.ts';
import { createFindings } from './problem/verifier/findings.ts';

export interface Verdict {
  valid: boolean;
  /** Recomputed from the problem. Null where a route is too broken to be scored. */
  objective: number | null;
  /** Each starts with the path of the plan's field that breaks a rule. */
  violations: string[];
}

/** Prepares to verify many plans for one parsed problem, each in time linear in its size. */
export function createVerifier(problem: Problem): (plan: unknown) => Verdict {
  const { rules } = builtModel(problem.model);
  const catalogue = catalogueOf(problem);

  return (input) => {
    const violations: string[] = [];
    const findings = createFindings(violations);
    const { value: plan, issues } = checkShape(planSchema, input);
    for (const { path, message } of issues) findings.add(path || 'plan', message);
    if (!plan) return { valid: false, objective: null, violations };

    if (plan.model !== problem.model)
      findings.add('model', `is "${plan.model}", but the problem's is "${problem.model}".`);
    const routeScores = plan.routes.map((route, i) =>
      rules.scoreRoute(catalogue, route, findings.under(`routes[${i}]`)),
    );
    checkCarrierCounts(catalogue, plan, findings);
    const unservedScores = checkTasksListedOnce(catalogue, plan, findings).map(rules.scoreUnserved);
    checkStatus(plan, unservedScores.filter((score) => score === undefined).length, findings);
    if (routeScores.includes(undefined)) return { valid: false, objective: null, violations };

    rules.checkTotals?.(catalogue, plan, findings);
    const objective = [...routeScores, ...unservedScores].reduce<number>((total, score) => total + (score ?? 0), 0);
    checkObjective(plan, objective, rules.sense, findings);
    return { valid: violations.length === 0, objective, violations };
  };
}

/** Recomputes a plan from its problem, apart from the search. A bad problem throws; a bad plan gets violations. */
export function verifyPlan(problem: unknown, plan: unknown): Verdict {
  return createVerifier(parseProblem(problem))(plan);
}
