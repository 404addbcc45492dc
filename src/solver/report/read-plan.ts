import type { Column, Solution } from '../core/column.ts';
import { type Formulation, routeCost, toSolution } from '../core/formulation.ts';
import type { Route } from '../problem/plan.ts';
import type { Problem } from '../problem/problem.ts';

/** The routes of an earlier plan, without the tasks that have gone and the routes that no longer fit. */
export function readRoutes(problem: Problem, formulation: Formulation, routes: Route[]): Solution {
  const { network } = formulation;
  const keyOf = ({ driverId, fleetId, priority }: Partial<Route>): string =>
    JSON.stringify([driverId, fleetId, priority]);
  const carrierAt = new Map(network.carriers.map(({ identity }, carrier) => [keyOf(identity), carrier]));
  const depotAt = new Map(problem.depots.map(({ id }, depot) => [id, depot]));
  const waiting = new Map<string | undefined, number>(problem.tasks.map(({ id }, task) => [id, task]));
  const used = new Int32Array(network.carriers.length);
  const columns: Column[] = [];
  for (const route of routes) {
    const carrier = carrierAt.get(keyOf(route));
    if (carrier === undefined || used[carrier] >= network.carriers[carrier].count) continue;
    const departure = network.departure(carrier, depotAt.get(route.depotId) ?? -1);
    const stops = [...new Set(route.stops.flatMap(({ taskId }) => waiting.get(taskId) ?? []))];
    if (!departure || stops.length === 0) continue;
    const cost = routeCost(formulation, departure, stops);
    if (cost > stops.reduce((sum, task) => sum + formulation.leaveCosts[task], 0)) continue;
    used[carrier]++;
    for (const { taskId } of route.stops) waiting.delete(taskId);
    columns.push({ carrier, depot: departure.depot, stops, cost });
  }
  return toSolution(formulation, columns);
}
