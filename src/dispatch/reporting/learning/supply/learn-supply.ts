import type { Database } from '../../../../adapters/database.ts';
import { SIZE_LIMITS } from '../../../../solver/documents/limits.ts';
import type { Supply } from '../../../../solver/index.ts';
import { conflict } from '../../../common/errors.ts';
import { readSettings } from '../../../records/settings/settings.ts';
import { binomialFits, DAYS_TO_FIT_SIZE, likeliestBinomial } from './binomial.ts';
import { smoothedDistribution } from './smoothed.ts';

/** `Fit.result` of the kind SUPPLY. */
export interface SupplyResult {
  /** How many drivers came on each day, oldest first. */
  turnouts: number[];
  before: Supply;
  after: Supply;
  warnings: string[];
}

const MAX_DAYS = 1000;

/**
 * Drivers who come after the last route was claimed count too, so a claimed offer has not ended until its expiry.
 * A pool in which the simulation had a hand is left out whole.
 */
async function readTurnouts(db: Database, since: Date): Promise<number[]> {
  const days = await db.$queryRaw<{ turnout: number }[]>`
    SELECT (SELECT count(*)::int FROM "Turnout" WHERE "solveId" = solve.id) AS turnout
    FROM "Solve" AS solve
    WHERE "publishedAt" >= ${since}
      AND EXISTS (SELECT FROM "Offer" WHERE "solveId" = solve.id AND kind = 'POOL' AND status <> 'WITHDRAWN')
      AND NOT EXISTS (
        SELECT FROM "Offer" WHERE "solveId" = solve.id AND kind = 'POOL'
          AND (simulated OR status = 'PENDING' OR (status = 'ACCEPTED' AND "expiresAt" > ${new Date()}))
      )
    ORDER BY "publishedAt" DESC, id DESC LIMIT ${MAX_DAYS}`;
  return days.map(({ turnout }) => Math.min(turnout, SIZE_LIMITS.supply)).reverse();
}

/** A binomial where that fits, and otherwise a smoothed distribution. No more can come than there are `drivers`. */
export function supplyFrom(turnouts: number[], drivers: number): Supply {
  const largest = Math.max(1, Math.min(drivers, SIZE_LIMITS.supply), ...turnouts);
  const binomial = likeliestBinomial(turnouts, largest);
  return binomialFits(turnouts, binomial) ? binomial : { distribution: smoothedDistribution(turnouts, largest) };
}

/** Changes nothing. */
export async function learnSupply(db: Database, since: Date): Promise<SupplyResult> {
  const turnouts = await readTurnouts(db, since);
  if (turnouts.length === 0) {
    throw conflict(
      'There is no day to learn from. Publish a plan with pool routes, and fit once its pool offers have ended.',
    );
  }
  const drivers = await db.driver.count({ where: { cancelledAt: null } });
  const { pool } = await readSettings(db);
  const warnings = [];
  if (turnouts.length < DAYS_TO_FIT_SIZE)
    warnings.push(`There are fewer than ${DAYS_TO_FIT_SIZE} days, so the fit is rough.`);
  if (turnouts.length === MAX_DAYS) warnings.push(`Only the latest ${MAX_DAYS} days were used.`);
  return { turnouts, before: pool.supply, after: supplyFrom(turnouts, drivers), warnings };
}
