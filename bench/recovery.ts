// How long the built command takes to recover from kill -9, with its default settings. See docs/faults.md.

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { pino } from 'pino';
import { migrate } from '../src/adapters/migrate.ts';
import { generateToken } from '../src/dispatch/access/tokens.ts';
import { readPidFile } from '../src/local/pid-file.ts';
import { startPostgres } from '../src/local/postgres.ts';
import { startQueue } from '../src/local/queue.ts';
import { type Shutdown, undoneOnFailure } from '../src/local/shutdown.ts';
import { bundleOffersBenchmark } from '../src/solver/analysis/benchmarks.ts';
import { type Call, callerOf } from './load/client.ts';
import { startServer } from './server-process.ts';

type Server = { call: Call; kill(): Promise<unknown> };
type Solve = { status: string; objective: number | null; attempts: number };

const TOKEN = generateToken();
const INPUT = {
  problem: bundleOffersBenchmark({ tasks: 600, drivers: 100, driverClass: 'mixed', seed: 1 }),
  timeLimitSeconds: 20,
};

async function start(args: string[], env: NodeJS.ProcessEnv, shutdown: Shutdown): Promise<Server> {
  const { origin, kill } = await startServer(args, { ...env, CROWDSHIP_ADMIN_TOKEN: TOKEN }, shutdown);
  return { call: callerOf(`${origin}/graphql`, TOKEN), kill };
}

async function until(call: Call, id: string, isReached: (solve: Solve) => boolean): Promise<Solve> {
  for (; ; await delay(100)) {
    const query = 'query($id: ID!) { solve(id: $id) { status objective attempts } }';
    const reply = await call<{ solve: Solve }>(query, { id }).catch(() => undefined);
    if (reply && isReached(reply.solve)) return reply.solve;
  }
}

function secondsSince(began: number): string {
  return `${((performance.now() - began) / 1000).toFixed(1)} s`;
}

/** `interrupt` kills a process, starts another, and returns the way to call the API from then on. */
async function measureSolve(name: string, first: Call, interrupt: () => Promise<Call>): Promise<string> {
  const mutation = 'mutation($input: SolveInput!) { solve: requestSolve(input: $input) { id } }';
  const { id } = (await first<{ solve: { id: string } }>(mutation, { input: INPUT })).solve;
  const before = await until(first, id, ({ objective }) => Number(objective) > 0);
  const began = performance.now();
  const call = await interrupt();
  await until(call, id, ({ attempts }) => attempts > 1);
  const resumed = secondsSince(began);
  const { status, objective } = await until(call, id, (solve) => !['QUEUED', 'RUNNING'].includes(solve.status));
  console.log(`${name}: goes on after ${resumed}, ${status} after ${secondsSince(began)}`);
  console.log(`  objective ${before.objective?.toFixed(2)} before, ${objective?.toFixed(2)} at the end`);
  return id;
}

await undoneOnFailure(async (shutdown) => {
  const dataDir = mkdtempSync(join(tmpdir(), 'crowdship-recovery-'));
  shutdown.add(() => rmSync(dataDir, { recursive: true, force: true }));
  const serve = (): Promise<Server> => start(['serve', '--data-dir', join(dataDir, 'serve')], {}, shutdown);
  const server = await serve();
  await measureSolve('whole server', server.call, async () => (await server.kill().then(serve)).call);

  const postgres = await startPostgres({ dataDir, restartLogger: pino({ level: 'silent' }) });
  shutdown.add(postgres.stop);
  await migrate(postgres.url);
  const queue = await startQueue();
  shutdown.add(queue.stop);
  const part = (name: string): Promise<Server> =>
    start([name], { DATABASE_URL: postgres.url, SQS_QUEUE_URL: queue.queueUrl }, shutdown);
  const [{ call }, worker] = [await part('api'), await part('worker')];
  const id = await measureSolve('worker', call, () =>
    worker
      .kill()
      .then(() => part('worker'))
      .then(() => call),
  );

  const postmaster = (): number => readPidFile(join(dataDir, 'postgres.pid'))?.pid ?? Number.NaN;
  const [began, pid] = [performance.now(), postmaster()];
  process.kill(pid, 'SIGKILL');
  while (postmaster() === pid) await delay(10);
  await until(call, id, () => true);
  console.log(`Postgres: the API answers again after ${secondsSince(began)}`);
  await shutdown.run();
});
