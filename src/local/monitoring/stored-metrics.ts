import { Gauge, Registry } from 'prom-client';
import type { Database } from '../../adapters/database.ts';
import { oldestQueuedSeconds } from '../../dispatch/planning/solves/queue-age.ts';
import { SolveStatus } from '../../generated/prisma/enums.ts';
import { inTime } from './probing.ts';

/**
 * What the database says of the whole deployment. Counting there misses no solve that a sweep or another process ended.
 * Without an answer the figures are left out, because a zero would be false.
 */
export async function storedMetrics(db: Database): Promise<Registry> {
  const registry = new Registry();
  const registers = [registry];
  const stored = await inTime(Promise.all([db.solve.groupBy({ by: 'status', _count: true }), oldestQueuedSeconds(db)]));
  new Gauge({ name: 'crowdship_database_up', help: 'Whether the database answered.', registers }).set(stored ? 1 : 0);
  if (!stored) return registry;

  const [counts, waited] = stored;
  const solves = new Gauge({ name: 'crowdship_solves', help: 'Stored solves.', labelNames: ['status'], registers });
  for (const status of Object.values(SolveStatus)) {
    solves.set({ status }, counts.find((row) => row.status === status)?._count ?? 0);
  }
  new Gauge({ name: 'crowdship_oldest_queued_seconds', help: 'The longest wait of a solve.', registers }).set(waited);
  return registry;
}
