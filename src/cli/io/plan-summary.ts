import { modelOf } from '../../solver/models/models.ts';
import { isComplete, type Plan, type PlanStatus, type Route } from '../../solver/problem/plan.ts';
import { type TableColumn, table, twoDecimals } from './table.ts';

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

function proof(plan: Plan): string {
  // The objective of a partial plan can rise as it gets better, so the tasks left are the figure to watch.
  if (!isComplete(plan)) return `${counted(plan.unserved.length, 'task')} left out`;
  const { bound, gap } = plan;
  return bound === null || gap === null ? 'no bound' : `bound ${bound.toFixed(3)}, gap ${(100 * gap).toFixed(2)}%`;
}

/** The objective, bound and gap in one line. */
export function standing(plan: Plan): string {
  return `${modelOf(plan.model)?.rules.objectiveName ?? 'objective'} ${plan.objective.toFixed(3)}, ${proof(plan)}`;
}

function stopList({ stops }: Route): string {
  const names = stops.slice(0, STOPS_SHOWN).map((stop) => stop.taskId ?? stop.bidId);
  return names.join(', ') + (stops.length > STOPS_SHOWN ? ', …' : '');
}

function chance(probability: number | undefined): string | undefined {
  return probability === undefined ? undefined : `${Math.round(100 * probability)}%`;
}

const COLUMNS: TableColumn<Route>[] = [
  { heading: 'driver', align: 'left', cell: (route) => route.driverId },
  { heading: 'fleet', align: 'left', cell: (route) => route.fleetId },
  { heading: 'priority', align: 'right', cell: (route) => route.priority?.toString() },
  { heading: 'distance', align: 'right', cell: (route) => twoDecimals(route.distance) },
  { heading: 'detour', align: 'right', cell: (route) => twoDecimals(route.detour) },
  { heading: 'cost', align: 'right', cell: (route) => twoDecimals(route.cost) },
  { heading: 'pay', align: 'right', cell: (route) => twoDecimals(route.pay) },
  { heading: 'accepts', align: 'right', cell: (route) => chance(route.acceptProbability) },
  { heading: 'no driver', align: 'right', cell: (route) => chance(route.missProbability) },
  { heading: 'tasks', align: 'left', cell: stopList },
];

function routeTable(routes: Route[]): string[] {
  const shown = routes.slice(0, ROUTES_SHOWN);
  const rows = table(COLUMNS, shown);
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
  const { routes, unserved, expectedRecourseCost: recourse } = plan;
  const served = routes.flatMap((route) => route.stops).filter((stop) => stop.kind === 'delivery').length;
  const left = unserved.length > 0 ? ` Left out: ${unservedByReason(plan)}.` : '';
  return [
    `${HEADLINES[plan.status]} after ${plan.seconds.toFixed(1)} s: ${standing(plan)}.`,
    `${served} of ${counted(served + unserved.length, 'task')} on ${counted(routes.length, 'route')}.${left}`,
    ...(recourse
      ? [`Pool routes that find no driver are expected to add ${twoDecimals(recourse)}, which is included.`]
      : []),
    ...(routes.length > 0 ? ['', ...routeTable(routes)] : []),
  ];
}
