import type { Problem } from '../documents/problem.ts';
import { type PaidType, vehicleTariff } from '../models/by-tariff.ts';
import type { Instance } from './instance.ts';
import type { Tariff } from './linear-cost.ts';
import { fleetType, type VehicleType } from './vehicle-types.ts';

type Pool = NonNullable<Problem['pool']>;

/** A pool route's place in the queue for drivers. To the engine it is a vehicle type of one, at its expected cost. */
export interface Priority extends PaidType {
  missProbability: number;
}

/** The chance of each number of drivers turning up, from none to `most`. */
function turnout(supply: Pool['supply'], most: number): number[] {
  if ('distribution' in supply) return supply.distribution.slice(0, most + 1);
  const { size, probability } = supply;
  // In logarithms, since the chance of no driver at all underflows in a large pool.
  let logWays = 0;
  return Array.from({ length: Math.min(size, most) + 1 }, (_, count) => {
    if (count > 0) logWays += Math.log((size - count + 1) / count);
    const present = count === 0 ? 0 : count * Math.log(probability);
    const absent = count === size ? 0 : (size - count) * Math.log1p(-probability);
    return Math.exp(logWays + present + absent);
  });
}

/** The priorities that an optimal plan may need. `others` are the vehicle types that exist beside the pool. */
export function usefulPriorities(instance: Instance, others: PaidType[]): Priority[] {
  const { pool, fleet = [], tasks } = instance.source;
  const backupType = fleet.find(({ id }) => id === pool?.backupFleetId) ?? fleet[0];
  if (!pool || !backupType) return [];
  const [own, backup] = [vehicleTariff(pool), vehicleTariff(backupType)];
  const recourse = { fixed: pool.penalty * backup.fixed, perDistance: pool.penalty * backup.perDistance };
  // Where a missed route never costs less, a plan takes the first priorities, and so no more than there are tasks.
  const firstAreBest = recourse.fixed >= own.fixed && recourse.perDistance >= own.perDistance;
  const chances = turnout(pool.supply, firstAreBest ? tasks.length : Infinity);
  let missProbability = 0;
  const priorities = chances.slice(0, -1).map((chance, at): Priority => {
    missProbability = Math.min(1, missProbability + chance);
    const expected = (part: 'fixed' | 'perDistance'): number =>
      (1 - missProbability) * own[part] + missProbability * recourse[part];
    const tariff = { fixed: expected('fixed'), perDistance: expected('perDistance'), detourOnly: false };
    return { type: fleetType(instance, pool, { priority: at + 1 }, 1), tariff, missProbability };
  });
  const plentiful = others.filter(({ type }) => type.identity.fleetId !== undefined && type.count >= tasks.length);
  // A route's cost is monotone in its priority, so the first and the last few are all that can be wanted.
  return priorities
    .filter((_, at) => at < tasks.length || at >= priorities.length - tasks.length)
    .filter((priority) => !plentiful.some((vehicle) => replaces(vehicle, priority)));
}

/** The paper's bound on priorities (proposition 2): a vehicle that is always at hand does the same for no more. */
function replaces(vehicle: PaidType, priority: PaidType): boolean {
  return costsNoMore(vehicle.tariff, priority.tariff) && canDoAll(vehicle.type, priority.type);
}

function costsNoMore(a: Tariff, b: Tariff): boolean {
  return a.fixed <= b.fixed && a.perDistance <= b.perDistance;
}

function canDoAll(a: VehicleType, b: VehicleType): boolean {
  const limits = ['until', 'capacity', 'maxTasks', 'maxDuration'] as const;
  return a.depots[0] === b.depots[0] && a.from <= b.from && limits.every((limit) => a[limit] >= b[limit]);
}
