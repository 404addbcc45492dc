import { expect, it } from 'vitest';
import { loadDemo } from '../../src/demo/load-demo.ts';
import { tendDemo } from '../../src/demo/tend-demo.ts';
import { codeOf } from '../support/client.ts';
import { auditDay } from '../support/day-audit.ts';
import { ACCEPT, ANNOUNCE_TRIP, COMPLETE, CREATE_TASKS } from '../support/operations.ts';
import { taskInput, twoStreets } from '../support/scenarios.ts';
import { AT_WORK, demoDay, RESTART, SIMULATE } from './demo-day.ts';

it('keeps out of a database that has records', async () => {
  const { admin, db, services } = await twoStreets();
  expect(await loadDemo(services)).toBeUndefined();
  expect(await admin.get('{ demo { city } }')).toBeNull();
  expect(codeOf(await admin.send(RESTART))).toBe('CONFLICT');
  expect(codeOf(await admin.send(SIMULATE, { enabled: true }))).toBe('CONFLICT');
  expect([await db.task.count(), await db.depot.count()]).toEqual([4, 1]);
});

it("ends offers at every stage and brings a new day, leaving the user's records and the tokens", async () => {
  const { admin, db, keepOnly, publish, driver } = await demoDay();
  await keepOnly([0, 8, 16, 1, 9, 17, 3, 11, 19]);
  const [begun, accepted, ...pending] = await publish('BUNDLE_OFFERS');
  const person = await driver(begun.driver.id);
  await person.get(ACCEPT, begun);
  await person.get(COMPLETE, begun.tasks[0]);
  await (await driver(accepted.driver.id)).get(ACCEPT, accepted);
  const trip = await person.get(ANNOUNCE_TRIP, { input: {} });
  const [task] = await admin.get(CREATE_TASKS, { inputs: [taskInput('DEMO-2001')] });

  expect(await admin.get(RESTART)).toEqual({ city: 'Utrecht', simulating: false });
  const offers = await db.offer.findMany({ orderBy: { id: 'asc' } });
  expect(offers.map(({ status }) => status)).toEqual(['COMPLETED', 'WITHDRAWN', ...pending.map(() => 'WITHDRAWN')]);
  expect(await db.task.count({ where: { status: 'OPEN', reference: { startsWith: 'DEMO-3' } } })).toBe(48);
  expect(await db.task.count({ where: { status: 'OPEN' } })).toBe(49);
  expect(await db.task.findUnique({ where: { id: task.id } })).toMatchObject({ status: 'OPEN', version: 1 });
  expect(await db.trip.findUnique({ where: { id: trip.id } })).toMatchObject({ cancelledAt: null });
  expect(await admin.get('{ trips(open: true) { totalCount } }')).toEqual({ totalCount: 21 });
  expect(await person.get('{ me { simulated } }')).toEqual({ simulated: true });
  await auditDay(db);
});

it.each([0, 3])('ends routes and winning bids after %i turns, and brings back what is out', async (turns) => {
  const { admin, db, services, keepOnly, publish } = await demoDay();
  const bids = await db.bid.count();
  await keepOnly([1, 9, 17, 7, 23, 31, 39, 44, 45, 4]);
  await publish('BID_SELECTION');
  await admin.get(SIMULATE, { enabled: true });
  for (let turn = 0; turn < turns; turn++) await tendDemo(services);

  await admin.get(RESTART);
  expect(await db.task.count({ where: AT_WORK })).toBe(0);
  expect(await db.task.count({ where: { whereabouts: { in: ['ABOARD', 'FACILITY'] } } })).toBe(0);
  expect(await db.route.count({ where: { status: { in: ['PLANNED', 'UNDER_WAY'] } } })).toBe(0);
  expect(await db.bid.count({ where: { status: 'WON', job: { completedAt: null } } })).toBe(0);
  expect((await db.bid.count({ where: { status: 'WON' } })) > 0).toBe(turns > 0);
  const ofNewDay = { tasks: { every: { task: { status: 'OPEN' as const } } } };
  expect(await db.bid.count({ where: { status: 'OPEN', ...ofNewDay } })).toBe(bids);
  await auditDay(db);
});
