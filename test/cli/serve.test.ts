import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { createClient } from 'graphql-ws';
import { expect, it, onTestFinished } from 'vitest';
import WebSocket from 'ws';
import { isRunning, readPidFile } from '../../src/local/pid-file.ts';
import { startPostgres } from '../../src/local/postgres.ts';
import { startQueue } from '../../src/local/queue.ts';
import { bundleOffersBenchmark } from '../../src/solver/analysis/benchmarks.ts';
import { scratchFolder } from '../scratch-folder.ts';
import { launch, run } from './crowdship.ts';
import { bannerOf, PATIENCE, serve } from './server.ts';

/** Waits for the banner, and returns a client that knows only what the banner says. */
async function ready(server: ReturnType<typeof launch>, givenToken?: string) {
  const fact = await bannerOf(server);
  const url = fact(/API +(\S+)/);
  const token = givenToken ?? fact(/Admin token +(\S+)/);
  const post = (query: string, variables = {}, bearer = token, accept = 'application/json') =>
    fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json', authorization: `Bearer ${bearer}`, accept },
      body: JSON.stringify({ query, variables }),
    });
  async function ask(query: string, variables = {}, bearer = token) {
    const { data, errors } = JSON.parse(await (await post(query, variables, bearer)).text());
    expect(errors).toBeUndefined();
    return data;
  }
  function subscribe(query: string) {
    const client = createClient({
      url: url.replace('http', 'ws'),
      webSocketImpl: WebSocket,
      connectionParams: { authorization: `Bearer ${token}` },
      retryAttempts: 0,
    });
    return client.iterate<{ solveUpdated: { status: string } }>({ query });
  }
  return { ...server, url, token, fact, post, ask, subscribe, firstQuery: fact(/^ +(\{.*\})$/m) };
}

function postgresRuns(dataDir: string) {
  const record = readPidFile(join(dataDir, 'postgres.pid'));
  return record !== undefined && isRunning(record);
}

