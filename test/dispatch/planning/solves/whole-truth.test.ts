import { expect, it } from 'vitest';
import type { Prisma } from '../../../../src/generated/prisma/client.ts';
import type { Backend } from '../../../support/backend.ts';
import { codeOf, type Data, pathsOf } from '../../../support/client.ts';
import { CREATE_TASKS, PUBLISH } from '../../../support/operations.ts';
import { create, UPDATE_SETTINGS } from '../../../support/records.ts';
import {
  addDriver,
  DEPOT,
  inMinutes,
  northOfDepot,
  solveRecords,
  taskInput,
  twoStreets,
  UNKNOWN_ID,
} from '../../../support/scenarios.ts';

const TRUTH = `query($id: ID!) { solve(id: $id) { openTaskCount warnings routes { stops { kind } }
  split { carrier tasks routes cost }
  unserved { task { reference } reason explanation } outOfScope { task { reference } reason explanation } } }`;
const ALTERNATIVES = `query($id: ID!, $taskId: ID!) {
  solve(id: $id) { alternatives(taskId: $taskId) { carrier name extraCost } } }`;

const byReference = (list: Data[], field: string) =>
  Object.fromEntries(list.map((entry) => [entry.task.reference, entry[field]]));
const truthOf = async (day: Backend, model: string) =>
  day.admin.get(TRUTH, await solveRecords(day, { model, timeLimitSeconds: 1 }));

function addVan({ admin }: Backend, fields: object = {}) {
  return admin.get(create('VehicleType'), { input: { name: 'Van', fixedCost: '20', costPerKm: '1', ...fields } });
}

it('accounts for every open task under every model', async () => {
  const day = await twoStreets();
  await addVan(day);
  const windows = [{ until: inMinutes(60) }, { from: inMinutes(120) }];
  const inputs = [
    taskInput('sender', { pickup: { location: northOfDepot(0.005) }, price: 12 }),
    taskInput('twice', { windows, price: 12 }),
    taskInput('later', { readyAt: inMinutes(30), price: 12 }),
    taskInput('ready', {
      readyAt: inMinutes(-30),
      windows: [{ until: inMinutes(-9) }, { from: inMinutes(9) }],
      price: 12,
    }),
  ];
  await day.admin.get(CREATE_TASKS, { inputs });
  const beyondPlain = { sender: 'sender', twice: 'several-windows', later: 'not-ready' };
  for (const model of [
    'COMBINED',
    'BUNDLE_OFFERS',
    'MIXED_FLEET',
    'CROWD_POOL',
    'BID_SELECTION',
    'ON_TIME',
    'MARGIN_MENUS',
  ]) {
    const { openTaskCount, routes, unserved, outOfScope } = await truthOf(day, model);
    const delivered = routes.flatMap(({ stops }: Data) => stops).filter(({ kind }: Data) => kind === 'DELIVERY');
    expect([openTaskCount, delivered.length + unserved.length + outOfScope.length], model).toEqual([8, 8]);
    expect(byReference(outOfScope, 'reason'), model).toEqual(/ON_TIME|MENUS/.test(model) ? beyondPlain : {});
  }
});

it('explains an unserved task by the vehicles that the model had, and names one that it left out', async () => {
  const day = await twoStreets();
  await day.db.driver.updateMany({ data: { capacity: 10 } });
  await addVan(day, { capacity: 50 });
  await addVan(day, { name: 'Cold van', capacity: 50, skills: ['cold'], count: 0 });
  const inputs = [
    taskInput('sofa', { load: 40, fallbackCost: 99 }),
    taskInput('piano', { load: 400 }),
    taskInput('ice', { skills: ['cold'] }),
  ];
  const [, , ice] = await day.admin.get(CREATE_TASKS, { inputs });
  expect(byReference((await truthOf(day, 'BUNDLE_OFFERS')).unserved, 'explanation')).toEqual({
    sofa: 'Too heavy or too large for every driver in this plan. "Van" can carry it, but this model plans no vans. Plan with COMBINED.',
    piano: 'Too heavy or too large for every driver in this plan.',
    ice: 'No driver in this plan has all that it needs: cold. "Cold van" can carry it, but none of that type was free.',
  });

  await day.db.driver.updateMany({ data: { skills: ['cold'] } });
  await day.db.task.update({ where: { id: ice.id }, data: { fallbackCost: null } });
  expect(byReference((await truthOf(day, 'COMBINED')).unserved, 'explanation')).toEqual({
    piano: 'Too heavy or too large for every driver or van in this plan.',
    ice: expect.stringMatching(/^No van in this plan .* not offered to drivers, because it has no fallback cost/),
  });
});

