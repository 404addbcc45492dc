import { expect, it } from 'vitest';
import { DEFAULT_SETTINGS, readSettings, storeSettings } from '../../src/dispatch/records/settings/settings.ts';
import { readAnswers } from '../../src/dispatch/reporting/learning/acceptance/read-answers.ts';
import type { OfferStatus } from '../../src/generated/prisma/client.ts';
import { createRandom } from '../../src/solver/documents/random.ts';
import { DRIVER_CLASSES } from '../../src/solver/index.ts';
import { startBackend } from '../support/backend.ts';
import { codeOf, nodesOf, pathsOf } from '../support/client.ts';
import { addRide, addOffer as storeOffer } from '../support/jobs.ts';
import { simulateAnswers, storeAnswers, TRUE_TASTE } from '../support/simulated-answers.ts';

const COEFFICIENTS = '{ intercept detour size pay }';
const SCORE = '{ logLoss brierScore reliability { offers predicted observed } }';
const FIT = `mutation($input: AcceptanceFitInput) { fitAcceptance(input: $input) { id warnings supply { days } acceptance {
  answers calibration { heldOut before ${SCORE} after ${SCORE} }
  classes { answers before ${COEFFICIENTS} after ${COEFFICIENTS} }
  drivers(first: 1) { totalCount pageInfo { endCursor } edges { node { driver { id } answers after ${COEFFICIENTS} } } }
} } }`;
const FIT_SUPPLY = `mutation($input: SupplyFitInput) { fitSupply(input: $input) {
  id supply { days turnouts before { size } after { size probability distribution } }
} }`;
const APPLY = 'mutation($id: ID!) { applyFit(id: $id) { appliedAt acceptance { driversChanged } } }';
const PAST = new Date('2020-01-01T00:00:00Z');

async function operator() {
  const backend = await startBackend();
  const { db, admin } = backend;
  const { id: depotId } = await db.depot.create({ data: { name: 'Store', lat: 52.37, lng: 4.9 } });
  const create = 'mutation($input: DriverInput!) { createDriver(input: $input) { token driver { id } } }';
  async function addDriver(input: object = {}): Promise<{ id: string; token: string }> {
    const { driver, token } = await admin.get(create, { input: { name: 'Driver', ...input } });
    return { id: driver.id, token };
  }
  const addOffer = (data: Partial<Parameters<typeof storeOffer>[1]>) =>
    storeOffer(db, { depotId, pay: 7, detourKm: 2, expiresAt: PAST, ...data });
  const coefficientsOf = async (id: string) => (await db.driver.findUniqueOrThrow({ where: { id } })).acceptance;
  return { ...backend, depotId, addDriver, addOffer, coefficientsOf };
}

