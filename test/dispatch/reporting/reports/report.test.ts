import { parse } from 'csv-parse/sync';
import pg from 'pg';
import { expect, it, onTestFinished, vi } from 'vitest';
import { storeSettings } from '../../../../src/dispatch/records/settings/settings.ts';
import type { Prisma } from '../../../../src/generated/prisma/client.ts';
import { startBackend } from '../../../support/backend.ts';
import { relay } from '../../../support/bid-problems.ts';
import { codeOf, nodesOf, pathsOf } from '../../../support/client.ts';
import { addOffer, addRide, addRoute, winBid } from '../../../support/jobs.ts';
import { REQUEST_SOLVE } from '../../../support/operations.ts';
import { addDriver, DEPOT, solveRecords, twoStreets } from '../../../support/scenarios.ts';

const REPORT = `query($from: String, $until: String) { report(from: $from, until: $until) {
  tasks { total delivered outsourced underWay withoutFallbackCost withoutPrice }
  cost { drivers bids fleet outside total } fallbackCost saving revenue margin earned pending noShows
  acceptance { offered rate } acceptanceByKind { kind offered accepted declined expired rate }
  punctuality { delivered onTime late rate meanMinutesLate }
  payouts { edges { node { driver { name } earned pending offers bids noShows } } }
  summary: csv payoutsCsv: csv(table: PAYOUTS)
} }`;
const EARNINGS = 'query($from: String) { myEarnings(from: $from) { earned pending currency } }';

/** The clocks go forward on this day, so in Amsterdam it runs from 23:00 UTC on the 28th to 22:00 UTC. */
const DAY = '2026-03-29';
const [FIRST_MOMENT, NOON, NEXT_DAY] = ['03-28T23:00', '03-29T10:00', '03-29T22:00'].map(
  (at) => new Date(`2026-${at}Z`),
);

async function workedDay() {
  const backend = await startBackend();
  const { db } = backend;
  await storeSettings(db, { timeZone: 'Europe/Amsterdam' });
  const one = await addDriver(backend, { name: '=Driver 1' });
  const two = await addDriver(backend, { name: 'Driver 2' });
  const { id: depotId } = await db.depot.create({ data: { name: 'Store', ...DEPOT } });
  const van = await db.vehicleType.create({ data: { name: 'Van', depotId, fixedCost: 0, costPerKm: 0 } });
  let tasks = 0;

  async function task(fields: Partial<Prisma.TaskCreateInput>) {
    const data = { reference: `T${++tasks}`, ...DEPOT, load: 1, serviceMinutes: 5, features: {}, fallbackCost: '5.10' };
    return (await db.task.create({ data: { ...data, ...fields } })).id;
  }
  const delivered = (minutesAfterWindow: number, price?: string) =>
    task({ status: 'DELIVERED', deliveredAt: NOON, windowUntil: new Date(+NOON - minutesAfterWindow * 60_000), price });
  const book = (entry: Omit<Prisma.LedgerEntryCreateManyInput, 'kind'>) =>
    db.ledgerEntry.create({ data: { kind: 'DELIVERY', ...entry } });
  async function offer(
    fields: Partial<Parameters<typeof addOffer>[1]>,
    stops: Record<string, 'PLANNED' | 'DONE' | 'FAILED'> = {},
  ) {
    const { id } = await addOffer(db, {
      depotId,
      driverId: one.id,
      pay: '99',
      createdAt: NOON,
      expiresAt: NOON,
      ...fields,
    });
    for (const [taskId, status] of Object.entries(stops)) await addRide(db, id, taskId, { status });
    const { status, pay = '99', completedAt: createdAt } = fields;
    const [taskId] = Object.keys(stops);
    if (taskId) await db.jobTask.updateMany({ where: { jobId: id, taskId }, data: { share: pay } });
    if (status === 'COMPLETED')
      await book({ driverId: one.id, jobId: id, taskId, amount: pay, createdAt: createdAt as Date });
  }
  const bid = { driverId: two.id, status: 'WON', decidedAt: NOON } as const;
  const route = { vehicleTypeId: van.id, depotId, createdAt: NOON };

  await offer(
    { status: 'COMPLETED', pay: '0.10', completedAt: FIRST_MOMENT },
    { [await delivered(5, '8.00')]: 'DONE', [await task({ status: 'OPEN' })]: 'FAILED' },
  );
  await offer(
    { status: 'ACCEPTED', kind: 'MENU', pay: '0.20', answeredAt: NOON },
    { [await task({ status: 'ASSIGNED', fallbackCost: null })]: 'PLANNED' },
  );
  await offer({ status: 'COMPLETED', kind: 'HAND', pay: '7.00', completedAt: NEXT_DAY });
  for (const status of ['DECLINED', 'EXPIRED', 'WITHDRAWN'] as const) await offer({ status });
  const relayed = await delivered(25, '4.00');
  const brought = await db.bid.create({ data: { ...bid, kind: 'PICKUP', price: '2.35' } });
  await winBid(db, brought.id, NOON);
  await addRide(db, brought.id, relayed, { status: 'DONE', off: { kind: 'DROP' } });
  await book({ driverId: two.id, jobId: brought.id, taskId: relayed, amount: '2.35', createdAt: NOON });
  await winBid(db, (await db.bid.create({ data: { ...bid, kind: 'REQUEST', price: '50', noShowAt: NOON } })).id);
  const lastLeg = await addRoute(db, { ...route, status: 'COMPLETED', pay: '10.01' });
  await addRide(db, lastLeg.id, relayed, { status: 'DONE' });
  await addRoute(db, { ...route, status: 'CANCELLED', pay: '60' });
  await task({ status: 'OUTSOURCED', outsourcedAt: NOON, outsideCost: '5.10' });
  return { ...backend, one, two };
}

