import { expect, it } from 'vitest';
import { publishDueRepairs } from '../../../../src/dispatch/planning/repairs/publish-repairs.ts';
import { storeSettings } from '../../../../src/dispatch/records/settings/settings.ts';
import { codeOf, type Data, nodesOf, pathsOf } from '../../../support/client.ts';
import { auditLedger } from '../../../support/ledger.ts';
import { ACCEPT, DECLINE, OFFER, PUBLISH } from '../../../support/operations.ts';
import { BLOCK_KM } from '../../../support/published-days.ts';
import { relayDay } from '../../../support/relay-day.ts';
import { inMinutes, solveRecords, twoOffers, twoStreets } from '../../../support/scenarios.ts';

const TASK = '{ status whereabouts failures needsDispatcher }';
const STAMP = '$at: DateTime, $key: String';
const many = (name: string) => `mutation($ids: [ID!]!, ${STAMP}) { ${name}(ids: $ids, at: $at, key: $key) ${TASK} }`;
const one = (name: string, fields = TASK) => `mutation($id: ID!) { ${name}(id: $id) ${fields} }`;
const [PICK_UP, HAND_OVER, RETURN] = ['pickUpTasks', 'handOverTasks', 'returnTasks'].map(many);
const COMPLETE = `mutation($id: ID!, ${STAMP}) { completeTask(id: $id, at: $at, key: $key) ${TASK} }`;
const FAIL = `mutation($id: ID!, ${STAMP}) { failTask(id: $id, reason: "Nobody home", at: $at, key: $key) ${TASK} }`;
const UNDO = `mutation($key: String, $taskId: ID) { undoReport(key: $key, taskId: $taskId) ${TASK} }`;
const READ = `query($id: ID!) { task(id: $id) ${TASK} }`;
const DUE = '{ returnsDue { edges { node { reference } } } }';
const NO_SHOW = 'mutation($id: ID!) { recordNoShow(jobId: $id) { id } }';

const at = (status: string, whereabouts: string) => ({ status, whereabouts });
const references = (page: Data) => nodesOf(page).map(({ reference }) => reference);

/** The north driver has accepted N1 and N2. */
async function accepted() {
  const day = await twoOffers();
  await day.north.get(ACCEPT, day.northOffer);
  const { N1, N2 } = day.taskId;

  async function stops() {
    const query = 'query($id: ID!) { offer(id: $id) { job { stops { kind status tasks { reference } } } } }';
    const { job } = await day.north.get(query, day.northOffer);
    return job.stops.map(
      ({ kind, status, tasks }: Data) => `${kind} ${tasks.map((task: Data) => task.reference)} ${status}`,
    );
  }
  const assign = (taskId: string) =>
    day.admin.send('mutation($input: DriverAssignmentInput!) { assignToDriver(input: $input) { id } }', {
      input: { taskIds: [taskId], driverId: day.north.id, pay: '20' },
    });
  const outcomes = async () =>
    (await day.db.jobTask.findMany({ where: { jobId: day.northOffer.id }, orderBy: { taskId: 'asc' } })).map(
      ({ outcome }) => outcome,
    );
  return { ...day, N1, N2, stops, assign, outcomes };
}

