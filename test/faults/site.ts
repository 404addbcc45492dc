import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SQSClient } from '@aws-sdk/client-sqs';
import pg from 'pg';
import { afterAll, beforeAll, it, type TestContext } from 'vitest';
import { migrate } from '../../src/adapters/migrate.ts';
import { type LocalPostgres, startPostgres } from '../../src/local/postgres.ts';
import { LOCAL_SQS_ACCESS, startQueue } from '../../src/local/queue.ts';
import type { Data } from '../support/client.ts';
import { runSql, TEMPLATE, urlOfDatabase } from '../support/sql.ts';
import { startLink } from './link.ts';
import { type Process, spawnCommand } from './processes.ts';

export type Site = Awaited<ReturnType<typeof openSite>>;

const LEASE_SECONDS = 3;

const scratch = mkdtempSync(join(tmpdir(), 'crowdship-test-'));
// So many processes would use up the connections of the Postgres that the other tests share.
let postgres: LocalPostgres;

beforeAll(async () => {
  postgres = await startPostgres({ dataDir: join(scratch, 'shared') });
  await runSql(postgres.url, 'ALTER SYSTEM SET fsync = off');
  await runSql(postgres.url, 'SELECT pg_reload_conf()');
  await runSql(postgres.url, `CREATE DATABASE ${TEMPLATE}`);
  await migrate(urlOfDatabase(postgres.url, TEMPLATE));
});

afterAll(async () => {
  await postgres?.stop();
  rmSync(scratch, { recursive: true, force: true });
});

/** A database, a queue, and the way to start processes on them. All of it ends with the test. */
async function openSite({ onTestFinished, onTestFailed, signal }: TestContext) {
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await runSql(postgres.url, `CREATE DATABASE ${name} TEMPLATE ${TEMPLATE}`);
  const databaseUrl = urlOfDatabase(postgres.url, name);
  const pool = new pg.Pool({ connectionString: databaseUrl, max: 1 });
  const queue = await startQueue();
  const sqs = new SQSClient({ endpoint: queue.endpoint, ...LOCAL_SQS_ACCESS });
  onTestFinished(async () => void (await Promise.all([sqs.destroy(), queue.stop(), pool.end()])));

  const processes: Process[] = [];
  onTestFailed(() => {
    for (const { name, logs } of processes) console.error(name, JSON.stringify(logs.slice(-15), null, 1));
  });

  function launch(command: 'api' | 'worker' | 'serve', env: object = {}) {
    signal.throwIfAborted();
    const started = spawnCommand(command === 'serve' ? [command, '--data-dir', join(scratch, name)] : [command], {
      DATABASE_URL: databaseUrl,
      SQS_QUEUE_URL: queue.queueUrl,
      CROWDSHIP_LEASE_SECONDS: String(LEASE_SECONDS),
      CROWDSHIP_WEBHOOKS_ALLOW_PRIVATE: 'true',
      ...env,
    });
    processes.push(started);
    onTestFinished(started.kill);
    return started;
  }

  async function start(...args: Parameters<typeof launch>) {
    const started = launch(...args);
    return { ...started, ...(await started.ready) };
  }

  async function linkTo(url: string) {
    const link = await startLink(url);
    onTestFinished(link.close);
    return link;
  }

  const sql = async (text: string, ...values: unknown[]): Promise<Data[]> => (await pool.query(text, values)).rows;
  return { databaseUrl, dataDir: join(scratch, name), queue, sqs, sql, launch, start, linkTo, onTestFinished, signal };
}

/** A test that runs beside the others, on a site of its own. */
export function fault(title: string, test: (site: Site) => Promise<void>) {
  it.concurrent(title, { timeout: 200_000 }, async (context) => test(await openSite(context)));
}
