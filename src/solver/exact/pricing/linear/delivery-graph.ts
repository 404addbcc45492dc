import type { Network, VehicleAtDepot } from '../../../model/network.ts';
import { shortestPaths } from '../../../model/shortest-paths.ts';
import { NOWHERE } from '../../../model/travel-table.ts';
import { SLACK } from '../../../model/windows.ts';
import type { TaskLimit } from '../task-limit.ts';
import { RouteGraph, type Vertex } from './route-graph.ts';

/** The graph of routes that load at the depot at `loadStart`: a vertex for each task that the vehicle might serve, in each of its windows. */
export function deliveryGraph(
  network: Network,
  early: VehicleAtDepot,
  limit: TaskLimit,
  loadStart: number,
): RouteGraph {
  const { tasks, stops } = network;
  const loaded = loadStart + network.depots[early.depot].service;
  const vehicle = loaded > early.ready + 1e-8 ? { ...early, ready: loaded } : early;
  const { capacities } = network.types[vehicle.type];
  const fits = (stop: number): boolean =>
    capacities.every((capacity, at) => stops.depotLoads[stop * capacities.length + at] <= capacity);
  const usable = usableStops(network, vehicle).filter(({ stop }) => stops.releases[stop] <= loadStart && fits(stop));
  const graph = new RouteGraph(network, vehicle, usable);
  const { source, sink } = graph;
  const maxTasks = Math.min(limit.byLoad, limit.otherwise, usable.length);
  const loads = Float64Array.from(usable, ({ stop }) => tasks.load[stop]).sort();
  const mostLoad = loads.subarray(Math.max(0, usable.length - limit.otherwise)).reduce((sum, load) => sum + load, 0);
  if (mostLoad > vehicle.capacity) graph.limitLoad(vehicle.capacity);
  graph.limitOtherLoads(capacities);

  for (let tail = 0; tail < source; tail++) {
    for (let head = 0; maxTasks > 1 && head < source; head++)
      if (usable[head].stop !== usable[tail].stop) graph.link(tail, head);
    graph.link(tail, sink);
  }
  for (let head = 0; head < source; head++) graph.link(source, head);

  // An ng-route may go round in circles. Unless load or time soon ends that, the count of tasks must.
  const isInner = (arc: number): boolean => graph.tails[arc] !== source && graph.heads[arc] !== sink;
  const quickest = graph.times.reduce((least, time, arc) => (isInner(arc) ? Math.min(least, time) : least), Infinity);
  const horizon = usable.reduce((last, { latest }) => Math.max(last, latest), -Infinity) - vehicle.ready;
  const soonEnds =
    Math.min(horizon, graph.maxDuration) < 3 * tasks.count * quickest || graph.capacity < 3 * tasks.count * loads[0];
  const tasksBind = vehicle.maxTasks <= maxTasks && vehicle.maxTasks < usable.length;
  if (tasksBind || !soonEnds) graph.limitTasks(maxTasks);
  graph.order(maxTasks);
  return graph;
}

/** The stops that the vehicle might make, once for each window, narrowed by the quickest ways there and back. */
export function usableStops(network: Network, vehicle: VehicleAtDepot): Vertex[] {
  const { stops } = network;
  const { travel, start, end } = vehicle;
  const out = shortestPaths(travel, stops, start, 'from');
  const home = end === NOWHERE ? new Float64Array(stops.count) : shortestPaths(travel, stops, end, 'to');
  return stops.windows.slice(0, stops.firstLoad).flatMap((windows, stop) => {
    if (out[stop] + home[stop] === Infinity || !network.mayLoad(vehicle, stop)) return [];
    return windows.flatMap(([opens, closes]) => {
      const earliest = Math.max(opens, vehicle.ready + out[stop]);
      const latest = Math.min(closes + SLACK, vehicle.deadline - stops.service[stop] - home[stop]);
      return earliest <= latest ? { stop, earliest, latest } : [];
    });
  });
}
