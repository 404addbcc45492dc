import { expect, it } from 'vitest';
import type { Data } from '../support/client.ts';
import { ACCEPT, CREATE_TASKS } from '../support/operations.ts';
import { at, OUTSOURCE, referencesOf, startDay, sum } from './day.ts';

const BID = 'mutation($input: BidInput!) { placeBid(input: $input) { id } }';
const SPLIT = 'query($id: ID!) { solve(id: $id) { objective openTaskCount split { carrier tasks cost } } }';
const COMPARE =
  'mutation($id: ID!) { compareSolve(id: $id) { status baselines { name description cost difference } } }';
const BLOCK = 1.44554;

it('plays a day of a van that reloads, an offer, a bid and the outside carrier, and pays what the plan showed', async () => {
  const day = await startDay({
    orders: [
      'Order ID,Lat,Lng,Weight,Fallback cost',
      'N2,52.02,5,1,14',
      'S1,51.99,5,40,50',
      'S2,51.98,5,40,50',
      'N9,52.09,5,1,20',
      'S30,51.7,5,1,6',
    ],
    drivers: ['Driver,Capacity', 'Commuter,5', 'Bidder,5'],
    settings: { payFloor: { base: '6' } },
    van: { count: 1, capacity: 50, maxLoads: 2, fixedCost: '5', costPerKm: '3' },
  });
  const { admin, ids } = day;
  const { Commuter, Bidder } = day.drivers;
  const inputs = [{ reference: 'Return', location: at(52), pickup: { location: at(51.98) } }];
  ids.Return = (await admin.get(CREATE_TASKS, { inputs }))[0].id;
  await day.announce(Commuter, 52.03);
  await Bidder.get(BID, { input: { kind: 'REQUEST', taskIds: [ids.N9], price: '4' } });

  const { solve, offers } = await day.plan('COMBINED');
  const { objective, openTaskCount, split } = await admin.get(SPLIT, solve);
  // To S1 and back, and to S2 and back.
  const van = 5 + 3 * 6 * BLOCK;
  expect(openTaskCount).toBe(6);
  expect(split).toMatchObject([
    { carrier: 'FLEET', tasks: 3, cost: expect.closeTo(van) },
    { carrier: 'OFFERS', tasks: 1 },
    { carrier: 'POOL', tasks: 0 },
    { carrier: 'BIDS', tasks: 1, cost: 4 },
    { carrier: 'OUTSIDE_CARRIER', tasks: 1, cost: 6 },
  ]);
  expect(offers.map(referencesOf)).toEqual([['N2']]);
  expect(Number(offers[0].pay)).toBeGreaterThanOrEqual(6);

  await admin.get(COMPARE, solve);
  await day.work();
  const { baselines } = await admin.get(COMPARE, solve);
  expect(baselines.map(({ name }: Data) => name)).toEqual(['outside-carrier-only', 'own-fleet-only', 'crowd-first']);
  // The return has no fallback cost, so a van still fetches it.
  expect(baselines[0].cost).toBeCloseTo(140 + 5 + 3 * 4 * BLOCK);
  for (const { description, cost, difference } of baselines) {
    expect([description.length > 20, difference]).toEqual([true, expect.closeTo(cost - objective)]);
  }

  const [route] = await day.routes();
  await Commuter.get(ACCEPT, offers[0]);
  await day.deliver(Commuter, 'N2');
  await day.deliver(Bidder, 'N9');
  for (const reference of route.stops.filter(({ kind }: Data) => kind === 'DELIVERY').flatMap(referencesOf)) {
    await day.deliver(admin, reference);
  }
  await admin.get(OUTSOURCE, { id: ids.S30 });

  const cost = { drivers: offers[0].pay, bids: '4.00', fleet: van.toFixed(2), outside: '6.00' };
  expect(await day.report()).toMatchObject({
    cost: { ...cost, total: sum(...Object.values(cost)) },
    tasks: { total: 6, delivered: 5, outsourced: 1 },
    earnedBy: { Commuter: offers[0].pay, Bidder: '4.00' },
  });
});
