import { expect, it } from 'vitest';
import { publishParts } from '../../../src/dispatch/planning/publishing/publish-solve.ts';
import { publishDueRepairs } from '../../../src/dispatch/planning/repairs/publish-repairs.ts';
import { storeSettings } from '../../../src/dispatch/records/settings/settings.ts';
import type { Prisma } from '../../../src/generated/prisma/client.ts';
import { codeOf, type Data, nodesOf, pathsOf } from '../../support/client.ts';
import { ACCEPT, COMPLETE, PUBLISH } from '../../support/operations.ts';
import { addVans, BLOCK_KM, CANCEL_ROUTE, type Day, PICK_UP, twoPoolRoutes } from '../../support/published-days.ts';
import { bidOn, PLACE_BID } from '../../support/records.ts';
import { addDriver, inMinutes, northOfDepot, solveRecords, twoStreets } from '../../support/scenarios.ts';

const JOB = 'job { id revision stops { id kind status minutes plannedAt depot { name } tasks { id reference } } }';
const ROUTES = `{ routes { edges { node { id status cost vehicleName stops { kind } ${JOB} } } } }`;
const PLANNED = 'query($id: ID!) { solve(id: $id) { planCsv routes { vehicleName pay cost span } } }';
const BY_HAND = 'mutation($input: VehicleAssignmentInput!) { assignToVehicle(input: $input) { id vehicleName } }';
const CLAIM = 'mutation { claimPoolRoute { id tasks { reference } } }';
const COMBINED = { model: 'COMBINED', timeLimitSeconds: 1 };

const kindsOf = ({ stops }: Data) => stops.map(({ kind }: Data) => kind).join(' ');
const statusesOf = ({ stops }: Data) => stops.map(({ status }: Data) => status).join(' ');
const idsAt = ({ tasks }: Data) => ({ ids: tasks.map(({ id }: Data) => id) });
const clockIn = (minutes: number) => inMinutes(minutes).slice(11, 16);
const routesOf = async ({ admin }: Day) => nodesOf(await admin.get(ROUTES));

async function vansOnly(fields: Partial<Prisma.VehicleTypeUncheckedCreateInput>) {
  const day = await twoStreets();
  await day.db.trip.deleteMany();
  await day.db.task.updateMany({ data: { fallbackCost: null, load: 1, serviceMinutes: 0 } });
  return { ...day, van: await addVans(day, fields) };
}

it('drives a van through two loads and a break, and costs its hours', async () => {
  // The second load is released after the break is due, so the break cannot be left out.
  const breaks = [{ window: { opens: clockIn(20), closes: clockIn(40) }, minutes: 15 }];
  const day = await vansOnly({ count: 1, capacity: 2, maxLoads: 2, costPerHour: 30, breaks });
  const { admin, db, taskId } = day;
  await db.task.updateMany({ where: { id: { in: [taskId.N1, taskId.N2] } }, data: { windowUntil: inMinutes(15) } });
  await db.task.updateMany({ where: { id: { in: [taskId.S1, taskId.S2] } }, data: { readyAt: inMinutes(70) } });
  const solve = await solveRecords(day, COMBINED);
  const [{ span }] = (await admin.get(PLANNED, solve)).routes;
  await admin.get(PUBLISH, solve);

  const [route] = await routesOf(day);
  expect(route.cost).toBe((2 + 8 * BLOCK_KM + span / 2).toFixed(2));
  expect(kindsOf(route.job).replace(' BREAK', '')).toBe('LOAD DELIVERY DELIVERY LOAD DELIVERY DELIVERY');
  expect(kindsOf(route)).toBe('DELIVERY DELIVERY PICKUP PICKUP DELIVERY DELIVERY');
  const [first, second] = route.job.stops.filter(({ kind }: Data) => kind === 'LOAD');
  expect(idsAt(first).ids.sort()).toEqual([taskId.N1, taskId.N2].sort());
  expect(Date.parse(second.plannedAt)).toBeGreaterThan(Date.parse(inMinutes(68)));

  await admin.get(PICK_UP, idsAt(first));
  const [loaded] = await routesOf(day);
  expect([loaded.status, statusesOf(loaded.job)]).toEqual(['UNDER_WAY', `DONE${' PLANNED'.repeat(6)}`]);
  expect(loaded.job.revision).toBeGreaterThan(route.job.revision);
  expect(await db.task.count({ where: { status: 'PICKED_UP' } })).toBe(2);
  // Nobody reports the second load or the break.
  for (const id of Object.values(taskId)) await admin.get(COMPLETE, { id });
  const [ended] = await routesOf(day);
  expect(ended).toMatchObject({
    status: 'COMPLETED',
    job: { stops: route.job.stops.map(({ id }: Data) => ({ id, status: 'DONE' })) },
  });
  expect(ended.job.stops.find(({ kind }: Data) => kind === 'BREAK')).toMatchObject({ minutes: 15, tasks: [] });
});

it("keeps a plan's vehicle names on the road, though Van 1 was out and has come back", async () => {
  const day = await vansOnly({ count: 3, maxTasks: 2 });
  const { admin, van, taskId } = day;
  const out = await admin.get(BY_HAND, { input: { vehicleTypeId: van.id, taskIds: [taskId.N1] } });
  expect(out.vehicleName).toBe('Van 1');
  const solve = await solveRecords(day, COMBINED);
  const planned = async () => (await admin.get(PLANNED, solve)).routes.map(({ vehicleName }: Data) => vehicleName);
  expect(await planned()).toEqual(['Van 2', 'Van 3']);
  await admin.get(CANCEL_ROUTE, out);
  expect(await planned()).toEqual(['Van 2', 'Van 3']);

  await admin.get(PUBLISH, solve);
  expect((await routesOf(day)).map(({ vehicleName }) => vehicleName)).toEqual(['Van 3', 'Van 2', 'Van 1']);
  expect(await planned()).toEqual(['Van 2', 'Van 3']);
  expect((await admin.get(PLANNED, solve)).planCsv).toContain('Van 3');
});

