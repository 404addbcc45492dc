// What the six days share. Their places lie on the depot's meridian, where 0.01° is 1.44554 km by great circle.
import { expect } from 'vitest';
import type { ServicesConfig } from '../../src/dispatch/common/services.ts';
import { startBackend } from '../support/backend.ts';
import { type Client, type Data, nodesOf } from '../support/client.ts';
import { ANNOUNCE_TRIP, COMPLETE, CREATE_DEPOT, REQUEST_SOLVE } from '../support/operations.ts';
import { create, UPDATE_SETTINGS } from '../support/records.ts';

interface Morning {
  /** The lines of the two spreadsheets. */
  orders: string[];
  drivers: string[];
  settings?: object;
  van?: object;
  config?: Partial<ServicesConfig>;
}

type Driver = Client & { id: string };

export const at = (lat: number) => ({ lat, lng: 5 });
export const fromNow = (minutes: number) => new Date(Date.now() + minutes * 60_000).toISOString();
export const referencesOf = ({ tasks }: Data): string[] => tasks.map(({ reference }: Data) => reference).sort();

/** The sum of published amounts, in whole cents. */
export const sum = (...amounts: string[]) =>
  (amounts.reduce((cents, amount) => cents + Math.round(Number(amount) * 100), 0) / 100).toFixed(2);

export const PICK_UP = 'mutation($ids: [ID!]!) { pickUpTasks(ids: $ids) { status } }';
export const FAIL = 'mutation($id: ID!) { failTask(id: $id, reason: "Nobody home") { status failures } }';
export const OUTSOURCE = 'mutation($id: ID!) { outsourceTask(id: $id) { status } }';

const IMPORT_TASKS = `mutation($file: String!) {
  importTasks(fileName: "orders.csv", contentBase64: $file) { created errors { row message } } }`;
const IMPORT_DRIVERS = `mutation($file: String!) {
  importDrivers(fileName: "drivers.csv", contentBase64: $file) { errors { row message } drivers { token driver { id name } } } }`;
const OFFER = 'id kind status pay priority driver { name } tasks { reference } stops { pay task { reference } }';
const PUBLISH = `mutation($id: ID!) { publishPlan(solveId: $id) { ${OFFER} } }`;
const PENDING = `{ myOffers(status: PENDING) { edges { node { ${OFFER} } } } }`;
const SOLVE = `query($id: ID!) { solve(id: $id) {
  id status error travel planCsv unserved { reason task { reference } } } }`;
const ROUTES = `{ routes { edges { node {
  id origin status cost tasks { reference } stops { kind status tasks { reference } } } } } }`;
const REPORT = `query($from: String, $until: String) { report(from: $from, until: $until) {
  cost { drivers bids fleet outside total } fallbackCost saving revenue margin earned pending noShows
  tasks { total delivered outsourced underWay } acceptance { offered accepted declined expired rate }
  punctuality { onTime late } payouts { edges { node { driver { name } earned pending } } }
  summaryCsv: csv(table: SUMMARY) payoutsCsv: csv(table: PAYOUTS) } }`;
const EARNINGS = 'query($from: String, $until: String) { myEarnings(from: $from, until: $until) { earned pending } }';

const fileOf = (lines: string[]) => ({ file: Buffer.from(lines.join('\r\n')).toString('base64') });

export function rowsOf(csv: string): Record<string, string>[] {
  const [headings, ...rows] = csv
    .trim()
    .split('\r\n')
    .map((line) => line.split(','));
  return rows.map((cells) => Object.fromEntries(headings.map((heading, i) => [heading, cells[i]])));
}

/** Stores the morning's records through the API, and gives the steps that the days have in common. */
export async function startDay({ orders, drivers: roster, settings = {}, van, config }: Morning) {
  const backend = await startBackend({ config });
  const { admin } = backend;
  await admin.get(CREATE_DEPOT, { input: { name: 'Store', location: at(52) } });
  const vanId: string = van && (await admin.get(create('VehicleType'), { input: { name: 'Van', ...van } })).id;
  await admin.get(UPDATE_SETTINGS, { input: settings });
  expect(await admin.get(IMPORT_TASKS, fileOf(orders))).toEqual({ created: orders.length - 1, errors: [] });
  const imported = await admin.get(IMPORT_DRIVERS, fileOf(roster));
  expect(imported.errors).toEqual([]);

  const drivers: Record<string, Driver> = Object.fromEntries(
    imported.drivers.map(({ token, driver }: Data) => [driver.name, { ...backend.as(token), id: driver.id }]),
  );
  const tasks = nodesOf(await admin.get('{ tasks { edges { node { id reference } } } }'));
  const ids: Record<string, string> = Object.fromEntries(tasks.map(({ id, reference }) => [reference, id]));

  async function plan(model: string) {
    const { id } = await admin.get(REQUEST_SOLVE, { input: { model, timeLimitSeconds: 1 } });
    await backend.work();
    const solve = await admin.get(SOLVE, { id });
    expect(solve).toMatchObject({ status: 'SUCCEEDED', error: null });
    return { solve, offers: (await admin.get(PUBLISH, { id })) as Data[] };
  }

  async function playRound() {
    expect(await backend.sweep()).toMatchObject({ roundsStarted: 1 });
    await backend.work();
    await backend.sweep();
  }

  async function deliver(bearer: Client, ...references: string[]) {
    await bearer.get(PICK_UP, { ids: references.map((reference) => ids[reference]) });
    for (const reference of references) {
      expect((await bearer.get(COMPLETE, { id: ids[reference] })).status).toBe('DELIVERED');
    }
  }

  /** The report, once its files and each driver's own earnings agree with it. It spans midnight, as a test may. */
  async function report() {
    const days = { from: fromNow(-1440).slice(0, 10), until: fromNow(1440).slice(0, 10) };
    const { payouts, summaryCsv, payoutsCsv, ...figures } = await admin.get(REPORT, days);
    const paid = nodesOf(payouts).map(({ driver, ...amounts }) => ({ name: driver.name, ...amounts }));
    const costs = Object.entries(figures.cost).map(([part, amount]) => [`cost_${part}`, amount]);
    expect(rowsOf(summaryCsv)).toMatchObject([{ ...Object.fromEntries(costs), saving: figures.saving ?? '' }]);
    expect(rowsOf(payoutsCsv)).toMatchObject(paid);
    for (const { name, ...amounts } of paid) expect(await drivers[name].get(EARNINGS, days)).toEqual(amounts);
    expect(backend.logs).toEqual([]);
    return { ...figures, earnedBy: Object.fromEntries(paid.map(({ name, earned }) => [name, earned])) };
  }

  return {
    ...backend,
    vanId,
    drivers,
    ids,
    plan,
    playRound,
    deliver,
    report,
    announce: (driver: Client, lat: number) => driver.get(ANNOUNCE_TRIP, { input: { destination: at(lat) } }),
    pendingOffers: async (driver: Client) => nodesOf(await driver.get(PENDING)),
    routes: async () => nodesOf(await admin.get(ROUTES)),
    expireOffers: () => backend.db.offer.updateMany({ where: { status: 'PENDING' }, data: { expiresAt: fromNow(-1) } }),
  };
}