it('says how a plan has gone stale, until it is published', async () => {
  const day = await twoStreets();
  const { admin, db, taskId } = day;
  const van = await addVan(day, { count: 2 });
  const [spare] = await admin.get(CREATE_TASKS, { inputs: [taskInput('spare', { fallbackCost: '0.01' })] });
  const combined = await solveRecords(day, { model: 'COMBINED' });
  const ownFloor = await solveRecords(day, { model: 'BUNDLE_OFFERS', payFloor: { base: 1 } });
  const warningsOf = async (solve: Data) => (await admin.get(TRUTH, solve)).warnings;
  await admin.get(UPDATE_SETTINGS, { input: { offerMinutes: 20, margins: [0.1] } });
  expect([await warningsOf(combined), await warningsOf(ownFloor)]).toEqual([[], []]);

  await admin.get(UPDATE_SETTINGS, { input: { payFloor: { base: '12' } } });
  await admin.get(CREATE_TASKS, { inputs: [taskInput('late 1'), taskInput('late 2')] });
  await admin.get('mutation($id: ID!) { cancelTask(id: $id) { id } }', spare);
  await addDriver(day, { name: 'Driver 3' }, { destination: DEPOT });
  await addVan(day, { name: 'Lorry' });
  await db.vehicleType.update({ where: { id: van.id }, data: { version: 2 } });
  const bid = { kind: 'REQUEST', taskIds: [taskId.N1], price: '3' };
  await day.north.get('mutation($input: BidInput!) { placeBid(input: $input) { id } }', { input: bid });
  const ofBoth = [
    '2 tasks have been added or come back since this plan was made: "late 1", "late 2".',
    '1 task has been cancelled or given out since this plan was made.',
    '1 trip has been added or become free since this plan was made: "Driver 3".',
  ];
  expect(await warningsOf(ownFloor)).toEqual(ofBoth);
  expect(await warningsOf(combined)).toEqual([
    'The pay floor has changed since this plan was made.',
    ...ofBoth,
    '1 vehicle type has been added since this plan was made: "Lorry".',
    '1 vehicle type has changed since this plan was made: "Van".',
    '1 bid has been placed since this plan was made.',
  ]);
  await admin.get(PUBLISH, ownFloor);
  expect(await warningsOf(ownFloor)).toEqual([]);
});

it('reads a solve that was stored without its scope and settings', async () => {
  const day = await twoStreets();
  const solve = await solveRecords(day);
  const { tasks, trips } = (await day.db.solveProblem.findFirstOrThrow()).versions as Prisma.JsonObject;
  await day.db.solveProblem.updateMany({ data: { versions: { tasks, trips } as Prisma.InputJsonObject } });
  const older = await day.admin.get(CREATE_TASKS, { inputs: [taskInput('passed over'), taskInput('new')] });
  await day.db.task.update({ where: { id: older[0].id }, data: { createdAt: inMinutes(-5) } });
  expect(await day.admin.get(TRUTH, solve)).toMatchObject({
    openTaskCount: 4,
    outOfScope: [],
    warnings: ['1 task has been added or come back since this plan was made: "new".'],
  });
});

it("splits a plan by carrier, and prices a task's other options", async () => {
  const day = await twoStreets();
  const { admin, db, taskId } = day;
  await db.trip.deleteMany({ where: { driverId: day.south.id } });
  await db.driver.updateMany({ data: { maxTasks: 2 } });
  await db.task.update({ where: { id: taskId.S2 }, data: { fallbackCost: 1 } });
  await addVan(day, { fixedCost: '2' });
  const solve = await solveRecords(day, { model: 'MIXED_FLEET' });
  // A block is 1.44554 km. The driver passes N1 and N2, and a van goes to S1 and back.
  const block = 1.44554;
  expect((await admin.get(TRUTH, solve)).split).toEqual([
    { carrier: 'FLEET', tasks: 1, routes: 1, cost: expect.closeTo(2 + 2 * block) },
    { carrier: 'OFFERS', tasks: 2, routes: 1, cost: expect.closeTo(0) },
    { carrier: 'POOL', tasks: 0, routes: 0, cost: 0 },
    { carrier: 'BIDS', tasks: 0, routes: 0, cost: 0 },
    { carrier: 'OUTSIDE_CARRIER', tasks: 1, routes: 0, cost: 1 },
  ]);
  expect((await admin.get(ALTERNATIVES, { id: solve.id, taskId: taskId.N1 })).alternatives).toEqual([
    { carrier: 'FLEET', name: 'Van', extraCost: expect.closeTo(2 * block) },
    { carrier: 'FLEET', name: 'Van', extraCost: expect.closeTo(2 + 2 * block) },
    { carrier: 'OUTSIDE_CARRIER', name: 'Outside carrier', extraCost: expect.closeTo(9) },
  ]);
  expect(pathsOf(await admin.send(ALTERNATIVES, { id: solve.id, taskId: UNKNOWN_ID }))).toEqual(['taskId']);
  const ofEverySolve = '{ solves { edges { node { alternatives(taskId: "a") { name } } } } }';
  expect(codeOf(await admin.send(ofEverySolve))).toBe('LIMIT_EXCEEDED');
});
