import { Webhook } from 'standardwebhooks';
import { v7 as uuid } from 'uuid';
import { expect, it } from 'vitest';
import { type ChangeEvent, recordEvents } from '../../../../src/adapters/event-log.ts';
import { deliverWebhooks } from '../../../../src/dispatch/live/webhooks/deliver-webhooks.ts';
import { startBackend } from '../../../support/backend.ts';
import { codeOf, nodesOf, pathsOf } from '../../../support/client.ts';
import { startReceiver, startSecondApi } from '../../../support/integrations.ts';
import { ACCEPT, PUBLISH } from '../../../support/operations.ts';
import { addDriver, solveRecords, twoStreets } from '../../../support/scenarios.ts';

const CREATE = 'mutation($input: WebhookInput!) { createWebhook(input: $input) { secret webhook { id } } }';
const UPDATE = 'mutation($id: ID!, $input: WebhookChanges!) { updateWebhook(id: $id, input: $input) { enabled } }';
const ROTATE = 'mutation($id: ID!) { rotateWebhookSecret(id: $id) { secret webhook { eventTypes rotatedAt } } }';
const REDELIVER = 'mutation($id: ID!) { redeliverWebhook(deliveryId: $id) { status } }';
const LOG = '{ webhookDeliveries { edges { node { id status nextAttemptAt attempts { at statusCode error } } } } }';

const taskEvent = (): ChangeEvent => ({ kind: 'task', subjectId: uuid(), status: 'DELIVERED', driverId: null });

async function withWebhook({ statuses = [] as number[], timeoutMs = 5000, eventTypes = [] as string[] } = {}) {
  const backend = await startBackend({ config: { webhooks: { allowPrivate: true, timeoutMs } } });
  const { admin, db, services } = backend;
  const receiver = await startReceiver(...statuses);
  const { secret, webhook } = await admin.get(CREATE, { input: { url: receiver.url, eventTypes } });
  return {
    ...backend,
    receiver,
    secret,
    id: webhook.id,
    deliver: () => deliverWebhooks(services),
    log: async () => nodesOf(await admin.get(LOG)),
    makeDue: () =>
      db.webhookDelivery.updateMany({ where: { status: 'PENDING' }, data: { nextAttemptAt: new Date(0) } }),
  };
}

it('tells of a solve, its offers and their tasks in signed messages', async () => {
  const day = await twoStreets();
  day.services.webhooks.allowPrivate = true;
  const receiver = await startReceiver();
  const eventTypes = ['solve.*', 'offer.accepted', 'task.assigned'];
  const { secret } = await day.admin.get(CREATE, { input: { url: receiver.url, eventTypes } });
  const solve = await solveRecords(day);
  const offers = await day.admin.get(PUBLISH, solve);
  const offer = offers.find(({ driver }: (typeof offers)[0]) => driver.id === day.north.id);
  await day.north.get(ACCEPT, { id: offer.id });
  await day.sweep();

  for (const { body, headers } of receiver.messages) new Webhook(secret).verify(body, headers);
  const dataOf = (type: string) => receiver.events().flatMap((event) => (event.type === type ? event.data : []));
  expect(dataOf('solve.succeeded')).toMatchObject([{ id: solve.id, objective: solve.objective }]);
  expect(dataOf('offer.pending')).toEqual([]);
  expect(dataOf('offer.accepted')).toEqual([
    {
      ...{ id: offer.id, status: 'ACCEPTED', kind: 'BUNDLE', driverId: day.north.id, solveId: solve.id },
      ...{ pay: offer.pay, expiresAt: offer.expiresAt, taskIds: [day.taskId.N1, day.taskId.N2] },
    },
  ]);
  expect(
    dataOf('task.assigned')
      .map(({ reference }) => reference)
      .sort(),
  ).toEqual(['N1', 'N2']);
});

it("tells of a solve's changes of status but not of its progress, nor of tokens", async () => {
  const { db, receiver, deliver, admin } = await withWebhook();
  await admin.get('mutation { rotateToken { token } }');
  const subjectId = uuid();
  for (const statuses of [
    ['QUEUED', 'RUNNING', 'RUNNING'],
    ['RUNNING', 'QUEUED', 'RUNNING', 'FAILED'],
  ] as const) {
    await recordEvents(
      db,
      statuses.map((status) => ({ kind: 'solve', subjectId, status, driverId: null })),
    );
    await deliver();
  }
  expect(receiver.events().map(({ data }) => data.status)).toEqual([
    'QUEUED',
    'RUNNING',
    'QUEUED',
    'RUNNING',
    'FAILED',
  ]);
});

it('sends each event once when sweeps race and a transaction commits late', async () => {
  const { db, receiver, deliver } = await withWebhook();
  const [late, ...prompt] = Array.from({ length: 26 }, taskEvent);
  const race = () => Promise.all([deliver(), deliver(), deliver()]);
  await db.$transaction(async (tx) => {
    await recordEvents(tx, [late]);
    await recordEvents(db, prompt);
    await race();
  });
  do await race();
  while (await db.webhookDelivery.count({ where: { status: 'PENDING' } }));
  expect(receiver.events().map(({ data }) => data.id)).toEqual([late, ...prompt].map(({ subjectId }) => subjectId));
});

