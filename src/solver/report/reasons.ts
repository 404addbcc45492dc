import { type Column, itemsOf } from '../formulation/column.ts';
import type { Formulation } from '../formulation/formulation.ts';
import { realCostOf } from '../formulation/leaving.ts';
import { createTour, tourCost } from '../heuristic/create-tour.ts';
import type { VehicleAtDepot } from '../model/network.ts';
import { type ServiceOption, shareOf } from '../model/stops.ts';
import type { Obstacles } from './obstacles.ts';

/** Keeps the reasons for thousands of tasks quick where thousands of routes or vehicle types have room. */
const MAX_COMPARED = 50;

/** Says why a plan with these routes leaves a task: none could take it, none has room for it, or it does not pay. */
export function reasonsFor(
  formulation: Formulation,
  obstacles: Obstacles,
  columns: Column[],
): (task: number) => string {
  const { network, leaveCosts } = formulation;
  // Within the gap that `optimal` allows, a plan may pass over a gain.
  const tolerance = 1e-6 * Math.max(1, Math.abs(realCostOf(formulation, { columns, cost: 0 })));
  const used = new Int32Array(network.types.length);
  const tours = columns.map(({ type, depot, stops }) => {
    const tour = createTour(formulation, network.vehicleAt(type, depot) as VehicleAtDepot);
    used[type]++;
    tour.stops = stops;
    tour.refresh();
    return tour;
  });
  const taken = new Set(columns.flatMap(itemsOf));
  const lightest = network.tasks.load.reduce((least, load) => Math.min(least, load), Infinity);
  const roomy = tours.filter(
    ({ taskCount, load, vehicle }) =>
      vehicle.type !== network.crowd && taskCount < vehicle.maxTasks && load + lightest <= vehicle.capacity,
  );
  const free = [...used.keys()].filter((type) => used[type] < network.types[type].count);
  /** What serving the task would add in the first place found that pays, or else in any; Infinity if there is none. */
  const costOfServing = (task: number, way: ServiceOption): number => {
    const share = shareOf(way, task, leaveCosts);
    let least = Infinity;
    for (let at = 0; at < roomy.length && least >= leaveCosts[task]; at++) {
      least = Math.min(least, share * roomy[at].insertionCost(way));
      if (least < Infinity && at >= MAX_COMPARED) break;
    }
    for (let at = 0; at < free.length && least >= leaveCosts[task]; at++) {
      for (const vehicle of network.vehiclesOf(free[at])) {
        least = Math.min(least, share * tourCost(formulation, vehicle, way.stops));
      }
      if (least < Infinity && at >= MAX_COMPARED) break;
    }
    return least;
  };
  return (task: number): string => {
    const obstacle = obstacles.of(task);
    if (obstacle) return obstacle;
    const open = network.options[task].filter(({ items }) => !items.some((item) => taken.has(item)));
    const cost = open.reduce((least, way) => Math.min(least, costOfServing(task, way)), Infinity);
    if (cost === Infinity) return 'no-capacity';
    // A penalty evaluator's costs are estimates, and show no gain for certain.
    const gains = formulation.penalties
      ? leaveCosts[task] === formulation.penalty
      : cost < leaveCosts[task] - tolerance;
    return gains ? 'out-of-time' : formulation.reasonForChoosingToLeave;
  };
}
