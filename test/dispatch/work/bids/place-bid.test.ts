import { expect, it } from 'vitest';
import { MAX_OPEN_BIDS } from '../../../../src/dispatch/work/bids/place-bid.ts';
import { codeOf, nodesOf, pathsOf } from '../../../support/client.ts';
import { assign } from '../../../support/jobs.ts';
import { UPDATE_TASK } from '../../../support/operations.ts';
import { bidOn, cancel, PLACE_BID, streetsWithLocker } from '../../../support/records.ts';
import { inMinutes, taskInput, twoStreets, UNKNOWN_ID } from '../../../support/scenarios.ts';

const WITHDRAW = 'mutation($id: ID!) { withdrawBid(id: $id) { status } }';
const MY_BIDS = '{ myBids { edges { node { status price tasks { reference } } } } }';

it('names what is wrong with a bid', async () => {
  const { admin, north, taskId, facilityId, db } = await streetsWithLocker();
  await admin.get(cancel('Task'), { id: taskId.S1 });
  const faults: [object, string, string[]][] = [
    [{ taskIds: [] }, 'BAD_USER_INPUT', ['taskIds']],
    [{ taskIds: [taskId.N1, taskId.N1], price: -1 }, 'BAD_USER_INPUT', ['taskIds', 'price']],
    [{ facilityId }, 'BAD_USER_INPUT', ['facilityId']],
    [{ kind: 'PICKUP' }, 'BAD_USER_INPUT', ['facilityId', 'time']],
    [{ kind: 'DELIVERY', facilityId, time: inMinutes(-1) }, 'BAD_USER_INPUT', ['time']],
    [{ kind: 'DELIVERY', facilityId: UNKNOWN_ID, time: inMinutes(9) }, 'NOT_FOUND', ['facilityId']],
    [{ taskIds: [UNKNOWN_ID] }, 'NOT_FOUND', ['taskIds[0]']],
    [{ taskIds: [taskId.N1, taskId.S1] }, 'CONFLICT', ['taskIds[1]']],
  ];
  for (const [fields, code, paths] of faults) {
    const reply = await north.send(PLACE_BID, {
      input: { kind: 'REQUEST', taskIds: [taskId.N1], price: 3, ...fields },
    });
    expect([codeOf(reply), pathsOf(reply)]).toEqual([code, paths.map((path) => `input.${path}`)]);
  }
  expect(await db.bid.count()).toBe(0);
});

it('makes one bid of racing repeats, and lets no race pass the cap', async () => {
  const { north, taskId, db } = await twoStreets();
  const both = [taskId.N1, taskId.N2];
  await bidOn(north, [taskId.N1]);
  const ids = await Promise.all([1, 2, 3].map(() => bidOn(north, both)));
  expect([new Set(ids).size, await db.bid.count()]).toEqual([1, 2]);

  await db.bid.createMany({ data: Array(MAX_OPEN_BIDS - 3).fill({ driverId: north.id, kind: 'REQUEST', price: 1 }) });
  const replies = await Promise.all(
    [4, 5].map((price) => north.send(PLACE_BID, { input: { kind: 'REQUEST', taskIds: both, price } })),
  );
  expect(replies.map(codeOf).sort()).toEqual(['LIMIT_EXCEEDED', 'ok']);
  expect(await bidOn(north, both)).toBe(ids[0]);
});

it('lets a driver see, hear of and withdraw only their own open bids', async () => {
  const day = await twoStreets();
  const { north, south, taskId, services } = day;
  const updates = await north.sse('subscription { bidUpdated { id status } }');
  await expect.poll(() => services.events.subscriberCount()).toBeGreaterThan(0);
  const won = await bidOn(south, [taskId.S1]);
  const id = await bidOn(north, [taskId.N2, taskId.N1]);

  expect(codeOf(await south.send(WITHDRAW, { id }))).toBe('NOT_FOUND');
  expect(await south.get('query($id: ID!) { bid(id: $id) { id } }', { id })).toBeNull();
  expect(codeOf(await south.send('{ bids { totalCount } }'))).toBe('FORBIDDEN');
  await north.get(WITHDRAW, { id });
  await north.get(WITHDRAW, { id });
  expect(nodesOf(await north.get(MY_BIDS))).toEqual([
    { status: 'WITHDRAWN', price: '3.00', tasks: [{ reference: 'N2' }, { reference: 'N1' }] },
  ]);
  for (const status of ['OPEN', 'WITHDRAWN']) expect((await updates.next())?.data.bidUpdated).toEqual({ id, status });
  await assign(day, won, [taskId.S1]);
  expect(codeOf(await south.send(WITHDRAW, { id: won }))).toBe('CONFLICT');
});

it('leaves no open bid on a task that was changed, cancelled or outsourced', async () => {
  const { admin, north, south, taskId, db } = await twoStreets();
  for (const id of Object.values(taskId)) await bidOn(north, [id]);
  await admin.get(UPDATE_TASK, { id: taskId.N1, input: taskInput('N1') });
  await admin.get('mutation($id: ID!) { outsourceTask(id: $id) { id } }', { id: taskId.N2 });
  await Promise.all([
    south.send(PLACE_BID, { input: { kind: 'REQUEST', taskIds: [taskId.S1], price: 1 } }),
    admin.get(cancel('Task'), { id: taskId.S1 }),
  ]);
  const open = await db.bidTask.findMany({ where: { bid: { status: 'OPEN' } } });
  expect(open.map((entry) => entry.taskId)).toEqual([taskId.S2]);
});
