import { once } from 'node:events';
import { request } from 'node:http';
import type { Socket } from 'node:net';
import { text } from 'node:stream/consumers';
import pg from 'pg';
import { expect, it, onTestFinished, vi } from 'vitest';
import { recordEvents } from '../../../../src/adapters/event-log.ts';
import { createInbox } from '../../../../src/adapters/inbox.ts';
import { isStillValid } from '../../../../src/dispatch/access/check-credential.ts';
import { offerEvent } from '../../../../src/dispatch/work/offers/offer-event.ts';
import { createSeed } from '../../../access/seed.ts';
import { ADMIN_TOKEN, startBackend } from '../../../support/backend.ts';
import { rawSocket } from '../../../support/gateway-day.ts';
import { startSecondApi } from '../../../support/integrations.ts';
import { addDriver, DEPOT } from '../../../support/scenarios.ts';
import { announce, floodWithEvents, storeTasks, TASK_UPDATED } from '../../../support/task-events.ts';

async function servedTasks(count: number) {
  const backend = await startBackend();
  const ids = await storeTasks(backend, count);
  const api = await startSecondApi(backend);
  const streams: Socket[] = [];
  api.server.on('connection', (stream) => streams.push(stream));
  const raw = () => rawSocket(`${api.origin.replace('http', 'ws')}/subscriptions`, ADMIN_TOKEN);
  return { ...backend, ...api, ids, streams, raw };
}

it('tells many drivers of their offers and of the pool, and checks their tokens, in a few queries', async () => {
  const backend = await startBackend();
  const { db, url } = backend;
  const { id: depotId } = await db.depot.create({ data: { name: 'Store', ...DEPOT } });
  const { id: solveId } = await db.solve.create({
    data: { model: 'CROWD_POOL', source: 'RECORDS', timeLimitSeconds: 1 },
  });
  const seed = createSeed(db, { depotId, solveId });
  const drivers = await Promise.all(
    Array.from({ length: 12 }, async (_, i) => {
      const driver = await addDriver(backend, { name: `Driver ${i}` });
      const peer = await rawSocket(url.replace('http', 'ws'), driver.token);
      await peer.subscribe('a', 'subscription { offerUpdated { id depot { name } tasks { id } } }');
      return { peer, offer: await seed.offer({ id: driver.id, amount: '5.00' }, 'PENDING') };
    }),
  );
  const pooled = await seed.offer(null, 'PENDING');
  const [offers, tokens] = [await db.offer.findMany(), await db.token.findMany()];
  const spy = vi.spyOn(pg.Client.prototype, 'query');
  onTestFinished(() => spy.mockRestore());
  const reads = (table: string) =>
    spy.mock.calls.filter(([sql]) => JSON.stringify(sql).match(`FROM (\\\\"public\\\\".)?\\\\"${table}\\\\" `)).length;

  await db.$transaction(async (tx) => {
    await recordEvents(tx, offers.map(offerEvent));
    spy.mockClear();
  });
  for (const { peer, offer } of drivers) {
    await expect.poll(() => peer.updates('a').map(({ id }) => id)).toEqual([offer.id, pooled.id]);
  }
  expect([reads('Offer'), reads('JobStop')]).toEqual([2, 2]);

  spy.mockClear();
  const viewers = tokens.map(({ id }) => ({ role: 'admin', credential: { tokenId: id, expiresAt: null } }) as const);
  expect(await Promise.all(viewers.map((viewer) => isStillValid(db, viewer)))).not.toContain(false);
  expect(reads('Token')).toBeOneOf([1, 2]);
});

it('holds little for subscribers who stop reading, serves others meanwhile, and gives up on them in the end', async () => {
  const day = await servedTasks(100);
  await day.db.task.updateMany({ data: { notes: 'x'.repeat(200_000) } });
  const query = 'subscription { taskUpdated { notes } }';
  const stalled = await day.raw();
  await stalled.subscribe('a', query);
  stalled.socket.pause();
  const headers = { authorization: ADMIN_TOKEN, accept: 'text/event-stream', 'content-type': 'application/json' };
  const call = request(`${day.origin}/graphql`, { method: 'POST', headers }).end(JSON.stringify({ query }));
  const [unread] = await once(call, 'response');
  const quick = await day.raw();
  await quick.subscribe('a', TASK_UPDATED);

  await announce(day, day.ids);
  await expect.poll(() => quick.updates('a')).toHaveLength(100);
  await expect.poll(() => day.streams.filter((stream) => stream.writableNeedDrain)).toHaveLength(2);
  quick.send({ id: 'a', type: 'complete' });
  await expect.poll(day.services.events.subscriberCount).toBe(2);
  const witness = await day.services.events.subscribe('tasks');
  await floodWithEvents(day, 50_000);
  await witness.take();
  witness.close();
  await announce(day, day.ids);
  await expect.poll(day.services.events.subscriberCount).toBe(0);
  for (const stream of day.streams) expect(stream.writableLength).toBeLessThan(2 ** 20);

  stalled.socket.resume();
  await stalled.until({ id: 'a', type: 'error' });
  expect(stalled.updates('a')).toHaveLength(100);
  expect(stalled.of('a').at(-1).payload).toMatchObject([{ extensions: { code: 'LIMIT_EXCEEDED' } }]);
  expect((await text(unread)).slice(-300)).toMatch(/behind\. Subscribe again.*LIMIT_EXCEEDED/);
});

it('stops listening to a client who sends without reading, until they read', async () => {
  const { raw, streams } = await servedTasks(1);
  const peer = await raw();
  peer.socket.pause();
  for (let i = 0; i < 200; i++) peer.send({ type: 'ping', payload: { text: 'x'.repeat(100_000) } });
  await expect.poll(() => streams[0].isPaused()).toBe(true);
  expect(streams[0].writableLength).toBeLessThan(2 ** 21);
  peer.socket.resume();
  await expect.poll(() => peer.received.length).toBe(201);
});

it('misses nothing after the confirmation, although the database is out of reach for a step', async () => {
  const day = await servedTasks(1);
  const peer = await day.raw();
  await peer.subscribe('a', TASK_UPDATED);
  const outage = new Error('Connection terminated unexpectedly');
  const read = vi.spyOn(day.services.db.task, 'findMany').mockRejectedValueOnce(outage);
  await announce(day, day.ids);
  await expect.poll(() => peer.of('a')).toMatchObject([{ type: 'next' }]);
  expect(read).toHaveBeenCalledTimes(2);
});

it('ends on the true status for a slow reader when a record returns to an earlier one', async () => {
  const inbox = createInbox(() => {});
  for (const status of ['OFFERED', 'OPEN', 'OFFERED'] as const) {
    inbox.put([{ kind: 'task', subjectId: 'a', status, driverId: null }]);
  }
  expect((await inbox.take())?.map(({ status }) => status)).toEqual(['OPEN', 'OFFERED']);
});
