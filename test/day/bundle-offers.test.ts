import { expect, it } from 'vitest';
import { nodesOf } from '../support/client.ts';
import { ACCEPT, CANCEL_TRIP, DECLINE } from '../support/operations.ts';
import { FAIL, OUTSOURCE, PICK_UP, referencesOf, startDay, sum } from './day.ts';

const ASSIGN = 'mutation($input: DriverAssignmentInput!) { assignToDriver(input: $input) { status } }';
const FIT = 'mutation { fitAcceptance(input: { heldOutShare: 0 }) { id acceptance { answers accepted } } }';
const APPLY = 'mutation($id: ID!) { applyFit(id: $id) { appliedAt } }';
const ACCEPTANCE = 'query($id: ID!) { driver(id: $id) { acceptance { intercept size pay } } }';

it('plays a day of bundles: a decline, a round, a failed delivery, and a fit to the answers', async () => {
  const day = await startDay({
    orders: [
      'Order ID,Latitude,Longitude,Carrier cost',
      'N1,52.01,5,9.00',
      'N2,52.02,5,9.00',
      'S1,51.98,5,12.50',
      'FAR,52.5,5,2.95',
    ],
    drivers: ['Driver,Home lat,Home lng', 'North,52.03,5', 'South,51.9,5', 'Late,,'],
    settings: { payFloor: { base: '3.00' }, rounds: { enabled: true, timeLimitSeconds: 1 } },
  });
  const { admin, ids } = day;
  const { North, South, Late } = day.drivers;

  const { solve } = await day.plan('BUNDLE_OFFERS');
  expect(solve.unserved).toMatchObject([{ task: { reference: 'FAR' } }]);
  await admin.get(OUTSOURCE, { id: ids.FAR });
  const [[north], [south]] = await Promise.all([North, South].map(day.pendingOffers));
  expect([north, south].map(referencesOf)).toEqual([['N1', 'N2'], ['S1']]);
  await South.get(ACCEPT, south);
  await North.get(DECLINE, north);
  await North.get(CANCEL_TRIP, nodesOf(await North.get('{ trips { edges { node { id } } } }'))[0]);

  await day.announce(Late, 52.04);
  await day.playRound();
  const [second] = await day.pendingOffers(Late);
  expect(referencesOf(second)).toEqual(['N1', 'N2']);
  for (const { pay } of [south, second]) expect(Number(pay)).toBeGreaterThanOrEqual(3);
  await Late.get(ACCEPT, second);
  expect(await day.report()).toMatchObject({ earned: '0.00', pending: sum(south.pay, second.pay) });

  await day.deliver(Late, 'N1', 'N2');
  await South.get(PICK_UP, { ids: [ids.S1] });
  expect(await South.get(FAIL, { id: ids.S1 })).toEqual({ status: 'OPEN', failures: 1 });
  expect(await day.sweep()).toMatchObject({ roundsStarted: 0 });
  await South.get('mutation($ids: [ID!]!) { returnTasks(ids: $ids) { id } }', { ids: [ids.S1] });
  await admin.get(ASSIGN, { input: { driverId: Late.id, taskIds: [ids.S1], pay: '4.10' } });
  await day.deliver(Late, 'S1');

  const pay = sum(south.pay, second.pay, '4.10');
  expect(await day.report()).toMatchObject({
    cost: { drivers: pay, bids: '0.00', fleet: '0.00', outside: '2.95', total: sum(pay, '2.95') },
    saving: sum('9.00', '9.00', '12.50', `-${pay}`),
    tasks: { total: 4, delivered: 3, outsourced: 1, underWay: 0 },
    acceptance: { offered: 3, accepted: 2, declined: 1 },
    earnedBy: { South: south.pay, Late: sum(second.pay, '4.10') },
    pending: '0.00',
  });

  const fit = await admin.get(FIT);
  expect(fit.acceptance).toEqual({ answers: 3, accepted: 2 });
  await admin.get(APPLY, fit);
  // Both had the same bundle on their way home.
  async function logOdds({ id }: { id: string }) {
    const { intercept, size, pay } = (await admin.get(ACCEPTANCE, { id })).acceptance;
    return intercept + size * 2 + pay * Number(north.pay);
  }
  expect(await logOdds(North)).toBeLessThan(await logOdds(Late));
});
