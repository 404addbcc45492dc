import type { Plan, PlanStatus, Route, Stop } from '../documents/plan.ts';
import type { Problem } from '../documents/problem.ts';
import { type Column, itemsOf, type Solution } from '../formulation/column.ts';
import { type Formulation, riskOf } from '../formulation/formulation.ts';
import { realCostOf, shortfallOf } from '../formulation/leaving.ts';
import type { VehicleAtDepot } from '../model/network.ts';
import type { Sense } from '../verifier/claims.ts';
import { Obstacles } from './obstacles.ts';
import { reasonsFor } from './reasons.ts';
import { nameOfStop } from './stop-names.ts';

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
    this.obstacles = new Obstacles(formulation.network);
  }

  write(solution: Solution, costBound: number, seconds: number): Plan {
    const { problem, formulation } = this;
    const { columns } = solution;
    const budgeted = solution.risk !== undefined;
    const partial = shortfallOf(formulation, solution) > 0 || solution.risk === Infinity;
    const realCost = partial ? realCostOf(formulation, solution) : solution.cost;
    const cost = budgeted ? riskOf(columns) : realCost;
    const bound = partial ? -Infinity : Math.min(Math.max(costBound, budgeted ? 0 : -Infinity), cost);
    const gap = bound === -Infinity ? null : (cost - bound) / Math.max(1, Math.abs(cost));
    const served = new Set(columns.flatMap(itemsOf));
    const reasonOf = reasonsFor(formulation, this.obstacles, columns);
    const routes = this.writeRoutes(columns);
    const completeStatus = gap !== null && gap <= OPTIMAL_GAP ? 'optimal' : 'feasible';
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
      unserved: problem.tasks.flatMap(({ id }, task) =>
        served.has(task) ? [] : { taskId: id, reason: reasonOf(task) },
      ),
    };
  }

  writeRoutes(columns: Column[]): Route[] {
    const { types, crowd } = this.formulation.network;
    const written = new Int32Array(types.length);
    return columns
      .filter(({ type }) => type !== crowd)
      .toSorted((a, b) => a.type - b.type || a.stops[0] - b.stops[0])
      .map((column) => this.writeRoute(column, written[column.type]++));
  }

  /** Three things prove that a required task must be left: the bound, an obstacle, or more load than there is room. */
  private partialStatus(costBound: number, served: Set<number>): PlanStatus {
    const { leaveCosts, penalty, maxRealCost, budget, network } = this.formulation;
    const required = [...leaveCosts.keys()].filter((task) => leaveCosts[task] === penalty);
    const room = (limit: 'capacity' | 'maxTasks'): number =>
      network.types.reduce((sum, type) => sum + (type.count * (type[limit] + 1e-6) || 0), 0);
    const proven =
      (budget === undefined ? costBound > maxRealCost + 1 : costBound === Infinity) ||
      required.some((task) => !served.has(task) && this.obstacles.of(task) !== undefined) ||
      (!network.paired && required.reduce((load, task) => load + network.tasks.load[task], 0) > room('capacity')) ||
      required.length > room('maxTasks');
    return proven ? 'infeasible' : 'unknown';
  }

  private writeRoute(column: Column, rank: number): Route {
    const { type, depot, stops } = column;
    const { network } = this.formulation;
    const vehicle = network.vehicleAt(type, depot) as VehicleAtDepot;
    const distance = network.length(vehicle, stops);
    const { identity, driverIds } = network.types[type];
    const details = this.formulation.describeStops?.(vehicle, column);
    return {
      ...identity,
      ...(driverIds && { driverId: driverIds[rank] }),
      depotId: this.problem.depots[depot].id,
      distance,
      ...this.formulation.describe(vehicle, column, distance),
      stops: this.schedule(vehicle, stops).map((stop, at) => ({ ...stop, ...details?.[at] })),
    };
  }

  private schedule(vehicle: VehicleAtDepot, stops: number[]): Stop[] {
    const { travel, stops: table } = this.formulation.network;
    let [here, clock] = [vehicle.start, vehicle.ready];
    return stops.map((stop) => {
      const arrival = clock + travel.duration(here, table.place[stop]);
      const start = Math.max(arrival, table.earliest[stop]);
      [here, clock] = [table.place[stop], start + table.service[stop]];
      return { ...nameOfStop(this.problem, stop), arrival, start };
    });
  }
}
