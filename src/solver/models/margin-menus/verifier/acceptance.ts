import { show } from '../../../documents/checks/wording.ts';
import type { Catalogue } from '../../../verifier/catalogue.ts';
import { perCatalogue } from '../../../verifier/catalogue.ts';
import { type Findings, TOLERANCE } from '../../../verifier/findings.ts';
import { AcceptedMenus } from './accepted-menus.ts';
import { betterSubset } from './any-subset.ts';
import { betterWithoutRun } from './dropped-run.ts';
import { type Answer, answerOf, type ShownMenu } from './shown-menu.ts';

/** The work doubles with each further task. */
const MAX_TASKS_CHECKED_IN_FULL = 14;

const acceptedMenusOf = perCatalogue((): AcceptedMenus => new AcceptedMenus());

function betterAnswer(menu: ShownMenu, whole: number): Answer | undefined {
  const { pays, rate, journey, detour } = menu;
  // Earnings are a difference of sums, and round by the size of those sums.
  const turnover = pays.reduce((total, pay) => total + pay, rate * (journey.distance + Math.abs(detour)));
  const enough = whole + TOLERANCE + 1e-13 * turnover;
  if (enough < 0) return { order: [], earnings: 0 };
  return pays.length <= MAX_TASKS_CHECKED_IN_FULL ? betterSubset(menu, enough) : betterWithoutRun(menu, whole, enough);
}

function wording({ tasks }: ShownMenu, { order }: Answer): string {
  if (order.length === 0) return 'by declining it';
  const kept = new Set(order);
  const dropped = tasks.filter((_, at) => !kept.has(at)).map(({ id }) => show(id));
  const named = dropped.slice(0, 5).join(', ') + (dropped.length > 5 ? ` and ${dropped.length - 5} more` : '');
  if (order.every((at, i) => i === 0 || order[i - 1] < at)) return `without ${named}`;
  return `in the order ${order.map((at) => show(tasks[at].id)).join(', ')}${named && `, without ${named}`}`;
}

/** The driver earns no less from the route shown than from a part of the menu, another order, or nothing. */
export function checkAcceptedWhole(catalogue: Catalogue, menu: ShownMenu, findings: Findings): void {
  const { driver, depot, tasks, pays, journey } = menu;
  const accepted = acceptedMenusOf(catalogue);
  const key = JSON.stringify([driver.id, depot.id, tasks.map(({ id }) => id), pays]);
  if (accepted.has(key)) return;

  const whole = answerOf(menu, [...tasks.keys()], journey.distance).earnings;
  const better = betterAnswer(menu, whole);
  if (!better) accepted.add(key);
  else
    findings.add(
      '',
      `earns driver ${show(driver.id)} ${whole}, but they earn ${better.earnings} ${wording(menu, better)}.`,
    );
}
