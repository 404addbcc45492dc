import { expect, it } from 'vitest';
import { recordTaskEvents } from '../../../../src/adapters/event-log.ts';
import { deliverWebhooks } from '../../../../src/dispatch/live/webhooks/deliver-webhooks.ts';
import { moveTasks } from '../../../../src/dispatch/work/holds.ts';
import { startReceiver } from '../../../support/integrations.ts';
import { auditLedger, handWork } from '../../../support/ledger.ts';
import { COMPLETE, CREATE_TASKS } from '../../../support/operations.ts';
import { taskInput } from '../../../support/scenarios.ts';

const CANCEL = 'mutation($id: ID!) { cancelTask(id: $id) { id } }';
const EDIT = 'mutation($id: ID!) { editTask(id: $id, changes: { notes: "Ring twice" }) { id } }';

async function listen({ admin, services, db }: Awaited<ReturnType<typeof handWork>>, eventTypes: string[]) {
  services.webhooks.allowPrivate = true;
  const receiver = await startReceiver();
  const CREATE = 'mutation($input: WebhookInput!) { createWebhook(input: $input) { secret } }';
  await admin.get(CREATE, { input: { url: receiver.url, eventTypes } });
  return async () => {
    do await deliverWebhooks(services);
    while (await db.webhookDelivery.count({ where: { status: 'PENDING' } }));
    return receiver.events();
  };
}

it('tells webhooks of new tasks, edits, failures, returns and giving up, each with the state of its moment', async () => {
  const day = await handWork();
  const { admin, north, taskId, offer } = day;
  const { N1, N2, S1 } = taskId;
  const [all, named] = [await listen(day, []), await listen(day, ['offer.accepted', 'task.assigned', 'task.failed'])];

  await admin.get(CREATE_TASKS, { inputs: [taskInput('A')] });
  const contentBase64 = btoa('reference,latitude,longitude\nB,52.38,4.9\n');
  await admin.get(`mutation { importTasks(fileName: "a.csv", contentBase64: "${contentBase64}") { created } }`);
  await admin.get(EDIT, { id: N2 });
  await north.get('mutation($ids: [ID!]!) { pickUpTasks(ids: $ids) { id } }', { ids: [N1, N2] });
  for (const id of [N1, N1, N2])
    await north.get('mutation($id: ID!) { failTask(id: $id, reason: "Nobody home") { id } }', { id });
  await north.get(COMPLETE, { id: N1 });
  await north.get('mutation($id: ID!) { giveUpOffer(id: $id) { id } }', offer);
  await north.get('mutation($ids: [ID!]!) { returnTasks(ids: $ids) { id } }', { ids: [N2] });

  const events = await all();
  const dataOf = (type: string) => events.flatMap((event) => (event.type === type ? event.data : []));
  expect(dataOf('task.created')).toMatchObject([{ reference: 'A', status: 'OPEN' }, { reference: 'B' }]);
  expect(dataOf('task.edited')).toMatchObject([{ id: N2, status: 'ASSIGNED', whereabouts: 'DEPOT', pickedUpAt: null }]);
  const failure = { reason: 'Nobody home', failures: 1, whereabouts: 'ABOARD', deliveredAt: null };
  expect(dataOf('task.failed')).toMatchObject([
    { id: N1, ...failure },
    { id: N2, ...failure },
  ]);
  const { pickedUpAt } = await admin.get('query($id: ID!) { task(id: $id) { pickedUpAt } }', { id: N1 });
  expect(dataOf('task.picked_up')[0]).toMatchObject({ id: N1, failures: 0, pickedUpAt, deliveredAt: null });
  expect(dataOf('task.returned')).toMatchObject([{ id: N2, whereabouts: 'DEPOT' }]);
  expect(dataOf('task.given_up')).toMatchObject([{ id: S1, status: 'OPEN' }]);
  expect(dataOf('offer.given_up')).toMatchObject([{ id: offer.id, driverId: north.id }]);
  expect(dataOf('offer.changed')[0]).toMatchObject({ pay: '20.00', taskIdsAhead: [N1, N2, S1] });
  // A status that is not new is not announced as if it were.
  expect((await named()).map(({ type }) => type)).toEqual(['task.failed', 'task.failed']);
});

it('tells a driver of each change to their stops, and an admin of new and edited tasks as they were then', async () => {
  const { admin, north, taskId, offer, services, db } = await handWork();
  const offers = await north.sse(
    'subscription { offerUpdated { status job { stops { status task { reference } } } } }',
  );
  const tasks = await admin.sse('subscription { taskUpdated { reference status deliveredAt } }');
  await expect.poll(services.events.subscriberCount).toBe(2);
  const nextTask = async () => (await tasks.next())?.data.taskUpdated;
  async function nextAhead() {
    const { stops } = (await offers.next())?.data.offerUpdated.job ?? {};
    return stops.flatMap(({ status, task }: (typeof stops)[0]) => (status === 'PLANNED' && task?.reference) || []);
  }
  async function change(change: object) {
    const { revision } = await db.job.findUniqueOrThrow({ where: { id: offer.id } });
    const CHANGE = `mutation($input: StopChangesInput!, $revisions: [JobRevisionInput!]!) {
      changeStops(input: $input, revisions: $revisions) { id } }`;
    await admin.get(CHANGE, { input: { changes: [change] }, revisions: [{ jobId: offer.id, revision }] });
  }

  const [added] = await admin.get(CREATE_TASKS, { inputs: [taskInput('A')] });
  expect(await nextTask()).toEqual({ reference: 'A', status: 'OPEN', deliveredAt: null });
  await admin.get(EDIT, added);
  expect(await nextTask()).toMatchObject({ reference: 'A' });
  await admin.get(CANCEL, { id: taskId.N1 });
  expect(await nextAhead()).toEqual(['N2', 'S1']);
  await change({ action: 'MOVE', taskId: added.id, jobId: offer.id, last: true });
  expect(await nextAhead()).toEqual(['N2', 'S1', 'A']);
  await change({ action: 'MOVE', taskId: taskId.N2, last: true });
  expect(await nextAhead()).toEqual(['S1', 'A', 'N2']);

  // The subscriber reads this event only once the task has been delivered.
  await db.$transaction(async (tx) => {
    await recordTaskEvents(tx, [taskId.S2], 'edited');
    await moveTasks(tx, { id: taskId.S2 }, 'DELIVERED', { deliveredAt: new Date() });
  });
  let update = await nextTask();
  while (update.reference !== 'S2') update = await nextTask();
  expect(update).toEqual({ reference: 'S2', status: 'OPEN', deliveredAt: null });
  await auditLedger(db);
});
