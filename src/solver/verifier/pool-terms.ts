// What a pool route costs, for the verifier and the baselines. The search works this out on its own.
import type { Pool, Problem, Supply, VehicleType } from '../documents/problem.ts';

/** What a vehicle is paid by, beside its fixed cost. */
export interface RouteExtent {
  distance: number;
  span: number;
  /** The pay floor, where that binds the pool. */
  leastPay?: number;
}

export interface PoolRouteCosts {
  cost: number;
  /** What a driver who comes is paid. */
  pay: number;
  missProbability: number;
  recourseCost: number;
}

export interface PoolTerms {
  pool: Pool;
  /** The largest possible supply. */
  lastPriority: number;
  meanSupply: number;
  /** What a route costs extra when the backup fleet has to drive it. */
  costOfMissing(route: RouteExtent): number;
  costs(priority: number, route: RouteExtent): PoolRouteCosts;
}

/** What a route costs the pool when a driver comes, or any type of the fleet. */
export function vehicleCost(
  { fixedCost = 0, distanceCost = 1, timeCost = 0 }: VehicleType | Pool,
  { distance, span }: RouteExtent,
): number {
  return fixedCost + distanceCost * distance + timeCost * span;
}

/** Works outwards from the likeliest count, where the weight is 1, so that no term can overflow. */
function binomial(size: number, probability: number): number[] {
  const weights = new Array<number>(size + 1).fill(0);
  const mode = Math.min(size, Math.floor((size + 1) * probability));
  const odds = probability / (1 - probability);
  weights[mode] = 1;
  for (let count = mode; count < size; count++) {
    weights[count + 1] = (weights[count] * odds * (size - count)) / (count + 1);
  }
  for (let count = mode; count > 0; count--) {
    weights[count - 1] = (weights[count] * count) / (odds * (size - count + 1));
  }
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

function chancesOf(supply: Supply): number[] {
  return 'distribution' in supply ? supply.distribution : binomial(supply.size, supply.probability);
}

/** For a parsed problem with a pool, which therefore has its backup. */
export function poolTermsOf(problem: Problem): PoolTerms {
  const pool = problem.pool as Pool;
  const fleet = problem.fleet as VehicleType[];
  const backup = fleet.find(({ id }) => id === pool.backupFleetId) ?? fleet[0];
  const chances = chancesOf(pool.supply);
  const fewerThan = [0];
  for (const [count, chance] of chances.entries()) fewerThan.push(fewerThan[count] + chance);

  const payFor = (route: RouteExtent): number => Math.max(vehicleCost(pool, route), route.leastPay ?? 0);

  function costOfMissing(route: RouteExtent): number {
    return pool.penalty * vehicleCost(backup, route) - payFor(route);
  }

  function costs(priority: number, route: RouteExtent): PoolRouteCosts {
    const missProbability = fewerThan[priority];
    const recourseCost = missProbability * costOfMissing(route);
    return { cost: payFor(route) + recourseCost, pay: payFor(route), missProbability, recourseCost };
  }

  const meanSupply = chances.reduce((mean, chance, count) => mean + count * chance, 0);
  return { pool, lastPriority: chances.length - 1, meanSupply, costOfMissing, costs };
}
