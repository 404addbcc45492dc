import { expect, it } from 'vitest';
import { requireDemo } from '../../src/demo/demo.ts';
import { drawTurnout } from '../../src/demo/simulation/claims.ts';
import { readAnswers } from '../../src/dispatch/reporting/learning/acceptance/read-answers.ts';
import { createRandom } from '../../src/solver/documents/random.ts';
import { codeOf } from '../support/client.ts';
import { auditDay } from '../support/day-audit.ts';
import { ACCEPT } from '../support/operations.ts';
import { addDriver, inMinutes } from '../support/scenarios.ts';
import { AT_WORK, demoDay } from './demo-day.ts';

it("answers by each offer's probability once switched on, and leaves a person's answer to them and to the fit", async () => {
  const { db, sweep, keepOnly, publish, driver, playOut } = await demoDay();
  await keepOnly([0, 8, 16, 1, 9, 17, 3, 11, 19]);
  const [own, refused, ...others] = await publish('BUNDLE_OFFERS');
  await db.offer.updateMany({ data: { acceptProbability: 1 } });
  await db.offer.update({ where: { id: refused.id }, data: { acceptProbability: 0 } });
  expect((await sweep()).simulatedMoves).toBe(0);

  await (await driver(own.driver.id)).get(ACCEPT, own);
  await playOut();
  expect(others).not.toEqual([]);
  expect(await db.offer.findMany({ orderBy: { id: 'asc' } })).toMatchObject([
    { status: 'ACCEPTED', simulated: false },
    { status: 'DECLINED', simulated: true },
    ...others.map(() => ({ status: 'COMPLETED', simulated: true })),
  ]);
  expect(await readAnswers(db, new Date(0))).toMatchObject([{ driverId: own.driver.id }]);
  await auditDay(db);
});

it('takes parcels through the lockers in order, with winning bids of all three kinds', async () => {
  const { db, keepOnly, publish, playOut } = await demoDay();
  await keepOnly([1, 9, 17, 7, 23, 31, 39, 44, 45, 4]);
  await publish('BID_SELECTION');
  await playOut();
  const won = await db.bid.findMany({ where: { status: 'WON', simulated: true, job: { completedAt: { not: null } } } });
  expect(new Set(won.map(({ kind }) => kind))).toEqual(new Set(['REQUEST', 'PICKUP', 'DELIVERY']));
  expect(await db.task.count({ where: { status: 'DELIVERED' } })).toBe(10);
  expect(await db.route.count({ where: { NOT: { status: 'COMPLETED', simulated: true } } })).toBe(0);
  await auditDay(db);
});

it('claims as many pool routes as drivers come, sends vans for the rest, and teaches the supply nothing', async () => {
  const { admin, db, keepOnly, publish, playOut } = await demoDay();
  await keepOnly([6, 14, 7]);
  await db.trip.updateMany({ data: { cancelledAt: new Date() } });
  await admin.get(`mutation { updateSettings(input: {
    pool: { maxTasks: 1, fixedPay: 0, payPerKm: 0, penalty: 0, supply: { distribution: [0, 0, 0.9999999, 0.0000001] } } }) { currency } }`);
  await publish('CROWD_POOL');
  await db.offer.updateMany({ data: { createdAt: inMinutes(5) } });
  await playOut();
  const statuses = async () => (await db.offer.findMany({ orderBy: { priority: 'asc' } })).map(({ status }) => status);
  expect(await statuses()).toEqual(['COMPLETED', 'COMPLETED', 'PENDING']);

  await db.offer.updateMany({ data: { createdAt: inMinutes(-1) } });
  await playOut();
  expect(await db.route.findMany()).toMatchObject([{ origin: 'BACKUP', status: 'COMPLETED', simulated: true }]);
  expect(await db.task.count({ where: AT_WORK })).toBe(0);
  expect(codeOf(await admin.send('mutation { fitSupply { id } }'))).toBe('CONFLICT');
});

it('plays no real driver, and no van that a person has begun to report on', async () => {
  const day = await demoDay();
  const { admin, db } = day;
  const real = await addDriver(day, { name: 'Driver 21' });
  const other = await addDriver(day, { name: 'Driver 22' });
  const { tasks, driverIds } = await requireDemo(db);
  const { id: vehicleTypeId } = await db.vehicleType.findFirstOrThrow();
  const toVan = 'mutation($input: VehicleAssignmentInput!) { assignToVehicle(input: $input) { id } }';
  const toDriver = 'mutation($input: DriverAssignmentInput!) { assignToDriver(input: $input) { id } }';
  const ids = tasks.slice(5, 10).map(({ id }) => id);
  await admin.get(toVan, { input: { vehicleTypeId, taskIds: [ids[0]], driverId: real.id } });
  await admin.get(toVan, { input: { vehicleTypeId, taskIds: [ids[1]] } });
  await admin.get('mutation($ids: [ID!]!) { pickUpTasks(ids: $ids) { id } }', { ids: [ids[1]] });
  await admin.get(toDriver, { input: { driverId: other.id, pay: '20', taskIds: [ids[2]] } });
  await admin.get(toVan, { input: { vehicleTypeId, taskIds: [ids[3]] } });
  await admin.get(toDriver, { input: { driverId: driverIds[0], pay: '20', taskIds: [ids[4]] } });
  await day.playOut();
  const after = await db.task.findMany({ where: { id: { in: ids } }, orderBy: { id: 'asc' } });
  expect(after.map(({ status }) => status)).toEqual(['ASSIGNED', 'PICKED_UP', 'ASSIGNED', 'DELIVERED', 'DELIVERED']);
});

it.each([{ size: 4, probability: 0.25 }, { distribution: [0.5, 0, 0.5] }])('draws a mean of 1 from %o', (supply) => {
  const random = createRandom(1);
  const draws = Array.from({ length: 10_000 }, () => drawTurnout(supply, random));
  expect(draws.reduce((sum, draw) => sum + draw) / draws.length).toBeCloseTo(1, 1);
});
