import { checkShape } from '../documents/checks/shape.ts';
import { isComplete, type Plan, planSchema } from '../documents/plan.ts';
import type { Problem } from '../documents/problem.ts';
import { type Catalogue, catalogueOf } from '../verifier/catalogue.ts';
import { checkObjective, checkStatus } from '../verifier/claims.ts';
import { checkTasksListedOnce, checkVehicleCounts } from '../verifier/coverage.ts';
import { createFindings, type Findings } from '../verifier/findings.ts';
import type { BidOutcome } from '../verifier/winners.ts';
import { modelOf } from './models.ts';
import { parseProblem } from './parse-problem.ts';

export interface Verdict {
  valid: boolean;
  /** Recomputed from the problem. Null where a route is too broken to be scored. */
  objective: number | null;
  /** Each starts with the path of the plan's field that breaks a rule. */
  violations: string[];
}

function refuseBids(_: Catalogue, { bidIds }: Plan, findings: Findings): BidOutcome {
  if (bidIds?.length) findings.add('bidIds', 'is not empty, but this model has no bids.');
  return { cost: 0, deliveries: [] };
}

/** Prepares to verify many plans for one parsed problem, each in time linear in its size. */
export function createVerifier(problem: Problem): (plan: unknown) => Verdict {
  const { rules } = modelOf(problem.model);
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
    checkVehicleCounts(catalogue, plan, findings);
    const bids = (rules.scoreBids ?? refuseBids)(catalogue, plan, findings);
    const unservedScores = checkTasksListedOnce(catalogue, plan, bids.deliveries, findings).map(rules.scoreUnserved);
    const requiredUnserved = unservedScores.filter((score) => score === undefined).length;
    if (isComplete(plan) || !rules.missesBudget?.(catalogue, plan)) checkStatus(plan, requiredUnserved, findings);
    if (routeScores.includes(undefined)) return { valid: false, objective: null, violations };

    rules.checkTotals?.(catalogue, plan, findings);
    const objective = [...routeScores, ...unservedScores, bids.cost].reduce<number>(
      // The exponential measure of lateness can pass the largest number, which JSON could not carry.
      (total, score) => Math.min(total + (score ?? 0), Number.MAX_VALUE),
      0,
    );
    checkObjective(plan, objective, rules.sense, findings);
    return { valid: violations.length === 0, objective, violations };
  };
}

/** Recomputes a plan from its problem, apart from the search. A bad problem throws; a bad plan gets violations. */
export function verifyPlan(problem: unknown, plan: unknown): Verdict {
  return createVerifier(parseProblem(problem))(plan);
}
