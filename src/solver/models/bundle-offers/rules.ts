import type { Route } from '../../documents/plan.ts';
import type { Acceptance, Problem, Task } from '../../documents/problem.ts';
import type { Catalogue } from '../../verifier/catalogue.ts';
import type { DriverRoute } from '../../verifier/delivery-route.ts';
import { type Findings, TOLERANCE } from '../../verifier/findings.ts';
import { checkDeadlines } from '../../verifier/journey.ts';
import { followOfferedRoute } from '../../verifier/offered-route.ts';
import type { ModelRules } from '../rules.ts';
import { bundleOffersRequirements } from './requirements.ts';

function taskUtility(acceptance: Acceptance, { load = 0, features = {} }: Task): number {
  let utility = acceptance.size + (acceptance.load ?? 0) * load;
  for (const [name, weight] of Object.entries(acceptance.features ?? {})) {
    if (Object.hasOwn(features, name)) utility += weight * features[name];
  }
  return utility;
}

function acceptProbability({ driver, tasks, detour }: DriverRoute, pay: number): number {
  const acceptance = driver.acceptance as Acceptance;
  let utility = acceptance.intercept + acceptance.detour * detour + acceptance.pay * pay;
  for (const task of tasks) utility += taskUtility(acceptance, task);
  return 1 / (1 + Math.exp(-utility));
}

function leastPay({ payFloor }: Problem, { tasks, detour }: DriverRoute): number {
  const { base = 0, perTask = 0, perDistance = 0 } = payFloor ?? {};
  return Math.max(0, base + perTask * tasks.length + perDistance * detour);
}

/** An offer's expected saving at the pay that the plan names, whether or not that is the best pay. */
function scoreOffer(catalogue: Catalogue, route: Route, findings: Findings): number | undefined {
  const offer = followOfferedRoute(catalogue, route, findings);
  if (!offer) return undefined;
  findings.compare('detour', route.detour, offer.detour);
  checkDeadlines(offer.journey, findings);

  const { pay } = route;
  if (pay === undefined) {
    findings.add('pay', 'is missing.');
    return undefined;
  }
  const floor = leastPay(catalogue.problem, offer);
  if (pay < floor - TOLERANCE) findings.add('pay', `is ${pay}, under the floor of ${floor}.`);

  const probability = acceptProbability(offer, pay);
  const saving = probability * (offer.tasks.reduce((total, task) => total + (task.fallbackCost ?? 0), 0) - pay);
  findings.compare('acceptProbability', route.acceptProbability, probability);
  findings.compareIfGiven('expectedSaving', route.expectedSaving, saving);
  return saving;
}

export const bundleOffersRules: ModelRules = {
  sense: 'maximise',
  objectiveName: 'expected saving',
  hasPickups: false,
  requirements: bundleOffersRequirements,
  scoreRoute: scoreOffer,
  // A task left to the outside carrier saves nothing.
  scoreUnserved: () => 0,
};
