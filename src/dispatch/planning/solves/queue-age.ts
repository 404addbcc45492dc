import type { Database } from '../../../adapters/database.ts';

/** The longest wait of any queued solve, less the time that it has run before. 0 when none waits. */
export async function oldestQueuedSeconds(db: Database): Promise<number> {
  const [{ seconds }] = await db.$queryRaw<{ seconds: number }[]>`
    SELECT greatest(0, max(extract(epoch FROM now() - "createdAt") - "secondsSpent"))::float8 AS seconds
    FROM "Solve" WHERE status = 'QUEUED'`;
  return seconds;
}
