import type { Plan, Route } from '../documents/plan.ts';
import type { Driver, Problem } from '../documents/problem.ts';
import { leastPay, payFloorOf } from '../model/pay-floor.ts';
import { deliveredIds, itineraryOf, journeyOf, vehicleCost } from '../route/itinerary.ts';
import { type Catalogue, catalogueOf } from '../verifier/catalogue.ts';
import { type PoolTerms, poolTermsOf, type RouteExtent } from '../verifier/pool-terms.ts';

/** The solver, with the options of the comparison already set. */
export interface Solvers {
  /** A baseline that solves in stages gives each a `share` of the time limit. */
  solve(problem: Problem, share?: number): Promise<Plan>;
  /** Solves one of the model's `variants`. */
  solveAmong(problem: Problem, variant: string): Promise<Plan>;
  /** What drivers take of these menus, found on a thread that is ended if it takes too long. Else there is no limit. */
  chooseApart?(problem: Problem, menus: Plan): Promise<Plan>;
}

/** A simpler way to plan a model's problems, against which the model's own plan is measured. */
export interface Baseline {
  name: string;
  /** What the literature calls the gain over it, if anything. */
  gainName?: string;
  /** False where the problem lacks whoever it relies on, and it is then left out. */
  appliesTo?(problem: Problem): boolean;
  /** Whether it leaves the crowd out, and so needs a vehicle to differ from sending every task away. */
  isFleetOnly?: boolean;
  /** If it takes this share of the time limit, it may have been stopped before it was done, whatever its status. */
  cutShortFrom?: number;
  /**
   * The routes and the objective are those that hold under the real problem. The status and the gap say how well the
   * baseline's own, simpler problem was solved.
   */
  plan(problem: Problem, solvers: Solvers): Promise<Plan>;
}

/**
 * The problem with its first `count` drivers. Any other who has tasks aboard stays to deliver those alone, since nobody
 * else can.
 */
export function withFirstDrivers(problem: Problem, count: number): Problem {
  const { tasks, drivers = [] } = problem;
  const laden = new Set(tasks.map(({ aboard }) => aboard?.driverId));
  const finishing = drivers
    .slice(count)
    .filter(({ id }) => laden.has(id))
    .map((driver): Driver => {
      const others = tasks.filter(({ aboard }) => aboard?.driverId !== driver.id).map(({ id }) => id);
      return { ...driver, excludedTaskIds: [...new Set([...(driver.excludedTaskIds ?? []), ...others])] };
    });
  return { ...problem, drivers: [...drivers.slice(0, count), ...finishing] };
}

/** Without drivers nothing is served, so it makes no difference what they had aboard. */
function withoutOffers(problem: Problem): Problem {
  return { ...problem, drivers: [], tasks: problem.tasks.map(({ aboard: _, ...task }) => task) };
}

export const bundleOffersBaselines: Baseline[] = [
  { name: 'outside-carrier-only', plan: (problem, { solve }) => solve(withoutOffers(problem)) },
  // It stops making bundles at half of what is left of the limit once its thread is up.
  { name: 'sequential', cutShortFrom: 0.45, plan: (problem, { solveAmong }) => solveAmong(problem, 'sequential') },
];

const ownFleetOnly: Baseline = {
  name: 'own-fleet-only',
  isFleetOnly: true,
  plan: (problem, { solve }) => solve({ ...withFirstDrivers(problem, 0), model: 'mixed-fleet', pool: undefined }),
};

export const mixedFleetBaselines: Baseline[] = [ownFleetOnly];

/** What a route is paid by as one of the pool. A plan need not state its spans or its pay, so the route is followed. */
export function poolExtentOf(catalogue: Catalogue, route: Route): RouteExtent {
  const { problem } = catalogue;
  const { distance, span, busyMinutes } = journeyOf(problem, itineraryOf(catalogue, route));
  const work = { detour: distance, extraMinutes: busyMinutes, taskCount: deliveredIds(route).length };
  return { distance, span, leastPay: problem.payFloor?.bindsAll ? leastPay(payFloorOf(problem), work) : 0 };
}

/**
 * The chance of finding no driver grows with the priority, so the route that is dearest to miss goes first
 * (proposition 1 of the paper). Routes that are cheaper to miss than to have driven take the very last priorities.
 */
function prioritised(
  catalogue: Catalogue,
  routes: Route[],
  { costOfMissing, costs, lastPriority }: PoolTerms,
): Route[] {
  return routes
    .map(({ fleetId: _, ...route }) => ({ route, extent: poolExtentOf(catalogue, route) }))
    .sort((a, b) => costOfMissing(b.extent) - costOfMissing(a.extent))
    .map(({ route, extent }, rank) => {
      const priority = rank + 1 + (costOfMissing(extent) < 0 ? lastPriority - routes.length : 0);
      return { priority, ...route, ...costs(priority, extent) };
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
  const plan = await solve({
    ...problem,
    model: 'mixed-fleet',
    pool: undefined,
    fleet: [...fleet, { ...vehicle, id, count }],
  });

  const ifSure = plan.routes.filter(({ fleetId }) => fleetId === id);
  const poolRoutes = prioritised(catalogueOf(problem), ifSure, terms);
  const paidIfSure = ifSure.reduce((total, route) => total + vehicleCost(terms.pool, route), 0);
  const objective = poolRoutes.reduce((total, { cost = 0 }) => total + cost, plan.objective - paidIfSure);
  const expectedRecourseCost = poolRoutes.reduce((total, { recourseCost = 0 }) => total + recourseCost, 0);
  const routes = [...plan.routes.filter(({ fleetId }) => fleetId !== id), ...poolRoutes];
  return { ...plan, objective, expectedRecourseCost, routes };
}

export const crowdPoolBaselines: Baseline[] = [
  { ...ownFleetOnly, gainName: 'value of crowd vehicles' },
  { name: 'mean-supply', gainName: 'value of the stochastic solution', plan: planOnMeanSupply },
];

export const bidSelectionBaselines: Baseline[] = [
  {
    name: 'trucks-only',
    gainName: 'saving from bids',
    isFleetOnly: true,
    plan: (problem, { solve }) => solve({ ...problem, bids: [] }),
  },
];