it('takes the demo city from the first query to an accepted offer, and keeps it all across a restart', async () => {
  const dataDir = scratchFolder();
  const first = await ready(serve(dataDir, ['--demo']));
  expect(new URL(first.url).hostname).toBe('127.0.0.1');
  expect((await fetch(new URL('/health', first.url))).status).toBe(200);
  expect((await first.ask(first.firstQuery)).tasks.totalCount).toBe(48);

  const page = await (await fetch(new URL('/', first.url), { headers: { accept: 'text/html' } })).text();
  expect(page.includes('<title>crowdship</title>')).toBe(true);
  expect(/<(script|link)[^>]+(src|href)="(https?:)?\/\//.test(page)).toBe(false);
  expect(page.includes(first.token)).toBe(false);

  const { id } = (
    await first.ask('mutation { requestSolve(input: { model: BUNDLE_OFFERS, timeLimitSeconds: 3 }) { id } }')
  ).requestSolve;
  const statuses = [];
  for await (const { data } of first.subscribe(`subscription { solveUpdated(id: "${id}") { status } }`))
    statuses.push(data?.solveUpdated.status);
  expect(statuses.at(-1)).toBe('SUCCEEDED');
  const [offer] = (await first.ask(`mutation { publishPlan(solveId: "${id}") { id driver { name } } }`)).publishPlan;
  const driverToken = JSON.parse(readFileSync(first.fact(/Driver tokens +(.+)/), 'utf8'))[offer.driver.name];
  await first.ask(`mutation { acceptOffer(id: "${offer.id}") { id } }`, {}, driverToken);

  first.child.kill('SIGINT');
  expect((await first.ended).code).toBe(0);
  expect(postgresRuns(dataDir)).toBe(false);

  const second = await ready(serve(dataDir, ['--demo']));
  expect(second.token).toBe(first.token);
  expect((await second.ask(second.firstQuery)).tasks.totalCount).toBe(48);
  const { myOffers } = await second.ask('{ myOffers { edges { node { status } } } }', {}, driverToken);
  expect(myOffers.edges).toEqual([{ node: { status: 'ACCEPTED' } }]);
});

it('stops in mid-solve with subscriptions open, and goes on with the solve at the next start', async () => {
  const dataDir = scratchFolder();
  const first = await ready(serve(dataDir));
  const problem = bundleOffersBenchmark({ tasks: 500, drivers: 200, seed: 1, driverClass: 'mixed' });
  const request =
    'mutation ($problem: JSON) { requestSolve(input: { problem: $problem, timeLimitSeconds: 600 }) { id } }';
  const { id } = (await first.ask(request, { problem })).requestSolve;
  const state = async (server: typeof first) => (await server.ask(`{ solve(id: "${id}") { status objective } }`)).solve;
  const watch = `subscription { solveUpdated(id: "${id}") { status } }`;
  await first.subscribe(watch).next();
  await (await first.post(watch, {}, first.token, 'text/event-stream')).body?.getReader().read();
  await expect.poll(async () => (await state(first)).objective ?? 0, PATIENCE).toBeGreaterThan(0);
  const { objective } = await state(first);

  first.child.kill('SIGTERM');
  expect((await first.ended).code).toBe(0);
  expect(postgresRuns(dataDir)).toBe(false);

  const second = await ready(serve(dataDir));
  await expect.poll(async () => (await state(second)).status, PATIENCE).toBe('RUNNING');
  expect((await state(second)).objective).toBeGreaterThanOrEqual(objective - 1e-6);
});

it('passes arguments through npm start, and stops everything when npm is told to stop', async () => {
  const dataDir = scratchFolder();
  const server = await ready(
    launch('npm', ['start', '--no-update-notifier', '--', '--port', '0', '--data-dir', dataDir, '--no-demo']),
  );
  expect((await server.ask(server.firstQuery)).tasks.totalCount).toBe(0);
  expect(postgresRuns(dataDir)).toBe(true);
  server.child.kill('SIGTERM');
  await once(server.child, 'exit');
  expect(postgresRuns(dataDir)).toBe(false);
});

it('uses the database, queue and token that the environment names, and no data folder', async () => {
  const postgres = await startPostgres({ dataDir: scratchFolder() });
  onTestFinished(postgres.stop);
  const queue = await startQueue();
  onTestFinished(queue.stop);
  const dataDir = join(scratchFolder(), 'unused');
  const env = { DATABASE_URL: postgres.url, SQS_QUEUE_URL: queue.queueUrl, CROWDSHIP_ADMIN_TOKEN: 'my-own-token' };
  const server = await ready(serve(dataDir, [], env), 'my-own-token');

  const problem = JSON.parse(readFileSync('examples/utrecht.json', 'utf8'));
  const { id } = (
    await server.ask('mutation ($problem: JSON) { requestSolve(input: { problem: $problem }) { id } }', { problem })
  ).requestSolve;
  await expect
    .poll(async () => (await server.ask(`{ solve(id: "${id}") { status } }`)).solve.status, PATIENCE)
    .toBe('SUCCEEDED');
  expect(server.output.stdout + server.output.stderr).not.toContain('my-own-token');
  expect(existsSync(dataDir)).toBe(false);

  await postgres.stop();
  expect((await fetch(new URL('/health', server.url))).status).toBe(503);
  expect(await serve(dataDir, [], env).ended).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^Cannot prepare the database at DATABASE_URL: .*ECONNREFUSED.*\n$/),
  });
});

it('explains a busy port before it starts anything', async () => {
  const occupant = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void occupant.close());
  await once(occupant, 'listening');
  const { port } = occupant.address() as AddressInfo;
  const dataDir = join(scratchFolder(), 'data');
  const { code, stderr } = await run(['serve', '--port', String(port), '--data-dir', dataDir]);
  expect(code).toBe(1);
  expect(stderr).toMatch(new RegExp(`^Port ${port} on 127.0.0.1 is already in use.*--port.*\n$`));
  expect(existsSync(dataDir)).toBe(false);
});
