import { expect, it } from 'vitest';
import { type Data, nodesOf, pathsOf } from '../../../support/client.ts';
import { CREATE_TASKS } from '../../../support/operations.ts';
import { cancel, PLACE_BID, streetsWithLocker } from '../../../support/records.ts';
import { DEPOT, inMinutes, northOfDepot, taskInput } from '../../../support/scenarios.ts';

const SUGGEST = `query($input: BidderInput!) { suggestedBids(input: $input) {
  truncated bids { kind taskIds price facilityId time }
} }`;

it('suggests bids of every kind that placeBid takes as they are', async () => {
  const { north, taskId } = await streetsWithLocker();
  const input = { location: DEPOT, ratePerKm: 2, radiusKm: 2, limit: 100 };
  const { bids, truncated } = await north.get(SUGGEST, { input });
  expect(truncated).toBe(false);
  expect(new Set(bids.map(({ kind }: Data) => kind))).toEqual(new Set(['REQUEST', 'PICKUP', 'DELIVERY']));
  // 0.01° of latitude is 1.112 km: there and back, times 1.3 for roads, at 2 a kilometre. N2 and S2 are out of range.
  const requests = bids.filter(({ kind }: Data) => kind === 'REQUEST');
  expect(requests.map(({ taskIds, price }: Data) => [...taskIds, price]).sort()).toEqual([
    [taskId.N1, '5.78'],
    [taskId.S1, '5.78'],
  ]);
  for (const bid of bids) expect((await north.get(PLACE_BID, { input: bid })).status).toBe('OPEN');

  expect((await north.get(SUGGEST, { input: { ...input, window: { until: inMinutes(1) } } })).bids).toEqual([]);
  const swapped = { ...input, location: { lat: DEPOT.lng, lng: DEPOT.lat } };
  expect(pathsOf(await north.send(SUGGEST, { input: swapped }))).toEqual(['input.location']);
});

it('lists what is open for bids near a driver, without costs or contact details', async () => {
  const { admin, north, taskId } = await streetsWithLocker();
  await admin.get(cancel('Task'), { id: taskId.N1 });
  const inputs = [
    taskInput('over', { window: { until: inMinutes(-1) } }),
    taskInput('sent', { location: northOfDepot(0.5), pickup: { location: northOfDepot(0.02) }, pay: 2, phone: '555' }),
  ];
  await admin.get(CREATE_TASKS, { inputs });
  const open = await north.get(
    `query($near: LocationInput) { tasksOpenForBids(near: $near, radiusKm: 2) { edges { node {
      reference pickupDepot { name } fallbackCost price pay phone
    } } } }`,
    { near: northOfDepot(0.02) },
  );
  const hidden = { fallbackCost: null, price: null, pay: null, phone: null };
  expect(nodesOf(open)).toEqual([
    { reference: 'N2', pickupDepot: { name: 'Store' }, ...hidden },
    { reference: 'sent', pickupDepot: null, ...hidden },
  ]);
});
