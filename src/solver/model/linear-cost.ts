import type { Task } from '../documents/problem.ts';
import type { RouteValuation } from '../formulation/formulation.ts';
import type { Leaving } from '../formulation/leaving.ts';
import { NOWHERE } from './instance.ts';
import type { Network, VehicleAtDepot } from './network.ts';

/** A cost that is linear in a route's length. Neither part is negative. */
export interface Tariff {
  fixed: number;
  perDistance: number;
  /** Whether the way that the vehicle type travels anyway is free. */
  detourOnly: boolean;
}

export function tariffCost(
  { fixed, perDistance, detourOnly }: Tariff,
  vehicle: VehicleAtDepot,
  distance: number,
): number {
  return fixed + perDistance * (detourOnly ? distance - vehicle.direct : distance);
}

export function tariffValuation({ paired, visitCosts }: Network, tariffs: Tariff[]): RouteValuation {
  return {
    traitCount: Number(paired),
    traits: visitCosts,
    cost: (vehicle: VehicleAtDepot, distance: number, _count: number, totals: Float64Array): number =>
      tariffCost(tariffs[vehicle.type], vehicle, distance) + (paired ? totals[0] : 0),
  };
}

/** A task with a fallback cost may be left at that cost, and any other must be served. */
export function leavingByFallback(network: Network, tariffs: Tariff[], tasks: Task[]): Leaving {
  const fixed = tariffs.reduce((most, tariff) => Math.max(most, tariff.fixed), 0);
  const rate = tariffs.reduce((most, tariff) => Math.max(most, tariff.perDistance), 0);
  const leg = rate * longestLeg(network);
  // At worst each task has a route to itself, of three legs, and its dearest bid.
  const maxRealCost = tasks.reduce((sum, { fallbackCost = 0 }, task) => {
    const toll = network.options[task]
      .flatMap(({ stops }) => stops)
      .reduce((most, stop) => Math.max(most, network.visitCosts[stop]), 0);
    return sum + Math.max(fallbackCost, fixed + 3 * leg + toll);
  }, 0);
  // Off the triangle inequality a detour can be negative.
  const detourers = network.travel.isMetric ? 0 : tariffs.filter(({ detourOnly }) => detourOnly).length;
  const minCost = -Math.min(tasks.length, detourers) * leg;
  const penalty = Math.ceil(2 * (maxRealCost - minCost)) + 2;
  const leaveCosts = new Float64Array(network.itemCount);
  leaveCosts.set(tasks.map(({ fallbackCost }) => fallbackCost ?? penalty));
  return { leaveCosts, penalty, maxRealCost, minCost };
}

function longestLeg({ travel, stops, depots, types }: Network): number {
  const { kind, distances, precision } = travel.data;
  let longest = 0;
  if (kind === 'matrix' && distances) {
    for (const distance of distances) if (distance > longest && distance < Infinity) longest = distance;
    return longest;
  }
  const ends = types.flatMap(({ origin, destination }) => [origin, destination]).filter((place) => place !== NOWHERE);
  for (const place of [...stops.place, ...depots.map((depot) => depot.place), ...ends]) {
    longest = Math.max(longest, travel.distance(depots[0].place, place));
  }
  return 2 * (longest + (precision > 0 ? 1 / precision : 0));
}
