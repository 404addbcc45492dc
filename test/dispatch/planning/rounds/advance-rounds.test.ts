import { expect, it } from 'vitest';
import { advanceRounds } from '../../../../src/dispatch/planning/rounds/advance-rounds.ts';
import { publishDueRounds } from '../../../../src/dispatch/planning/rounds/publish-rounds.ts';
import { DEFAULT_SETTINGS, type Settings, storeSettings } from '../../../../src/dispatch/records/settings/settings.ts';
import type { Backend } from '../../../support/backend.ts';
import { type Data, nodesOf } from '../../../support/client.ts';
import { CREATE_TASKS, DECLINE, PUBLISH, WITHDRAW } from '../../../support/operations.ts';
import { addDriver, inMinutes, northOfDepot, solveRecords, taskInput, twoStreets } from '../../../support/scenarios.ts';

const ROUNDS = '{ solves(purpose: ROUND) { edges { node { model round status error problem } } } }';
const PUBLISHED = '{ solves(published: true, model: MIXED_FLEET) { edges { node { purpose } } } }';
const NOTHING = { roundsStarted: 0, tasksOutsourced: 0 };
const STARTED = { roundsStarted: 1, tasksOutsourced: 0 };

/** The driver going south has declined S1 and S2. */
async function declined(rounds: Partial<Settings['rounds']> = {}, request: object = {}) {
  const day = await twoStreets();
  await storeSettings(day.db, { rounds: { ...DEFAULT_SETTINGS.rounds, enabled: true, ...rounds } });
  const offers: Data[] = await day.admin.get(PUBLISH, await solveRecords(day, request));
  await day.south.get(
    DECLINE,
    offers.find(({ driver }) => driver.id === day.south.id),
  );
  return { ...day, advance: () => advanceRounds(day.services) };
}

async function finishRound(day: Backend) {
  await day.work();
  return publishDueRounds(day.services);
}

function roundOffer({ db }: Backend) {
  return db.offer.findFirstOrThrow({ where: { status: 'PENDING', solve: { purpose: 'ROUND' } } });
}

async function southStatuses({ db }: Backend) {
  const tasks = await db.task.findMany({ where: { reference: { in: ['S1', 'S2'] } }, orderBy: { reference: 'asc' } });
  return tasks.map(({ status }) => status);
}

function letOfferTimePass({ db }: Backend) {
  return db.solve.updateMany({ where: { purpose: 'ROUND' }, data: { finishedAt: inMinutes(-16) } });
}

it("offers the returned tasks again on the request's terms, once however many sweeps race", async () => {
  const day = await declined({}, { model: 'MIXED_FLEET', payFloor: { base: 2 } });
  const other = await addDriver(day, { name: 'Driver 3' }, { destination: northOfDepot(-0.03) });
  await day.db.trip.update({ where: { id: day.south.tripId }, data: { cancelledAt: new Date() } });
  await day.admin.get(CREATE_TASKS, { inputs: [taskInput('never offered')] });

  await Promise.all([1, 2, 3].map(day.advance));
  expect(await day.advance()).toEqual(NOTHING);
  await day.work();
  const published = await Promise.all([1, 2, 3].map(() => publishDueRounds(day.services)));
  expect(published.sort()).toEqual([0, 0, 1]);

  const problem = { tasks: [{ id: day.taskId.S1 }, { id: day.taskId.S2 }], payFloor: { base: 2 } };
  expect(nodesOf(await day.admin.get(ROUNDS))).toMatchObject([
    { model: 'MIXED_FLEET', round: 1, error: null, problem },
  ]);
  expect(nodesOf(await day.admin.get(PUBLISHED))).toEqual([{ purpose: 'ROUND' }, { purpose: 'REQUEST' }]);
  const offer = await roundOffer(day);
  expect(offer.driverId).toBe(other.id);

  await day.admin.get(WITHDRAW, { id: offer.id });
  expect(await day.advance()).toEqual(NOTHING);
});

