import type { Column } from '../formulation/column.ts';
import type { Formulation } from '../formulation/formulation.ts';
import { realCostOf } from '../formulation/leaving.ts';
import { InsertionCosts } from '../heuristic/insertion-costs.ts';
import { WorkingSolution } from '../heuristic/working-solution.ts';
import { type ServiceOption, shareOf } from '../model/stops.ts';
import type { Route } from '../route/route.ts';
import type { Obstacles } from './obstacles.ts';

/** Keeps the reasons for thousands of tasks quick where thousands of routes or vehicles have room. */
const MAX_COMPARED = 50;
/** The work that one plan's reasons may take, in steps of some five nanoseconds. */
const MAX_WORK = { fixed: 1e7, perTask: 2500 };

/** Trying every placement in full is quick enough for routes and problems up to these sizes. */
const MAX_EXHAUSTIVE_STOPS = 20;
const MAX_EXHAUSTIVE_TASKS = 50;

/** How far the solve has come: it has not yet tried each task, it has, or it has proven its plan the best. */
export type Maturity = 'unfinished' | 'searched' | 'proven';

/** Says why a plan leaves a task: no vehicle could take it, none has room for it, it does not pay, or time ran out. */
export class Reasons {
  private readonly formulation: Formulation;
  private readonly obstacles: Obstacles;
  private readonly maturity: Maturity;
  private readonly costs: InsertionCosts;
  private readonly solution: WorkingSolution;
  private readonly roomy: Route[];
  /** Within the gap that `optimal` allows, a plan may pass over a gain. */
  private readonly tolerance: number;
  private readonly workLimit: number;
  private ownWork = 0;

  constructor(formulation: Formulation, obstacles: Obstacles, columns: Column[], maturity: Maturity) {
    const { network } = formulation;
    const lightest = network.tasks.load.reduce((least, load) => Math.min(least, load), Infinity);
    this.formulation = formulation;
    this.obstacles = obstacles;
    this.maturity = maturity;
    this.costs = new InsertionCosts(formulation);
    this.solution = new WorkingSolution(formulation);
    this.solution.load({ columns, cost: 0 });
    this.roomy = this.solution.driven.items
      .map((slot) => this.solution.routes[slot])
      .filter(
        ({ taskCount, rules, cargo }) =>
          taskCount < rules.maxTasks && !(cargo.isSingleTrip && cargo.total[0] + lightest > rules.capacities[0]),
      );
    this.tolerance = 1e-6 * Math.max(1, Math.abs(realCostOf(formulation, { columns, cost: 0 })));
    this.workLimit = obstacles.work + MAX_WORK.fixed + MAX_WORK.perTask * network.tasks.count;
  }

  of(task: number): string {
    const { formulation, obstacles, maturity } = this;
    const { leaveCosts, penalty, budget, network } = formulation;
    const obstacle = this.hasWorkLeft || obstacles.isKnown(task) ? obstacles.of(task) : undefined;
    if (obstacle) return obstacle;
    if (maturity === 'unfinished' || !this.hasWorkLeft) return 'out-of-time';
    const open = network.stops.options[task].filter((option) => this.solution.isOpenTo(option));
    const cost = open.reduce((least, option) => Math.min(least, this.costOfServing(task, option)), Infinity);
    if (cost === Infinity) return 'no-capacity';
    // Under a budget a lower cost is no gain. And against a proof, a gain is the penalty evaluator's error.
    const isSaving = budget === undefined && maturity !== 'proven' && cost < leaveCosts[task] - this.tolerance;
    return isSaving || leaveCosts[task] === penalty ? 'out-of-time' : formulation.reasonForChoosingToLeave;
  }

  private get hasWorkLeft(): boolean {
    return this.maturity === 'proven' || this.ownWork + this.obstacles.work < this.workLimit;
  }

  /** What serving the task would add in the first place found that pays, or else in any; Infinity if there is none. */
  private costOfServing(task: number, option: ServiceOption): number {
    const { leaveCosts, network } = this.formulation;
    const { roomy, costs } = this;
    const share = shareOf(option, task, leaveCosts);
    if (network.crowd >= 0 && network.mayVisit(network.crowd, option.stops[0]))
      return share * costs.alone(network.crowd, option, Infinity);
    const free = this.solution.free.items;
    let least = Infinity;
    for (let at = 0; at < roomy.length && least >= leaveCosts[task] && !(least < Infinity && at > MAX_COMPARED); at++) {
      least = Math.min(least, share * this.costOn(roomy[at], option));
    }
    for (let at = 0; at < free.length && least >= leaveCosts[task] && !(least < Infinity && at > MAX_COMPARED); at++) {
      this.ownWork += 30 * network.types[free[at]].depots.length;
      least = Math.min(least, share * costs.alone(free[at], option, Infinity));
    }
    return least;
  }

  /** An estimate is put to the test, and on a short route so is every other placement. */
  private costOn(route: Route, option: ServiceOption): number {
    const { insertion } = this.costs;
    const { size } = route;
    this.ownWork += 10 + (option.loading > 0 ? 2 * size * Math.min(size, 60) : size);
    const estimate = this.costs.on(route, option, Infinity);
    if (this.formulation.penalties || insertion.isExactOn(route, option)) return estimate;
    if (size <= MAX_EXHAUSTIVE_STOPS && this.formulation.network.tasks.count <= MAX_EXHAUSTIVE_TASKS)
      return insertion.exhaustively(route, option);
    this.ownWork += estimate < Infinity ? 30 * size : 0;
    return estimate < Infinity
      ? this.costs.ofVisits(route.type, insertion.placement.visitsOn(route)) - route.cost
      : Infinity;
  }
}
