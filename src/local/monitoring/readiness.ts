import { GetQueueAttributesCommand, SQSClient } from '@aws-sdk/client-sqs';
import { readMigrations } from '../../adapters/migrate.ts';
import type { QueueConfig } from '../../adapters/solve-queue.ts';
import type { Services } from '../../dispatch/common/services.ts';
import { APPLIED_MIGRATIONS, type AppliedMigration, findMismatch, type Mismatch } from '../schema-version.ts';
import { inTime, shared } from './probing.ts';

/** Anyone may read this, so it names no host and quotes no error. */
export interface Checks {
  database: 'ok' | 'unreachable';
  migrations: 'ok' | 'unknown' | Mismatch['kind'];
  queue: 'ok' | 'unreachable';
}

async function queueAnswers({ url, ...access }: QueueConfig): Promise<boolean> {
  const client = new SQSClient({ ...access, maxAttempts: 1 });
  const reply = await inTime(
    client.send(new GetQueueAttributesCommand({ QueueUrl: url, AttributeNames: ['QueueArn'] })),
  );
  client.destroy();
  return reply !== undefined;
}

export function createReadinessCheck({ db }: Services, queue: QueueConfig): () => Promise<Checks> {
  const known = readMigrations();

  async function checkMigrations(): Promise<Checks['migrations']> {
    const [{ history }] = await db.$queryRaw<{ history: boolean }[]>`
      SELECT to_regclass('_prisma_migrations') IS NOT NULL AS history`;
    const applied = history ? await db.$queryRawUnsafe<AppliedMigration[]>(APPLIED_MIGRATIONS) : [];
    return findMismatch(applied, await known)?.kind ?? 'ok';
  }

  return shared(async () => {
    const [migrations, hasQueue] = await Promise.all([inTime(checkMigrations()), queueAnswers(queue)]);
    return {
      database: migrations ? 'ok' : 'unreachable',
      migrations: migrations ?? 'unknown',
      queue: hasQueue ? 'ok' : 'unreachable',
    };
  });
}
