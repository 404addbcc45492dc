import { join } from 'node:path';
import type { Measure, Problem } from '../../src/solver/index.ts';
import { printedProblem } from '../command-line.ts';

/** How one problem of a suite is made. */
export interface Recipe {
  name: string;
  /** Within the data folder. */
  file?: string;
  /** The best known objective, where no table in the data folder gives it. */
  known?: number;
  make(folder: string): Promise<Problem>;
}

type FileRecipe = Recipe & { file: string };

export function converted(name: string, file: string, ...flags: (string | number)[]): FileRecipe {
  return { name, file, make: (folder) => printedProblem('convert', join(folder, file), ...flags) };
}

export function altered(recipe: Recipe, name: string, alter: (problem: Problem) => Problem): Recipe {
  return { ...recipe, name, make: async (folder) => alter(await recipe.make(folder)) };
}

export function bundles(tasks: number, drivers: number, count: number): Recipe[] {
  return Array.from({ length: count }, (_, i) => ({
    name: `seed ${i + 1}`,
    make: () => printedProblem('generate', 'bundle-offers', '--tasks', tasks, '--drivers', drivers, '--seed', i + 1),
  }));
}

export function groceryDays(variant: 'all' | 'fleet' | 'plain'): Recipe[] {
  return [60, 200, 500, 1000].map((tasks) => ({
    name: `${tasks} tasks`,
    make: () => printedProblem('generate', 'combined', '--tasks', tasks, '--variant', variant),
  }));
}

/** The optimum stays the same, but that of bundle-offers becomes the sum of all fallback costs less the saving. */
export function underCombined(recipe: Recipe): Recipe {
  return altered(recipe, recipe.name, (problem) => ({ ...problem, model: 'combined' }));
}

/** Macrina's files leave out the service times of the Solomon problems that they come from. */
export function fleet(name: string): Recipe {
  return converted(name, `macrina/${name}.dat`, '--service', name.startsWith('C') ? 90 : 10);
}

/** Set A of Zhou et al. */
export function singleStop(name: string): Recipe {
  return altered(fleet(name), `${name} single`, (problem) => ({
    ...problem,
    drivers: problem.drivers?.map((driver) => ({ ...driver, maxTasks: 1 })),
  }));
}

export function onTime(name: string, measure: Measure = 'calibrated'): Recipe {
  return altered(fleet(name), `${name} ${measure}`, (problem) => ({
    ...problem,
    model: 'on-time',
    lateness: { measure },
  }));
}

export function solomon(name: string): Recipe {
  return converted(name, `solomon/${name}.txt`);
}

export function pool(name: string, tasks: number): Recipe {
  return converted(name, `solomon/${name}.txt`, '--model', 'crowd-pool', '--tasks', tasks);
}

export function pickups(name: string): FileRecipe {
  return converted(name, `ropke-cordeau/${name}.txt`);
}

export function bids(name: string): Recipe {
  const { file } = pickups(name);
  return { name, file, make: (folder) => printedProblem('generate', 'bid-selection', join(folder, file)) };
}

export function roads(name: string): Recipe {
  return converted(name, `sartori-buriol/${name}.txt`);
}

export function smallMenus(drivers: number, margins: string): Recipe {
  const flags = ['--model', 'margin-menus', '--tasks', 19, '--drivers', drivers, '--margins', margins];
  return converted(`${drivers} drivers ${margins}`, 'solomon/R101.txt', ...flags);
}

export function chaoMenus(name: string, limit: 'items' | 'duration'): Recipe {
  return converted(name, `chao/${name}.k.txt`, '--margins', '0.5/0.9', '--limit', limit);
}

/** The families whose best known costs hold under another rounding than the default of `convert`. */
const PUBLISHED_ROUNDINGS: Record<string, string> = { VRPTW: 'tenths', MDVRPTW: 'thousandths' };

/** The files of one family, from their names and best known costs. */
export function vrplib(family: string, records: Record<string, number>): Recipe[] {
  const flags = family in PUBLISHED_ROUNDINGS ? ['--rounding', PUBLISHED_ROUNDINGS[family]] : [];
  return Object.entries(records).map(([name, known]) => ({
    ...converted(name, `vrplib/${family}/${name}.vrp`, ...flags),
    known,
  }));
}

/** Parcels on a lattice away from the depot. None pays for a van alone, so a search must open a route at a loss. */
export function suburb(size: number, known: number): Recipe {
  const tasks = Array.from({ length: size }, (_, i) => {
    const [column, row] = [(7 * i) % 31, (11 * i) % 37];
    return { id: `t${i + 1}`, location: { x: 10 + column / 5, y: row / 5 }, load: 1, fallbackCost: 6 };
  });
  const problem: Problem = {
    model: 'mixed-fleet',
    travel: { kind: 'euclidean' },
    depots: [{ id: 'depot', location: { x: 0, y: 0 } }],
    tasks,
    fleet: [{ id: 'van', capacity: 60, fixedCost: 150 }],
  };
  return { name: `${size} tasks`, known, make: async () => problem };
}
