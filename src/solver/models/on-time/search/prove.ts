import type { Column, Solution } from '../../../formulation/column.ts';
import type { Formulation, ProofTools } from '../../../formulation/formulation.ts';
import { Abandoned, attempt } from '../../../formulation/give-up.ts';
import type { Pricer } from '../../../formulation/pricer.ts';
import { SLACK } from '../../../model/windows.ts';
import { cheapestAmong, safestAmong } from './choose.ts';
import type { RiskMeter } from './risk.ts';
import { RouteList } from './route-list.ts';
import type { TopUps } from './top-ups.ts';

/** A walk that is cut short starts again at the next node, so it is worth more work than an enumeration. */
const WALK_WORK_FACTOR = 8;
/** The work, about a second's, that may go into finding the cheapest of the plans that are equally punctual. */
const TIE_BREAK_WORK = 5e7;

/** Lists every route that a better plan could have, then chooses among them (Zhou et al., section 4.2). */
export function proveOnTime(
  formulation: Formulation,
  meter: RiskMeter,
  topUps: TopUps,
  pricer: Pricer,
  tools: ProofTools,
): void {
  const { host } = tools;
  const list = new RouteList(formulation, meter, topUps, () => host.incumbent);
  if (!attempt(() => listRoutes(formulation, pricer, list, tools))) return;
  const routes = list.columns;
  if (host.incumbent.risk === Infinity) {
    const least = cheapestAmong(formulation, routes, tools, Infinity);
    if (host.incumbent.risk === Infinity && isOutOfReach(formulation, least)) host.prove(Infinity);
  }
  if (host.incumbent.risk === Infinity) return;
  safestAmong(formulation, routes, tools);
  attempt(() => cheapestAmong(formulation, routes, tools, TIE_BREAK_WORK));
}

/** Whether no plan that costs this much or more both fits the budget and serves every required task. */
function isOutOfReach({ budget = Infinity, maxRealCost }: Formulation, cost: number): boolean {
  return cost > Math.min(budget + SLACK, maxRealCost + 1);
}

/**
 * Runs the search for the cheapest plan on the mean times and without top-ups, as if its best plan cost the budget.
 * Each leaf of that tree either holds no plan within the budget, or has had its routes walked.
 */
function listRoutes(formulation: Formulation, pricer: Pricer, list: RouteList, { host, search }: ProofTools): void {
  const { budget = Infinity, maxRealCost } = formulation;
  const limit = (): number => {
    const { risk, cost } = host.incumbent;
    if (risk === 0) return cost;
    const most = risk === Infinity ? cost : Math.min(budget, maxRealCost);
    // The search closes a node a little short of its limit, and a plan right at the budget must not be lost.
    return most + 2e-6 * Math.max(1, Math.abs(most));
  };
  let [proven, walked, punctualSince] = [-Infinity, false, Infinity];
  const lister: Pricer = {
    efforts: pricer.efforts,
    sees: pricer.sees,
    get work(): number {
      return pricer.work;
    },
    price: (request, effort) => pricer.price(request, effort),
    liveArcs: (request, gap, maxWork) => pricer.liveArcs?.(request, gap, maxWork),
    sample: (): Column[] => [],
    enumerate(request, gap, maxWork): Column[] | undefined {
      const work = host.incumbent.risk === 0 ? Math.min(maxWork, TIE_BREAK_WORK) : WALK_WORK_FACTOR * maxWork;
      const complete = pricer.walk?.(request, gap, work, list);
      if (list.isFull) throw new Abandoned();
      walked ||= complete === true;
      return complete ? [] : undefined;
    },
  };
  let known: { of: Solution; columns: Column[] } | undefined;
  const relaxed = (column: Column): Column => ({ ...column, cost: formulation.evaluator.cost(column, column.stops) });
  search({ ...formulation, budget: undefined }, lister, {
    get incumbent(): Solution {
      if (known?.of !== host.incumbent) known = { of: host.incumbent, columns: host.incumbent.columns.map(relaxed) };
      return { columns: known.columns, cost: limit() };
    },
    prove(bound: number): void {
      proven = bound;
      if (!walked && host.incumbent.risk === Infinity && isOutOfReach(formulation, bound)) host.prove(Infinity);
    },
    pause(work: number): void {
      host.pause(work);
      if (host.incumbent.risk === 0) punctualSince = Math.min(punctualSince, work);
      if (work > punctualSince + TIE_BREAK_WORK) throw new Abandoned();
    },
  });
  if (proven < limit() - 1e-6 * Math.max(1, Math.abs(limit()))) throw new Abandoned();
}