it('keeps a failed parcel aboard and in sight until it is delivered after all or brought back', async () => {
  const { admin, north, south, northOffer, N1, N2, stops, assign, outcomes, db, depotId } = await accepted();
  await north.get(PICK_UP, { ids: [N1, N2] });
  for (const id of [N1, N2]) expect(await north.get(FAIL, { id })).toMatchObject(at('OPEN', 'ABOARD'));
  expect((await north.get(OFFER, northOffer)).status).toBe('COMPLETED');
  expect((await stops()).at(-1)).toBe('RETURN N1,N2 PLANNED');
  for (const caller of [north, admin]) expect(references(await caller.get(DUE))).toEqual(['N1', 'N2']);
  expect(references(await south.get(DUE))).toEqual([]);
  const tomorrow = `{ myOffers(activeSince: "${inMinutes(1440)}") { edges { node { id } } } }`;
  expect(nodesOf(await north.get(tomorrow))).toEqual([{ id: northOffer.id }]);
  expect(codeOf(await assign(N1))).toBe('CONFLICT');
  expect(codeOf(await admin.send(one('outsourceTask'), { id: N1 }))).toBe('CONFLICT');

  expect(await north.get(COMPLETE, { id: N2 })).toMatchObject(at('DELIVERED', 'DELIVERED'));
  for (const _ of [1, 2]) expect(await north.get(RETURN, { ids: [N1] })).toMatchObject([at('OPEN', 'DEPOT')]);
  expect(await stops()).toEqual(['LOAD N1,N2 DONE', 'DELIVERY N1 FAILED', 'DELIVERY N2 DONE', 'RETURN N1 DONE']);
  expect(await outcomes()).toEqual(['ATTEMPTED', 'DELIVERED']);
  expect(codeOf(await north.send(COMPLETE, { id: N1 }))).toBe('CONFLICT');
  expect(await db.task.findUnique({ where: { id: N1 } })).toMatchObject({ atDepotId: depotId });
  const told = await db.event.findMany({ where: { subjectId: N1 }, orderBy: { id: 'asc' } });
  expect(told.slice(-3).map(({ status, occasion }) => occasion ?? status)).toEqual(['OPEN', 'failed', 'returned']);
  await expect(db.task.update({ where: { id: N1 }, data: { aboardJobId: northOffer.id } })).rejects.toThrow(
    'Task_one_whereabouts',
  );
  await auditLedger(db);
});

it('counts a repeated failure for its own attempt, and leaves the task to the dispatcher after the last', async () => {
  const { admin, north, N1, assign, db } = await accepted();
  await storeSettings(db, { maxAttempts: 2 });
  const first = { id: N1, key: 'first', at: inMinutes(0) };
  expect(await north.get(FAIL, first)).toMatchObject({ ...at('OPEN', 'DEPOT'), needsDispatcher: false });
  expect(codeOf(await assign(N1))).toBe('ok');
  for (const repeat of [first, { id: N1, at: first.at }, { id: N1 }])
    expect(await north.get(FAIL, repeat)).toMatchObject({ status: 'ASSIGNED', failures: 1 });
  await north.get(PICK_UP, { ids: [N1] });
  expect(await north.get(FAIL, first)).toMatchObject({ status: 'PICKED_UP', failures: 1 });
  expect(pathsOf(await north.send(COMPLETE, first))).toEqual(['key']);

  expect(await north.get(FAIL, { id: N1 })).toMatchObject({ failures: 2, needsDispatcher: true });
  await north.get(RETURN, { ids: [N1] });
  const forBids = async () => references(await north.get('{ tasksOpenForBids { edges { node { reference } } } }'));
  expect(await forBids()).toEqual([]);
  await admin.get(one('retryTask'), { id: N1 });
  expect(await forBids()).toEqual(['N1']);
});

it('comes to the same end whatever the order in which timed reports arrive', async () => {
  const { admin, north, N1, N2, outcomes, db } = await accepted();
  const [loaded, tried, back] = [-30, -20, -10].map(inMinutes);
  const reports = (id: string) => [
    () => north.get(PICK_UP, { ids: [id], at: loaded, key: `pickup ${id}` }),
    () => north.get(FAIL, { id, at: tried, key: `failure ${id}` }),
    () => north.get(RETURN, { ids: [id], at: back, key: `return ${id}` }),
  ];
  for (const i of [1, 2, 0, 1]) await reports(N1)[i]();
  for (const i of [0, 2, 1, 2]) await reports(N2)[i]();
  for (const id of [N1, N2])
    expect(await admin.get(READ, { id })).toMatchObject({ ...at('OPEN', 'DEPOT'), failures: 1 });
  expect(await outcomes()).toEqual(['ATTEMPTED', 'ATTEMPTED']);
  const times = { pickedUpAt: new Date(loaded), reportedAt: new Date(tried), returnedAt: new Date(back) };
  expect(await db.jobTask.findMany({ where: { taskId: { in: [N1, N2] } } })).toMatchObject(
    Array(2).fill({ ...times, note: 'Nobody home' }),
  );

  const ASK = 'query($key: String!) { taskReports(key: $key) { step at counted } }';
  expect(await north.get(ASK, { key: `pickup ${N1}` })).toEqual([{ step: 'PICKUP', at: loaded, counted: true }]);
  expect(await north.get(ASK, { key: 'never sent' })).toEqual([]);
  for (const minutes of [10, -73 * 60])
    expect(pathsOf(await north.send(FAIL, { id: N1, at: inMinutes(minutes) }))).toEqual(['at']);
  await auditLedger(db);
});

