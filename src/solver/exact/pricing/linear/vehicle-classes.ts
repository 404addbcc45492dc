import type { Network, VehicleAtDepot } from '../../../model/network.ts';
import { PairedNetwork } from '../../../model/paired-network.ts';
import { taskLimits } from '../task-limit.ts';
import { deliveryGraph } from './delivery-graph.ts';
import { pairedGraph } from './paired-graph.ts';
import type { RouteGraph } from './route-graph.ts';

/** Vehicles that can drive exactly the same routes, such as a pool's priorities. One pass prices them all. */
export interface VehicleClass {
  graph: RouteGraph;
  vehicles: VehicleAtDepot[];
}

const MAX_ARCS = 6_000_000;
const MAX_GRAPH_WORK = 3e8;
const MAX_PAIRED_STEPS = 600_000;

/** Largest first, so that threads that share them out finish together. Undefined if they would not fit in memory. */
export function vehicleClassesOf(network: Network, quickest: Float64Array): VehicleClass[] | undefined {
  const alike = new Map<string, VehicleAtDepot[]>();
  for (const type of network.types.keys()) {
    if (type === network.crowd) continue;
    for (const vehicle of network.vehiclesOf(type)) {
      const { depot, end, ready, deadline, capacity, maxTasks, maxDuration } = vehicle;
      const key = [depot, end, ready, deadline, capacity, maxTasks, maxDuration, network.types[type].excluded].join();
      if (!alike.has(key)) alike.set(key, []);
      alike.get(key)?.push(vehicle);
    }
  }
  if (alike.size * network.stops.count ** 2 > MAX_GRAPH_WORK) return undefined;
  const limitOf = taskLimits(network);
  const classes: VehicleClass[] = [];
  const allowance = { steps: MAX_PAIRED_STEPS };
  let arcs = 0;
  for (const vehicles of alike.values()) {
    const graph =
      network instanceof PairedNetwork
        ? pairedGraph(network, vehicles[0], quickest, allowance)
        : deliveryGraph(network, vehicles[0], limitOf(vehicles[0]));
    if (!graph) return undefined;
    arcs += graph.tails.length;
    if (arcs > MAX_ARCS) return undefined;
    classes.push({ graph, vehicles });
  }
  return classes.sort((a, b) => b.graph.tails.length - a.graph.tails.length);
}
