import { expect, it } from 'vitest';
import { codeOf, nodesOf } from '../support/client.ts';
import { COMPLETE } from '../support/operations.ts';
import { bidOn, create } from '../support/records.ts';
import { at, fromNow, PICK_UP, startDay } from './day.ts';

const HAND_OVER = 'mutation($ids: [ID!]!) { handOverTasks(ids: $ids) { status } }';
const NO_SHOW = 'mutation($bidId: ID!) { reportNoShow(bidId: $bidId) { strandedTasks { reference } } }';
const NO_SHOWS = '{ noShows { edges { node { backupCost extraCost routes { origin } } } } }';
const LOST = '{ bids(status: LOST) { edges { node { id } } } }';

it('plays a day of bids: all three kinds, handovers both ways, and a no-show with its repair', async () => {
  const day = await startDay({
    orders: [
      'Order ID,Pickup lat,Pickup lng,Lat,Lng,Carrier cost',
      'INBOUND,52.2,5,52.01,5,70',
      'OUTBOUND,52.02,5,52.25,5,70',
      'DIRECT,51.9,5,51.8,5,70',
      'STRANDED,51.95,5,51.9,5,70',
    ],
    drivers: ['Driver', 'Bringer', 'Taker', 'Courier', 'Rival', 'Absent'],
    van: { count: 2, fixedCost: '5', costPerKm: '1' },
  });
  const { admin, ids } = day;
  const { Bringer, Taker, Courier, Rival, Absent } = day.drivers;
  const { id: facilityId } = await admin.get(create('Facility'), { input: { name: 'Locker', location: at(52.05) } });

  await bidOn(Bringer, [ids.INBOUND], { kind: 'PICKUP', price: '2.10', facilityId, time: fromNow(60) });
  await bidOn(Taker, [ids.OUTBOUND], { kind: 'DELIVERY', price: '3.20', facilityId, time: fromNow(120) });
  await bidOn(Courier, [ids.DIRECT], { price: '4.30' });
  const dearer = await bidOn(Rival, [ids.DIRECT], { price: '6.00' });
  const bidId = await bidOn(Absent, [ids.STRANDED], { price: '2.50' });

  expect((await day.plan('BID_SELECTION')).offers).toEqual([]);
  expect(nodesOf(await admin.get(LOST))).toEqual([{ id: dearer }]);
  // 5, and 0.1° to the locker and back.
  expect(await day.routes()).toMatchObject([{ cost: '19.46' }]);

  await day.deliver(Courier, 'DIRECT');
  await Bringer.get(PICK_UP, { ids: [ids.INBOUND] });
  await Bringer.get(HAND_OVER, { ids: [ids.INBOUND] });
  await admin.get(PICK_UP, { ids: [ids.OUTBOUND] });
  expect(codeOf(await Taker.send(COMPLETE, { id: ids.OUTBOUND }))).toBe('CONFLICT');
  await admin.get(HAND_OVER, { ids: [ids.OUTBOUND] });
  await day.deliver(Taker, 'OUTBOUND');

  expect(await admin.get(NO_SHOW, { bidId })).toEqual({ strandedTasks: [{ reference: 'STRANDED' }] });
  await day.work();
  expect(await day.sweep()).toMatchObject({ solvesPublished: 1 });
  // 5 and 0.2°, less the 2.50 that is not paid.
  expect(nodesOf(await admin.get(NO_SHOWS))).toEqual([
    { backupCost: '33.91', extraCost: '31.41', routes: [{ origin: 'REPAIR' }] },
  ]);
  expect(codeOf(await Absent.send(COMPLETE, { id: ids.STRANDED }))).toBe('CONFLICT');
  await day.deliver(admin, 'INBOUND', 'STRANDED');
  expect(await day.routes()).toMatchObject([{ status: 'COMPLETED' }, { status: 'COMPLETED' }]);

  const report = await day.report();
  expect(report).toMatchObject({
    cost: { drivers: '0.00', bids: '9.60', fleet: '53.37', total: '62.97' },
    saving: '217.03',
    tasks: { total: 4, delivered: 4 },
    noShows: 1,
  });
  expect(report.earnedBy).toEqual({ Bringer: '2.10', Taker: '3.20', Courier: '4.30', Absent: '0.00' });
});
