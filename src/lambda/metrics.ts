import type { Database } from '../adapters/database.ts';
import { MS_A_MINUTE } from '../dispatch/common/minutes.ts';
import { oldestQueuedSeconds } from '../dispatch/planning/solves/queue-age.ts';
import { optionalVariable } from './variables.ts';

const UNITS = { SolvesFailed: 'Count', SolvesRequeued: 'Count', OldestQueuedSeconds: 'Seconds' } as const;

export type Metrics = Record<keyof typeof UNITS, number>;

/**
 * Failures are counted in the database, because workers fail solves as well as sweeps. They are those of the last
 * whole minute before `time`, so each is counted once.
 */
export async function readSolveMetrics(db: Database, time: number): Promise<Omit<Metrics, 'SolvesRequeued'>> {
  const end = time - (time % MS_A_MINUTE);
  const finishedAt = { gte: new Date(end - MS_A_MINUTE), lt: new Date(end) };
  const SolvesFailed = await db.solve.count({ where: { status: 'FAILED', finishedAt } });
  return { SolvesFailed, OldestQueuedSeconds: Math.round(await oldestQueuedSeconds(db)) };
}

/** One log line in CloudWatch's embedded metric format. Lambda would wrap what goes through `console`. */
export function writeMetrics(metrics: Metrics): void {
  const Metrics = Object.entries(UNITS).map(([Name, Unit]) => ({ Name, Unit }));
  const CloudWatchMetrics = [{ Namespace: 'Crowdship', Dimensions: [['Stack']], Metrics }];
  const Stack = optionalVariable('CROWDSHIP_STACK') ?? 'crowdship';
  process.stdout.write(
    `${JSON.stringify({ _aws: { Timestamp: Date.now(), CloudWatchMetrics }, Stack, ...metrics })}\n`,
  );
}
