// The sequential method of Çınar et al., section 6.3 and appendix B: bundles are made by distance alone, priced
// afterwards, and only then given to drivers.

import type { Random } from '../../documents/random.ts';
import type { Clock } from '../../formulation/clock.ts';
import type { Column } from '../../formulation/column.ts';
import { toColumn } from '../../formulation/column.ts';
import type { Formulation } from '../../formulation/formulation.ts';
import type { VehicleAtDepot } from '../../model/network.ts';
import { NO_DEPOT } from '../../model/vehicle-types.ts';
import { type Bundle, BundleTree } from './bundle-tree.ts';

/** The paper's R, and its two filters. */
const RUNS_PER_SEED = 250;
const MIN_ACCEPT_PROBABILITY = 0.8;
const MIN_EXPECTED_SAVING = 1;
const MAX_COLUMNS = 300_000;

/** Every bundle on the way, as each seed is grown at random until no task fits, many times over. */
function* grownBundles(tree: BundleTree, random: Random): Generator<Bundle> {
  for (const seed of tree.seeds) {
    yield seed;
    for (let run = 0; run < RUNS_PER_SEED; run++) {
      let choices = tree.extensionsOf(seed);
      while (choices.length > 0) {
        const bundle = choices[Math.floor(random() * choices.length)];
        yield bundle;
        choices = tree.extensionsOf(bundle);
      }
    }
  }
}

/** Of the bundles with the same tasks only the shortest is kept, and only if it makes a likely and worthwhile offer. */
function offersFrom(
  formulation: Formulation,
  vehicle: VehicleAtDepot,
  random: Random,
  mustStop: (found: number) => boolean,
): Column[] {
  const { network, evaluator } = formulation;
  const seen = new WeakSet<Bundle>();
  const shortest = new Map<string, Bundle & { cost: number }>();
  for (const bundle of grownBundles(new BundleTree(formulation, vehicle), random)) {
    if (mustStop(shortest.size)) break;
    if (seen.has(bundle)) continue;
    seen.add(bundle);
    const cost = evaluator.cost(vehicle, bundle.stops);
    // The shortest order saves most, so this filter can come early and spare memory.
    if (-cost < MIN_EXPECTED_SAVING) continue;
    const tasks = bundle.stops
      .filter((stop) => stop < network.tasks.count)
      .sort((a, b) => a - b)
      .join();
    if (bundle.distance < (shortest.get(tasks)?.distance ?? Infinity)) shortest.set(tasks, { ...bundle, cost });
  }
  return [...shortest.values()].flatMap(({ stops }) => {
    const column = toColumn(network, vehicle, stops, evaluator.cost(vehicle, stops));
    const { acceptProbability = 0 } = formulation.describe(vehicle, column, evaluator.route);
    return acceptProbability < MIN_ACCEPT_PROBABILITY ? [] : column;
  });
}

/** Stops with what it has once half the time is used, which leaves the other half for choosing among the bundles. */
export function sequentialBundles(formulation: Formulation, random: Random, clock: Clock): Column[] {
  const { network } = formulation;
  const reserve = clock.secondsLeft / 2;
  const columns: Column[] = [];
  const mustStop = (found: number): boolean => columns.length + found >= MAX_COLUMNS || clock.secondsLeft <= reserve;
  for (const type of network.types.keys()) {
    const withoutLoad = network.isDepotOnly ? undefined : network.vehicleAt(type, NO_DEPOT);
    for (const vehicle of new Set([...network.vehiclesOf(type), ...(withoutLoad ? [withoutLoad] : [])])) {
      if (mustStop(0)) return columns;
      for (const column of offersFrom(formulation, vehicle, random, mustStop)) columns.push(column);
    }
  }
  return columns;
}
