import { type Column, itemsOf } from '../formulation/column.ts';
import type { Formulation } from '../formulation/formulation.ts';
import { realCostOf } from '../formulation/leaving.ts';
import { createTour, tourCost } from '../heuristic/create-tour.ts';
import type { Departure } from '../model/network.ts';
import { shareOf, type Way } from '../model/stops.ts';
import type { Obstacles } from './obstacles.ts';

/** Keeps the reasons for thousands of tasks quick where thousands of routes or carriers have room. */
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
  const used = new Int32Array(network.carriers.length);
  const tours = columns.map(({ carrier, depot, stops }) => {
    const tour = createTour(formulation, network.departure(carrier, depot) as Departure);
    used[carrier]++;
    tour.stops = stops;
    tour.refresh();
    return tour;
  });
  const taken = new Set(columns.flatMap(itemsOf));
  const lightest = network.tasks.load.reduce((least, load) => Math.min(least, load), Infinity);
  const roomy = tours.filter(
    ({ taskCount, load, departure }) =>
      departure.carrier !== network.crowd && taskCount < departure.maxTasks && load + lightest <= departure.capacity,
  );
  const free = [...used.keys()].filter((carrier) => used[carrier] < network.carriers[carrier].count);
  /** What serving the task would add in the first place found that pays, or else in any; Infinity if there is none. */
  const costOfServing = (task: number, way: Way): number => {
    const share = shareOf(way, task, leaveCosts);
    let least = Infinity;
    for (let at = 0; at < roomy.length && least >= leaveCosts[task]; at++) {
      least = Math.min(least, share * roomy[at].insertionCost(way));
      if (least < Infinity && at >= MAX_COMPARED) break;
    }
    for (let at = 0; at < free.length && least >= leaveCosts[task]; at++) {
      for (const departure of network.departuresOf(free[at])) {
        least = Math.min(least, share * tourCost(formulation, departure, way.stops));
      }
      if (least < Infinity && at >= MAX_COMPARED) break;
    }
    return least;
  };
  return (task: number): string => {
    const obstacle = obstacles.of(task);
    if (obstacle) return obstacle;
    const open = network.ways[task].filter(({ items }) => !items.some((item) => taken.has(item)));
    const cost = open.reduce((least, way) => Math.min(least, costOfServing(task, way)), Infinity);
    if (cost === Infinity) return 'no-capacity';
    // A guide's costs are estimates, and show no gain for certain.
    const gains = formulation.guide ? leaveCosts[task] === formulation.penalty : cost < leaveCosts[task] - tolerance;
    return gains ? 'out-of-time' : formulation.reasonForChoosingToLeave;
  };
}