it('outsources tasks without a deadline after their last round', async () => {
  const day = await declined({ maxRounds: 2 });
  expect(await day.advance()).toEqual(STARTED);
  await finishRound(day);
  expect(await southStatuses(day)).toEqual(['OFFERED', 'OPEN']);
  expect(await day.advance()).toEqual(NOTHING);

  await day.south.get(DECLINE, { id: (await roundOffer(day)).id });
  await letOfferTimePass(day);
  expect(await day.advance()).toEqual(STARTED);
  expect(await day.advance()).toEqual(NOTHING);
  await finishRound(day);
  await day.south.get(DECLINE, { id: (await roundOffer(day)).id });
  expect(await day.advance()).toEqual({ roundsStarted: 0, tasksOutsourced: 2 });
  expect(await southStatuses(day)).toEqual(['OUTSOURCED', 'OUTSOURCED']);
  expect(nodesOf(await day.admin.get(ROUNDS)).map(({ round }) => round)).toEqual([2, 1]);
});

it('outsources a task at its cut-off, and plans the others again if their round goes stale', async () => {
  const day = await declined({ maxRounds: 1 });
  await addDriver(day, { name: 'Driver 3' }, { destination: northOfDepot(-0.03) });
  await day.advance();
  await day.db.task.update({ where: { id: day.taskId.S1 }, data: { windowUntil: inMinutes(59) } });
  expect(await day.advance()).toEqual({ roundsStarted: 0, tasksOutsourced: 1 });
  await day.db.task.update({ where: { id: day.taskId.S2 }, data: { version: { increment: 1 } } });
  expect(await finishRound(day)).toBe(0);
  expect(nodesOf(await day.admin.get(ROUNDS))).toMatchObject([{ error: expect.stringContaining('not published') }]);

  expect(await day.advance()).toEqual(STARTED);
  expect(await finishRound(day)).toBe(1);
  expect(await southStatuses(day)).toEqual(['OUTSOURCED', 'OFFERED']);
});

it('keeps a task that has used up its rounds until its cut-off', async () => {
  const day = await declined({ maxRounds: 1 });
  const dueIn = (minutes: number) =>
    day.db.task.updateMany({ where: { status: 'OPEN' }, data: { windowUntil: inMinutes(minutes) } });
  await dueIn(600);
  await day.db.trip.update({ where: { id: day.south.tripId }, data: { cancelledAt: new Date() } });
  expect(await day.advance()).toEqual(STARTED);
  await finishRound(day);
  await letOfferTimePass(day);
  expect(await day.advance()).toEqual(NOTHING);
  await dueIn(59);
  expect(await day.advance()).toEqual({ roundsStarted: 0, tasksOutsourced: 2 });
});

it('shows why a round could not be posed, and counts it', async () => {
  const day = await declined({ maxRounds: 1 });
  await day.db.task.update({ where: { id: day.taskId.S1 }, data: { fallbackCost: null } });
  await day.advance();
  const error = expect.stringContaining('tasks["S1"].fallbackCost');
  expect(nodesOf(await day.admin.get(ROUNDS))).toMatchObject([{ status: 'FAILED', error }]);
  expect(await day.advance()).toEqual({ roundsStarted: 0, tasksOutsourced: 2 });
});

it.each([{ rounds: DEFAULT_SETTINGS.rounds }, { automatic: { ...DEFAULT_SETTINGS.automatic, enabled: true } }])(
  'publishes, starts and outsources nothing after %o',
  async (change) => {
    const day = await declined();
    await day.advance();
    await storeSettings(day.db, change);
    await day.db.task.update({ where: { id: day.taskId.S2 }, data: { windowUntil: inMinutes(30) } });
    expect(await finishRound(day)).toBe(0);
    expect(await day.advance()).toEqual(NOTHING);
    expect(await southStatuses(day)).toEqual(['OPEN', 'OPEN']);
  },
);
