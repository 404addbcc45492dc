import type { InputIssue } from '../input-error.ts';
import { SIZE_LIMITS } from '../limits.ts';
import type { Supply } from '../problem.ts';
import type { Draft, ProblemDraft } from './draft.ts';
import { referenceCheck } from './ids.ts';
import { grouped } from './wording.ts';

/** How far the chances of a distribution may add up to something other than 1. */
const TOLERANCE = 1e-6;

const NO_POOL =
  'is missing. crowd-pool needs one, such as {"penalty": 2, "supply": {"size": 100, "probability": 0.05}}. Without a pool, use mixed-fleet.';
const NO_BACKUP = 'has no entry. A pool needs a type of vehicle to drive its routes that find no driver.';

function* supplyIssues(supply: Draft<Supply>): Generator<InputIssue> {
  const limit = `The limit is ${grouped(SIZE_LIMITS.supply)}.`;
  if ('size' in supply && (supply.size ?? 0) > SIZE_LIMITS.supply) {
    const message = `is ${grouped(supply.size ?? 0)}. ${limit} A smaller size with the same mean gives nearly the same law.`;
    yield { path: 'pool.supply.size', message };
  }
  if (!('distribution' in supply) || !supply.distribution) return;
  const { distribution } = supply;
  const path = 'pool.supply.distribution';
  if (distribution.length - 1 > SIZE_LIMITS.supply) {
    yield { path, message: `goes up to ${grouped(distribution.length - 1)} drivers. ${limit}` };
  }
  // A faulty entry is absent from the draft, and makes the total NaN, which is not reported.
  const total = distribution.reduce<number>((sum, chance) => sum + (chance ?? Number.NaN), 0);
  if (Math.abs(total - 1) > TOLERANCE) {
    const message = `adds up to ${Number(total.toPrecision(9))}, not 1. Give the chance of exactly 0, 1, 2, … drivers.`;
    yield { path, message };
  }
}

/** For a model that needs a pool. */
export function* poolIssues({ depots, fleet, pool }: ProblemDraft): Generator<InputIssue> {
  if (!fleet?.length) yield { path: 'fleet', message: NO_BACKUP };
  if (!pool) {
    yield { path: 'pool', message: NO_POOL };
    return;
  }
  yield* referenceCheck(depots, 'a depot')('pool.depotId', pool.depotId);
  yield* referenceCheck(fleet, 'in the fleet')('pool.backupFleetId', pool.backupFleetId);
  if (pool.supply) yield* supplyIssues(pool.supply);
}