it('publishes offers, a pool route, a bid and a van of one plan at its pays, and repairs the bid', async () => {
  const day = await vansOnly({ fixedCost: 30, skills: ['cold'] });
  const { admin, db, north, south, taskId, services } = day;
  const task = (reference: string, degrees: number, fields: Partial<Prisma.TaskCreateInput>) =>
    db.task.create({
      data: { reference, ...northOfDepot(degrees), load: 1, serviceMinutes: 0, features: {}, ...fields },
    });
  // Only the van keeps things cold, and only an offer's driver goes to a sender in the far north.
  await task('cold', 0.001, { skills: ['cold'] });
  const sender = { pickupLat: northOfDepot(0.4).lat, pickupLng: northOfDepot(0).lng, pickupServiceMinutes: 0 };
  await task('sent', 0.45, { ...sender, fallbackCost: 40 });
  await db.trip.create({
    data: { driverId: north.id, originLat: northOfDepot(0.39).lat, originLng: sender.pickupLng },
  });
  await db.task.updateMany({ where: { id: { in: [taskId.N1, taskId.N2] } }, data: northOfDepot(0.1) });
  const far = await task('far', -0.3, { skills: ['cold'], readyAt: inMinutes(60) });
  await db.driver.update({ where: { id: south.id }, data: { skills: ['cold'] } });
  const bidId = await bidOn(south, [far.id]);
  const pool = { maxTasks: 2, fixedPay: 1, payPerKm: 0.1, penalty: 1, supply: { size: 1, probability: 0.999 } };
  const payFloor = { base: 6, perTask: 0.333, perKm: 0 };
  await storeSettings(db, { pool, payFloor });
  const solve = await solveRecords(day, { ...COMBINED, timeLimitSeconds: 2 });

  await storeSettings(db, { payFloor: { ...payFloor, base: 7 } });
  const { routes: planned } = await admin.get(PLANNED, solve);
  const choice = { routes: [planned.findIndex(({ pay }: Data) => pay?.toFixed(2) === '6.67')], bidIds: [] };
  await expect(publishParts(services, solve.id, { choice })).rejects.toThrow(
    'pays 6.67, and the floor for it is now 7.67',
  );
  await storeSettings(db, { payFloor });
  const [bundle, pooled] = await admin.get(
    `mutation($id: ID!) { publishPlan(solveId: $id) { id kind pay ${JOB} } }`,
    solve,
  );
  expect([bundle.kind, kindsOf(bundle.job), pooled.kind, pooled.pay]).toEqual([
    'BUNDLE',
    'PICKUP DELIVERY',
    'POOL',
    '6.67',
  ]);
  const pays = planned.flatMap(({ pay }: Data) => pay?.toFixed(2) ?? []);
  expect([bundle.pay, pooled.pay].sort()).toEqual(pays.sort());
  expect(kindsOf((await south.get(`query($bidId: ID!) { bid(id: $bidId) { ${JOB} } }`, { bidId })).job)).toBe(
    'LOAD DELIVERY',
  );

  await north.get(ACCEPT, bundle);
  await (await addDriver(day, { name: 'Driver 3' })).get(CLAIM);
  expect(codeOf(await south.send(CLAIM))).toBe('CONFLICT');
  expect(await db.turnout.count({ where: { solveId: solve.id } })).toBe(2);

  await admin.get('mutation($bidId: ID!) { reportNoShow(bidId: $bidId) { repairedAt } }', { bidId });
  await day.work();
  expect(await publishDueRepairs(services)).toBe(1);
  const [repair] = await routesOf(day);
  expect(repair).toMatchObject({
    vehicleName: 'Van 2',
    job: { stops: [{ kind: 'LOAD' }, { tasks: [{ id: far.id }] }] },
  });
  expect(Math.abs(Date.parse(repair.job.stops[0].plannedAt) - Number(far.readyAt))).toBeLessThan(1000);
  expect(day.logs).toEqual([]);
});

it("keeps pool claims and bids within a driver's skills and room", async () => {
  const day = await twoPoolRoutes();
  const { db, north, south, offers } = day;
  const [first, second] = offers;
  await db.task.updateMany({ where: { id: { in: idsAt(first).ids } }, data: { skills: ['cold'] } });
  await db.task.updateMany({ where: { id: { in: idsAt(second).ids } }, data: { loads: { litres: 30 } } });
  await db.driver.update({ where: { id: south.id }, data: { capacities: { litres: 50 } } });
  expect((await north.send(ACCEPT, first)).errors?.[0].message).toContain('needs the skill "cold"');
  expect((await south.send(CLAIM)).errors?.[0].message).toContain('skills, room or time');
  expect((await north.get(CLAIM)).id).toBe(second.id);

  const data = { reference: 'ice', ...northOfDepot(0.01), load: 4, serviceMinutes: 0, features: {}, skills: ['cold'] };
  const input = { kind: 'REQUEST', taskIds: [(await db.task.create({ data })).id], price: '3.00' };
  expect(pathsOf(await north.send(PLACE_BID, { input }))).toEqual(['input.taskIds']);
  const small = await addDriver(day, { name: 'Driver 3', skills: ['cold'], capacity: 3 });
  expect((await small.send(PLACE_BID, { input })).errors?.[0].message).toContain('The load is 4, but you carry 3');
  await db.driver.update({ where: { id: small.id }, data: { capacity: 4 } });
  expect((await small.get(PLACE_BID, { input })).status).toBe('OPEN');
});
