import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect } from 'vitest';
import { type Client, codeOf, connect } from '../support/client.ts';
import { ANNOUNCE_TRIP, CREATE_DEPOT, CREATE_DRIVER, CREATE_TASKS, DECLINE, PUBLISH } from '../support/operations.ts';
import { UPDATE_SETTINGS } from '../support/records.ts';
import { DEPOT, northOfDepot, taskInput } from '../support/scenarios.ts';
import { eventually } from './processes.ts';
import { fault } from './site.ts';
import { CANCEL_TASK } from './sockets.ts';
import { expectSuccess, request } from './solves.ts';

const CREATE_WEBHOOK = 'mutation($input: WebhookInput!) { createWebhook(input: $input) { secret } }';
/** Publishing writes these in its midst, after the jobs and before their offers. */
const HOLDS = 'INSERT INTO "Hold"';

/** One task and two drivers who pass it. Returns their tokens by their ids. */
async function storeDay(url: string, admin: Client) {
  await admin.get(CREATE_DEPOT, { input: { name: 'Store', location: DEPOT } });
  await admin.get(CREATE_TASKS, { inputs: [taskInput('A')] });
  const tokens = new Map<string, string>();
  for (const name of ['Driver 1', 'Driver 2']) {
    const { token, driver } = await admin.get(CREATE_DRIVER, { input: { name } });
    await connect(url, token).get(ANNOUNCE_TRIP, { input: { destination: northOfDepot(0.03) } });
    tokens.set(driver.id, token);
  }
  return tokens;
}

fault('publishes a plan and a round once, though killed in the midst of each', async (site) => {
  const { start, sql } = site;
  const link = await site.linkTo(site.databaseUrl);
  const env = { DATABASE_URL: link.url };
  const [doomed, server] = await Promise.all([start('api', env), start('serve', env)]);
  const { url, admin } = server;
  const tokens = await storeDay(url, admin);
  const id = await request(admin, { model: 'BUNDLE_OFFERS', timeLimitSeconds: 1 });
  await expectSuccess(admin, sql, id);
  const offers = () => sql('SELECT id, status, "driverId" FROM "Offer" ORDER BY id');

  void link.when([HOLDS], () => doomed.signal('SIGKILL'));
  await expect(doomed.admin.send(PUBLISH, { id })).rejects.toThrow();
  expect(await offers()).toEqual([]);
  void link.when([HOLDS, 'COMMIT'], ({ loseAnswer }) => loseAnswer());
  expect((await admin.send(PUBLISH, { id })).errors?.[0].extensions).toHaveProperty('retryAfterSeconds');
  expect(codeOf(await admin.send(PUBLISH, { id }))).toBe('CONFLICT');
  const [offer] = await offers();

  await admin.get(UPDATE_SETTINGS, { input: { rounds: { enabled: true, timeLimitSeconds: 1 } } });
  void link.when([HOLDS], () => server.signal('SIGKILL'));
  await connect(url, tokens.get(offer.driverId)).get(DECLINE, offer);
  await server.ended;
  await start('worker');
  await eventually(async () => expect(await offers()).toMatchObject([{ status: 'DECLINED' }, { status: 'PENDING' }]));
  expect(await sql(`SELECT error FROM "Solve" WHERE purpose = 'ROUND'`)).toEqual([{ error: null }]);
  expect(await sql(`SELECT FROM "Event" WHERE kind = 'offer' AND status = 'PENDING'`)).toHaveLength(2);
});

fault('repeats a webhook under its id after a kill, and not after a short loss of the database', async (site) => {
  const { start, sql } = site;
  const link = await site.linkTo(site.databaseUrl);
  const doomed = await start('serve');
  const { admin } = doomed;
  const ids: unknown[] = [];
  const receiver = createServer(async ({ headers }, response) => {
    if (ids.push(headers['webhook-id']) === 1) await doomed.kill();
    response.end();
  });
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  site.onTestFinished(() => receiver.close().closeAllConnections());
  const url = `http://127.0.0.1:${(receiver.address() as AddressInfo).port}/`;
  await admin.get(CREATE_WEBHOOK, { input: { url, eventTypes: ['task.cancelled'] } });
  const [task] = await admin.get(CREATE_TASKS, { inputs: [taskInput('A')] });
  await admin.get(CANCEL_TASK, task);
  await doomed.ended;

  // The dead worker's claim would last a minute.
  await sql('UPDATE "WebhookDelivery" SET "nextAttemptAt" = now()');
  const recording = link.when(['SET attempts = attempts'], ({ cut }) => cut());
  await start('worker', { DATABASE_URL: link.url });
  await recording;
  await eventually(async () =>
    expect(await sql('SELECT status FROM "WebhookDelivery"')).toEqual([{ status: 'SUCCEEDED' }]),
  );
  expect(ids).toEqual([expect.any(String), ids[0]]);
});
