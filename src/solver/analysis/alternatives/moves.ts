import type { Formulation } from '../../formulation/formulation.ts';
import type { ServiceOption } from '../../model/stops.ts';
import { NO_DEPOT } from '../../model/vehicle-types.ts';
import { Insertion } from '../../route/insertion.ts';
import { Route } from '../../route/route.ts';

/** Up to so many stops, every placement on a route is followed in full wherever the quick scan could miss one. */
const MAX_EXHAUSTIVE_STOPS = 20;
/** Up to so many, that is done where the scan's choice turns out to break a rule. */
const MAX_RETRIED_STOPS = 60;

/** A route or a request bid. Moves never change one; they make another. */
export interface CostedRoute {
  type: number;
  /** Its stops, loads included. */
  visits: number[];
  cost: number;
  /** Its position in the plan's routes, if it stems from one of those. */
  routeIndex?: number;
}

/** A service option put on a route. `before` is undefined where that route is new. */
export interface Move {
  before: CostedRoute | undefined;
  after: CostedRoute;
  extraCost: number;
}

export function applied(routes: CostedRoute[], { before, after }: Move): CostedRoute[] {
  return [...routes.filter((route) => route !== before), after];
}

/** Takes tasks off routes and puts them on others, at the costs of the search's own evaluator. */
export class Moves {
  private readonly formulation: Formulation;
  private readonly insertion: Insertion;
  private readonly route: Route;
  /** By option, then by route or by type. The tasks that a bid frees are placed again for each alternative. */
  private readonly known = new Map<ServiceOption, Map<CostedRoute | number, Move>>();

  constructor(formulation: Formulation) {
    this.formulation = formulation;
    this.insertion = new Insertion(formulation);
    this.route = new Route(formulation);
  }

  /** The routes without these tasks, and all the tasks that this frees: a bid goes as a whole. A route may then break a rule. */
  without(routes: CostedRoute[], tasks: number[]): { routes: CostedRoute[]; freed: Set<number> } {
    const { route, insertion } = this;
    const { tasksAt } = this.formulation.network.stops;
    const freed = new Set(tasks);
    const isGone = (stop: number): boolean => tasksAt[stop].some((task) => freed.has(task));
    const left = routes.flatMap((old) => {
      const gone = old.visits.filter(isGone);
      if (gone.length === 0) return old;
      for (const stop of gone) for (const task of tasksAt[stop]) freed.add(task);
      route.assign(old.type, old.visits);
      route.cutWhere(isGone, 1, route.size + 1);
      const visits = route.slice();
      return visits.length === 0 ? [] : { ...old, visits, cost: insertion.evaluator.costOfVisits(old.type, visits) };
    });
    return { routes: left, freed };
  }

  /** The best place for an option on each route that can take it, and on a new one of each type with a vehicle to spare. */
  of(routes: CostedRoute[], option: ServiceOption): Move[] {
    const { types, crowd, itemOfType, stops } = this.formulation.network;
    const used = new Int32Array(types.length);
    const taken = new Set<number>();
    for (const { type, visits } of routes) {
      used[type]++;
      if (itemOfType[type] >= 0) taken.add(itemOfType[type]);
      for (const stop of visits) for (const item of stops.itemsAt[stop]) taken.add(item);
    }
    if (option.items.some((item) => taken.has(item))) return [];
    const free = [...types.keys()].filter((type) => used[type] < types[type].count && !taken.has(itemOfType[type]));
    const known = this.known.get(option) ?? new Map<CostedRoute | number, Move>();
    this.known.set(option, known);
    const moves = [...routes.filter(({ type }) => type !== crowd), ...free].map((target) => {
      const move =
        known.get(target) ?? (typeof target === 'number' ? this.alone(target, option) : this.onto(target, option));
      known.set(target, move);
      return move;
    });
    return moves.filter(({ extraCost }) => Number.isFinite(extraCost));
  }

  private onto(before: CostedRoute, option: ServiceOption): Move {
    const { route, insertion } = this;
    const { network } = this.formulation;
    const { type } = before;
    const placed = (estimate: number): Move => {
      const visits = estimate < Infinity ? insertion.placement.visitsOn(route) : [];
      const cost = insertion.evaluator.costOfVisits(type, visits);
      return { before, after: { ...before, visits, cost }, extraCost: cost - before.cost };
    };
    if (before.cost === Infinity || !option.stops.every((stop) => network.mayVisit(type, stop)))
      return placed(Infinity);
    route.assign(type, before.visits);
    if (route.size <= MAX_EXHAUSTIVE_STOPS && !insertion.isExactOn(route, option))
      return placed(insertion.exhaustively(route, option));
    const estimate = insertion.cheapest(route, option);
    const move = placed(estimate);
    const isMisled = estimate < Infinity && move.extraCost === Infinity;
    return isMisled && route.size <= MAX_RETRIED_STOPS ? placed(insertion.exhaustively(route, option)) : move;
  }

  private alone(type: number, option: ServiceOption): Move {
    const cost = this.insertion.alone(type, option);
    const { depot } = this.insertion;
    const visits = depot === NO_DEPOT ? option.stops : [this.formulation.network.stops.loadAt(depot), ...option.stops];
    return { before: undefined, after: { type, visits, cost }, extraCost: cost };
  }
}
