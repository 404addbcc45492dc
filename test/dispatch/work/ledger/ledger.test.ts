import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { settleJobs } from '../../../../src/dispatch/work/progress/settle-jobs.ts';
import { codeOf, type Data, nodesOf, pathsOf } from '../../../support/client.ts';
import { auditLedger, handWork } from '../../../support/ledger.ts';
import { ACCEPT, COMPLETE } from '../../../support/operations.ts';
import { twoOffers, UNKNOWN_ID } from '../../../support/scenarios.ts';

const PICK_UP = 'mutation($ids: [ID!]!) { pickUpTasks(ids: $ids) { id } }';
const FAIL = 'mutation($id: ID!) { failTask(id: $id, reason: "Nobody home") { id } }';
const CANCEL = 'mutation($id: ID!) { cancelTask(id: $id) { id } }';
const ADJUST = 'mutation($input: AdjustmentInput!) { adjustPay(input: $input) { id amount } }';
const EARNINGS = `{ myEarnings(from: "2000-01-01", until: "2099-12-31") {
  earned pending underWay { work amount taskCount } entries { edges { node { kind amount taskReference } } }
} }`;
const report = (fields: string) => `{ report(from: "2000-01-01", until: "2099-12-31") { ${fields} } }`;

async function earningsOf(driver: { get(query: string): Promise<Data> }) {
  const { entries, ...earnings } = await driver.get(EARNINGS);
  const lines = nodesOf(entries).map(({ kind, amount, taskReference }) => `${kind} ${taskReference} ${amount}`);
  return { ...earnings, entries: lines.reverse() };
}

it('states the split with the offer, and pays nothing for parcels that were never picked up', async () => {
  const { north, northOffer, taskId, db } = await twoOffers();
  const SHARES = 'query($id: ID!) { offer(id: $id) { stops { share } job { stops { share } } } }';
  const { stops, job } = await north.get(SHARES, northOffer);
  const [first, second] = stops.map(({ share }: Data) => Math.round(100 * share));
  expect(first + second).toBe(Math.round(100 * northOffer.pay));
  expect([0, 1]).toContain(Math.abs(first - second));
  expect(job.stops).toEqual([{ share: null }, ...stops]);

  await north.get(ACCEPT, northOffer);
  expect(await earningsOf(north)).toMatchObject({ pending: northOffer.pay });
  for (const id of [taskId.N1, taskId.N2]) await north.get(FAIL, { id });
  expect(await earningsOf(north)).toEqual({ earned: '0.00', pending: '0.00', underWay: [], entries: [] });
  await auditLedger(db);
});

it('pays a parcel once, for its delivery or an attempt, and reverses what is undone', async () => {
  const { admin, north, taskId, offer, db } = await handWork();
  const { N1, N2, S1 } = taskId;
  await north.get(PICK_UP, { ids: [N1, N2, S1] });
  await Promise.all([1, 2, 3].map(() => north.get(COMPLETE, { id: N1 })));
  await north.get(FAIL, { id: N2 });
  expect(await earningsOf(north)).toEqual({
    earned: '13.34',
    pending: '6.66',
    underWay: [{ work: 'HAND', amount: '6.66', taskCount: 1 }],
    entries: ['DELIVERY N1 6.67', 'ATTEMPT N2 6.67'],
  });
  expect(await admin.get(report('tasks { total failed failedAttempts open } cost { total }'))).toEqual({
    tasks: { total: 2, failed: 1, failedAttempts: 1, open: 1 },
    cost: { total: '20.00' },
  });

  await north.get(COMPLETE, { id: N2 });
  await north.get(COMPLETE, { id: S1 });
  await north.get('mutation($id: ID!) { undoReport(taskId: $id) { id } }', { id: S1 });
  expect(await earningsOf(north)).toMatchObject({ earned: '13.34', pending: '6.66' });
  await north.get(COMPLETE, { id: S1 });
  await db.$transaction((tx) => settleJobs(tx, [offer.id], new Date()));
  expect(await earningsOf(north)).toEqual({
    earned: '20.00',
    pending: '0.00',
    underWay: [],
    entries: ['DELIVERY N1 6.67', 'ATTEMPT N2 6.67', 'DELIVERY S1 6.66', 'REVERSAL S1 -6.66', 'DELIVERY S1 6.66'],
  });
  expect(await admin.get(report('tasks { delivered failed failedAttempts }'))).toEqual({
    tasks: { delivered: 3, failed: 0, failedAttempts: 1 },
  });
  await auditLedger(db);

  const changes = ['UPDATE "LedgerEntry" SET amount = 1', 'DELETE FROM "LedgerEntry"', 'TRUNCATE "LedgerEntry"'];
  for (const sql of changes) await expect(db.$executeRawUnsafe(sql)).rejects.toThrow('never changed or deleted');
});

