// backup.gz is a backup that commit 29a05be wrote of a day with work of every kind in every state. answers.json.gz has
// what its API then answered an admin and each driver. A task or a driver is named after the state that it was left in.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, it, onTestFinished, vi } from 'vitest';
import { publishDueRepairs } from '../../../src/dispatch/planning/repairs/publish-repairs.ts';
import { WITH_CONTENTS } from '../../../src/dispatch/work/jobs/job.ts';
import { stopOutcomes } from '../../../src/dispatch/work/progress/stop-progress.ts';
import { restore } from '../../../src/local/backups.ts';
import { startBackend } from '../../support/backend.ts';
import { type Data, nodesOf } from '../../support/client.ts';
import { throwawayDatabase } from '../../support/database.ts';
import { ACCEPT, COMPLETE, PUBLISH } from '../../support/operations.ts';
import { HAND_OVER } from '../../support/published-days.ts';
import { KM_A_STEP } from '../../support/relay-day.ts';

const released = JSON.parse(gunzipSync(readFileSync(`${import.meta.dirname}/answers.json.gz`)).toString());

async function upgradedDay() {
  const databaseUrl = await throwawayDatabase({ template: 'template0' });
  const target = { dataDir: '', env: { DATABASE_URL: databaseUrl }, signal: new AbortController().signal };
  expect((await restore(target, `${import.meta.dirname}/backup.gz`, false)).migrations).toContain(
    '20261225070000_jobs',
  );
  vi.useFakeTimers({ toFake: ['Date'], now: new Date(released.at), shouldAdvanceTime: true });
  onTestFinished(() => void vi.useRealTimers());
  const backend = await startBackend({ config: { databaseUrl } });
  const id = Object.fromEntries(nodesOf(released.admin.tasks).map(({ reference, id }) => [reference, id]));
  const workWith = (list: string, reference: string) =>
    nodesOf(released.admin[list]).findLast(({ stops }) => JSON.stringify(stops).includes(`"${reference}"`));
  return { ...backend, id, workWith, driver: (name: string) => backend.as(released.drivers[name].token) };
}

it('answers as the release did, and gives its work jobs and its vans names', async () => {
  const { admin, driver, db, workWith } = await upgradedDay();
  const { data } = await admin.send(released.queries.admin);
  // A CSV file has gained columns, after those that it had.
  for (const [table, csv] of Object.entries<string>(released.admin.report)) {
    const width = csv.split('\r\n')[0].split(',').length;
    data.report[table] = data.report[table].replace(/[^\r\n]+/g, (row: string) =>
      row.split(',').slice(0, width).join(),
    );
  }
  expect(data).toEqual(released.admin);
  const entries = await db.ledgerEntry.findMany({ orderBy: { id: 'asc' } });
  expect(entries.map(({ kind, amount }) => `${kind} ${amount}`)).toEqual(['CARRIED_OVER 7.26', 'CARRIED_OVER 3']);
  for (const [name, { data }] of Object.entries<Data>(released.drivers)) {
    expect(await driver(name).send(released.queries.driver), name).toEqual({ data });
  }

  async function stopsOf(field: string, reference: string) {
    const query = `query($id: ID!) { ${field}(id: $id) { job { stops { kind status tasks { reference } } } } }`;
    const { job } = await admin.get(query, workWith(`${field}s`, reference));
    return job.stops.map(
      ({ kind, status, tasks }: Data) => `${kind} ${tasks.map((task: Data) => task.reference)} ${status}`,
    );
  }
  expect(await stopsOf('offer', 'part-1')).toEqual([
    'LOAD part-1,part-2 DONE',
    'DELIVERY part-1 DONE',
    'DELIVERY part-2 PLANNED',
  ]);
  expect(await stopsOf('offer', 'hand-1')).toEqual([
    'LOAD hand-1 DONE',
    'DELIVERY hand-1 PLANNED',
    'PICKUP hand-2 PLANNED',
    'DELIVERY hand-2 PLANNED',
  ]);
  expect(await stopsOf('bid', 'relay-in1')).toEqual([
    'PICKUP relay-in1 DONE',
    'PICKUP relay-in2 DONE',
    'DROP relay-in1,relay-in2 PLANNED',
  ]);
  expect((await stopsOf('route', 'fresh-own')).slice(0, 2)).toEqual([
    'LOAD fresh-out1,fresh-out2 PLANNED',
    'PICKUP fresh-own PLANNED',
  ]);
  const placeOf = async (reference: string) => (await db.task.findUniqueOrThrow({ where: { reference } })).whereabouts;
  const parcels = ['part-1', 'part-2', 'hand-1', 'hand-2', 'relay-in1', 'relay-in2', 'pending-1'];
  expect(await Promise.all(parcels.map(placeOf))).toEqual([
    'DELIVERED',
    'ABOARD',
    'ABOARD',
    'SENDER',
    'FACILITY',
    'ABOARD',
    'DEPOT',
  ]);
  // The next report works every stop's status out afresh, which must not change the past.
  for (const job of await db.job.findMany({ include: WITH_CONTENTS }))
    expect(job.stops).toMatchObject(stopOutcomes(job));

  const routes = nodesOf(await admin.get('{ routes { edges { node { status vehicleName } } } }'));
  const out = routes.filter(({ status }) => status !== 'CANCELLED').map(({ vehicleName }) => vehicleName);
  expect(out.sort()).toEqual([1, 2, 3, 4, 5, 6, 7, 8].map((number) => `Van ${number}`));
});

