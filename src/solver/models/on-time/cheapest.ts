import type { Plan } from '../../documents/plan.ts';
import type { Problem } from '../../documents/problem.ts';
import { catalogueOf } from '../../verifier/catalogue.ts';
import { ignoredFindings } from '../../verifier/findings.ts';
import type { Solvers } from '../baselines.ts';
import { withoutUncertainty } from './prepare.ts';
import { routeLateness } from './route-lateness.ts';

/**
 * The cheapest plan, with the lateness that the verifier finds in the problem's own samples as its objective. Its solve
 * has verified it as a mixed-fleet plan. It may well be later than an on-time plan is allowed to be.
 */
export async function planCheapest(problem: Problem, { solve }: Solvers): Promise<Plan> {
  const plan = await solve(withoutUncertainty(problem));
  const catalogue = catalogueOf(problem);
  const lateness = plan.routes.reduce(
    (total, route) => total + (routeLateness(catalogue, route, ignoredFindings()) ?? Infinity),
    0,
  );
  return { ...plan, objective: Math.min(lateness, Number.MAX_VALUE), cost: plan.objective, bound: null };
}