it('expects each door from the time of the last report', async () => {
  const { admin, north, N1, N2 } = await accepted();
  const loaded = inMinutes(-1);
  await north.get(PICK_UP, { ids: [N1, N2], at: loaded });
  const minutesTo = async (id: string) =>
    (Date.parse((await admin.get('query($id: ID!) { task(id: $id) { eta } }', { id })).eta) - Date.parse(loaded)) /
    60_000;
  expect(await minutesTo(N1)).toBeCloseTo(2.4 * BLOCK_KM, 2);
  expect(await minutesTo(N2)).toBeCloseTo(4.8 * BLOCK_KM, 2);
  await north.get(COMPLETE, { id: N1, at: new Date(Date.parse(loaded) + 30_000).toISOString() });
  expect(await minutesTo(N2)).toBeCloseTo(0.5 + 2.4 * BLOCK_KM, 2);
});

it('undoes wrong taps one by one, until something has built on them or time is up', async () => {
  const { north, south, northOffer, N1, N2, stops, assign, db } = await accepted();
  await north.get(PICK_UP, { ids: [N1, N2], key: 'load' });
  await north.get(COMPLETE, { id: N1, key: 'door' });
  await north.get(FAIL, { id: N2 });
  expect(codeOf(await north.send(UNDO, { key: 'load' }))).toBe('CONFLICT');
  expect(codeOf(await south.send(UNDO, { taskId: N2 }))).toBe('NOT_FOUND');
  expect(await north.get(UNDO, { taskId: N2 })).toMatchObject([{ ...at('PICKED_UP', 'ABOARD'), failures: 0 }]);
  for (const _ of [1, 2]) expect(await north.get(UNDO, { key: 'door' })).toMatchObject([at('PICKED_UP', 'ABOARD')]);
  expect(await north.get(COMPLETE, { id: N1, key: 'door' })).toMatchObject({ status: 'PICKED_UP' });
  expect(await north.get(UNDO, { key: 'load' })).toMatchObject(Array(2).fill(at('ASSIGNED', 'DEPOT')));
  expect((await north.get(OFFER, northOffer)).status).toBe('ACCEPTED');
  expect(await stops()).toEqual(['LOAD N1,N2 PLANNED', 'DELIVERY N1 PLANNED', 'DELIVERY N2 PLANNED']);
  await auditLedger(db);

  await north.get(FAIL, { id: N1, key: 'gone' });
  await assign(N1);
  await north.get(COMPLETE, { id: N2, key: 'old' });
  await db.report.updateMany({ where: { key: 'old' }, data: { receivedAt: inMinutes(-6) } });
  for (const key of ['gone', 'old']) expect(codeOf(await north.send(UNDO, { key }))).toBe('CONFLICT');
});

