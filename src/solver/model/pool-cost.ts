import type { Pool } from '../documents/problem.ts';
import type { Tariff } from './cost-function.ts';
import type { Instance } from './instance.ts';
import { type PaidType, topUpFor, vehicleTariff } from './linear-cost.ts';
import { basedType, routingKey, type VehicleType } from './vehicle-types.ts';

const PARTS = ['fixed', 'perDistance', 'perMinute'] as const;

/** A pool route's place in the queue for drivers. To the engine it is a vehicle type of one, at its expected cost. */
export interface Priority extends PaidType {
  missProbability: number;
  /** What a driver who comes is paid, before any top-up. */
  pay: Tariff;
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
  const { pool, fleet = [], tasks, payFloor } = instance.source;
  const backupType = fleet.find(({ id }) => id === pool?.backupFleetId) ?? fleet[0];
  if (!pool || !backupType) return [];
  const [own, backup] = [vehicleTariff(pool), vehicleTariff(backupType)];
  const topUp = payFloor?.bindsAll ? topUpFor(instance, own, 1) : undefined;
  // Where a missed route never costs less, a plan takes the first priorities, and so no more than there are tasks.
  const firstAreBest = !topUp && PARTS.every((part) => pool.penalty * backup[part] >= own[part]);
  const chances = turnout(pool.supply, firstAreBest ? tasks.length : Infinity);
  let missProbability = 0;
  const priorities = chances.slice(0, -1).map((chance, at): Priority => {
    missProbability = Math.min(1, missProbability + chance);
    const [fixed, perDistance, perMinute] = PARTS.map(
      (part) => (1 - missProbability) * own[part] + missProbability * pool.penalty * backup[part],
    );
    const type = basedType(instance, pool, instance.ends.pool, { identity: { priority: at + 1 }, count: 1 });
    const expectedTopUp = topUp && { ...topUp, share: 1 - missProbability };
    const tariff = { fixed, perDistance, perMinute, detourOnly: false, topUp: expectedTopUp };
    return { type, tariff, missProbability, pay: own };
  });
  // Parcels aboard take some of a vehicle's room.
  const loaded = new Set(tasks.flatMap(({ aboard }) => aboard?.fleetId ?? []) as (string | undefined)[]);
  const plentiful = others.filter(
    ({ type }) =>
      type.count >= tasks.length &&
      !loaded.has(type.identity.fleetId) &&
      priorities.length > 0 &&
      canDoAll(type, priorities[0].type),
  );
  // A route's cost is monotone in its priority, so the first and the last few are all that can be wanted.
  return priorities
    .filter((_, at) => at < tasks.length || at >= priorities.length - tasks.length)
    .filter((priority) => !plentiful.some(({ tariff }) => costsNoMore(tariff, priority.tariff)));
}

function costsNoMore(a: Tariff, b: Tariff): boolean {
  return PARTS.every((part) => a[part] <= b[part]);
}

/** The paper's bound on priorities (proposition 2): a fleet vehicle that is always at hand can drive the same routes. */
function canDoAll(vehicle: VehicleType, pool: VehicleType): boolean {
  const limits = ['until', 'maxTasks', 'maxLoads', 'maxDistance', 'maxDuration', 'maxSpan'] as const;
  const widened = { ...pool, identity: vehicle.identity, from: vehicle.from, skills: vehicle.skills };
  for (const limit of limits) widened[limit] = vehicle[limit];
  return (
    vehicle.identity.fleetId !== undefined &&
    routingKey(widened) === routingKey(vehicle) &&
    vehicle.from <= pool.from &&
    limits.every((limit) => vehicle[limit] >= pool[limit]) &&
    pool.capacities.every((capacity, dimension) => vehicle.capacities[dimension] >= capacity) &&
    pool.skills.every((skill) => vehicle.skills.includes(skill))
  );
}
