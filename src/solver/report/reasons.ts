import type { Column } from '../core/column.ts';
import type { Formulation } from '../core/formulation.ts';
import type { Departure } from '../core/network.ts';
import { Tour } from '../search/tour.ts';
import type { Obstacles } from './obstacles.ts';

/** Says why a plan with these routes leaves a task: none could take it, none has room for it, or it does not pay. */
export function reasonsFor(
  formulation: Formulation,
  obstacles: Obstacles,
  columns: Column[],
): (task: number) => string {
  const { network } = formulation;
  const used = new Int32Array(network.carriers.length);
  const tours = columns.map(({ carrier, depot, stops }) => {
    const tour = new Tour(formulation, network.departure(carrier, depot) as Departure);
    used[carrier]++;
    tour.stops = stops;
    tour.refresh();
    return tour;
  });
  const lightest = network.tasks.load.reduce((least, load) => Math.min(least, load), Infinity);
  const roomy = tours.filter(
    ({ stops, load, departure }) => stops.length < departure.maxTasks && load + lightest <= departure.capacity,
  );
  const free = [...used.keys()].filter((carrier) => used[carrier] < network.carriers[carrier].count);
  const hasRoom = (task: number): boolean =>
    free.some((carrier) =>
      network.departuresOf(carrier).some((departure) => network.length(departure, [task]) < Infinity),
    ) || roomy.some((tour) => tour.insertionCost(task) < Infinity);
  return (task: number): string =>
    obstacles.of(task) ?? (hasRoom(task) ? formulation.reasonForChoosingToLeave : 'no-capacity');
}