it('retries under one id with growing pauses, follows no redirect, gives up, and redelivers on request', async () => {
  const { admin, db, receiver, deliver, log, makeDue } = await withWebhook({ statuses: [307, ...Array(10).fill(500)] });
  await recordEvents(db, [taskEvent()]);
  const pauses = [];
  for (let attempts = 1; attempts <= 11; attempts++) {
    await makeDue();
    await deliver();
    if (attempts > 1) await deliver();
    expect(receiver.messages).toHaveLength(attempts);
    const [{ nextAttemptAt }] = await log();
    if (nextAttemptAt) pauses.push(Date.parse(nextAttemptAt) - Date.now());
  }
  expect(pauses).toEqual(pauses.toSorted((a, b) => a - b));
  const [{ id, status, attempts }] = await log();
  expect([status, attempts.length, attempts[0].statusCode]).toEqual(['FAILED', 11, 307]);

  await admin.get(REDELIVER, { id });
  expect(await deliver()).toBe(1);
  expect(await log()).toMatchObject([{ status: 'SUCCEEDED', nextAttemptAt: null }]);
  expect(new Set(receiver.messages.map(({ path, headers }) => `${path} ${headers['webhook-id']}`))).toEqual(
    new Set([`/hook ${id}`]),
  );
});

it('is disabled by a 410, and hears only of later events once enabled again', async () => {
  const { admin, db, id, receiver, deliver, log } = await withWebhook({ statuses: [410] });
  const events = [taskEvent(), taskEvent(), taskEvent()];
  for (const event of events.slice(0, 2)) await recordEvents(db, [event]).then(deliver);
  expect(await admin.get('{ webhooks(enabled: false) { totalCount } }')).toEqual({ totalCount: 1 });
  expect(codeOf(await admin.send(REDELIVER, (await log())[0]))).toBe('CONFLICT');

  await admin.get(UPDATE, { id, input: { enabled: true } });
  await recordEvents(db, [events[2]]).then(deliver);
  expect(receiver.events().map(({ data }) => data.id)).toEqual([events[0].subjectId, events[2].subjectId]);
  await admin.get('mutation($id: ID!) { deleteWebhook(id: $id) }', { id });
  expect(await log()).toEqual([]);
});

it('signs with the old secret too for a day after a rotation', async () => {
  const { admin, db, id, secret: old, receiver, deliver } = await withWebhook({ eventTypes: ['task.*'] });
  const { secret, webhook } = await admin.get(ROTATE, { id });
  expect(webhook.eventTypes).toEqual(['task.*']);
  await recordEvents(db, [taskEvent()]).then(deliver);
  await db.webhook.updateMany({ data: { rotatedAt: new Date(Date.now() - 25 * 3_600_000) } });
  await recordEvents(db, [taskEvent()]).then(deliver);

  const verify = (key: string, i: number) => () =>
    new Webhook(key).verify(receiver.messages[i].body, receiver.messages[i].headers);
  for (const check of [verify(old, 0), verify(secret, 0), verify(secret, 1)]) expect(check).not.toThrow();
  expect(verify(old, 1)).toThrow('No matching signature');
});

it('waits once for a receiver that never answers, and serves the others meanwhile', async () => {
  const { admin, db, id, receiver, deliver } = await withWebhook({ statuses: Array(99).fill(0), timeoutMs: 1500 });
  const quick = await startReceiver();
  await admin.get(CREATE, { input: { url: quick.url } });
  await recordEvents(db, Array.from({ length: 15 }, taskEvent));
  expect((await deliver()) + (await deliver())).toBe(15);
  expect(receiver.messages).toHaveLength(10);
  const first = await db.webhookDelivery.findFirst({ where: { webhookId: id }, orderBy: { id: 'asc' } });
  expect(first).toMatchObject({ status: 'PENDING', attempts: [{ error: 'No answer within 1.5 s.' }] });
});

it('refuses a private address when it is given and when it would be called, unless configured', async () => {
  const backend = await withWebhook();
  const { db, receiver, log } = backend;
  const strict = await startSecondApi(backend);
  await recordEvents(db, [taskEvent()]);
  await deliverWebhooks(strict.services);
  expect(await log()).toMatchObject([{ attempts: [{ error: '127.0.0.1 is a private address.' }] }]);
  expect(receiver.messages).toEqual([]);

  const { token } = await backend.admin.get('mutation { createToken(input: { role: ADMIN, label: "Ops" }) { token } }');
  for (const url of [receiver.url, 'no url']) {
    const reply = await strict.as(token).send(CREATE, { input: { url, eventTypes: ['offer.eaten'] } });
    expect(pathsOf(reply)).toEqual(['input.url', 'input.eventTypes[0]']);
  }
  const driver = await addDriver(backend, { name: 'Driver 1' });
  expect(codeOf(await driver.send(LOG))).toBe('FORBIDDEN');
});

it('prunes deliveries that ended a month ago', async () => {
  const { db, id: webhookId, deliver, log } = await withWebhook();
  const [old, recent] = [31, 29].map((days) => uuid({ msecs: Date.now() - days * 86_400_000 }));
  const ended = { webhookId, eventType: 'task.open', payload: '{}', status: 'FAILED' } as const;
  await db.webhookDelivery.createMany({ data: [old, recent].map((id) => ({ id, ...ended })) });
  await deliver();
  expect(await log()).toMatchObject([{ id: recent }]);
});
