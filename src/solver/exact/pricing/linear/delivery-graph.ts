import { NOWHERE } from '../../../model/instance.ts';
import { type Network, SLACK, type VehicleAtDepot } from '../../../model/network.ts';
import { shortestTimes } from '../../../model/shortest-times.ts';
import type { TaskLimit } from '../task-limit.ts';
import { RouteGraph, type Vertex } from './route-graph.ts';

/** The graph of routes that load at the depot: a vertex for each task that the vehicle might serve. */
export function deliveryGraph(network: Network, vehicle: VehicleAtDepot, limit: TaskLimit): RouteGraph {
  const { tasks } = network;
  const usable = usableStops(network, vehicle).filter(
    ({ stop }) => network.mayLoad(vehicle, stop) && tasks.load[stop] <= vehicle.capacity,
  );
  const graph = new RouteGraph(network, vehicle, usable);
  const { source, sink } = graph;
  const maxTasks = Math.min(limit.byLoad, limit.otherwise, usable.length);
  const loads = Float64Array.from(usable, ({ stop }) => tasks.load[stop]).sort();
  const mostLoad = loads.subarray(Math.max(0, usable.length - limit.otherwise)).reduce((sum, load) => sum + load, 0);
  if (mostLoad > vehicle.capacity) graph.limitLoad(vehicle.capacity);

  for (let tail = 0; tail < source; tail++) {
    for (let head = 0; maxTasks > 1 && head < source; head++) if (head !== tail) graph.link(tail, head);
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

/** The stops that the vehicle might make, with their windows narrowed by the quickest ways there and back. */
export function usableStops(network: Network, vehicle: VehicleAtDepot): Vertex[] {
  const { stops } = network;
  const out = shortestTimes(network, vehicle.start, 'from');
  const home = vehicle.end === NOWHERE ? new Float64Array(stops.count) : shortestTimes(network, vehicle.end, 'to');
  return [...stops.place.keys()].flatMap((stop) => {
    const earliest = Math.max(stops.earliest[stop], vehicle.ready + out[stop]);
    const latest = Math.min(stops.latest[stop] + SLACK, vehicle.deadline - stops.service[stop] - home[stop]);
    return out[stop] + home[stop] < Infinity && earliest <= latest ? { stop, earliest, latest } : [];
  });
}