it('finishes the work that the release left under way', async () => {
  const { admin, driver, db, id, workWith, services, work, logs } = await upgradedDay();
  // The release showed this plan at under 1.00, and would have paid its floor of 12.
  const [raised] = await admin.get(PUBLISH, { id: released.unpublishedId });
  expect(raised.pay).toBe('12.00');
  await driver('floor').get(ACCEPT, raised);
  for (const name of ['pending', 'menu-pending']) await driver(name).get(ACCEPT, workWith('offers', `${name}-1`));
  await driver('declined').get('mutation { claimPoolRoute { id } }');

  // Without the collect at step 14, the van turns at its drop at step 10.
  const NO_SHOW = 'mutation($id: ID!) { reportNoShow(bidId: $id) { routeSaving } }';
  const { routeSaving } = await admin.get(NO_SHOW, workWith('bids', 'fresh-in1'));
  expect(Number(routeSaving)).toBeCloseTo(8 * KM_A_STEP, 1);
  await work();
  expect(await publishDueRepairs(services)).toBe(2);

  await driver('relay-bring').get(HAND_OVER, { ids: [id['relay-in2']] });
  for (const wave of ['fresh', 'missed']) await admin.get(HAND_OVER, { ids: [id[`${wave}-out1`], id[`${wave}-out2`]] });
  await driver('part').get(COMPLETE, { id: id['part-2'] });
  await driver('courier').get(COMPLETE, { id: id['van-3'] });
  for (const task of await db.task.findMany({ where: { holds: { some: {} } } }))
    await admin.get(COMPLETE, { id: task.id });

  expect(await db.hold.count()).toBe(0);
  expect(await db.offer.count({ where: { status: { in: ['PENDING', 'ACCEPTED'] } } })).toBe(0);
  expect(await db.route.count({ where: { status: { in: ['PLANNED', 'UNDER_WAY'] } } })).toBe(0);
  expect(await db.task.count({ where: { status: { notIn: ['DELIVERED', 'CANCELLED'] } } })).toBe(0);
  const EARNINGS = '{ myEarnings(from: "2000-01-01", until: "2099-12-31") { earned pending } }';
  for (const name of ['part', 'menu-part', 'claimer', 'hand', 'relay-bring', 'relay-take', 'fresh-carry']) {
    expect(await driver(name).get(EARNINGS), name).toEqual({
      earned: released.drivers[name].data.myEarnings.pending,
      pending: '0.00',
    });
  }
  expect(logs).toEqual([]);
});
