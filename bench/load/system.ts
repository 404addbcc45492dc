import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { migrate } from '../../src/adapters/migrate.ts';
import { generateToken } from '../../src/dispatch/access/tokens.ts';
import { startPostgres } from '../../src/local/postgres.ts';
import { startQueue } from '../../src/local/queue.ts';
import type { Shutdown } from '../../src/local/shutdown.ts';
import { startServer } from '../server-process.ts';
import { type History, storeHistory } from './history.ts';

export interface System {
  /** Of the GraphQL endpoint. */
  url: string;
  adminToken: string;
  history: History;
  /** Process ids by name. */
  processes: Record<string, number>;
  /** Of the servers, in the order of their commands. */
  pids: number[];
  /** What the servers have logged as a warning or worse. */
  complaints: string[];
}

const COMPLAINT = /"level":(?:[4-6]0|"(?:warn|error|fatal)")/;

/** Postgres with its default settings, the local queue, and `api` and `worker` or else one `serve`, all on loopback. */
export async function startSystem(commands: string[], shutdown: Shutdown): Promise<System> {
  const dataDir = mkdtempSync(join(tmpdir(), 'crowdship-load-'));
  shutdown.add(async () => rmSync(dataDir, { recursive: true, force: true }));
  const postgres = await startPostgres({ dataDir });
  shutdown.add(postgres.stop);
  const queue = await startQueue();
  shutdown.add(queue.stop);
  await migrate(postgres.url);
  const history = await storeHistory(postgres.url);

  const adminToken = generateToken();
  // Nothing of the caller's environment is passed on, so no setting of theirs can lead to another server.
  const env = { DATABASE_URL: postgres.url, SQS_QUEUE_URL: queue.queueUrl, CROWDSHIP_ADMIN_TOKEN: adminToken };
  const complaints: string[] = [];
  const hear = (line: string): unknown => COMPLAINT.test(line) && complaints.push(line);
  const servers = await Promise.all(
    commands.map((name) =>
      startServer(name === 'serve' ? [name, '--data-dir', join(dataDir, name)] : [name], env, shutdown, hear),
    ),
  );
  const postmaster = Number.parseInt(readFileSync(join(dataDir, 'postgres/data/postmaster.pid'), 'utf8'), 10);
  const processes = { ...Object.fromEntries(commands.map((name, i) => [name, servers[i].pid])), postgres: postmaster };
  return {
    url: `${servers[0].origin}/graphql`,
    adminToken,
    history,
    processes,
    pids: servers.map(({ pid }) => pid),
    complaints,
  };
}
