// What a route is worth as an offer that its driver may refuse (Çınar et al.).
import { show } from '../documents/checks/wording.ts';
import type { Route } from '../documents/plan.ts';
import type { Acceptance, Driver, Problem, Task } from '../documents/problem.ts';
import type { Catalogue } from './catalogue.ts';
import { type Findings, TOLERANCE } from './findings.ts';
import { type FollowedRoute, followRoute } from './follow-route.ts';
import { OWN_STOPS, type RouteScope } from './scope.ts';

interface Offer {
  pay: number;
  acceptProbability: number;
}

const OFFERED_ROUTES: RouteScope = { vehicles: ['driver'], stops: OWN_STOPS };

function taskUtility(acceptance: Acceptance, { load = 0, features = {} }: Task): number {
  let utility = acceptance.size + (acceptance.load ?? 0) * load;
  for (const [name, weight] of Object.entries(acceptance.features ?? {})) {
    if (Object.hasOwn(features, name)) utility += weight * features[name];
  }
  return utility;
}

function utilityBeforePay(acceptance: Acceptance, { tasks, detour }: FollowedRoute): number {
  return tasks.reduce(
    (total, task) => total + taskUtility(acceptance, task),
    acceptance.intercept + acceptance.detour * detour,
  );
}

/** What `payFloor` asks for the work on a route, whatever the chance of a yes. */
export function leastPay({ payFloor }: Problem, { tasks, detour, extraMinutes }: FollowedRoute): number {
  const { base = 0, perTask = 0, perDistance = 0, perMinute = 0 } = payFloor ?? {};
  // The extra minutes are -Infinity where a matrix gives the direct way a distance but no duration.
  const forTime = perMinute > 0 ? perMinute * extraMinutes : 0;
  return Math.max(0, base + perTask * tasks.length + perDistance * detour + forTime);
}

/** The offer at the pay that the plan names, whether or not that is the best pay. For a driver with `acceptance`. */
function checkedOffer(problem: Problem, route: Route, followed: FollowedRoute, findings: Findings): Offer | undefined {
  findings.compare('detour', route.detour, followed.detour);
  const { pay } = route;
  if (pay === undefined) {
    findings.add('pay', 'is missing.');
    return undefined;
  }
  const acceptance = (followed.vehicle.entry as Driver).acceptance as Acceptance;
  const utility = utilityBeforePay(acceptance, followed);
  const leastChance = problem.payFloor?.probability ?? 0;
  const payForChance = (Math.log(leastChance) - Math.log1p(-leastChance) - utility) / acceptance.pay;
  const floor = Math.max(leastPay(problem, followed), payForChance);
  if (pay < floor - TOLERANCE) findings.add('pay', `is ${pay}, under the floor of ${floor}.`);

  const acceptProbability = 1 / (1 + Math.exp(-(utility + acceptance.pay * pay)));
  findings.compare('acceptProbability', route.acceptProbability, acceptProbability);
  return { pay, acceptProbability };
}

/** The pay if the driver accepts, and the tasks' refusal costs if not. */
export function expectedOfferCost(
  { problem }: Catalogue,
  route: Route,
  followed: FollowedRoute,
  findings: Findings,
): number | undefined {
  const unpriced = followed.tasks.find(({ refusalCost, fallbackCost }) => (refusalCost ?? fallbackCost) === undefined);
  if (unpriced) {
    findings.add('stops', `offer task ${show(unpriced.id)}, which has neither a refusalCost nor a fallbackCost.`);
    return undefined;
  }
  const offer = checkedOffer(problem, route, followed, findings);
  if (!offer) return undefined;
  const ifRefused = followed.tasks.reduce((total, task) => total + (task.refusalCost ?? task.fallbackCost ?? 0), 0);
  const saving = offer.acceptProbability * (ifRefused - offer.pay);
  findings.compareIfGiven('expectedSaving', route.expectedSaving, saving);
  findings.compareIfGiven('cost', route.cost, ifRefused - saving);
  return ifRefused - saving;
}

/** Scores a route by what it is expected to save on the outside carrier. */
export function scoreBySaving(catalogue: Catalogue, route: Route, findings: Findings): number | undefined {
  const followed = followRoute(catalogue, route, OFFERED_ROUTES, findings);
  const offer = followed && checkedOffer(catalogue.problem, route, followed, findings);
  if (!followed || !offer) return undefined;
  const avoided = followed.tasks.reduce((total, { fallbackCost = 0 }) => total + fallbackCost, 0);
  const saving = offer.acceptProbability * (avoided - offer.pay);
  findings.compareIfGiven('expectedSaving', route.expectedSaving, saving);
  return saving;
}
