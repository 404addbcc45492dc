import { isBetter, type Solution } from '../../../formulation/column.ts';
import { type Formulation, type ProofTools, pays, realise, toSolution } from '../../../formulation/formulation.ts';
import { Abandoned, attempt } from '../../../formulation/give-up.ts';
import type { Tariff } from '../../../model/cost-function.ts';
import type { Instance } from '../../../model/instance.ts';
import { detourTariff } from '../../../model/linear-cost.ts';
import type { VehicleAtDepot } from '../../../model/network.ts';
import type { TravelData } from '../../../model/travel-table.ts';
import { formulateLeastCost } from '../../least-cost.ts';
import { originOf } from '../choice/menu.ts';
import type { Terms } from '../terms.ts';

/** About ten seconds. The thread then does more good on the heuristic. */
const MAX_WORK = 5e8;

/** A cheapest-plan problem whose cost, less `worth`, is a floor under that of the menus. */
export interface Relaxation {
  program: Formulation;
  worth: number;
}

/**
 * Every route must pay its way, so for any weight w ≥ 0 the profit is at most itself plus w times (pay − driver's cost).
 * Taking for each task the pay that makes that largest leaves `mixed-fleet`, with a task's worth as its fallback cost.
 * At 0 that is the team orienteering problem, and at 1 the prices less the drivers' costs.
 */
export function relax(instance: Instance, terms: Terms, weight: number): Relaxation {
  const { prices, leastPays, rates } = terms;
  const worths = prices.map((price, task) =>
    leastPays[task] < Infinity ? Math.max(0, price - (1 - weight) * leastPays[task]) : 0,
  );
  return withPrizes(instance, terms, worths, (type) => detourTariff(weight * rates[type]));
}

/** The prices less the pay floor, which every menu must meet too. Undefined where that needs a negative fixed cost. */
export function relaxToFloor(instance: Instance, terms: Terms): Relaxation | undefined {
  const { payFloor, prices, leastPays, network } = terms;
  if (!payFloor) return undefined;
  const { base, perTask, perDistance, perMinute } = payFloor;
  // A tariff pays for distance, so a route's minutes count at the quickest pace, and the direct way's at its own.
  const pace = perMinute > 0 ? quickestPace(instance.travel) : 0;
  const forDirectWay = (vehicle: VehicleAtDepot): number => {
    const minutes = network.travel.durationToEnd(originOf(network, vehicle), vehicle.end);
    return perMinute > 0 ? perMinute * (minutes - pace * vehicle.direct) : 0;
  };
  const fixed = network.types.map((_, type) => base - Math.max(0, ...network.vehiclesOf(type).map(forDirectWay)));
  if (fixed.some((cost) => cost < 0)) return undefined;
  const worths = prices.map((price, task) =>
    leastPays[task] < Infinity ? Math.max(0, price - perTask - perMinute * network.tasks.service[task]) : 0,
  );
  const tariff = detourTariff(perDistance + perMinute * pace);
  return withPrizes(instance, terms, worths, (type) => ({ ...tariff, fixed: fixed[type] }));
}

/** No leg takes fewer minutes a unit of distance. */
function quickestPace({ distances, durations, pace }: TravelData): number {
  if (!distances || !durations) return pace;
  const paceOf = (leg: number): number => (distances[leg] < Infinity ? durations[leg] / distances[leg] : Infinity);
  const least = distances.reduce((low, distance, leg) => (distance > 0 ? Math.min(low, paceOf(leg)) : low), Infinity);
  return least < Infinity ? least : 0;
}

function withPrizes(
  instance: Instance,
  { network }: Terms,
  worths: Float64Array,
  tariffOf: (type: number) => Tariff,
): Relaxation {
  const tasks = instance.source.tasks.map((task, at) => ({ ...task, fallbackCost: worths[at] }));
  const paid = network.types.map((type, at) => ({ type, tariff: tariffOf(at) }));
  return {
    program: formulateLeastCost({ ...instance, source: { ...instance.source, tasks } }, { paid }),
    worth: worths.reduce((sum, worth) => sum + worth, 0),
  };
}

/** The same routes in another formulation of the same vehicle types. */
function restate(formulation: Formulation, { columns }: Solution): Solution {
  const restated = columns.flatMap(
    ({ type, depot, stops }) =>
      realise(formulation, formulation.network.vehicleAt(type, depot) as VehicleAtDepot, stops) ?? [],
  );
  return toSolution(
    formulation,
    restated.filter((column) => pays(formulation, column)),
  );
}

/** The relaxation can prove no more than this, since the best plan is one of its own. */
export function promiseOf({ program, worth }: Relaxation, incumbent: Solution): number {
  return restate(program, incumbent).cost - worth;
}

/** Searches the relaxation for its bound. Its plans, as far as drivers take them, are offered too. */
export function boundBy({ program, worth }: Relaxation, formulation: Formulation, { host, search }: ProofTools): void {
  const pricer = program.createPricer();
  if (!pricer) return;
  let [best, seen] = [restate(program, host.incumbent), host.incumbent];
  attempt(() =>
    search(program, pricer, {
      get incumbent(): Solution {
        return best;
      },
      offer(solution: Solution): void {
        if (!isBetter(solution, best)) return;
        best = solution;
        host.offer?.(restate(formulation, solution));
      },
      prove: (bound: number): void => host.prove(bound - worth),
      pause(work: number): void {
        host.pause(work);
        if (work > MAX_WORK) throw new Abandoned();
        if (seen === host.incumbent) return;
        seen = host.incumbent;
        const restated = restate(program, seen);
        if (isBetter(restated, best)) best = restated;
      },
    }),
  );
}