it('fits, reports calibration, and changes drivers and their open trips only when applied', async () => {
  const { db, admin, depotId, addDriver, coefficientsOf } = await operator();
  const [a, b, silent, other] = [
    await addDriver(),
    await addDriver(),
    await addDriver(),
    await addDriver({ acceptanceClass: 1 }),
  ];
  const random = createRandom(1);
  await storeAnswers(
    db,
    depotId,
    Array.from({ length: 4000 }, (_, i) => simulateAnswers(random, [a, b][i % 2].id, 1)).flat(),
  );
  await db.trip.create({ data: { driverId: a.id } });
  await db.trip.create({ data: { driverId: a.id, windowUntil: PAST } });
  await db.trip.create({ data: { driverId: other.id } });

  const { id, warnings, supply, acceptance } = await admin.get(FIT);
  const { heldOut, before, after } = acceptance.calibration;
  const learned = acceptance.classes[1].after;
  expect({ warnings, supply, heldOut }).toEqual({ warnings: [], supply: null, heldOut: 800 });
  expect(Math.abs(learned.pay - TRUE_TASTE.pay)).toBeLessThan(0.09);
  expect(Math.abs(learned.detour - TRUE_TASTE.detour)).toBeLessThan(0.12);
  expect(after.logLoss).toBeLessThan(0.8 * before.logLoss);
  expect(after.brierScore).toBeLessThan(before.brierScore);
  for (const bin of after.reliability)
    expect(Math.abs(bin.predicted - bin.observed)).toBeLessThan(1.5 / Math.sqrt(bin.offers));
  expect(await coefficientsOf(a.id)).toEqual(DRIVER_CLASSES[1]);

  const rest = await admin.get(
    'query($id: ID!, $after: String) { fit(id: $id) { acceptance { drivers(after: $after) { edges { node { driver { id } } } } } } }',
    { id, after: acceptance.drivers.pageInfo.endCursor },
  );
  expect(nodesOf(rest.acceptance.drivers)).toEqual([{ driver: { id: b.id } }]);

  const applied = await admin.get(APPLY, { id });
  expect(applied.acceptance.driversChanged).toBe(3);
  expect(await admin.get(APPLY, { id })).toEqual(applied);
  expect(await coefficientsOf(a.id)).toMatchObject(nodesOf(acceptance.drivers)[0].after);
  expect(await coefficientsOf(silent.id)).toMatchObject(learned);
  expect(await coefficientsOf((await addDriver()).id)).toMatchObject(learned);
  expect((await db.trip.findMany({ orderBy: { id: 'asc' } })).map(({ version }) => version)).toEqual([2, 1, 1]);
  expect((await admin.get(FIT)).acceptance.classes[1].before).toEqual(learned);
  expect(nodesOf(await admin.get('{ fits(applied: true) { edges { node { id } } } }'))).toEqual([{ id }]);
  expect(await admin.get('{ fits(kind: ACCEPTANCE) { totalCount } }')).toEqual({ totalCount: 2 });
});

it('tests on the latest answers without learning from them', async () => {
  const { db, admin, depotId, addDriver } = await operator();
  const bundles = simulateAnswers(createRandom(2), (await addDriver()).id, 200);
  await storeAnswers(
    db,
    depotId,
    bundles.map((bundle, i) => ({ ...bundle, accepted: i < 100 })),
  );
  const { warnings, acceptance } = await admin.get(FIT, { input: { heldOutShare: 0.5 } });
  expect(acceptance.calibration.after.brierScore).toBeGreaterThan(0.7);
  expect(warnings).toContainEqual(expect.stringContaining('present coefficients predict'));
  expect((await admin.get(FIT, { input: { since: '2020-01-01T03:00:00Z' } })).acceptance.answers).toBe(20);
});

it('reads only answers to bundles, and sums the tasks of an offer that has no predictors', async () => {
  const { db, addDriver, addOffer } = await operator();
  const { id: driverId } = await addDriver();
  const task = (reference: string, load: number, features: object) =>
    db.task.create({ data: { reference, load, features, lat: 52.4, lng: 4.9, serviceMinutes: 0 } });
  const tasks = [await task('1', 2, { stairs: 1 }), await task('2', 3, { stairs: 2, dog: 1 })];
  const ignored = await addOffer({ driverId, status: 'EXPIRED', createdAt: PAST, expiresAt: new Date() });
  for (const { id } of tasks) await addRide(db, ignored.id, id);
  await addOffer({ driverId, status: 'EXPIRED', createdAt: PAST, expiresAt: PAST });
  await addOffer({
    driverId,
    status: 'WITHDRAWN',
    answeredAt: PAST,
    predictors: { size: 1, load: 9, features: {} },
  });
  await addOffer({ driverId, status: 'WITHDRAWN' });
  await addOffer({ driverId, status: 'PENDING' });
  await addOffer({ driverId, status: 'DECLINED', kind: 'MENU' });
  await addOffer({ driverId, status: 'ACCEPTED', kind: 'HAND' });
  expect(await readAnswers(db, PAST)).toEqual([
    { driverId, accepted: false, detour: 2, pay: 7, size: 2, load: 5, features: { stairs: 3, dog: 1 } },
    { driverId, accepted: true, detour: 2, pay: 7, size: 1, load: 9, features: {} },
  ]);
});