it('cancels an offered, an assigned and a loaded task, and hears late of a pickup', async () => {
  const { admin, north, southOffer, taskId, N1, N2, stops, outcomes, db } = await accepted();
  const cancel = (id: string) => admin.get(one('cancelTask'), { id });
  await cancel(taskId.S1);
  expect(await admin.get(OFFER, southOffer)).toMatchObject({
    status: 'WITHDRAWN',
    tasks: [{ status: 'CANCELLED' }, { status: 'OPEN' }],
  });
  const loaded = inMinutes(0);
  expect(await cancel(N1)).toMatchObject(at('CANCELLED', 'DEPOT'));
  expect(await north.get(PICK_UP, { ids: [N1, N2], at: loaded })).toMatchObject([
    at('CANCELLED', 'ABOARD'),
    at('PICKED_UP', 'ABOARD'),
  ]);
  expect(await cancel(N2)).toMatchObject(at('CANCELLED', 'ABOARD'));
  expect(codeOf(await north.send(COMPLETE, { id: N2 }))).toBe('CONFLICT');
  expect((await stops()).at(-1)).toBe('RETURN N1,N2 PLANNED');
  expect(await north.get(RETURN, { ids: [N1, N2] })).toMatchObject(Array(2).fill(at('CANCELLED', 'DEPOT')));
  expect(await outcomes()).toEqual(['CANCELLED', 'CANCELLED']);
  expect(await db.refusal.count()).toBe(0);
  await auditLedger(db);
});

it('lets a driver give up, records a no-show, and remembers who refused what', async () => {
  const { admin, north, south, northOffer, southOffer, N1, N2, assign, outcomes, db } = await accepted();
  await south.get(DECLINE, southOffer);
  await north.get(PICK_UP, { ids: [N1] });
  expect(codeOf(await admin.send(NO_SHOW, northOffer))).toBe('CONFLICT');
  for (const _ of [1, 2])
    expect(await north.get(one('giveUpOffer', '{ status }'), northOffer)).toEqual({ status: 'WITHDRAWN' });
  expect(await admin.get(READ, { id: N1 })).toMatchObject({ ...at('OPEN', 'ABOARD'), failures: 0 });
  expect(await outcomes()).toEqual(['GIVEN_UP', 'GIVEN_UP']);
  await admin.get(NO_SHOW, (await assign(N2)).data.assignToDriver);
  await admin.get(one('takeBackOffer', '{ id }'), (await assign(N2)).data.assignToDriver);
  expect(await admin.get(READ, { id: N2 })).toMatchObject(at('OPEN', 'DEPOT'));
  const refusals = await db.refusal.findMany({ include: { task: true, driver: true } });
  expect(refusals.map(({ driver, kind, task }) => `${driver.name} ${kind} ${task.reference}`).sort()).toEqual([
    ...['GAVE_UP N1', 'GAVE_UP N2', 'NO_SHOW N2', 'TAKEN_OFF N2'].map((refusal) => `Driver 1 ${refusal}`),
    ...['Driver 2 DECLINED S1', 'Driver 2 DECLINED S2'],
  ]);
  await auditLedger(db);
});

it('follows a task with the outside carrier, and keeps what it cost beside what was planned', async () => {
  const { admin, taskId, db } = await twoStreets();
  const id = taskId.N1;
  const outsource = (cost?: string) =>
    admin.get(
      'mutation($id: ID!, $cost: Money) { outsourceTask(id: $id, cost: $cost) { whereabouts fallbackCost outsideCost } }',
      { id, cost },
    );
  expect(await outsource('40')).toEqual({
    whereabouts: 'OUTSIDE_CARRIER',
    fallbackCost: '40.00',
    outsideCost: '40.00',
  });
  for (const _ of [1, 2])
    expect(await admin.get(FAIL, { id })).toMatchObject({ ...at('OPEN', 'OUTSIDE_CARRIER'), failures: 1 });
  expect(references(await admin.get(DUE))).toEqual(['N1']);
  await admin.get(RETURN, { ids: [id] });
  expect(await outsource('25')).toMatchObject({ outsideCost: '65.00' });
  expect(await admin.get(FAIL, { id })).toMatchObject({ status: 'OUTSOURCED', failures: 1 });
  expect(await admin.get(one('takeBackTask'), { id })).toMatchObject(at('OPEN', 'DEPOT'));
  expect(await outsource()).toMatchObject({ fallbackCost: '9.00', outsideCost: '49.00' });
  for (const _ of [1, 2]) expect(await admin.get(COMPLETE, { id })).toMatchObject(at('DELIVERED', 'DELIVERED'));
  expect(await db.task.count({ where: { fallbackCost: 9 } })).toBe(4);
});

