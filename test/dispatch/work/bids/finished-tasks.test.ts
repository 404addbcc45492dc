import { expect, it } from 'vitest';
import type { Client } from '../../../support/client.ts';
import { ACCEPT, COMPLETE, DECLINE, PUBLISH, REQUEST_SOLVE } from '../../../support/operations.ts';
import { bidOn, create, UPDATE_SETTINGS } from '../../../support/records.ts';
import { inMinutes, solveRecords, twoStreets } from '../../../support/scenarios.ts';

const NO_SHOW = 'mutation($bidId: ID!) { reportNoShow(bidId: $bidId) { repairedAt } }';

function statusesOf(admin: Client, ids: string[]) {
  return Promise.all(
    ids.map(async (id) => (await admin.get('query($id: ID!) { bid(id: $id) { status } }', { id })).status),
  );
}

it('withdraws the open bids on a task that is delivered, or outsourced at its cut-off', async () => {
  const day = await twoStreets();
  const { admin, north, south, taskId } = day;
  await admin.get(UPDATE_SETTINGS, { input: { rounds: { enabled: true } } });
  const bids = await Promise.all([taskId.N1, taskId.N2, taskId.S1].map((id) => bidOn(south, [id])));
  const offers: { driver: { id: string } }[] = await admin.get(PUBLISH, await solveRecords(day));
  const [northOffer, southOffer] = [north, south].map(({ id }) => offers.find(({ driver }) => driver.id === id));

  await north.get(ACCEPT, northOffer);
  await north.get(COMPLETE, { id: taskId.N1 });
  await south.get(DECLINE, southOffer);
  expect(await statusesOf(admin, bids)).toEqual(['WITHDRAWN', 'OPEN', 'OPEN']);

  await day.db.task.update({ where: { id: taskId.S1 }, data: { windowUntil: inMinutes(30) } });
  await day.sweep();
  expect(await statusesOf(admin, bids)).toEqual(['WITHDRAWN', 'OPEN', 'WITHDRAWN']);
});

it('withdraws the open bids on a task that a repair outsources', async () => {
  const day = await twoStreets();
  const { admin, north, south, taskId } = day;
  await admin.get(create('VehicleType'), { input: { name: 'Van', count: 0, fixedCost: '100' } });
  const bidId = await bidOn(north, [taskId.N1]);
  const solve = await admin.get(REQUEST_SOLVE, { input: { model: 'BID_SELECTION', timeLimitSeconds: 1 } });
  const tooLate = await bidOn(south, [taskId.N1]);
  await day.work();
  await admin.get(PUBLISH, solve);

  await admin.get(NO_SHOW, { bidId });
  await day.work();
  await day.sweep();
  expect(await statusesOf(admin, [bidId, tooLate])).toEqual(['WON', 'WITHDRAWN']);
});
