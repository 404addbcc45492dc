import type { Plan, Route, Stop } from '../documents/plan.ts';
import type { Problem } from '../documents/problem.ts';
import { type Column, itemsOf, type Solution } from '../formulation/column.ts';
import { type Formulation, realise, toSolution } from '../formulation/formulation.ts';
import type { VehicleAtDepot } from '../model/network.ts';
import { stopFinder } from './stop-names.ts';

export type EarlierPlan = Partial<Pick<Plan, 'routes' | 'bidIds'>>;

/** The routes and bids of an earlier plan, without the tasks that have gone and the routes that no longer fit. */
export function readPlan(
  problem: Problem,
  formulation: Formulation,
  { routes = [], bidIds = [] }: EarlierPlan = {},
): Solution {
  const { network, leaveCosts } = formulation;
  const keyOf = ({ driverId, fleetId, priority }: Partial<Route>): string =>
    JSON.stringify([driverId, fleetId, priority]);
  const typeAt = new Map(network.types.map(({ identity }, type) => [keyOf(identity), type]));
  for (const [type, { driverIds = [] }] of network.types.entries()) {
    for (const driverId of driverIds) typeAt.set(keyOf({ driverId }), type);
  }
  const depotAt = new Map(problem.depots.map(({ id }, depot) => [id, depot]));
  const findStop = stopFinder(problem, routes.length + bidIds.length > 0 ? network.stops.count : 0);
  const taken = new Set<number>();
  const used = new Int32Array(network.types.length);
  const columns: Column[] = [];

  const keep = (vehicle: VehicleAtDepot | undefined, names: Partial<Stop>[]): void => {
    if (!vehicle || used[vehicle.type] >= network.types[vehicle.type].count) return;
    const known = [...new Set(names.flatMap((name) => findStop(name) ?? []))];
    const free = known.filter(
      (stop) => ![...network.tasksAt[stop], ...network.itemsAt[stop]].some((item) => taken.has(item)),
    );
    // Where a bid has gone, its tasks are left with only one end on the route.
    const ends = free.flatMap((stop) => network.tasksAt[stop]);
    const isWhole = (task: number): boolean => ends.indexOf(task) < ends.lastIndexOf(task);
    const halved = network.paired && vehicle.type !== network.crowd;
    const stops = halved ? free.filter((stop) => network.tasksAt[stop].every(isWhole)) : free;
    const pays = names.flatMap(({ pay }) => pay ?? []);
    const column = stops.length > 0 ? realise(formulation, vehicle, stops, pays) : undefined;
    if (!column || column.cost > itemsOf(column).reduce((sum, item) => sum + leaveCosts[item], 0)) return;
    used[vehicle.type]++;
    for (const item of itemsOf(column)) taken.add(item);
    columns.push(column);
  };
  for (const route of routes) {
    const type = typeAt.get(keyOf(route));
    if (type !== undefined) keep(network.vehicleAt(type, depotAt.get(route.depotId) ?? -1), route.stops);
  }
  if (network.crowd >= 0) for (const bidId of bidIds) keep(network.vehiclesOf(network.crowd)[0], [{ bidId }]);
  return toSolution(formulation, columns);
}
