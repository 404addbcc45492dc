import type { Route } from '../../documents/plan.ts';
import type { Driver, Problem, Task } from '../../documents/problem.ts';
import type { Catalogue } from '../../verifier/catalogue.ts';
import type { DriverRoute } from '../../verifier/delivery-route.ts';
import { type Findings, TOLERANCE } from '../../verifier/findings.ts';
import { checkDeadlines } from '../../verifier/journey.ts';
import { followOfferedRoute } from '../../verifier/offered-route.ts';
import type { ModelRules } from '../rules.ts';
import { marginMenusRequirements } from './requirements.ts';
import { checkAcceptedWhole } from './verifier/acceptance.ts';

function allowedPays({ margins = [] }: Problem, { pay: own = {} }: Driver, { id, pay, price = 0 }: Task): number[] {
  if (Object.hasOwn(own, id)) return [own[id]];
  return pay === undefined ? margins.map((margin) => price * (1 - margin)) : [pay];
}

/** The pay at each stop, or undefined if one has none. */
function checkPays(problem: Problem, route: Route, menu: DriverRoute, findings: Findings): number[] | undefined {
  const pays = route.stops.flatMap(({ pay }, i) => {
    const allowed = allowedPays(problem, menu.driver, menu.tasks[i]);
    if (pay !== undefined && allowed.some((value) => Math.abs(pay - value) <= TOLERANCE + 1e-14 * value)) return pay;
    findings.add(`stops[${i}].pay`, `is ${pay ?? 'missing'}, but should be ${allowed.join(' or ')}.`);
    return pay ?? [];
  });
  return pays.length === route.stops.length ? pays : undefined;
}

/** What the platform keeps of the prices on a menu. */
function scoreMenu(catalogue: Catalogue, route: Route, findings: Findings): number | undefined {
  const menu = followOfferedRoute(catalogue, route, findings);
  if (!menu) return undefined;
  findings.compareIfGiven('detour', route.detour, menu.detour);
  checkDeadlines(menu.journey, findings);

  const { problem } = catalogue;
  const pays = checkPays(problem, route, menu, findings);
  if (!pays) return undefined;
  const totalPay = pays.reduce((total, pay) => total + pay, 0);
  findings.compareIfGiven('pay', route.pay, totalPay);
  const rate = menu.driver.distanceCost ?? 1;
  checkAcceptedWhole(catalogue, { ...menu, travel: problem.travel, pays, rate }, findings);
  return menu.tasks.reduce((total, { price = 0 }, i) => total + (price - pays[i]), 0);
}

export const marginMenusRules: ModelRules = {
  sense: 'maximise',
  objectiveName: 'profit',
  hasPickups: false,
  requirements: marginMenusRequirements,
  scoreRoute: scoreMenu,
  // A task that nobody takes earns nothing.
  scoreUnserved: () => 0,
  // Drivers choose by the planned distances and take every menu whole, so each day earns the same.
};
