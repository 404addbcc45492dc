import { expect, it, onTestFinished } from 'vitest';
import { publishDueRepairs } from '../../../../src/dispatch/planning/repairs/publish-repairs.ts';
import { Prisma } from '../../../../src/generated/prisma/client.ts';
import { startLink } from '../../../faults/link.ts';
import { codeOf, type Data, nodesOf, pathsOf } from '../../../support/client.ts';
import { startSecondApi } from '../../../support/integrations.ts';
import { CANCEL_SOLVE, COMPLETE } from '../../../support/operations.ts';
import { KM_A_STEP, relayDay } from '../../../support/relay-day.ts';
import { UNKNOWN_ID } from '../../../support/scenarios.ts';

type Day = Awaited<ReturnType<typeof relayDay>>;

const FIELDS = `bid { id } solve { id } repairedAt routes { id } backupCost outsideCost routeSaving extraCost
  strandedTasks { reference } outsourcedTasks { reference } reopenedTasks { reference }`;
const REPORT = `mutation($bidId: ID!, $type: ID) { reportNoShow(bidId: $bidId, backupVehicleTypeId: $type) { ${FIELDS} } }`;
const PICK_UP = 'mutation($ids: [ID!]!) { pickUpTasks(ids: $ids) { id } }';
const HAND_OVER = 'mutation($ids: [ID!]!) { handOverTasks(ids: $ids) { id } }';

const vanCost = (steps: number) => new Prisma.Decimal((5 + steps * KM_A_STEP).toFixed(2));
const references = (tasks: Data[]) => tasks.map(({ reference }) => reference);

async function expectHoldsToFit({ db }: Day) {
  for (const { reference, status, holds } of await db.task.findMany({ include: { holds: true } })) {
    expect([reference, holds.length]).toEqual([reference, ['ASSIGNED', 'PICKED_UP'].includes(status) ? 2 : 0]);
  }
}

async function report(day: Day, { bidId }: { bidId: string }) {
  const noShow = await day.admin.get(REPORT, { bidId });
  await expectHoldsToFit(day);
  return noShow;
}

/** Runs the queued solves, and lets three sweeps race to publish them. */
async function repair(day: Day) {
  await day.work();
  const counts = await Promise.all([1, 2, 3].map(() => publishDueRepairs(day.services)));
  await expectHoldsToFit(day);
  expect(day.logs).toEqual([]);
  return counts.reduce((total, count) => total + count);
}

async function routeOf({ db }: Day, id: string) {
  const stops = { include: { task: true }, orderBy: { position: 'asc' } } as const;
  const { route, ...job } = await db.job.findUniqueOrThrow({ where: { id }, include: { stops, route: true } });
  const skipped = job.stops.filter(({ status }) => status === 'SKIPPED');
  return { ...route, ...job, cost: job.pay, skipped: skipped.map(({ kind, task }) => task?.reference ?? kind).sort() };
}

async function totalCost({ admin }: Day) {
  const { cost } = await admin.get('{ report(from: "2000-01-01", until: "2099-12-31") { cost { total } } }');
  return new Prisma.Decimal(cost.total);
}

it('repairs a failed bid of each kind, at the extra cost that the report shows', async () => {
  const day = await relayDay({ far: { fallbackCost: '20.00' } });
  const planned = await totalCost(day);
  const [first, again] = await Promise.all([report(day, day.bring), report(day, day.bring)]);
  expect(again).toEqual(first);
  expect(first).toMatchObject({ repairedAt: null, extraCost: null });
  await report(day, day.take);
  await report(day, day.carry);
  expect(codeOf(await day.carry.send(COMPLETE, { id: day.taskId.far }))).not.toBe('ok');
  expect(await repair(day)).toBe(3);

  const van = await routeOf(day, day.routeId);
  expect(van).toMatchObject({ status: 'PLANNED', cost: vanCost(20), skipped: ['COLLECT', 'in1', 'in2'] });
  expect(van.distanceKm).toBeCloseTo(20 * KM_A_STEP);

  const [carry, take, bring] = nodesOf(await day.admin.get(`{ noShows { edges { node { ${FIELDS} } } } }`));
  expect(carry).toMatchObject({ routes: [], outsourcedTasks: [{ reference: 'far' }], extraCost: '14.00' });
  expect(take.extraCost).toBe(vanCost(60).minus(4).toFixed(2));
  expect(bring.extraCost).toBe(vanCost(60).plus(vanCost(20)).minus(vanCost(28)).minus(3).toFixed(2));
  expect(await totalCost(day)).toEqual(planned.plus(carry.extraCost).plus(take.extraCost).plus(bring.extraCost));

  const backup = await routeOf(day, take.routes[0].id);
  const drop = van.stops.find(({ kind }) => kind === 'DROP');
  expect(backup).toMatchObject({ origin: 'REPAIR', stops: [{ facilityId: day.take.facilityId, lat: drop?.lat }, {}] });
  expect(+backup.stops[0].startAt).toBeGreaterThanOrEqual(Number(drop?.startAt));
  expect(await day.db.hold.findMany({ where: { taskId: day.taskId.out }, orderBy: { leg: 'asc' } })).toMatchObject([
    { jobId: van.id },
    { jobId: backup.id },
  ]);
  expect(await day.bring.get('{ myEarnings { earned pending noShows } }')).toEqual({
    earned: '0.00',
    pending: '0.00',
    noShows: 1,
  });

  const out = { ids: [day.taskId.out] };
  expect(codeOf(await day.admin.send(COMPLETE, { id: day.taskId.out }))).toBe('CONFLICT');
  await day.admin.get(HAND_OVER, out);
  for (const name of ['own', 'out', 'in1', 'in2']) await day.admin.get(COMPLETE, { id: day.taskId[name] });
  expect(await day.db.route.count({ where: { status: { not: 'COMPLETED' } } })).toBe(0);
  expect(
    await day.admin.get('{ report(from: "2000-01-01", until: "2099-12-31") { tasks { total delivered } earned } }'),
  ).toEqual({
    tasks: { total: 5, delivered: 4 },
    earned: '0.00',
  });
});

