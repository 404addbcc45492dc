import type { Plan, Route, Stop } from '../documents/plan.ts';
import type { Problem } from '../documents/problem.ts';
import { type Column, itemsOf, type Solution } from '../formulation/column.ts';
import { type Formulation, realise, toSolution } from '../formulation/formulation.ts';
import type { Network } from '../model/network.ts';
import { NOWHERE } from '../model/travel-table.ts';
import { identityKey, NO_DEPOT } from '../model/vehicle-types.ts';
import { stopFinder } from './stop-names.ts';

export interface EarlierPlan extends Pick<Plan, 'bidIds'> {
  routes?: (Pick<Route, 'driverId' | 'fleetId' | 'priority' | 'depotId'> & { stops: Partial<Stop>[] })[];
}

/** Without the stops of tasks that have only one end left on the route, as when a bid has gone, and without idle loads. */
function wholeVisits({ stops, types }: Network, type: number, visits: number[]): number[] {
  const ends = visits.flatMap((stop) => stops.tasksAt[stop]);
  const isWhole = (stop: number, task: number): boolean =>
    (stops.pickupOf[task] < 0 && (stop === task || stops.kinds[stop] === 'drop')) ||
    ends.indexOf(task) < ends.lastIndexOf(task);
  const whole = visits.filter(
    (stop) => stops.kinds[stop] === 'request' || stops.tasksAt[stop].every((task) => isWhole(stop, task)),
  );
  const kept: number[] = [];
  for (let at = whole.length - 1, isNeeded = false; at >= 0; at--) {
    const isLoad = whole[at] >= stops.firstLoad;
    if (!isLoad || isNeeded || (at === 0 && types[type].origin === NOWHERE)) kept.push(whole[at]);
    isNeeded = !isLoad && (isNeeded || stops.needsLoad[whole[at]] === 1);
  }
  return kept.reverse();
}

/** The routes and bids of an earlier plan, without the tasks that have gone and the routes that no longer fit. Breaks are placed afresh. */
export function readPlan(
  problem: Problem,
  formulation: Formulation,
  { routes = [], bidIds = [] }: EarlierPlan = {},
): Solution {
  if (routes.length + bidIds.length === 0) return toSolution(formulation, []);
  const { network, leaveCosts } = formulation;
  const { stops: table } = network;
  const typeAt = new Map(network.types.map(({ identity }, type) => [identityKey(identity), type]));
  for (const [type, { driverIds = [] }] of network.types.entries()) {
    for (const driverId of driverIds) typeAt.set(identityKey({ driverId }), type);
  }
  const findStops = stopFinder(problem, table);
  const taken = new Set<number>();
  const used = new Int32Array(network.types.length);
  const columns: Column[] = [];

  function visitsOf(names: Partial<Stop>[]): number[] {
    const [seen, collected] = [new Set<number>(), new Set<number>()];
    return names.flatMap((name) => {
      const [first, afterCollect] = findStops(name);
      const stop = afterCollect !== undefined && collected.has(first) ? afterCollect : first;
      if (stop === undefined || [...table.tasksAt[stop], ...table.itemsAt[stop]].some((item) => taken.has(item)))
        return [];
      if (table.kinds[stop] === 'collect') for (const task of table.tasksAt[stop]) collected.add(task);
      return stop < table.firstLoad && seen.size === seen.add(stop).size ? [] : stop;
    });
  }

  function keep(type: number | undefined, names: Partial<Stop>[]): void {
    if (type === undefined || used[type] >= network.types[type].count) return;
    const visits = wholeVisits(network, type, visitsOf(names));
    const depot = visits[0] >= table.firstLoad ? table.subjects[visits[0]] : NO_DEPOT;
    const [vehicle, stops] = [network.vehicleAt(type, depot), depot === NO_DEPOT ? visits : visits.slice(1)];
    const pays = names.flatMap(({ pay }) => pay ?? []);
    const column = vehicle && stops.length > 0 ? realise(formulation, vehicle, stops, pays) : undefined;
    if (!column || itemsOf(column).some((item) => taken.has(item))) return;
    if (column.cost > itemsOf(column).reduce((sum, item) => sum + leaveCosts[item], 0)) return;
    used[type]++;
    for (const item of itemsOf(column)) taken.add(item);
    columns.push(column);
  }

  for (const { depotId, stops, ...identity } of routes) {
    keep(typeAt.get(identityKey(identity)), depotId === null ? stops : [{ kind: 'load', depotId }, ...stops]);
  }
  if (network.crowd >= 0) for (const bidId of bidIds) keep(network.crowd, [{ bidId }]);
  return toSolution(formulation, columns);
}