it('records a pickup at a locker, after which its driver is no no-show', async () => {
  const { admin, take, taskId } = await relayDay();
  const ids = [taskId.out];
  expect(await admin.get(HAND_OVER, { ids })).toMatchObject([at('PICKED_UP', 'FACILITY')]);
  expect(await take.get(PICK_UP, { ids })).toMatchObject([at('PICKED_UP', 'ABOARD')]);
  expect(codeOf(await admin.send(NO_SHOW, { id: take.bidId }))).toBe('CONFLICT');
  const job = await take.get(one('giveUpJob', '{ stops { kind task { reference } } }'), { id: take.bidId });
  expect(job.stops.at(-1)).toEqual({ kind: 'RETURN', task: { reference: 'out' } });
  expect(await take.get(RETURN, { ids })).toMatchObject([at('OPEN', 'SENDER')]);
});

it('lets a driver report an empty locker, and the parcel that is on its way go on there', async () => {
  const { admin, take, taskId, db } = await relayDay();
  const ids = [taskId.out];
  await admin.get(PICK_UP, { ids });
  for (const _ of [1, 2])
    expect(await take.get(FAIL, { id: taskId.out })).toMatchObject({ ...at('PICKED_UP', 'ABOARD'), failures: 1 });
  expect(await admin.get(HAND_OVER, { ids })).toMatchObject([at('OPEN', 'FACILITY')]);
  expect(await db.task.findUnique({ where: { id: taskId.out } })).toMatchObject({ atFacilityId: take.facilityId });
});

it('repairs with no more vans than are free, and says what that leaves', async () => {
  const day = await relayDay({ far: { fallbackCost: '500' } });
  const { admin, db, bring, carry } = day;
  await db.vehicleType.updateMany({ data: { count: 2 } });
  // Both repairs are planned with the one free van.
  for (const { bidId } of [bring, carry]) await admin.get(NO_SHOW, { id: bidId });
  await day.work();
  await publishDueRepairs(day.services);
  expect(await db.route.count({ where: { status: 'PLANNED' } })).toBe(2);
  expect(nodesOf(await admin.get('{ noShows { edges { node { warning } } } }'))).toEqual([
    {
      warning:
        'No backup vehicle was free. Of the stranded tasks, that left 1 to the outside carrier and 0 to the dispatcher.',
    },
    { warning: null },
  ]);
});

it("refuses a menu's part that pays less than the floor for its own route", async () => {
  const day = await twoStreets();
  const { db, admin, north } = day;
  await db.task.deleteMany({ where: { reference: { startsWith: 'S' } } });
  await db.trip.deleteMany({ where: { driverId: day.south.id } });
  await db.task.updateMany({ data: { pay: 3 } });
  // Both tasks lie on the driver's way, so the floor is its base alone.
  await storeSettings(db, { payFloor: { base: 5, perTask: 0, perKm: 0.6 } });
  const offers: Data[] = await admin.get(PUBLISH, await solveRecords(day, { model: 'MARGIN_MENUS' }));
  const { id, tasks } = offers.find(({ driver }) => driver.id === north.id);
  const { errors } = await north.send(ACCEPT, { id, taskIds: [tasks[0].id] });
  expect(errors?.[0].message).toContain("pays 3.00, and the least pay for that part's route is 5.00");
  expect(await north.get(ACCEPT, { id })).toMatchObject({
    status: 'ACCEPTED',
    tasks: tasks.map(() => ({ status: 'ASSIGNED' })),
  });
});
