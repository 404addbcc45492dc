import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { v7 as uuid } from 'uuid';
import { expect, it } from 'vitest';
import { migrate } from '../../src/adapters/migrate.ts';
import { hashToken } from '../../src/dispatch/access/tokens.ts';
import { DRIVER_CLASSES } from '../../src/solver/index.ts';
import { startBackend } from '../support/backend.ts';
import { nodesOf } from '../support/client.ts';
import { throwawayDatabase } from '../support/database.ts';
import { ACCEPT, ANNOUNCE_TRIP, COMPLETE, OFFER, PUBLISH } from '../support/operations.ts';
import { DEPOT, inMinutes, northOfDepot, solveRecords } from '../support/scenarios.ts';
import { runSql } from '../support/sql.ts';

const FIRST = '20261221000000_initial';
const DELIVERED_AT = new Date('2026-01-05T10:00:00Z');

/** The tasks of one offer in each state. P1 and C1 had been offered before, in vain. */
const OFFERS = {
  PENDING: ['P1', 'P2'],
  ACCEPTED: ['A1', 'A2'],
  COMPLETED: ['C1'],
  DECLINED: ['P1', 'D1'],
  EXPIRED: ['C1'],
  WITHDRAWN: ['D1'],
};
const TASKS = { P1: 'OFFERED', P2: 'OFFERED', A1: 'DELIVERED', A2: 'ASSIGNED', C1: 'DELIVERED', D1: 'OPEN' };

/** A database as the first release left it. Each offer has a driver whose token is the offer's status. */
async function firstRelease() {
  const url = await throwawayDatabase({ template: 'template0' });
  const sql = readFileSync(`prisma/migrations/${FIRST}/migration.sql`, 'utf8').replaceAll('\r\n', '\n');
  const statements = [
    sql,
    `CREATE TABLE _prisma_migrations (id text, checksum text, migration_name text, finished_at timestamptz,
       applied_steps_count integer)`,
  ];
  function insert(table: string, row: Record<string, unknown>) {
    const columns = Object.keys(row).map((column) => `"${column}"`);
    statements.push(`INSERT INTO "${table}" (${columns})
      SELECT ${columns} FROM json_populate_record(NULL::"${table}", '${JSON.stringify(row)}')`);
  }
  function add(table: string, row: object) {
    const id = uuid();
    insert(table, { id, ...row });
    return id;
  }

  const checksum = createHash('sha256').update(sql).digest('hex');
  add('_prisma_migrations', { checksum, migration_name: FIRST, finished_at: new Date() });
  const depotId = add('Depot', { name: 'Store', ...DEPOT });
  const solveId = add('Solve', { model: 'BUNDLE_OFFERS', source: 'RECORDS', status: 'SUCCEEDED', timeLimitSeconds: 1 });
  insert('SolveProblem', { solveId, document: '{}', versions: { tasks: {}, trips: {} } });
  const ids: Record<string, string> = {};
  for (const [reference, status] of Object.entries(TASKS)) {
    const terms = { ...northOfDepot(0.01), load: 1, serviceMinutes: 0, fallbackCost: 9, depotIds: [], features: {} };
    ids[reference] = add('Task', {
      reference,
      status,
      ...terms,
      deliveredAt: status === 'DELIVERED' ? DELIVERED_AT : null,
    });
  }
  for (const [status, references] of Object.entries(OFFERS)) {
    const driverId = add('Driver', { name: status, acceptance: DRIVER_CLASSES[1] });
    add('Token', { role: 'DRIVER', driverId, hash: hashToken(status) });
    const tripId = add('Trip', { driverId });
    const at = inMinutes(30);
    ids[status] = add('Offer', { status, solveId, driverId, tripId, depotId, pay: 4.5, distanceKm: 2, expiresAt: at });
    for (const [position, reference] of references.entries()) {
      const stop = { position, taskId: ids[reference], arrivalAt: at, startAt: at };
      insert('OfferStop', { offerId: ids[status], offerStatus: status, ...stop });
    }
  }
  await runSql(url, statements.join(';\n'));
  return { url, ids };
}

it("migrates the first release's offers whole, and their day goes on", async () => {
  const { url: databaseUrl, ids } = await firstRelease();
  expect(await migrate(databaseUrl)).not.toContain(FIRST);
  const backend = await startBackend({ isNew: true, config: { databaseUrl } });
  const { db, admin, as } = backend;
  expect(await admin.get('{ settings { isSetUp timeZone currency payFloor { base perTask perKm } } }')).toEqual({
    isSetUp: true,
    timeZone: 'UTC',
    currency: 'EUR',
    payFloor: { base: '0.00', perTask: '0.00', perKm: '0.00' },
  });

  const holds = await db.hold.findMany({ include: { task: true, job: { include: { offer: true } } } });
  expect(holds.map(({ task, leg, job }) => `${task.reference} ${leg} ${job.offer?.status}`).sort()).toEqual([
    ...['A2 FIRST ACCEPTED', 'A2 LAST ACCEPTED'],
    ...['P1 FIRST PENDING', 'P1 LAST PENDING', 'P2 FIRST PENDING', 'P2 LAST PENDING'],
  ]);
  expect(await db.jobTask.count()).toBe(9);
  expect(
    await db.jobTask.findMany({ where: { status: { not: 'PLANNED' } }, orderBy: { taskId: 'asc' } }),
  ).toMatchObject([
    { jobId: ids.ACCEPTED, taskId: ids.A1, status: 'DONE', reportedAt: DELIVERED_AT },
    { jobId: ids.COMPLETED, taskId: ids.C1, status: 'DONE', reportedAt: DELIVERED_AT },
  ]);
  expect(await db.job.findMany({ where: { completedAt: { not: null } } })).toMatchObject([
    { id: ids.COMPLETED, completedAt: DELIVERED_AT },
  ]);
  for (const [status, references] of Object.entries(OFFERS)) {
    const tasks = references.map((reference) => ({ reference }));
    expect(await as(status).get(OFFER, { id: ids[status] })).toMatchObject({ status, pay: '4.50', tasks });
  }

  await as('PENDING').get(ACCEPT, { id: ids.PENDING });
  for (const id of [ids.P1, ids.P2]) await as('PENDING').get(COMPLETE, { id });
  await as('ACCEPTED').get(COMPLETE, { id: ids.A2 });
  const completed = nodesOf(await admin.get('{ offers(status: COMPLETED) { edges { node { id } } } }'));
  expect(completed.map(({ id }) => id).sort()).toEqual([ids.PENDING, ids.ACCEPTED, ids.COMPLETED]);
  expect(await db.hold.count()).toBe(0);

  await as('EXPIRED').get(ANNOUNCE_TRIP, { input: { destination: northOfDepot(0.02) } });
  expect(await admin.get(PUBLISH, await solveRecords(backend))).toMatchObject([{ tasks: [{ reference: 'D1' }] }]);
});
