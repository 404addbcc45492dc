// Starts one Postgres for the whole run, with a migrated template that tests clone.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { migrate } from '../../src/adapters/migrate.ts';
import { startPostgres } from '../../src/local/postgres.ts';
import { runSql, TEMPLATE, urlOfDatabase } from './sql.ts';

declare module 'vitest' {
  interface ProvidedContext {
    postgresUrl: string;
  }
}

export async function setup(project: TestProject) {
  const dataDir = mkdtempSync(join(tmpdir(), 'crowdship-test-'));
  const postgres = await startPostgres({ dataDir });
  await runSql(postgres.url, 'ALTER SYSTEM SET fsync = off');
  await runSql(postgres.url, 'SELECT pg_reload_conf()');
  await runSql(postgres.url, `CREATE DATABASE ${TEMPLATE}`);
  await migrate(urlOfDatabase(postgres.url, TEMPLATE));
  project.provide('postgresUrl', postgres.url);
  return async () => {
    await postgres.stop();
    rmSync(dataDir, { recursive: true, force: true });
  };
}
