import { grouped } from '../../documents/checks/wording.ts';
import { refuse } from '../../documents/input-error.ts';
import { SIZE_LIMITS } from '../../documents/limits.ts';
import type { Driver, Problem, VehicleType } from '../../documents/problem.ts';

export const MENU_LIMITS = ['items', 'duration'] as const;

export interface MenuBenchmarkOptions {
  /** By default, one for each vehicle. */
  drivers?: number;
  margins?: number[];
  limit?: (typeof MENU_LIMITS)[number];
}

function vehicleCount(fleet: VehicleType[]): number {
  const count = fleet.reduce((total, { count = Infinity }) => total + count, 0);
  if (count === Infinity) refuse('does not say how many vehicles there are. Give --drivers.');
  if (count <= SIZE_LIMITS.drivers) return count;
  refuse(`has ${grouped(count)} vehicles, and the limit is ${grouped(SIZE_LIMITS.drivers)} drivers. Give --drivers.`);
}

/** From 1 to 100, for the customer at this position from 0. The formula counts nodes from 1, with the depot first. */
function priceAt(position: number): number {
  return 1 + ((7141 * (position + 2) + 73) % 100);
}

/** A problem by the recipe of Cerulli et al., section 5, on the places of another. Drivers return to the depot. */
export function marginMenusBenchmark(
  { travel, depots, tasks, fleet = [] }: Problem,
  { drivers = vehicleCount(fleet), margins = [0.2, 0.5], limit = 'items' }: MenuBenchmarkOptions = {},
): Problem {
  if (depots.length > 1)
    refuse(`has ${depots.length} depots, but the margin-menus benchmark has drivers return to one.`);
  const [{ id, location }] = depots;
  const limits: Partial<Driver> =
    limit === 'items'
      ? { maxTasks: Math.ceil(tasks.length / drivers) + 2 }
      : {
          maxDuration: fleet[0]?.maxDuration ?? refuse('has no longest route for --limit duration. Use --limit items.'),
        };
  return {
    model: 'margin-menus',
    travel,
    depots: [{ id, location }],
    tasks: tasks.map((task, i) => ({ id: task.id, location: task.location, price: priceAt(i) })),
    drivers: Array.from({ length: drivers }, (_, i) => ({ id: `d${i + 1}`, destination: location, ...limits })),
    margins,
  };
}