it("pays a share of what the operator cancels, at that day's rate, and nothing for what the driver brings back untried", async () => {
  const { admin, north, taskId, offer, db } = await handWork();
  await admin.get(CANCEL, { id: taskId.N1 });
  await admin.get('mutation { updateSettings(input: { cancellationShare: 0.5 }) { cancellationShare } }');
  await admin.get('mutation($id: ID!) { takeBackOffer(id: $id) { id } }', offer);
  const cancelled = ['CANCELLATION N1 1.67', 'CANCELLATION N2 3.34', 'CANCELLATION S1 3.33'];
  expect(await earningsOf(north)).toEqual({ earned: '8.34', pending: '0.00', underWay: [], entries: cancelled });

  const input = { driverId: north.id, taskIds: [taskId.S2, taskId.S1], pay: '20' };
  const again = await admin.get('mutation($input: DriverAssignmentInput!) { assignToDriver(input: $input) { id } }', {
    input,
  });
  await north.get(PICK_UP, { ids: input.taskIds });
  const at = new Date().toISOString();
  await north.get('mutation($ids: [ID!]!, $at: DateTime) { returnTasks(ids: $ids, at: $at) { id } }', {
    ids: [taskId.S2],
    at,
  });
  await north.get('mutation($id: ID!) { giveUpOffer(id: $id) { id } }', again);
  expect(await earningsOf(north)).toMatchObject({ earned: '8.34', pending: '0.00' });
  expect(await admin.get(report('cost { drivers cancellations total }'))).toEqual({
    cost: { drivers: '0.00', cancellations: '8.34', total: '8.34' },
  });
  // The failure that its return had overtaken.
  await north.get('mutation($id: ID!, $at: DateTime) { failTask(id: $id, reason: "Closed", at: $at) { id } }', {
    id: taskId.S2,
    at,
  });
  expect(await earningsOf(north)).toMatchObject({ earned: '18.34' });
  await auditLedger(db);
});

it('books an adjustment once, refuses a bad one, and shows it to the accountant', async () => {
  const { admin, north, south, offer, db } = await handWork();
  const input = { driverId: north.id, jobId: offer.id, amount: '-2.50', reason: '=A broken vase', key: 'vase' };
  const entries = await Promise.all([1, 2, 3].map(() => admin.get(ADJUST, { input })));
  expect(entries).toEqual(Array(3).fill({ id: entries[0].id, amount: '-2.50' }));

  const send = (changes: object) => admin.send(ADJUST, { input: { ...input, key: 'other', ...changes } });
  expect(codeOf(await send({ key: 'vase', amount: '-3' }))).toBe('CONFLICT');
  expect(codeOf(await send({ driverId: UNKNOWN_ID }))).toBe('NOT_FOUND');
  expect(pathsOf(await send({ driverId: south.id }))).toEqual(['input.jobId']);
  for (const amount of ['0', '1.005', '--1', '1e3', true])
    expect(pathsOf(await send({ amount }))).toEqual(['input.amount']);
  expect(pathsOf(await send({ reason: ' ' }))).toEqual(['input.reason']);

  const { cost, csv } = await admin.get(report('cost { drivers adjustments total } csv(table: LEDGER)'));
  expect(cost).toEqual({ drivers: '20.00', adjustments: '-2.50', total: '17.50' });
  expect(parse(csv, { columns: true })).toMatchObject([
    {
      name: 'Driver 1',
      kind: 'ADJUSTMENT',
      amount: '-2.50',
      work: 'HAND',
      job_id: offer.id,
      reason: "'=A broken vase",
    },
  ]);
  expect((await earningsOf(south)).entries).toEqual([]);
  await auditLedger(db);
});

it('reckons the saving by what the outside carrier really charges', async () => {
  const { admin, taskId } = await twoOffers().then(async (day) => {
    await day.admin.get('mutation($id: ID!) { withdrawOffer(id: $id) { id } }', day.northOffer);
    return day;
  });
  const OUTSOURCE = 'mutation($id: ID!, $cost: Money) { outsourceTask(id: $id, cost: $cost) { id } }';
  const FIGURES = report('tasks { total delivered outsourced failed } cost { outside } saving');
  await admin.get(OUTSOURCE, { id: taskId.N1, cost: '40' });
  await admin.get(COMPLETE, { id: taskId.N1 });
  await admin.get(OUTSOURCE, { id: taskId.N2 });
  await admin.get(FAIL, { id: taskId.N2 });
  // Each was to cost 9, and only one has arrived.
  expect(await admin.get(FIGURES)).toEqual({
    tasks: { total: 1, delivered: 0, outsourced: 1, failed: 1 },
    cost: { outside: '49.00' },
    saving: '-40.00',
  });
});
