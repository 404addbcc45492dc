import type { Plan, Route } from '../../documents/plan.ts';
import type { Problem } from '../../documents/problem.ts';
import type { Baseline, Solvers } from '../baseline.ts';
import { ownFleetOnly } from '../mixed-fleet/baselines.ts';
import { type PoolTerms, poolTermsOf } from './pool-terms.ts';

/**
 * The chance of finding no driver grows with the priority, so the route that is dearest to miss goes first
 * (proposition 1 of the paper). Routes that are cheaper to miss than to have driven take the very last priorities.
 */
function prioritised(routes: Route[], { costOfMissing, costs, lastPriority }: PoolTerms): Route[] {
  return routes
    .toSorted((a, b) => costOfMissing(b.distance) - costOfMissing(a.distance))
    .map(({ fleetId: _, ...route }, rank) => {
      const priority = rank + 1 + (costOfMissing(route.distance) < 0 ? lastPriority - routes.length : 0);
      return { priority, ...route, ...costs(priority, route.distance) };
    });
}

/** The expected value problem of section 4.1: plans as if the mean supply were sure, then pays for what is not. */
async function planOnMeanSupply(problem: Problem, { solve }: Solvers): Promise<Plan> {
  const terms = poolTermsOf(problem);
  const { penalty: _penalty, backupFleetId: _backup, supply: _supply, ...vehicle } = terms.pool;
  const { fleet = [] } = problem;
  let id = 'pool';
  while (fleet.some((type) => type.id === id)) id += '+';
  // The nudge keeps a mean of exactly a half, summed to 0.4999…, from rounding down.
  const count = Math.round(terms.meanSupply + 1e-9);
  const plan = await solve({ ...problem, model: 'mixed-fleet', fleet: [...fleet, { ...vehicle, id, count }] });

  const poolRoutes = prioritised(
    plan.routes.filter(({ fleetId }) => fleetId === id),
    terms,
  );
  const expectedRecourseCost = poolRoutes.reduce((total, { recourseCost = 0 }) => total + recourseCost, 0);
  const routes = [...plan.routes.filter(({ fleetId }) => fleetId !== id), ...poolRoutes];
  return { ...plan, objective: plan.objective + expectedRecourseCost, expectedRecourseCost, routes };
}

export const crowdPoolBaselines: Baseline[] = [
  { ...ownFleetOnly, gainName: 'value of crowd vehicles' },
  { name: 'mean-supply', gainName: 'value of the stochastic solution', plan: planOnMeanSupply },
];
