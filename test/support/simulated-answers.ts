import { v7 as uuidv7 } from 'uuid';
import type { Database } from '../../src/adapters/database.ts';
import { insertRows } from '../../src/adapters/insert-rows.ts';
import type { Answer } from '../../src/dispatch/reporting/learning/acceptance/answer.ts';
import type { Random } from '../../src/solver/documents/random.ts';
import type { Acceptance } from '../../src/solver/index.ts';

export const TRUE_TASTE = { intercept: -1, detour: -1.2, size: -1.5, pay: 0.9, load: -0.1, features: { stairs: -0.8 } };

/** Bundles at scattered pay, answered by a driver who has these coefficients. */
export function simulateAnswers(
  random: Random,
  driverId: string,
  count: number,
  taste: Acceptance = TRUE_TASTE,
): Answer[] {
  return Array.from({ length: count }, () => {
    const size = 1 + Math.floor(4 * random());
    const [detour, load, stairs] = [5 * random(), 6 * size * random(), Math.floor(3 * random())];
    const pay = Math.round(100 * (detour + 2 * size + 8 * random() - 2)) / 100;
    const effort = taste.detour * detour + taste.size * size + (taste.load ?? 0) * load;
    const utility = taste.intercept + effort + taste.pay * pay + (taste.features?.stairs ?? 0) * stairs;
    return {
      driverId,
      detour,
      size,
      pay,
      load,
      features: { stairs },
      accepted: random() * (1 + Math.exp(-utility)) < 1,
    };
  });
}

/** Stores each answer as an ended offer, a minute after the one before. */
export async function storeAnswers(db: Database, depotId: string, answers: Answer[]) {
  const rows = answers.map(({ driverId, accepted, detour, pay, ...predictors }, i) => {
    const createdAt = new Date(Date.UTC(2020, 0, 1, 0, i));
    const status = accepted ? (['ACCEPTED', 'COMPLETED'] as const) : (['DECLINED', 'EXPIRED'] as const);
    const times = { createdAt, expiresAt: new Date(createdAt.getTime() + 60_000) };
    return {
      id: uuidv7(),
      status: status[i % 2],
      driverId,
      depotId,
      detourKm: detour,
      predictors,
      ...times,
    };
  });
  const way = { distanceKm: 9, startLat: 52, startLng: 5, departureAt: new Date(), travel: { kind: 'haversine' } };
  await insertRows(
    db,
    'Job',
    rows.map(({ id }, i) => ({ id, pay: answers[i].pay, ...way })),
  );
  await insertRows(db, 'Offer', rows);
}
