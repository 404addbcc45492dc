import type { Database } from '../../../../adapters/database.ts';
import type { Answer } from './answer.ts';

/** Bounds the time and memory of a fit. */
export const MAX_ANSWERS = 100_000;

type Predictors = Pick<Answer, 'size' | 'load' | 'features'>;
type Row = Omit<Answer, keyof Predictors> & { predictors: Predictors };

/**
 * The latest answers to bundles, oldest first. A withdrawn offer that has an answer was accepted, since a declined one
 * cannot be withdrawn. One that was published too late to answer says nothing about its driver, nor does a simulated
 * answer. An offer without stored predictors gets them from its tasks as they are now.
 */
export async function readAnswers(db: Database, since: Date): Promise<Answer[]> {
  const rows = await db.$queryRaw<Row[]>`
    SELECT "driverId"::text, status NOT IN ('DECLINED', 'EXPIRED') AS accepted, "detourKm" AS detour, (SELECT pay::float8 FROM "Job" WHERE id = offer.id) AS pay,
      COALESCE(NULLIF(predictors, 'null'), (
        WITH tasks AS (
          SELECT load, features FROM "JobTask" JOIN "Task" ON "Task".id = "taskId" WHERE "jobId" = offer.id
        )
        SELECT jsonb_build_object('size', count(*), 'load', COALESCE(sum(load), 0), 'features', (
          SELECT COALESCE(jsonb_object_agg(key, total), '{}')
          FROM (SELECT key, sum(value::float8) AS total FROM tasks, jsonb_each_text(features) GROUP BY key) AS totals
        )) FROM tasks
      )) AS predictors
    FROM (
      SELECT * FROM "Offer"
      WHERE kind = 'BUNDLE' AND NOT simulated AND "driverId" IS NOT NULL AND "detourKm" IS NOT NULL AND "createdAt" >= ${since}
        AND status <> 'PENDING' AND (status <> 'WITHDRAWN' OR "answeredAt" IS NOT NULL)
        AND (status <> 'EXPIRED' OR "expiresAt" > "createdAt")
      ORDER BY "createdAt" DESC, id DESC LIMIT ${MAX_ANSWERS}
    ) AS offer
    ORDER BY "createdAt", id`;
  return rows.map(({ driverId, accepted, detour, pay, predictors: { size, load, features } }) => ({
    driverId,
    accepted,
    detour,
    size,
    pay,
    load,
    features,
  }));
}
