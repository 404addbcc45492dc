import type { Network, VehicleAtDepot } from '../../../model/network.ts';
import { SLACK } from '../../../model/windows.ts';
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

function classKey({ types }: Network, vehicle: VehicleAtDepot): string {
  const { depot, start, end, ready, deadline, maxTasks, maxDuration, maxDistance } = vehicle;
  const { capacities, profile, skills, excluded = [] } = types[vehicle.type];
  const limits = [ready, deadline, maxTasks, maxDuration, maxDistance, ...capacities];
  return JSON.stringify([depot, start, end, limits.join(), profile, skills, [...excluded]]);
}

/**
 * A load waits for the last release among its tasks. So a vehicle has a graph for each release that can hold it up,
 * with the tasks that are out by then.
 */
function loadStartsOf(network: Network, vehicle: VehicleAtDepot): number[] {
  if (network.isPickupOnly) return [Infinity];
  const { service, closes } = network.depots[vehicle.depot];
  const releases = network.stops.releases.filter(
    (release, stop) => release > vehicle.ready - service && release <= closes + SLACK && network.mayLoad(vehicle, stop),
  );
  return [vehicle.ready - service + 1e-9, ...new Set(releases)];
}

/** Largest first, so that threads that share them out finish together. Undefined if they would not fit in memory. */
export function vehicleClassesOf(
  network: Network,
  quickest: Float64Array,
  types: number[],
): VehicleClass[] | undefined {
  const alike = new Map<string, VehicleAtDepot[]>();
  for (const type of types) {
    if (type === network.crowd) continue;
    for (const vehicle of network.vehiclesOf(type)) {
      const key = classKey(network, vehicle);
      if (!alike.has(key)) alike.set(key, []);
      alike.get(key)?.push(vehicle);
    }
  }
  const waves = [...alike.values()].flatMap((vehicles) =>
    loadStartsOf(network, vehicles[0]).map((loadStart) => ({ vehicles, loadStart })),
  );
  if (waves.length * network.stops.count ** 2 > MAX_GRAPH_WORK) return undefined;
  const limitOf = taskLimits(network);
  const classes: VehicleClass[] = [];
  const allowance = { steps: MAX_PAIRED_STEPS };
  let arcs = 0;
  for (const { vehicles, loadStart } of waves) {
    const graph = network.isPickupOnly
      ? pairedGraph(network, vehicles[0], quickest, allowance)
      : deliveryGraph(network, vehicles[0], limitOf(vehicles[0]), loadStart);
    if (!graph) return undefined;
    arcs += graph.tails.length;
    if (arcs > MAX_ARCS) return undefined;
    classes.push({ graph, vehicles });
  }
  return classes.sort((a, b) => b.graph.tails.length - a.graph.tails.length);
}
