import { expect, it } from 'vitest';
import { recordEvents } from '../../../src/adapters/event-log.ts';
import { hashToken, revokeTokens } from '../../../src/dispatch/access/tokens.ts';
import { ADMIN_TOKEN, type Backend, startBackend } from '../../support/backend.ts';
import { codeOf } from '../../support/client.ts';
import { behindGateway } from '../../support/gateway-day.ts';
import { ACCEPT, DECLINE, OFFER_UPDATED, PUBLISH, REQUEST_SOLVE, SOLVE_UPDATED } from '../../support/operations.ts';
import { twoPoolRoutes } from '../../support/published-days.ts';
import { inMinutes, twoOffers, twoStreets } from '../../support/scenarios.ts';
import { announce, floodWithEvents, storeTasks, TASK_UPDATED } from '../../support/task-events.ts';

async function watchedTasks(count: number, subscribers = 1) {
  const backend: Backend = await startBackend();
  const ids = await storeTasks(backend, count);
  const front = await behindGateway(backend);
  const peers = [];
  while (peers.length < subscribers) peers.push(await front.raw(ADMIN_TOKEN));
  for (const peer of peers) await peer.subscribe('a', TASK_UPDATED);
  await front.gateway.settled();
  const heard = peers.map((peer) => () => peer.updates('a').map(({ id }) => id));
  return { ...backend, ...front, ids, peers, heard, connectionIds: [...front.gateway.sockets.keys()] };
}

it('follows a solve to its end, and tells each driver of their own offers and an admin of all', async () => {
  const day = await twoStreets();
  const { client, raw, relay } = await behindGateway(day);
  const { id } = await day.admin.get(REQUEST_SOLVE, { input: { model: 'BUNDLE_OFFERS' } });
  const solve = await client(ADMIN_TOKEN)(SOLVE_UPDATED, { id });
  expect((await solve.next())?.data.solveUpdated.status).toBe('QUEUED');
  await day.work();
  await relay();
  expect((await solve.next())?.data.solveUpdated.status).toBe('SUCCEEDED');
  expect(await solve.next()).toBeUndefined();

  const [own, all] = [await raw(day.north.token), await raw(ADMIN_TOKEN)];
  await own.subscribe('a', 'subscription { offerUpdated { status solveId tasks { reference } } }');
  await all.subscribe('a', OFFER_UPDATED);
  for (const offer of await day.admin.get(PUBLISH, { id })) {
    await (offer.driver.id === day.north.id ? day.north.get(ACCEPT, offer) : day.south.get(DECLINE, offer));
  }
  expect(await relay()).toMatchObject({ messagesPosted: 6, subscriptionsDelayed: 0, unfinished: false });
  const tasks = [{ reference: 'N1' }, { reference: 'N2' }];
  await expect
    .poll(() => own.updates('a'))
    .toEqual(['PENDING', 'ACCEPTED'].map((status) => ({ status, solveId: null, tasks })));
  await expect.poll(() => all.updates('a')).toHaveLength(4);
  expect(await relay()).toMatchObject({ messagesPosted: 0 });
  expect(day.logs).toEqual([]);
});

it('remembers between runs which pool route a driver was shown', async () => {
  const day = await twoPoolRoutes();
  const { raw, relay } = await behindGateway(day);
  const peer = await raw(day.south.token);
  await peer.subscribe('a', 'subscription { offerUpdated { priority status } }');
  await day.north.get(ACCEPT, day.offers[0]);
  await relay();
  await day.south.get(ACCEPT, day.offers[1]);
  await relay();
  await expect
    .poll(() => peer.updates('a').map(({ priority, status }) => `${priority} ${status}`))
    .toEqual(['1 WITHDRAWN', '2 PENDING', '2 ACCEPTED']);
});

it('sends nothing from before a subscription, or after its complete', async () => {
  const day = await watchedTasks(3);
  await announce(day, [day.ids[0]]);
  await day.peers[0].subscribe('b', TASK_UPDATED);
  await day.relay();
  await announce(day, [day.ids[1]]);
  await day.relay();
  day.peers[0].send({ id: 'a', type: 'complete' });
  await expect.poll(() => day.db.subscription.count()).toBe(1);
  await announce(day, [day.ids[2]]);
  await day.relay();
  await expect.poll(() => day.peers[0].updates('b').map(({ id }) => id)).toEqual(day.ids.slice(1));
  expect(day.heard[0]()).toEqual(day.ids.slice(0, 2));
});

it('neither repeats, reorders nor leaves behind an update when relays run side by side', async () => {
  const day = await watchedTasks(150, 2);
  const runs = [];
  for (let start = 0; start < day.ids.length; start += 10) {
    await announce(day, day.ids.slice(start, start + 10));
    runs.push(day.relay(), day.relay());
  }
  const reports = await Promise.all(runs);
  expect(reports.reduce((sum, { messagesPosted }) => sum + messagesPosted, 0)).toBe(300);
  for (const heard of day.heard) await expect.poll(heard).toEqual(day.ids);
  expect(day.logs).toEqual([]);
});

it('serves the others while a post hangs, and goes on from a refused one without a repeat', async () => {
  const day = await watchedTasks(4, 2);
  let refuse = (_status: number) => {};
  const refusal = new Promise<number>((resolve) => {
    refuse = resolve;
  });
  day.gateway.intercept((id, body) => (id === day.connectionIds[0] && body.includes(day.ids[1]) ? refusal : undefined));
  await announce(day, day.ids.slice(0, 3));
  const run = day.relay();
  await expect.poll(day.heard[1]).toHaveLength(3);
  await announce(day, day.ids.slice(3));
  await expect.poll(day.heard[1]).toEqual(day.ids);
  refuse(403);
  expect(await run).toMatchObject({ subscriptionsDelayed: 1 });

  day.gateway.intercept(undefined);
  await day.db.subscription.updateMany({ data: { heldUntil: null } });
  await day.relay();
  await expect.poll(day.heard[0]).toEqual(day.ids);
});

