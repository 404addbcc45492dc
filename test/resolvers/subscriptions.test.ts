import { once } from 'node:events';
import { request } from 'node:http';
import { describe, expect, it, vi } from 'vitest';
import { ADMIN_TOKEN, startBackend } from '../support/backend.ts';
import { codeOf, type Reply, TRANSPORTS } from '../support/client.ts';
import {
  ACCEPT,
  CANCEL_SOLVE,
  COMPLETE,
  DECLINE,
  OFFER_UPDATED,
  PUBLISH,
  REQUEST_SOLVE,
  SOLVE_UPDATED,
} from '../support/operations.ts';
import { ENDLESS, solveRecords, twoStreets } from '../support/scenarios.ts';
import { runSql } from '../support/sql.ts';

const statusOf = (reply?: Reply) => (reply?.data.offerUpdated ?? reply?.data.solveUpdated)?.status;

describe.each(TRANSPORTS)('over %s', (transport) => {
  it('solveUpdated sends the present state, then better plans, and ends with the solve', async () => {
    const { admin, work, services } = await twoStreets();
    const { id } = await admin.get(REQUEST_SOLVE, { input: ENDLESS });
    const updates = await admin[transport](SOLVE_UPDATED, { id });
    expect(statusOf(await updates.next())).toBe('QUEUED');

    const working = work();
    const seen = [];
    for await (const { data } of updates) {
      seen.push(data.solveUpdated);
      if (seen.filter(({ plan }) => plan).length === 2) await admin.get(CANCEL_SOLVE, { id });
    }
    await working;
    expect([...new Set(seen.map(({ status }) => status))]).toEqual(['RUNNING', 'CANCELLED']);
    const objectives = seen.map(({ objective }) => objective ?? 0);
    expect(objectives).toEqual(objectives.toSorted((a, b) => a - b));
    expect(seen.map(({ plan }) => plan?.objective ?? 0)).toEqual(objectives);
    expect(services.events.subscriberCount()).toBe(0);
  });

  it('solveUpdated sends a finished solve once', async () => {
    const day = await twoStreets();
    const { id } = await solveRecords(day);
    const updates = await day.admin[transport](SOLVE_UPDATED, { id });
    expect(statusOf(await updates.next())).toBe('SUCCEEDED');
    expect(await updates.next()).toBeUndefined();
  });

  it('offerUpdated tells a driver of their own offers and an admin of all', async () => {
    const day = await twoStreets();
    const { admin, north, south, taskId, services } = day;
    const own = await north[transport](OFFER_UPDATED);
    const all = await admin[transport](OFFER_UPDATED);
    await expect.poll(services.events.subscriberCount).toBe(2);

    const offers: { id: string }[] = await admin.get(PUBLISH, await solveRecords(day));
    const { id, status } = (await own.next())?.data.offerUpdated ?? {};
    expect(status).toBe('PENDING');
    await south.get(DECLINE, { id: offers.find((offer) => offer.id !== id)?.id });
    for (const status of ['PENDING', 'PENDING', 'DECLINED']) expect(statusOf(await all.next())).toBe(status);

    for (const [operation, subject, status] of [
      [ACCEPT, id, 'ACCEPTED'],
      [COMPLETE, taskId.N1, 'ACCEPTED'],
      [COMPLETE, taskId.N2, 'COMPLETED'],
    ]) {
      await north.get(operation, { id: subject });
      for (const updates of [own, all]) expect((await updates.next())?.data.offerUpdated).toEqual({ id, status });
    }
  });

  it('a subscriber who disconnects is freed although no event follows', async () => {
    const { admin, north, services } = await twoStreets();
    const { id } = await admin.get(REQUEST_SOLVE, { input: { model: 'BUNDLE_OFFERS' } });
    const subscriptions = [await admin[transport](SOLVE_UPDATED, { id }), await north[transport](OFFER_UPDATED)];
    await subscriptions[0].next();
    await expect.poll(services.events.subscriberCount).toBe(2);
    for (const subscription of subscriptions) subscription.disconnect();
    await expect.poll(services.events.subscriberCount).toBe(0);
  });

  it('a fault in mid-stream is masked and frees the subscriber', async () => {
    const { admin, services, databaseUrl } = await twoStreets();
    const { id } = await admin.get(REQUEST_SOLVE, { input: { model: 'BUNDLE_OFFERS' } });
    const updates = await admin[transport](SOLVE_UPDATED, { id });
    await updates.next();
    await runSql(databaseUrl, 'ALTER TABLE "Solve" RENAME TO broken');
    await runSql(databaseUrl, `INSERT INTO "Event" (kind, "subjectId", status) VALUES ('solve', $1, 'QUEUED')`, [id]);
    expect(codeOf(await updates.next())).toBe('INTERNAL_SERVER_ERROR');
    expect(services.events.subscriberCount()).toBe(0);
  });
});

it('frees a subscriber who hangs up before the stream of events has begun', async () => {
  const { url, server, db, services } = await startBackend();
  const subscribe = vi.spyOn(services.events, 'subscribe');
  const { id } = await db.solve.create({ data: { model: 'BUNDLE_OFFERS', source: 'DOCUMENT', timeLimitSeconds: 1 } });
  await db.$transaction(async (tx) => {
    // Holds the request where it looks for the solve.
    await tx.$executeRaw`LOCK "Solve"`;
    const headers = { authorization: ADMIN_TOKEN, accept: 'text/event-stream', 'content-type': 'application/json' };
    const call = request(url, { method: 'POST', headers }).end(
      JSON.stringify({ query: SOLVE_UPDATED, variables: { id } }),
    );
    const [, response] = await once(server, 'request');
    await expect
      .poll(() => db.$queryRaw`SELECT 1 FROM pg_locks WHERE relation = '"Solve"'::regclass AND NOT granted`)
      .not.toEqual([]);
    await Promise.all([once(call.destroy(), 'error'), once(response, 'close')]);
  });
  await expect.poll(() => subscribe.mock.settledResults).toMatchObject([{ type: 'fulfilled' }]);
  await expect.poll(services.events.subscriberCount).toBe(0);
  expect(services.openSubscriptions.size).toBe(0);
});
