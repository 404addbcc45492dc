import { expect, it } from 'vitest';
import { verifyPlan } from '../../../../src/solver/index.ts';
import type { Backend } from '../../../support/backend.ts';
import { type Data, pathsOf } from '../../../support/client.ts';
import { CREATE_TASKS, PUBLISH, REQUEST_SOLVE, SOLVE } from '../../../support/operations.ts';
import { startOsrm } from '../../../support/osrm.ts';
import { create, UPDATE_SETTINGS } from '../../../support/records.ts';
import { DEPOT, inMinutes, northOfDepot, solveRecords, taskInput, twoStreets } from '../../../support/scenarios.ts';

const about = (minutes: number) => expect.closeTo(minutes, -0.5);
const clock = (minutes: number) => inMinutes(minutes).slice(11, 16);
const breakAt = (from: number, until: number) => ({
  window: { opens: clock(from), closes: clock(until) },
  minutes: 30,
});
const BIKE = { name: 'bike', speedKmh: 12, circuity: 1.1 };

async function posed({ admin }: Backend, model: string, input: object = {}) {
  return (await admin.get(SOLVE, await admin.get(REQUEST_SOLVE, { input: { model, ...input } }))).problem;
}

function addVan({ admin }: Backend, fields: object = {}) {
  return admin.get(create('VehicleType'), { input: { name: 'Van', fixedCost: '20', costPerKm: '1', ...fields } });
}

it('hands every rule of the records to the solver', async () => {
  const day = await twoStreets();
  const { admin, db, depotId } = day;
  const litres = (value: number) => [{ name: 'litres', value }];
  const pool = { payPerHour: '6', capacities: litres(900), skills: ['cold', 'age'], maxLoads: 5, maxKm: 20 };
  await admin.get(UPDATE_SETTINGS, { input: { profiles: [BIKE, { name: 'foot', speedKmh: 5 }], pool } });
  await db.depot.updateMany({ data: { serviceMinutes: 7 } });
  await db.driver.update({
    where: { id: day.north.id },
    data: { profile: 'bike', breaks: [breakAt(-20, 40)], maxKm: 9 },
  });
  const rules = {
    capacities: litres(300),
    skills: ['cold'],
    maxLoads: 3,
    loadDepotIds: [depotId],
    maxSpanMinutes: 400,
  };
  const ends = { origin: northOfDepot(0.04), returns: false };
  await addVan(day, { ...rules, ...ends, maxKm: 80, costPerHour: '30', breaks: [breakAt(100, 160)] });
  const windows = [{ from: inMinutes(10), until: inMinutes(20) }, { from: inMinutes(50) }];
  const inputs = [
    taskInput('ice', { loads: litres(40), skills: ['cold'], windows, readyAt: inMinutes(15), refusalCost: '11' }),
    taskInput('return', { pickup: { location: DEPOT, windows } }),
  ];
  await admin.get(CREATE_TASKS, { inputs });

  const problem = await posed(day, 'COMBINED', { payFloor: { perHour: '15', probability: 0.6 } });
  const inProblem = [
    [about(10), about(20)],
    [about(50), null],
  ];
  expect(problem.profiles).toEqual({ bike: { kind: 'haversine', speedKmh: 12, circuity: 1.1 } });
  expect(problem.tasks.slice(4)).toMatchObject([
    { loads: { litres: 40 }, skills: ['cold'], windows: inProblem, release: about(15), refusalCost: 11 },
    { pickup: { windows: inProblem } },
  ]);
  expect(problem).toMatchObject({
    depots: [{ service: 7 }],
    drivers: [{ profile: 'bike', maxDistance: 9, breaks: [{ window: [about(-20), about(40)], duration: 30 }] }, {}],
    fleet: [
      {
        ...ends,
        capacities: { litres: 300 },
        skills: ['cold'],
        maxLoads: 3,
        loadDepotIds: [depotId],
        maxSpan: 400,
        maxDistance: 80,
        timeCost: 0.5,
        breaks: [{ window: [about(100), about(160)] }],
      },
    ],
    pool: { capacities: { litres: 300 }, skills: ['cold'], maxLoads: 3, maxDistance: 20, maxSpan: 400, timeCost: 0.1 },
    payFloor: { perMinute: 0.25, probability: 0.6, bindsAll: true },
  });
  const tooSure = { input: { model: 'COMBINED', payFloor: { probability: 1 } } };
  expect(pathsOf(await admin.send(REQUEST_SOLVE, tooSure))).toEqual(['input.payFloor.probability']);
});

