import type { Column, Solution } from '../core/column.ts';
import type { Formulation } from '../core/formulation.ts';
import type { Departure } from '../core/network.ts';
import type { Plan, Route, Stop } from '../problem/plan.ts';
import type { Problem } from '../problem/problem.ts';
import type { Sense } from '../problem/verifier/claims.ts';
import { Obstacles } from './obstacles.ts';
import { reasonsFor } from './reasons.ts';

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

  write({ columns, cost }: Solution, costBound: number, seconds: number): Plan {
    const { problem } = this;
    const bound = Math.min(costBound, cost);
    const gap = bound === -Infinity ? null : (cost - bound) / Math.max(1, Math.abs(cost));
    const served = new Set(columns.flatMap(({ stops }) => stops));
    const reasonOf = reasonsFor(this.formulation, this.obstacles, columns);
    return {
      model: problem.model,
      status: gap !== null && gap <= OPTIMAL_GAP ? 'optimal' : 'feasible',
      // Adding 0 turns -0 into 0.
      objective: this.sign * cost + 0,
      bound: gap === null ? null : this.sign * bound + 0,
      gap,
      seconds,
      routes: columns
        .toSorted((a, b) => a.carrier - b.carrier || a.stops[0] - b.stops[0])
        .map((column) => this.writeRoute(column)),
      unserved: problem.tasks.flatMap(({ id }, task) =>
        served.has(task) ? [] : { taskId: id, reason: reasonOf(task) },
      ),
    };
  }

  private writeRoute({ carrier, depot, stops }: Column): Route {
    const { network } = this.formulation;
    const departure = network.departure(carrier, depot) as Departure;
    const distance = network.length(departure, stops);
    return {
      ...network.carriers[carrier].identity,
      depotId: this.problem.depots[depot].id,
      distance,
      ...this.formulation.describe(departure, stops, distance),
      stops: this.schedule(departure, stops),
    };
  }

  private schedule(departure: Departure, stops: number[]): Stop[] {
    const { travel, tasks } = this.formulation.network;
    let [here, clock] = [departure.start, departure.ready];
    return stops.map((task) => {
      const arrival = clock + travel.duration(here, tasks.place[task]);
      const start = Math.max(arrival, tasks.earliest[task]);
      [here, clock] = [tasks.place[task], start + tasks.service[task]];
      return { kind: 'delivery', taskId: this.problem.tasks[task].id, arrival, start };
    });
  }
}
