import type { Route } from '../../documents/plan.ts';
import type { Driver, Problem, Task } from '../../documents/problem.ts';
import type { Catalogue } from '../../verifier/catalogue.ts';
import { type Findings, TOLERANCE } from '../../verifier/findings.ts';
import { followRoute } from '../../verifier/follow-route.ts';
import { leastPay } from '../../verifier/offer.ts';
import type { RouteScope } from '../../verifier/scope.ts';
import type { ModelRules } from '../rules.ts';
import { marginMenusRequirements } from './requirements.ts';
import { checkAcceptedWhole } from './verifier/acceptance.ts';

const MENUS: RouteScope = { vehicles: ['driver'], stops: ['delivery'], leavesAtOnce: true };

function allowedPays({ margins = [] }: Problem, { pay: own = {} }: Driver, { id, pay, price = 0 }: Task): number[] {
  if (Object.hasOwn(own, id)) return [own[id]];
  return pay === undefined ? margins.map((margin) => price * (1 - margin)) : [pay];
}

/** The pay at each stop, or undefined if one has none. */
function checkPays(
  problem: Problem,
  route: Route,
  driver: Driver,
  tasks: Task[],
  findings: Findings,
): number[] | undefined {
  const pays = route.stops.flatMap(({ pay }, i) => {
    const allowed = allowedPays(problem, driver, tasks[i]);
    if (pay !== undefined && allowed.some((value) => Math.abs(pay - value) <= TOLERANCE + 1e-14 * value)) return pay;
    findings.add(`stops[${i}].pay`, `is ${pay ?? 'missing'}, but should be ${allowed.join(' or ')}.`);
    return pay ?? [];
  });
  return pays.length === route.stops.length ? pays : undefined;
}

/** What the platform keeps of the prices on a menu. */
function scoreMenu(catalogue: Catalogue, route: Route, findings: Findings): number | undefined {
  const menu = followRoute(catalogue, route, MENUS, findings);
  // Without a depot no task is on board, which has been reported.
  const depot = menu?.visits[0].depot;
  if (!menu || !depot) return undefined;
  findings.compareIfGiven('detour', route.detour, menu.detour);

  const { problem } = catalogue;
  const driver = menu.vehicle.entry as Driver;
  const pays = checkPays(problem, route, driver, menu.tasks, findings);
  if (!pays) return undefined;
  const totalPay = pays.reduce((total, pay) => total + pay, 0);
  findings.compareIfGiven('pay', route.pay, totalPay);
  const floor = problem.payFloor?.bindsAll ? leastPay(problem, menu) : -Infinity;
  if (totalPay < floor - TOLERANCE) findings.add('', `pays ${totalPay} in all, under the floor of ${floor}.`);
  const rate = driver.distanceCost ?? 1;
  checkAcceptedWhole(catalogue, { ...menu, driver, depot, travel: problem.travel, pays, rate }, findings);
  return menu.tasks.reduce((total, { price = 0 }, i) => total + (price - pays[i]), 0);
}

export const marginMenusRules: ModelRules = {
  sense: 'maximise',
  objectiveName: 'profit',
  requirements: marginMenusRequirements,
  scoreRoute: scoreMenu,
  // A task that nobody takes earns nothing.
  scoreUnserved: () => 0,
  // Drivers choose by the planned distances and take every menu whole, so each day earns the same.
};