it("applies one of two racing fits, and keeps the operator's later changes", async () => {
  const { db, admin, depotId, addDriver, coefficientsOf } = await operator();
  const acceptance = { intercept: -2, detour: -1, size: -1, pay: 1 };
  const [kept, edited, moved] = [await addDriver({ acceptance }), await addDriver({ acceptance }), await addDriver()];
  await storeAnswers(
    db,
    depotId,
    [kept, edited, moved].flatMap(({ id }) => simulateAnswers(createRandom(3), id, 30)),
  );
  const fits = [await admin.get(FIT), await admin.get(FIT)];
  await db.driver.update({ where: { id: edited.id }, data: { acceptance: { ...acceptance, pay: 3 } } });
  await db.driver.update({ where: { id: moved.id }, data: { acceptanceClass: 3, acceptance: DRIVER_CLASSES[2] } });

  const replies = await Promise.all(fits.map(({ id }) => admin.send(APPLY, { id })));
  expect(replies.map(codeOf).sort()).toEqual(['CONFLICT', 'ok']);
  expect(await coefficientsOf(kept.id)).toMatchObject(nodesOf(fits[0].acceptance.drivers)[0].after);
  expect(await coefficientsOf(edited.id)).toEqual({ ...acceptance, pay: 3 });
  expect(await coefficientsOf(moved.id)).toEqual(DRIVER_CLASSES[2]);
});

it('fits the supply to the pool days that have ended, and applies it to the settings', async () => {
  const { db, admin, addDriver, addOffer } = await operator();
  const drivers = [await addDriver(), await addDriver(), await addDriver(), await addDriver()];
  async function day(came: number, status: OfferStatus, expiresAt = PAST) {
    const turnouts = { create: drivers.slice(0, came).map(({ id }) => ({ driverId: id })) };
    const { id: solveId } = await db.solve.create({
      data: {
        model: 'CROWD_POOL',
        source: 'RECORDS',
        status: 'SUCCEEDED',
        timeLimitSeconds: 1,
        publishedAt: PAST,
        turnouts,
      },
    });
    await addOffer({ solveId, kind: 'POOL', status, expiresAt });
  }
  await day(1, 'PENDING');
  await day(1, 'ACCEPTED', new Date(Date.now() + 3_600_000));
  expect(codeOf(await admin.send(FIT_SUPPLY))).toBe('CONFLICT');
  await day(3, 'COMPLETED');
  await day(0, 'EXPIRED');
  await day(2, 'ACCEPTED');

  const { id, supply } = await admin.get(FIT_SUPPLY);
  const learned = { size: 4, probability: 5.5 / 13 };
  expect(supply).toEqual({
    days: 3,
    turnouts: [3, 0, 2],
    before: { size: 10 },
    after: { ...learned, distribution: null },
  });
  expect((await readSettings(db)).pool).toEqual(DEFAULT_SETTINGS.pool);
  await storeSettings(db, { pool: { ...DEFAULT_SETTINGS.pool, fixedPay: 9 } });
  await admin.get(APPLY, { id });
  expect((await readSettings(db)).pool).toEqual({ ...DEFAULT_SETTINGS.pool, fixedPay: 9, supply: learned });
});

it('learns nothing from no answers, names bad input, and serves only an admin', async () => {
  const { admin, as, addDriver } = await operator();
  const driver = await addDriver();
  const { id, warnings, acceptance } = await admin.get(FIT);
  expect(acceptance).toMatchObject({
    answers: 0,
    calibration: null,
    classes: DRIVER_CLASSES.map((after) => ({ after })),
  });
  expect(warnings).toEqual([expect.stringContaining('nothing to learn')]);

  const bad = await admin.send(FIT, { input: { since: 'May', heldOutShare: 1, driverPull: 0 } });
  expect(pathsOf(bad)).toEqual(['input.since', 'input.heldOutShare', 'input.driverPull']);
  expect(codeOf(await admin.send(APPLY, { id: driver.id }))).toBe('NOT_FOUND');
  for (const operation of [
    FIT,
    FIT_SUPPLY,
    APPLY,
    '{ fits { totalCount } }',
    'query($id: ID!) { fit(id: $id) { id } }',
  ]) {
    expect(codeOf(await as(driver.token).send(operation, { id }))).toBe('FORBIDDEN');
    expect(codeOf(await as().send(operation, { id }))).toBe('UNAUTHENTICATED');
  }
  expect((await admin.get(APPLY, { id })).acceptance.driversChanged).toBe(0);
});