it('takes a break on the day of the trip', async () => {
  const day = await twoStreets();
  await day.db.driver.updateMany({ data: { breaks: [breakAt(60, 120)] } });
  await day.db.trip.updateMany({ data: { windowFrom: inMinutes(1440) } });
  expect((await posed(day, 'COMBINED')).drivers[0].breaks[0].window).toEqual([about(1500), about(1560)]);
});

it('plans the pool in COMBINED only once it has been set up', async () => {
  const day = await twoStreets();
  async function hasPoolAfter(pool: object | null) {
    await day.admin.get(UPDATE_SETTINGS, { input: { pool } });
    return 'pool' in (await posed(day, 'COMBINED'));
  }
  await addVan(day);
  expect('pool' in (await posed(day, 'COMBINED'))).toBe(false);
  expect([await hasPoolAfter({}), await hasPoolAfter({ fixedPay: '6' }), await hasPoolAfter(null)]).toEqual([
    false,
    true,
    false,
  ]);
});

it('names the record whose rule a model cannot honour, unless it could carry nothing anyway', async () => {
  const day = await twoStreets();
  const refusal = async (model: string) => pathsOf(await day.admin.send(REQUEST_SOLVE, { input: { model } }));
  await day.db.task.updateMany({ data: { load: 5 } });
  await addVan(day, { name: 'Tiny', capacity: 1, maxKm: 5 });
  expect((await posed(day, 'ON_TIME')).fleet).toHaveLength(1);
  await addVan(day, { maxKm: 50, costPerHour: '20' });
  await day.db.driver.update({ where: { id: day.south.id }, data: { maxLoads: 2 } });
  expect(await refusal('ON_TIME')).toEqual([
    'drivers["Driver 2"].maxLoads',
    'vehicleTypes["Van"].maxKm',
    'vehicleTypes["Van"].costPerHour',
  ]);
  expect(await refusal('MARGIN_MENUS')).toEqual(['drivers["Driver 2"].maxLoads']);
});

it("drives a profile and a vehicle's own ends on roads", async () => {
  const day = await twoStreets();
  day.services.osrmUrl = (await startOsrm()).url;
  await day.db.trip.deleteMany();
  await day.db.task.updateMany({ where: { id: { not: day.taskId.N1 } }, data: { status: 'CANCELLED' } });
  await day.admin.get(UPDATE_SETTINGS, { input: { profiles: [BIKE] } });
  await addVan(day, { fixedCost: '0', profile: 'bike', origin: northOfDepot(-0.03), destination: northOfDepot(0.05) });
  const { problem, plan } = await solveRecords(day, { model: 'COMBINED' });
  expect(verifyPlan(problem, plan)).toMatchObject({ valid: true });
  // 8 km northward on the stand-in's streets, at 12 km/h.
  expect(plan.routes).toMatchObject([{ distance: expect.closeTo(8), span: expect.closeTo(40) }]);
});

it.each([
  ['COMBINED', 'BUNDLE'],
  ['BUNDLE_OFFERS', 'BUNDLE'],
  ['MIXED_FLEET', 'DETOUR'],
  ['ON_TIME', 'DETOUR'],
  ['MARGIN_MENUS', 'MENU'],
  ['CROWD_POOL', 'POOL'],
])('shows under a floor of 12 what %s then pays', async (model, kind) => {
  const day = await twoStreets();
  const pool = kind === 'POOL' ? { maxTasks: 2, supply: { size: 2, probability: 1 } } : undefined;
  await day.admin.get(UPDATE_SETTINGS, { input: { payFloor: { base: '12' }, pool } });
  await day.db.task.updateMany({ data: { fallbackCost: 30, price: 20 } });
  await day.db.driver.updateMany({ data: { maxTasks: 2 } });
  if (pool) {
    await addVan(day, { count: 0 });
    await day.db.trip.deleteMany();
  }
  const solve = await solveRecords(day, { model });
  const { routes, objective, cost } = solve.plan;
  const offers: Data[] = await day.admin.get(PUBLISH, solve);
  const pays = offers.map(({ pay }) => Number(pay));
  expect((await day.db.offer.findMany()).map((offer) => offer.kind)).toEqual([kind, kind]);
  expect(routes.map(({ pay }: Data) => pay)).toEqual(pays.map((pay) => expect.closeTo(pay, 1.7)));
  expect(Math.min(...pays)).toBeGreaterThanOrEqual(12);
  const total = pays[0] + pays[1];
  if (kind === 'MENU') expect(objective).toBeCloseTo(80 - total, 1);
  else if (kind !== 'BUNDLE') expect([cost ?? objective, total]).toEqual([expect.closeTo(24), 24]);
});
