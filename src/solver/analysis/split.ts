import type { Plan, Route } from '../documents/plan.ts';
import type { Problem } from '../documents/problem.ts';
import { fallbackTotal } from '../models/fallback-total.ts';
import { modelOf } from '../models/models.ts';
import { parseProblem } from '../models/parse-problem.ts';
import { deliveredIds, entryOf } from '../route/itinerary.ts';
import { type Catalogue, catalogueOf } from '../verifier/catalogue.ts';
import { ignoredFindings } from '../verifier/findings.ts';
import { parseValidPlan } from './parse-valid-plan.ts';

/** Who can carry a task. `offers` stands for all named drivers, whether they may refuse or have agreed. */
export const CARRIERS = ['fleet', 'offers', 'pool', 'bids', 'outside-carrier'] as const;

export type Carrier = (typeof CARRIERS)[number];

export interface CarrierShare {
  carrier: Carrier;
  /** Those that it takes to the door. The outside carrier's are all that the plan leaves. */
  tasks: number;
  /** Of the outside carrier's tasks, those without a `fallbackCost`. Nobody carries them, and `cost` leaves them out. */
  unpriced: number;
  /** For `bids`, the bids that win. */
  routes: number;
  /** What it is expected to cost, with the refusals of offers and the pool routes that find no driver. */
  cost: number;
}

export function carrierOf({ driverId, fleetId }: Pick<Route, 'driverId' | 'fleetId'>): Carrier {
  if (driverId !== undefined) return 'offers';
  return fleetId === undefined ? 'pool' : 'fleet';
}

/** With the prices of the bids that it meets. */
function wholeCostOf(catalogue: Catalogue, plan: Plan, route: Route): number {
  const { sense, scoreRoute, costOf } = modelOf(catalogue.problem.model).rules;
  if (costOf) return costOf(catalogue, { ...plan, routes: [route], unserved: [] });
  const score = scoreRoute(catalogue, route, ignoredFindings()) as number;
  if (sense === 'minimise') return score;
  return fallbackTotal({ tasks: deliveredIds(route).map((id) => entryOf(catalogue.tasks, id)) }) - score;
}

/** A route's part of its carrier's cost. The prices of the bids that it meets are the bidders' part. */
export function ownCostOf(catalogue: Catalogue, plan: Plan, route: Route): number {
  const prices = route.stops.reduce((sum, { bidId = '' }) => sum + (catalogue.bids.get(bidId)?.price ?? 0), 0);
  return wholeCostOf(catalogue, plan, route) - prices;
}

/** `splitOf` for a parsed problem and a plan that has passed the verifier. */
export function splitOfValid(problem: Problem, plan: Plan): CarrierShare[] | null {
  const { rules, expectedCost } = modelOf(problem.model);
  if (rules.sense === 'maximise' && !expectedCost) return null;
  const catalogue = catalogueOf(problem);
  const shares = CARRIERS.map((carrier): CarrierShare => ({ carrier, tasks: 0, unpriced: 0, routes: 0, cost: 0 }));
  function add(carrier: Carrier, tasks: number, routes: number, cost: number): CarrierShare {
    const share = shares[CARRIERS.indexOf(carrier)];
    share.tasks += tasks;
    share.routes += routes;
    share.cost += cost;
    return share;
  }

  for (const route of plan.routes) {
    add(carrierOf(route), deliveredIds(route).length, 1, ownCostOf(catalogue, plan, route));
  }
  for (const id of plan.bidIds ?? []) {
    const { kind, taskIds, price } = entryOf(catalogue.bids, id);
    // A pickup bid ends at a facility, from where the fleet delivers.
    add('bids', kind === 'pickup' ? 0 : taskIds.length, 1, price);
  }
  for (const { taskId } of plan.unserved) {
    const { fallbackCost } = entryOf(catalogue.tasks, taskId);
    add('outside-carrier', 1, 0, fallbackCost ?? 0).unpriced += Number(fallbackCost === undefined);
  }
  return shares;
}

/**
 * Who carries how much of a plan: one share for each of `CARRIERS`, adding up to its tasks and its expected cost. Null
 * in margin-menus, whose objective is a profit. Throws an `InputError` for a bad problem or an invalid plan.
 */
export function splitOf(problemInput: Problem, planInput: Plan): CarrierShare[] | null {
  const problem = parseProblem(problemInput);
  return splitOfValid(problem, parseValidPlan(problem, planInput).plan);
}
