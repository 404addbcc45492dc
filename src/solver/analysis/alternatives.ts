import { show } from '../documents/checks/wording.ts';
import { InputError } from '../documents/input-error.ts';
import type { Plan, Route } from '../documents/plan.ts';
import type { Problem } from '../documents/problem.ts';
import type { Formulation } from '../formulation/formulation.ts';
import { toInstance } from '../model/instance.ts';
import type { ServiceOption } from '../model/stops.ts';
import { NO_DEPOT } from '../model/vehicle-types.ts';
import { modelOf } from '../models/models.ts';
import { parseProblem } from '../models/parse-problem.ts';
import { readPlan } from '../report/read-plan.ts';
import { nameOfStop, type StopName } from '../report/stop-names.ts';
import { applied, type CostedRoute, type Move, Moves } from './alternatives/moves.ts';
import { parseValidPlan } from './parse-valid-plan.ts';
import { type Carrier, carrierOf } from './split.ts';

/** Another way to carry a task. With a bid that hands over, the vehicle is the one that meets the bidder. */
export interface Alternative extends Pick<Route, 'driverId' | 'fleetId' | 'priority'> {
  carrier: Carrier;
  /** The position in the plan's `routes` of the route that it would join. Absent for a new route. */
  routeIndex?: number;
  bidId?: string;
  /** What the move would add to the plan's expected cost. Below 0, it would save. */
  extraCost: number;
  /** The tasks that share a bid with it, now or then, and so have to move as well. `extraCost` counts them. */
  alsoMoves?: string[];
}

/** The plan's routes and request bids in the solver's terms. */
function costedRoutes(problem: Problem, formulation: Formulation, plan: Plan): CostedRoute[] {
  const { stops: table } = formulation.network;
  // At these costs of leaving, a route is kept even if it does not pay.
  const { columns } = readPlan(
    problem,
    { ...formulation, leaveCosts: formulation.leaveCosts.map(() => Infinity) },
    plan,
  );
  const keyOf = ({ taskId, bidId }: Partial<StopName>): string => JSON.stringify([taskId, bidId]);
  const indexOf = new Map(
    plan.routes.flatMap(({ stops }, index) => stops.map((stop) => [keyOf(stop), index] as const)),
  );
  const routes = columns.map(({ type, depot, stops, cost }) => ({
    type,
    visits: depot === NO_DEPOT ? stops : [table.loadAt(depot), ...stops],
    cost,
    routeIndex: indexOf.get(keyOf(nameOfStop(problem, table, stops[stops.length - 1]))),
  }));
  const read = new Set(routes.map(({ routeIndex }) => routeIndex));
  const unread = plan.routes.findIndex((_, index) => !read.has(index));
  if (unread < 0) return routes;
  const message = 'is a route that the solver would never make. Solve again with this plan as initialPlan.';
  throw new InputError([{ path: `plan.routes[${unread}]`, message }]);
}

function cheapest<Option extends { extraCost: number }>(options: Option[]): Option[] {
  return options.toSorted((a, b) => a.extraCost - b.extraCost).slice(0, 1);
}

/** The ways to move one task of a plan. */
class Alternatives {
  private readonly problem: Problem;
  private readonly formulation: Formulation;
  private readonly moves: Moves;
  private readonly routes: CostedRoute[];
  private readonly task: number;
  private readonly home: CostedRoute | undefined;
  private readonly served: Set<number>;

  constructor(problem: Problem, formulation: Formulation, routes: CostedRoute[], task: number) {
    const { tasksAt } = formulation.network.stops;
    this.problem = problem;
    this.formulation = formulation;
    this.moves = new Moves(formulation);
    this.routes = routes;
    this.task = task;
    this.home = routes.find(({ visits }) => visits.some((stop) => tasksAt[stop].includes(task)));
    this.served = new Set(routes.flatMap(({ visits }) => visits.flatMap((stop) => tasksAt[stop])));
  }

  all(): Alternative[] {
    const [direct, ...withBids] = this.formulation.network.stops.options[this.task];
    const current = this.bidAmong(this.home?.visits ?? []);
    const driven = this.by(direct, (move) => current !== undefined || !this.isHome(move));
    const isNewInPool = ({ carrier, routeIndex }: Alternative): boolean =>
      carrier === 'pool' && routeIndex === undefined;
    const bidIds = new Set(withBids.map(({ stops }) => this.bidAmong(stops)));
    bidIds.delete(current);
    const byBid = (id: string | undefined): Alternative[] =>
      withBids.filter(({ stops }) => this.bidAmong(stops) === id).flatMap((option) => this.by(option));
    return [
      ...this.byOutsideCarrier(),
      ...driven.filter((alternative) => !isNewInPool(alternative)),
      ...cheapest(driven.filter(isNewInPool)),
      ...[...bidIds].flatMap((id) => cheapest(byBid(id))),
    ].sort((a, b) => a.extraCost - b.extraCost);
  }

