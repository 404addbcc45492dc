import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { QueueConfig } from '../adapters/solve-queue.ts';
import { readDemo } from '../demo/demo.ts';
import { loadDemo } from '../demo/load-demo.ts';
import { ADMIN } from '../demo/turn.ts';
import { runDemoUnattended } from '../demo/unattended.ts';
import { ensureAdminToken } from '../dispatch/access/tokens.ts';
import type { Services } from '../dispatch/common/services.ts';
import { readEnvironment } from '../environment/environment.ts';
import { createLogger } from '../environment/logger.ts';
import { StartupError } from '../environment/startup-error.ts';
import { ensureGivenToken, serveApi } from './api-process.ts';
import { createDataFolder } from './data-folder.ts';
import { GRAPHQL_PATH, listen } from './http-server.ts';
import { createMonitor } from './monitoring/monitor.ts';
import { openServices } from './open-services.ts';
import { type PostgresOptions, startPostgres } from './postgres.ts';
import { searchOf } from './postgres-binaries.ts';
import { LOCAL_SQS_ACCESS, startQueue } from './queue.ts';
import { GIVEN_DATABASE, migrateOrExplain } from './schema-version.ts';
import { type Shutdown, undoneOnFailure } from './shutdown.ts';
import { storedSecret } from './stored-secret.ts';
import { runWorker } from './worker-process.ts';

export interface SystemOptions {
  host: string;
  port: number;
  dataDir: string;
  demo: boolean;
  /** Whether to set the demo running by itself. */
  unattended?: boolean;
  env: Record<string, string | undefined>;
}

export interface System {
  /** Of the GraphQL endpoint. */
  url: string;
  /** Undefined where the environment sets the token. */
  generatedToken: string | undefined;
  /** Undefined where the database is not the embedded one. */
  dataDir: string | undefined;
  demoTokensFile: string | undefined;
  stop(): Promise<void>;
}

async function embeddedDatabase(options: PostgresOptions, shutdown: Shutdown): Promise<string> {
  const { url, stop } = await startPostgres(options);
  shutdown.add(stop);
  return url;
}

async function localQueue(shutdown: Shutdown): Promise<QueueConfig> {
  const { queueUrl, endpoint, stop } = await startQueue();
  shutdown.add(stop);
  return { url: queueUrl, endpoint, ...LOCAL_SQS_ACCESS };
}

/** The admin token in the data folder, which is made anew if it has been revoked. */
async function ensureGeneratedToken(services: Services, dataDir: string): Promise<string> {
  const file = join(createDataFolder(dataDir), 'admin-token');
  while (!(await ensureAdminToken(services, storedSecret(file)))) rmSync(file);
  return storedSecret(file);
}

/** The database keeps only hashes of tokens, so those of the demo's drivers go to a file. Returns its path. */
async function ensureDemo(services: Services, dataDir: string): Promise<string | undefined> {
  const file = join(createDataFolder(dataDir), 'demo-driver-tokens.json');
  const tokens = await loadDemo(services);
  if (tokens) writeFileSync(file, JSON.stringify(tokens, null, 2), { mode: 0o600 });
  return existsSync(file) ? file : undefined;
}

async function leaveDemoRunning(services: Services): Promise<void> {
  if (!(await readDemo(services.db))) {
    throw new StartupError(
      '--unattended is for the demo city, and this database has other records. Give another --data-dir.',
    );
  }
  await runDemoUnattended(services, ADMIN, true);
}

async function startParts(
  { host, port, dataDir, demo, unattended, env }: SystemOptions,
  shutdown: Shutdown,
): Promise<System> {
  const given = readEnvironment(env);
  const http = await listen(host, port);
  shutdown.add(http.close);

  const postgres = { dataDir, search: searchOf(env), restartLogger: createLogger(given.logLevel) };
  const databaseUrl = given.databaseUrl ?? (await embeddedDatabase(postgres, shutdown));
  await migrateOrExplain(databaseUrl, given.databaseUrl ? GIVEN_DATABASE : 'the embedded database');
  const queue = given.queue ?? (await localQueue(shutdown));
  const settings = { ...given, databaseUrl, queue };
  const services = openServices(settings, shutdown);

  const generatedToken = given.adminToken ? undefined : await ensureGeneratedToken(services, dataDir);
  if (given.adminToken) await ensureGivenToken(services, given.adminToken);
  const demoTokensFile = demo ? await ensureDemo(services, dataDir) : undefined;
  if (unattended) await leaveDemoRunning(services);

  const monitor = createMonitor(services, settings, 'serve');
  const parts = { settings, http, services, monitor, shutdown };
  serveApi(parts);
  runWorker(parts);
  shutdown.add(monitor.drain);

  return {
    url: http.origin + GRAPHQL_PATH,
    generatedToken,
    dataDir: given.databaseUrl ? undefined : dataDir,
    demoTokensFile,
    stop: shutdown.run,
  };
}

/** Runs the API, the worker and the sweep in this process, with a database and a queue unless `env` names others. */
export function startSystem(options: SystemOptions): Promise<System> {
  return undoneOnFailure((shutdown) => startParts(options, shutdown));
}
