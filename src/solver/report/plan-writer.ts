import type { Plan, PlanStatus, Route } from '../documents/plan.ts';
import type { Problem } from '../documents/problem.ts';
import { type Column, itemsOf, type Solution } from '../formulation/column.ts';
import { type Formulation, riskOf } from '../formulation/formulation.ts';
import { realCostOf, shortfallOf } from '../formulation/leaving.ts';
import type { VehicleType } from '../model/vehicle-types.ts';
import type { Sense } from '../verifier/claims.ts';
import { Obstacles } from './obstacles.ts';
import { Reasons } from './reasons.ts';
import { writeRoute } from './route-writer.ts';

const OPTIMAL_GAP = 1e-6;

/** Turns the engine's solutions back into the user's ids and units. */
export class PlanWriter {
  private readonly problem: Problem;
  private readonly formulation: Formulation;
  private readonly sign: number;
  private readonly obstacles: Obstacles;

  constructor(problem: Problem, formulation: Formulation, sense: Sense) {
    this.problem = problem;
    this.formulation = formulation;
    this.sign = sense === 'maximise' ? -1 : 1;
    this.obstacles = new Obstacles(formulation);
  }

  /** `isSearched` says whether each task has been tried. */
  write(solution: Solution, costBound: number, seconds: number, isSearched: boolean): Plan {
    const { problem, formulation } = this;
    const { columns } = solution;
    const budgeted = solution.risk !== undefined;
    const partial = shortfallOf(formulation, solution) > 0 || solution.risk === Infinity;
    const realCost = partial ? realCostOf(formulation, solution) : solution.cost;
    const cost = budgeted ? riskOf(columns) : realCost;
    const bound = partial ? -Infinity : Math.min(Math.max(costBound, budgeted ? 0 : -Infinity), cost);
    const gap = bound === -Infinity ? null : (cost - bound) / Math.max(1, Math.abs(cost));
    const served = new Set(columns.flatMap(itemsOf));
    const routes = this.writeRoutes(columns);
    const completeStatus = gap !== null && gap <= OPTIMAL_GAP ? 'optimal' : 'feasible';
    const maturity = completeStatus === 'optimal' ? 'proven' : isSearched ? 'searched' : 'unfinished';
    const left = [...problem.tasks.keys()].filter((task) => !served.has(task));
    const reasons = left.length > 0 ? new Reasons(formulation, this.obstacles, columns, maturity) : undefined;
    const unserved = left.flatMap((task) =>
      reasons ? { taskId: problem.tasks[task].id, reason: reasons.of(task) } : [],
    );
    return {
      model: problem.model,
      status: partial ? this.partialStatus(costBound, served) : completeStatus,
      // Adding 0 turns -0 into 0.
      objective: this.sign * cost + 0,
      bound: gap === null ? null : this.sign * bound + 0,
      gap,
      seconds,
      ...formulation.summarise?.(routes, solution),
      routes,
      unserved,
    };
  }

  writeRoutes(columns: Column[]): Route[] {
    const { types, crowd } = this.formulation.network;
    const written = new Int32Array(types.length);
    return columns
      .filter(({ type }) => type !== crowd)
      .toSorted((a, b) => a.type - b.type || a.stops[0] - b.stops[0])
      .map((column) => writeRoute(this.problem, this.formulation, column, written[column.type]++));
  }

  /** Three things prove that a required task must be left: the bound, an obstacle, or more load than there is room. */
  private partialStatus(costBound: number, served: Set<number>): PlanStatus {
    const { leaveCosts, penalty, maxRealCost, budget, network } = this.formulation;
    const required = [...leaveCosts.keys()].filter((task) => leaveCosts[task] === penalty);
    const room = (limit: (type: VehicleType) => number): number =>
      network.types.reduce((sum, type) => sum + (type.count * limit(type) || 0), 0);
    const outweighs = (dimension: number): boolean =>
      required.reduce(
        (load, task) => load + network.stops.depotLoads[task * network.stops.dimensionCount + dimension],
        0,
      ) > room(({ capacities, maxLoads }) => maxLoads * (capacities[dimension] + 1e-6));
    const proven =
      (budget === undefined ? costBound > maxRealCost + 1 : costBound === Infinity) ||
      required.some(
        (task) => !served.has(task) && this.obstacles.isKnown(task) && this.obstacles.of(task) !== undefined,
      ) ||
      (network.stops.firstLoad === network.stops.customerCount &&
        [...Array(network.stops.dimensionCount).keys()].some(outweighs)) ||
      required.length > room(({ maxTasks }) => maxTasks);
    return proven ? 'infeasible' : 'unknown';
  }
}
