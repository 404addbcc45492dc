import { modelOf } from '../../solver/models/models.ts';
import type { Plan, PlanStatus, Route } from '../../solver/problem/plan.ts';

const ROUTES_SHOWN = 10;
const STOPS_SHOWN = 8;

const HEADLINES: Record<PlanStatus, string> = {
  optimal: 'Optimal plan',
  feasible: 'Valid plan, not proven optimal,',
  infeasible: 'Partial plan, as not every required task can be served,',
  unknown: 'Partial plan, as time ran out,',
};

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The objective, bound and gap in one line. */
export function standing({ model, objective, bound, gap }: Plan): string {
  const proof =
    bound === null || gap === null ? 'no bound' : `bound ${bound.toFixed(3)}, gap ${(100 * gap).toFixed(2)}%`;
  return `${modelOf(model)?.rules.objectiveName ?? 'objective'} ${objective.toFixed(3)}, ${proof}`;
}

function stopList({ stops }: Route): string {
  const names = stops.slice(0, STOPS_SHOWN).map((stop) => stop.taskId ?? stop.bidId);
  return names.join(', ') + (stops.length > STOPS_SHOWN ? ', …' : '');
}

const COLUMNS: [heading: string, cell: (route: Route) => string | undefined][] = [
  ['driver', (route) => route.driverId],
  ['distance', (route) => route.distance.toFixed(2)],
  // Adding 0 turns the -0 of a rounded hair's breadth into 0.
  ['detour', ({ detour }) => (detour === undefined ? undefined : (Number(detour.toFixed(2)) + 0).toFixed(2))],
  ['pay', (route) => route.pay?.toFixed(2)],
  ['accepts', ({ acceptProbability: p }) => (p === undefined ? undefined : `${Math.round(100 * p)}%`)],
  ['tasks', stopList],
];

/** Names stand left and numbers right. A column that no route fills is left out. */
function routeTable(routes: Route[]): string[] {
  const shown = routes.slice(0, ROUTES_SHOWN);
  const columns = COLUMNS.filter(([, cell]) => shown.some(cell)).map(([heading, cell], i, all) => {
    const cells = [heading, ...shown.map((route) => cell(route) ?? '')];
    const width = Math.max(...cells.map((text) => text.length));
    return cells.map((text) => (i === 0 || i === all.length - 1 ? text.padEnd(width) : text.padStart(width)));
  });
  const rows = columns[0].map((_, row) => `  ${columns.map((cells) => cells[row]).join('  ')}`.trimEnd());
  return routes.length > shown.length
    ? [...rows, `  … and ${counted(routes.length - shown.length, 'more route')}`]
    : rows;
}

function unservedByReason({ unserved }: Plan): string {
  const counts = new Map<string, number>();
  for (const { reason } of unserved) counts.set(reason, (counts.get(reason) ?? 0) + 1);
  const commonestFirst = [...counts].sort((a, b) => b[1] - a[1]);
  return commonestFirst.map(([reason, count]) => `${count} ${reason}`).join(', ');
}

export function planSummary(plan: Plan): string[] {
  const { routes, unserved } = plan;
  const served = routes.flatMap((route) => route.stops).filter((stop) => stop.kind === 'delivery').length;
  const left = unserved.length > 0 ? ` Left out: ${unservedByReason(plan)}.` : '';
  return [
    `${HEADLINES[plan.status]} after ${plan.seconds.toFixed(1)} s: ${standing(plan)}.`,
    `${served} of ${counted(served + unserved.length, 'task')} on ${counted(routes.length, 'route')}.${left}`,
    ...(routes.length > 0 ? ['', ...routeTable(routes)] : []),
  ];
}