it('waits out the lease of a relay that died, and says when it has run out of time', async () => {
  const day = await watchedTasks(101);
  await announce(day, day.ids);
  await day.db.subscription.updateMany({ data: { leaseId: day.ids[0], heldUntil: inMinutes(1) } });
  expect(await day.relay()).toMatchObject({ messagesPosted: 0 });
  await day.db.subscription.updateMany({ data: { heldUntil: inMinutes(-1) } });
  expect(await day.relay({ seconds: 0 })).toMatchObject({ messagesPosted: 100, unfinished: true });
  await day.relay();
  await expect.poll(day.heard[0]).toEqual(day.ids);
});

it('ends the subscriptions of a revoked or expired token before their next update', async () => {
  const day = await twoOffers();
  const { raw, relay } = await behindGateway(day);
  const [revoked, expired] = [await raw(day.north.token), await raw(day.south.token)];
  for (const peer of [revoked, expired]) await peer.subscribe('a', OFFER_UPDATED);
  await relay();
  await revokeTokens(day.db, { hash: hashToken(day.north.token) });
  await day.south.get(ACCEPT, day.southOffer);
  await day.db.token.updateMany({ where: { driverId: day.south.id }, data: { expiresAt: inMinutes(-1) } });
  await relay();
  for (const peer of [revoked, expired]) {
    peer.send({ id: 'b', type: 'subscribe', payload: { query: OFFER_UPDATED } });
    await peer.until({ id: 'b', type: 'complete' });
    expect(peer.of('a')).toMatchObject([{ type: 'error', payload: [{ extensions: { code: 'UNAUTHENTICATED' } }] }]);
    expect(codeOf(peer.of('b')[0].payload)).toBe('UNAUTHENTICATED');
  }
  expect(await day.db.subscription.count()).toBe(0);
});

it('comes back to a subscription when its token expires, although no event tells of that', async () => {
  const backend = await startBackend();
  const { raw, relay, gateway } = await behindGateway(backend);
  const expiresAt = new Date(inMinutes(30));
  await backend.db.token.updateMany({ data: { expiresAt } });
  await (await raw(ADMIN_TOKEN)).subscribe('a', OFFER_UPDATED);
  await gateway.settled();
  const { dueAt } = await backend.db.subscription.findFirstOrThrow();
  expect(Math.abs(Number(dueAt) - Number(expiresAt))).toBeLessThan(60_000);
  await backend.db.token.updateMany({ data: { expiresAt: inMinutes(-1) } });
  await backend.db.subscription.updateMany({ data: { dueAt: inMinutes(-1) } });
  expect(await relay()).toMatchObject({ messagesPosted: 1 });
});

it('ends a subscription whose update is too large, or that is too far behind, and says what to do', async () => {
  const day = await watchedTasks(1);
  const [peer] = day.peers;
  const { id } = await day.db.solve.create({
    data: { model: 'BUNDLE_OFFERS', source: 'DOCUMENT', timeLimitSeconds: 1 },
  });
  await peer.subscribe('large', 'subscription($id: ID!) { solveUpdated(id: $id) { error } }', { id });
  await day.gateway.settled();
  await day.db.solve.update({ where: { id }, data: { error: 'é'.repeat(66_000), revision: { increment: 1 } } });
  await recordEvents(day.db, [{ kind: 'solve', subjectId: id, status: 'QUEUED', driverId: null }]);
  await floodWithEvents(day, 50_001);
  await day.relay();
  await peer.until({ id: 'large', type: 'error' });
  await peer.until({ id: 'a', type: 'error' });
  const errors = ['large', 'a'].map((id) => peer.of(id).at(-1).payload[0]);
  expect(errors.map(({ extensions }) => extensions.code)).toEqual(['LIMIT_EXCEEDED', 'LIMIT_EXCEEDED']);
  expect(errors[0].message).toMatch(/129 KiB.*fewer fields, and fetch/);
  expect(errors[1].message).toMatch(/behind\. Subscribe again/);
  expect(await day.db.unreadEvent.count()).toBe(0);
});

it('forgets a connection that is gone, past its two hours or never initialised, and ids that nothing holds', async () => {
  const day = await watchedTasks(1, 3);
  const [gone, old, kept] = day.connectionIds;
  const silent = await day.raw();
  day.gateway.lose(gone);
  day.peers[2].send({ id: 'never', type: 'complete' });
  await expect.poll(() => day.db.operation.count()).toBe(4);
  await day.db.operation.updateMany({ data: { receivedAt: inMinutes(-6) } });
  await day.db.connection.updateMany({ data: { createdAt: inMinutes(-119) } });
  await day.db.connection.update({ where: { id: old }, data: { createdAt: inMinutes(-126) } });
  await announce(day, day.ids);
  expect(await day.relay()).toMatchObject({ connectionsSwept: 2 });
  expect(await day.db.connection.findMany({ include: { operations: true } })).toMatchObject([
    { id: kept, operations: [{ key: '"a"' }] },
  ]);
  await silent.closed;
  expect(silent.received[0].payload.closing.code).toBe(4408);
});
