import { CARRIERS, type CarrierShare, carrierOf, splitOfValid } from '../../solver/analysis/split.ts';
import { isComplete, type Plan, type PlanStatus, type Route, type Unserved } from '../../solver/documents/plan.ts';
import type { Problem } from '../../solver/documents/problem.ts';
import { modelOf } from '../../solver/models/models.ts';
import { parseProblem } from '../../solver/models/parse-problem.ts';
import { budgetSummary, isOverBudget } from './budget-summary.ts';
import { counted, figure, twoDecimals } from './figures.ts';
import { marginSummary } from './margin-summary.ts';
import { routeTable } from './route-table.ts';
import { type TableColumn, table } from './table.ts';

const BIDS_SHOWN = 10;

const HEADLINES: Record<PlanStatus, string> = {
  optimal: 'Optimal plan',
  feasible: 'Valid plan, not proven optimal,',
  infeasible: 'Partial plan, as not every required task can be served,',
  unknown: 'Partial plan, as time ran out,',
};

function headline(plan: Plan): string {
  if (!isOverBudget(plan)) return HEADLINES[plan.status];
  return plan.status === 'infeasible' ? 'No plan fits the budget, as proven' : 'No plan within the budget was found';
}

function proof(plan: Plan): string {
  if (isOverBudget(plan)) return `cost ${twoDecimals(plan.leastBudget)}`;
  // The objective of a partial plan can rise as it gets better, so the tasks left are the figure to watch.
  if (!isComplete(plan)) return `${counted(plan.unserved.length, 'task')} left out`;
  const { bound, gap } = plan;
  return bound === null || gap === null ? 'no bound' : `bound ${figure(bound)}, gap ${(100 * gap).toFixed(2)}%`;
}

/** The objective, bound and gap in one line. */
export function standing(plan: Plan): string {
  return `${modelOf(plan.model).rules.objectiveName} ${figure(plan.objective)}, ${proof(plan)}`;
}

export function unservedByReason(unserved: Unserved[]): string {
  const counts = new Map<string, number>();
  for (const { reason } of unserved) counts.set(reason, (counts.get(reason) ?? 0) + 1);
  const commonestFirst = [...counts].sort((a, b) => b[1] - a[1]);
  return commonestFirst.map(([reason, count]) => `${count} ${reason}`).join(', ');
}

function winningBids({ bidIds = [] }: Plan, { bids }: Problem): string[] {
  if (!bids?.length) return [];
  const ids = new Set(bidIds);
  const winners = bids.filter(({ id }) => ids.has(id));
  const won = `${winners.length} of ${counted(bids.length, 'bid')} won`;
  if (winners.length === 0) return [`${won}.`];
  const price = winners.reduce((total, bid) => total + bid.price, 0);
  const names = winners.slice(0, BIDS_SHOWN).map(({ id, kind }) => `${id} (${kind})`);
  return [`${won}, for ${twoDecimals(price)} in all: ${names.join(', ')}${winners.length > BIDS_SHOWN ? ', …' : '.'}`];
}

/** The table cuts long routes short, which can hide their later loads and breaks. */
function loadsAndBreaks({ routes }: Plan): string[] {
  const stops = routes.flatMap((route) => route.stops);
  const counts = Object.entries({ load: 'later load', break: 'break' }).flatMap(([kind, noun]) => {
    const count = stops.filter((stop) => stop.kind === kind).length;
    return count > 0 ? counted(count, noun) : [];
  });
  return counts.length > 0 ? [`The routes include ${counts.join(' and ')}.`] : [];
}

const SPLIT_COLUMNS: TableColumn<CarrierShare>[] = [
  { heading: 'carrier', align: 'left', cell: ({ carrier }) => carrier },
  { heading: 'tasks', align: 'right', cell: ({ tasks }) => String(tasks) },
  { heading: 'routes', align: 'right', cell: ({ routes }) => (routes > 0 ? String(routes) : undefined) },
  { heading: 'expected cost', align: 'right', cell: ({ cost }) => twoDecimals(cost) },
  {
    heading: '',
    align: 'left',
    cell: ({ unpriced }) => (unpriced > 0 ? `${unpriced} without a price, so not carried` : undefined),
  },
];

function splitTable(plan: Plan, problem: Problem): string[] {
  const split = modelOf(plan.model).showsSplit ? splitOfValid(parseProblem(problem), plan) : null;
  const shares = (split ?? []).filter(({ tasks, routes }) => tasks + routes > 0);
  return shares.length > 0 ? ['', ...table(SPLIT_COLUMNS, shares)] : [];
}

/** The table shows only the first routes, and the fleet's long ones should not be hidden behind the crowd's many. */
function byCarrier(routes: Route[]): Route[] {
  return routes.toSorted((a, b) => CARRIERS.indexOf(carrierOf(a)) - CARRIERS.indexOf(carrierOf(b)));
}

export function planSummary(plan: Plan, problem: Problem): string[] {
  const { routes, unserved, expectedRecourseCost: recourse } = plan;
  const served = problem.tasks.length - unserved.length;
  const carriers =
    counted(routes.length, 'route') + (plan.bidIds?.length ? ` and ${counted(plan.bidIds.length, 'bid')}` : '');
  const left = unserved.length > 0 ? ` Left out: ${unservedByReason(unserved)}.` : '';
  return [
    `${headline(plan)} after ${plan.seconds.toFixed(1)} s: ${standing(plan)}.`,
    `${served} of ${counted(served + unserved.length, 'task')} on ${carriers}.${left}`,
    ...loadsAndBreaks(plan),
    ...budgetSummary(plan),
    ...marginSummary(plan, problem),
    ...(plan.bidIds ? winningBids(plan, problem) : []),
    ...(recourse
      ? [`Pool routes that find no driver are expected to add ${twoDecimals(recourse)}, which is included.`]
      : []),
    ...splitTable(plan, problem),
    ...(routes.length > 0 ? ['', ...routeTable(modelOf(plan.model).showsSplit ? byCarrier(routes) : routes)] : []),
  ];
}