  /** The id of the bid that one of these stops makes for the task. */
  private bidAmong(visits: number[]): string | undefined {
    const { stops } = this.formulation.network;
    const own = visits.filter((stop) => stops.tasksAt[stop].includes(this.task));
    return own.map((stop) => nameOfStop(this.problem, stops, stop).bidId).find((id) => id !== undefined);
  }

  /** Whether a move puts the task back: on its own route, or alone on a like vehicle where it was alone before. */
  private isHome({ before, after }: Move): boolean {
    const { home, task } = this;
    if (before) return before.routeIndex === home?.routeIndex;
    const { tasksAt } = this.formulation.network.stops;
    return home?.type === after.type && home.visits.every((stop) => tasksAt[stop].every((other) => other === task));
  }

  private byOutsideCarrier(): Alternative[] {
    const { task } = this;
    if (!this.home || this.leaveCost(task) === Infinity) return [];
    const { routes, freed } = this.moves.without(this.routes, [task]);
    return this.priced({ carrier: 'outside-carrier' }, routes, freed, [task], this.leaveCost(task));
  }

  private by(option: ServiceOption, isWanted: (move: Move) => boolean = () => true): Alternative[] {
    const { routes, freed } = this.moves.without(this.routes, option.tasks);
    const bidId = this.bidAmong(option.stops);
    return this.moves
      .of(routes, option)
      .filter(isWanted)
      .flatMap((move) => {
        const { type, routeIndex } = move.after;
        const { identity } = this.formulation.network.types[type];
        const who = {
          ...(bidId === undefined ? { carrier: carrierOf(identity) } : { carrier: 'bids' as const, bidId }),
          ...identity,
          ...(routeIndex !== undefined && { routeIndex }),
        };
        return this.priced(who, applied(routes, move), freed, option.tasks, 0);
      });
  }

  /** Finds the freed tasks that are not yet `placed` their cheapest places in turn, and compares the result with the plan. */
  private priced(
    who: Omit<Alternative, 'extraCost'>,
    moved: CostedRoute[],
    freed: Set<number>,
    placed: number[],
    fallbackCost: number,
  ): Alternative[] {
    let [routes, extraCost] = [moved, fallbackCost];
    for (const task of freed) {
      const leaveCost = this.leaveCost(task);
      if (!this.served.has(task) && leaveCost < Infinity) extraCost -= leaveCost;
      if (placed.includes(task)) continue;
      const options = this.formulation.network.stops.options[task].filter(({ tasks }) => tasks.length === 1);
      const [move] = cheapest(options.flatMap((option) => this.moves.of(routes, option)));
      if (move && move.extraCost < leaveCost) routes = applied(routes, move);
      else extraCost += leaveCost;
    }
    const costOf = (all: CostedRoute[]): number => all.reduce((sum, { cost }) => sum + cost, 0);
    extraCost += costOf(routes) - costOf(this.routes);
    const alsoMoves = [...freed].filter((task) => task !== this.task).map((task) => this.problem.tasks[task].id);
    return extraCost < Infinity ? [{ ...who, extraCost, ...(alsoMoves.length > 0 && { alsoMoves }) }] : [];
  }

  /** Infinity for a task that must be served. */
  private leaveCost(task: number): number {
    const { leaveCosts, penalty } = this.formulation;
    return leaveCosts[task] === penalty ? Infinity : leaveCosts[task];
  }
}

/**
 * The other ways to carry a task, served or not, cheapest first. The other stops keep their order, and offers get their
 * best pay again. Null in on-time and margin-menus, whose objectives are no cost. Throws an `InputError` for a bad
 * problem, an invalid plan or an unknown task.
 */
export function alternativesFor(problemInput: Problem, planInput: Plan, taskId: string): Alternative[] | null {
  const problem = parseProblem(problemInput);
  const { plan } = parseValidPlan(problem, planInput);
  const task = problem.tasks.findIndex(({ id }) => id === taskId);
  if (task < 0) throw new InputError([{ path: 'taskId', message: `${show(taskId)} is not a task of this problem.` }]);
  const formulation = modelOf(problem.model).formulate(toInstance(problem));
  if (formulation.penalties) return null;
  return new Alternatives(problem, formulation, costedRoutes(problem, formulation, plan), task).all();
}