it("adds up a day in the operator's time zone to the cent", async () => {
  const { admin, one } = await workedDay();
  const report = await admin.get(REPORT, { from: DAY });
  expect(report).toMatchObject({
    tasks: { total: 4, delivered: 2, outsourced: 1, underWay: 1, withoutFallbackCost: 1, withoutPrice: 2 },
    cost: { drivers: '0.30', bids: '2.35', fleet: '10.01', outside: '5.10', total: '17.76' },
    fallbackCost: '15.30',
    saving: '-2.46',
    revenue: '12.00',
    margin: '-5.76',
    earned: '2.45',
    pending: '0.20',
    noShows: 1,
    acceptance: { offered: 5, rate: 0.5 },
    acceptanceByKind: [
      { kind: 'BUNDLE', offered: 4, accepted: 1, declined: 1, expired: 1, rate: 1 / 3 },
      { kind: 'MENU', offered: 1, rate: 1 },
    ],
    punctuality: { delivered: 2, onTime: 1, late: 1, rate: 0.5, meanMinutesLate: 20 },
  });
  expect(nodesOf(report.payouts)).toEqual([
    { driver: { name: '=Driver 1' }, earned: '0.10', pending: '0.20', offers: 2, bids: 0, noShows: 0 },
    { driver: { name: 'Driver 2' }, earned: '2.35', pending: '0.00', offers: 0, bids: 1, noShows: 1 },
  ]);
  expect(parse(report.summary, { columns: true })).toMatchObject([{ from: DAY, cost_total: '17.76', saving: '-2.46' }]);
  expect(parse(report.payoutsCsv, { columns: true })).toMatchObject([
    { name: "'=Driver 1", earned: '0.10' },
    { name: 'Driver 2', earned: '2.35' },
  ]);

  expect((await admin.get(REPORT, { from: DAY, until: '2026-03-30' })).cost.total).toBe('24.76');
  expect(await admin.get(REPORT, { from: '2026-03-28' })).toMatchObject({ cost: { total: '0.00' }, saving: null });
  expect(await one.get(EARNINGS, { from: DAY })).toEqual({ earned: '0.10', pending: '0.20', currency: 'EUR' });
  // The menu is still under way, many midnights later.
  expect(await one.get(EARNINGS)).toMatchObject({ earned: '0.00', pending: '0.20' });
  expect(await admin.get(REPORT)).toMatchObject({ tasks: { total: 1, underWay: 1 }, cost: { total: '0.20' } });
  expect(await one.get(EARNINGS, { from: '2099-01-01' })).toMatchObject({ pending: '0.00' });
});