it('keeps a task that failed during the solve off the backup route, and ends a route with nothing left', async () => {
  const day = await relayDay();
  await day.admin.get(COMPLETE, { id: day.taskId.own });
  await report(day, day.take);
  await day.admin.get('mutation($id: ID!) { failTask(id: $id, reason: "Not ready") { id } }', { id: day.taskId.out });
  expect(await repair(day)).toBe(1);
  expect(await report(day, day.take)).toMatchObject({ routes: [], reopenedTasks: [], extraCost: '-4.00' });
  await report(day, day.bring);
  expect(await routeOf(day, day.routeId)).toMatchObject({ status: 'COMPLETED', completedAt: expect.any(Date) });
});

it('leaves a parcel that was handed over alone, and reopens tasks that cannot be saved', async () => {
  const day = await relayDay();
  const { db, taskId } = day;
  await day.bring.get(PICK_UP, { ids: [taskId.in1] });
  expect(codeOf(await day.admin.send(REPORT, day.bring))).toBe('CONFLICT');
  await day.bring.get(HAND_OVER, { ids: [taskId.in1] });
  const bring = await report(day, day.bring);
  expect(references(bring.strandedTasks)).toEqual(['in2']);
  expect((await routeOf(day, day.routeId)).skipped).toEqual(['in2']);
  await day.admin.get(CANCEL_SOLVE, bring.solve);

  await db.vehicleType.updateMany({ data: { cancelledAt: new Date() } });
  await report(day, day.take);
  expect(await repair(day)).toBe(2);
  const open = await db.task.findMany({ where: { status: 'OPEN' }, orderBy: { reference: 'asc' } });
  expect(references(open)).toEqual(['in2', 'out']);
  expect((await routeOf(day, day.routeId)).skipped).toEqual(['DROP', 'in2', 'out']);
  expect(await report(day, day.take)).toMatchObject({ routes: [], reopenedTasks: [{ reference: 'out' }] });
});

it('refuses the wrong callers and bids, and keeps the repair from the driver', async () => {
  const day = await relayDay();
  const { admin, carry, db } = day;
  const open = await db.bid.create({ data: { driverId: carry.id, kind: 'REQUEST', price: 1 } });
  await carry.get(COMPLETE, { id: day.taskId.far });
  const replies = [
    await carry.send(REPORT, carry),
    await carry.send('{ noShows { totalCount } }'),
    await admin.send(REPORT, { bidId: UNKNOWN_ID }),
    await admin.send(REPORT, { bidId: open.id }),
    await admin.send(REPORT, carry),
  ];
  expect(replies.map(codeOf)).toEqual(['FORBIDDEN', 'FORBIDDEN', 'NOT_FOUND', 'CONFLICT', 'CONFLICT']);
  expect(pathsOf(await admin.send(REPORT, { ...day.take, type: UNKNOWN_ID }))).toEqual(['backupVehicleTypeId']);

  await admin.get(REPORT, { ...day.take, type: day.vanId });
  const BID = 'query($bidId: ID!) { bid(id: $bidId) { noShow { routeSaving } } }';
  expect(await admin.get(BID, day.take)).toEqual({ noShow: { routeSaving: '0.00' } });
  expect(await day.take.get(BID, day.take)).toEqual({ noShow: null });
});

it("keeps a repair's plan through a lost connection", async () => {
  const day = await relayDay();
  await report(day, day.take);
  await day.work();
  const link = await startLink(day.databaseUrl);
  onTestFinished(link.close);
  const { services } = await startSecondApi(day, { databaseUrl: link.url });
  void link.when(['FROM "Job"'], ({ cut }) => cut());
  await expect(publishDueRepairs(services)).rejects.toThrow();
  expect(await publishDueRepairs(services)).toBe(1);
  expect(await report(day, day.take)).toMatchObject({ routes: [{}], reopenedTasks: [] });
});
