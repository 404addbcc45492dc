import type { Departure, Network } from '../../../model/network.ts';
import { PairedNetwork } from '../../../model/paired-network.ts';
import { taskLimits } from '../task-limit.ts';
import { deliveryGraph } from './delivery-graph.ts';
import { pairedGraph } from './paired-graph.ts';
import type { RouteGraph } from './route-graph.ts';

/** Departures that can drive exactly the same routes, such as a pool's priorities. One pass prices them all. */
export interface Cohort {
  graph: RouteGraph;
  departures: Departure[];
}

const MAX_ARCS = 6_000_000;
const MAX_GRAPH_WORK = 3e8;
const MAX_PAIRED_STEPS = 600_000;

/** Largest first, so that threads that share them out finish together. Undefined if they would not fit in memory. */
export function cohortsOf(network: Network, quickest: Float64Array): Cohort[] | undefined {
  const alike = new Map<string, Departure[]>();
  for (const carrier of network.carriers.keys()) {
    if (carrier === network.crowd) continue;
    for (const departure of network.departuresOf(carrier)) {
      const { depot, end, ready, deadline, capacity, maxTasks, maxDuration } = departure;
      const key = [
        depot,
        end,
        ready,
        deadline,
        capacity,
        maxTasks,
        maxDuration,
        network.carriers[carrier].excluded,
      ].join();
      if (!alike.has(key)) alike.set(key, []);
      alike.get(key)?.push(departure);
    }
  }
  if (alike.size * network.stops.count ** 2 > MAX_GRAPH_WORK) return undefined;
  const limitOf = taskLimits(network);
  const cohorts: Cohort[] = [];
  const allowance = { steps: MAX_PAIRED_STEPS };
  let arcs = 0;
  for (const departures of alike.values()) {
    const graph =
      network instanceof PairedNetwork
        ? pairedGraph(network, departures[0], quickest, allowance)
        : deliveryGraph(network, departures[0], limitOf(departures[0]));
    if (!graph) return undefined;
    arcs += graph.tails.length;
    if (arcs > MAX_ARCS) return undefined;
    cohorts.push({ graph, departures });
  }
  return cohorts.sort((a, b) => b.graph.tails.length - a.graph.tails.length);
}