it('judges each delivery by its nearest window, and counts against a day what it left undelivered', async () => {
  const { admin, db } = await startBackend();
  const at = (time: string, day = DAY) => new Date(`${day}T${time}Z`);
  const window = (from: string, until: string, day = DAY) => ({
    windowFrom: at(from, day),
    windowUntil: at(until, day),
  });
  const twice = {
    ...window('08:00', '18:00'),
    windows: [
      { from: at('08:00'), until: at('09:00') },
      { from: at('17:00'), until: at('18:00') },
    ],
  };
  const done = (time: string, day = DAY) => ({ status: 'DELIVERED' as const, deliveredAt: at(time, day) });
  const tasks = {
    'six hours early': { ...window('16:00', '18:00'), ...done('10:00') },
    'in the first window, with its service': { ...twice, ...done('09:05') },
    'in the second': { ...twice, ...done('17:00') },
    '25 minutes after the first': { ...twice, ...done('09:30') },
    'just before the second': { ...twice, ...done('16:50') },
    'without a window': done('12:00'),
    'never planned': window('10:00', '12:00'),
    'delivered the day after': { ...window('10:00', '12:00'), ...done('10:00', '2026-03-30') },
    cancelled: { ...window('10:00', '12:00'), status: 'CANCELLED' as const },
    'for the day after': window('10:00', '12:00', '2026-03-30'),
  };
  const plain = { ...DEPOT, load: 1, serviceMinutes: 5, features: {}, createdAt: at('06:00') };
  await db.task.createMany({
    data: Object.entries(tasks).map(([reference, task]) => ({ reference, ...plain, ...task })),
  });
  const fields = 'tasks { open } punctuality { delivered onTime early late overdue rate maxMinutesLate }';
  expect(await admin.get(`{ report(from: "${DAY}") { ${fields} } }`)).toEqual({
    tasks: { open: 1 },
    punctuality: { delivered: 6, onTime: 2, early: 2, late: 1, overdue: 2, rate: 2 / 7, maxMinutesLate: 25 },
  });
});

it('pages payouts with a fixed number of queries, and refuses bad days and the wrong callers', async () => {
  const { admin, one, as } = await workedDay();
  const spy = vi.spyOn(pg.Client.prototype, 'query');
  onTestFinished(() => spy.mockRestore());
  async function payouts(args: string) {
    spy.mockClear();
    const fields = 'pageInfo { endCursor } edges { node { driver { name } } }';
    const page = (await admin.get(`{ report(from: "${DAY}") { payouts(${args}) { ${fields} } } }`)).payouts;
    return { ...page, queries: spy.mock.calls.length };
  }
  const first = await payouts('first: 1');
  expect((await payouts('first: 2')).queries).toBe(first.queries);
  expect(nodesOf(await payouts(`after: "${first.pageInfo.endCursor}"`))).toEqual([{ driver: { name: 'Driver 2' } }]);

  expect(pathsOf(await admin.send(REPORT, { from: '2026-02-30' }))).toEqual(['from']);
  expect(pathsOf(await admin.send(REPORT, { from: DAY, until: '2026-03-28' }))).toEqual(['until']);
  const replies = [await one.send(REPORT), await as().send(REPORT), await admin.send(EARNINGS)];
  expect(replies.map(codeOf)).toEqual(['FORBIDDEN', 'UNAUTHENTICATED', 'FORBIDDEN']);
});

it("exports a solve's plan with names and local times, and says when it has no map", async () => {
  const day = await twoStreets();
  await storeSettings(day.db, { timeZone: 'Asia/Kolkata' });
  const EXPORTS = 'query($id: ID!) { solve(id: $id) { planCsv planGeoJson } }';
  const { planCsv, planGeoJson } = await day.admin.get(EXPORTS, await solveRecords(day));
  expect(parse(planCsv, { columns: true })).toContainEqual(
    expect.objectContaining({
      carrier_name: 'Driver 1',
      reference: 'N2',
      start_time: expect.stringMatching(/\+05:30$/),
    }),
  );
  expect(planGeoJson.features[0]).toMatchObject({
    properties: { name: 'Store' },
    geometry: { coordinates: [4.9, 52.37] },
  });

  const flat = await day.admin.get(REQUEST_SOLVE, { input: { problem: { ...relay(), drivers: null } } });
  expect(await day.admin.get(EXPORTS, flat)).toEqual({ planCsv: null, planGeoJson: null });
  await day.work();
  const reply = await day.admin.send(EXPORTS, flat);
  expect(reply.errors).toMatchObject([
    { message: expect.stringContaining('latitudes'), extensions: { code: 'CONFLICT' } },
  ]);
  expect(reply.data.solve.planCsv).toContain('bidder');
});

it('shows the loss of a day that has costs and no tasks', async () => {
  const { admin, db } = await workedDay();
  await db.offer.updateMany({ where: { kind: 'MENU' }, data: { status: 'WITHDRAWN' } });
  expect(await admin.get(REPORT, { from: '2026-03-30' })).toMatchObject({
    tasks: { total: 0 },
    cost: { total: '7.00' },
    saving: '-7.00',
    margin: '-7.00',
  });
});
