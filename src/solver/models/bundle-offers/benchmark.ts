import type { Driver, Location, Problem, Task } from '../../documents/problem.ts';
import { createRandom, type Random } from '../../documents/random.ts';
import { DRIVER_CLASSES } from './driver-classes.ts';

export interface BenchmarkOptions {
  tasks: number;
  drivers: number;
  seed: number;
  /** `mixed` has the three classes in equal numbers. */
  driverClass: 1 | 2 | 3 | 'mixed';
}

/** Uniform in [-5, 5]², to a tenth of a metre. */
function randomLocation(random: Random): Location {
  const coordinate = (): number => Math.round(random() * 1e5 - 5e4) / 1e4;
  return { x: coordinate(), y: coordinate() };
}

/** A problem by the recipe of Çınar et al., section 5.1: customers of one store take parcels along on their way home. */
export function bundleOffersBenchmark({ tasks, drivers, seed, driverClass }: BenchmarkOptions): Problem {
  // With a stream each, a smaller problem is the first tasks and drivers of a larger one, as in the paper.
  const taskRandom = createRandom(2 * seed);
  const driverRandom = createRandom(2 * seed + 1);

  function drawTask(_: unknown, i: number): Task {
    const location = randomLocation(taskRandom);
    return { id: `t${i + 1}`, location, load: 10 + Math.floor(21 * taskRandom()), fallbackCost: 4.95 };
  }

  function drawDriver(_: unknown, i: number): Driver {
    const acceptance = DRIVER_CLASSES[driverClass === 'mixed' ? i % DRIVER_CLASSES.length : driverClass - 1];
    return { id: `d${i + 1}`, destination: randomLocation(driverRandom), capacity: 100, acceptance: { ...acceptance } };
  }

  return {
    model: 'bundle-offers',
    travel: { kind: 'euclidean' },
    depots: [{ id: 'store', location: { x: 0, y: 0 } }],
    tasks: Array.from({ length: tasks }, drawTask),
    drivers: Array.from({ length: drivers }, drawDriver),
  };
}
