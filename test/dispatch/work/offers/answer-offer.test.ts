import { expect, it } from 'vitest';
import { codeOf, type Data, pathsOf } from '../../../support/client.ts';
import { ACCEPT, DECLINE, OFFER, PUBLISH, WITHDRAW } from '../../../support/operations.ts';
import { inMinutes, solveRecords, twoOffers, twoStreets } from '../../../support/scenarios.ts';

const offerWith = (status: string, tasks: string) => ({ status, tasks: [{ status: tasks }, { status: tasks }] });

it('assigns the tasks of an accepted offer, and takes a second tap calmly', async () => {
  const { north, northOffer, db } = await twoOffers();
  const replies = await Promise.all([north.get(ACCEPT, northOffer), north.get(ACCEPT, northOffer)]);
  expect(replies).toMatchObject(Array(2).fill(offerWith('ACCEPTED', 'ASSIGNED')));
  expect(await db.event.count({ where: { status: 'ACCEPTED' } })).toBe(1);
  expect(codeOf(await north.send(DECLINE, northOffer))).toBe('CONFLICT');
});

it('reopens the tasks of a declined or withdrawn offer', async () => {
  const { admin, north, south, northOffer, southOffer } = await twoOffers();
  expect(await north.get(DECLINE, northOffer)).toMatchObject(offerWith('DECLINED', 'OPEN'));
  expect(await admin.get(WITHDRAW, southOffer)).toMatchObject(offerWith('WITHDRAWN', 'OPEN'));
  expect(codeOf(await north.send(ACCEPT, northOffer))).toBe('CONFLICT');
  expect(codeOf(await south.send(ACCEPT, southOffer))).toBe('CONFLICT');
});

it('lets exactly one of a racing accept, decline and withdrawal win', async () => {
  const { admin, north, northOffer } = await twoOffers();
  const replies = await Promise.all([
    north.send(ACCEPT, northOffer),
    north.send(DECLINE, northOffer),
    admin.send(WITHDRAW, northOffer),
  ]);
  const codes = replies.map(codeOf);
  expect(codes.toSorted()).toEqual(['CONFLICT', 'CONFLICT', 'ok']);
  const outcomes = [offerWith('ACCEPTED', 'ASSIGNED'), offerWith('DECLINED', 'OPEN'), offerWith('WITHDRAWN', 'OPEN')];
  expect(await admin.get(OFFER, northOffer)).toMatchObject(outcomes[codes.indexOf('ok')]);
});

it('refuses an offer whose time is up, even before the sweep', async () => {
  const { north, northOffer, db } = await twoOffers();
  await db.offer.updateMany({ data: { expiresAt: inMinutes(-1) } });
  const reply = await north.send(ACCEPT, northOffer);
  expect(reply.errors).toMatchObject([
    { message: expect.stringContaining('expired'), extensions: { code: 'CONFLICT' } },
  ]);
});

it('takes a bundle only whole', async () => {
  const { north, northOffer, taskId } = await twoOffers();
  const { N1, N2, S1 } = taskId;
  for (const taskIds of [[], [N1], [N1, N1], [N1, S1], [N1, N2, S1]]) {
    const reply = await north.send(ACCEPT, { id: northOffer.id, taskIds });
    expect([codeOf(reply), pathsOf(reply)]).toEqual(['BAD_USER_INPUT', ['taskIds']]);
  }
  expect((await north.get(ACCEPT, { id: northOffer.id, taskIds: [N2, N1] })).status).toBe('ACCEPTED');
});

it('pays for the part of a menu that is taken, and returns the rest', async () => {
  const day = await twoStreets();
  const { db, north, taskId } = day;
  // The planned pay is 4.004, whose nearest cent would pay less than planned.
  await db.task.updateMany({ data: { price: '10.01' } });
  await db.setting.create({ data: { name: 'margins', value: [0.6] } });
  await db.driver.updateMany({ data: { maxTasks: 2, distanceCost: 5 } });
  const offers: Data[] = await day.admin.get(PUBLISH, await solveRecords(day, { model: 'MARGIN_MENUS' }));
  const { id, pay } = offers.find(({ driver }) => driver.id === north.id);
  expect(pay).toBe('8.02');
  expect(pathsOf(await north.send(ACCEPT, { id, taskIds: [taskId.N2, taskId.S1] }))).toEqual(['taskIds[1]']);
  expect(pathsOf(await north.send(ACCEPT, { id, taskIds: [] }))).toEqual(['taskIds']);

  const taken = await north.get(ACCEPT, { id, taskIds: [taskId.N2] });
  expect(taken).toMatchObject({ pay: '4.01', tasks: [{ reference: 'N2', status: 'ASSIGNED' }] });
  expect(await north.get(ACCEPT, { id, taskIds: [taskId.N2] })).toEqual(taken);
  for (const taskIds of [[taskId.N1], null]) expect(codeOf(await north.send(ACCEPT, { id, taskIds }))).toBe('CONFLICT');
  expect(await north.get('query($id: ID!) { offer(id: $id) { offeredPay stops { status pay } } }', { id })).toEqual({
    offeredPay: '8.02',
    stops: [
      { status: 'SKIPPED', pay: '4.01' },
      { status: 'PLANNED', pay: '4.01' },
    ],
  });
  const left = await db.task.findUnique({ where: { reference: 'N1' } });
  expect(left).toMatchObject({ status: 'OPEN', returnedAt: expect.any(Date) });
});
