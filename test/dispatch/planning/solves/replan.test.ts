import { expect, it } from 'vitest';
import { storeSettings } from '../../../../src/dispatch/records/settings/settings.ts';
import { codeOf, type Data } from '../../../support/client.ts';
import { COMPLETE, CREATE_TASKS, PUBLISH } from '../../../support/operations.ts';
import { startOsrm } from '../../../support/osrm.ts';
import { addVans, BLOCK_KM, type Day, FAIL, PICK_UP, taskStatuses } from '../../../support/published-days.ts';
import { DEPOT, inMinutes, northOfDepot, solveRecords, taskInput, twoStreets } from '../../../support/scenarios.ts';

const TASKS = '{ reference }';
const CHANGES = `query($id: ID!) { solve(id: $id) {
  replan timeLimitSeconds planCsv split { carrier } lateTasks { task ${TASKS} } omitted { part routeId reason } outOfScope { reason }
  routes { vehicleName vehicleType { name } publishedRoute { id } }
  changes { route { id } added ${TASKS} removed ${TASKS} moved ${TASKS} retimed { minutes } costChange } } }`;

/** N1, N2 and N3 lie a block apart, north of the depot, and are on one van's route in that order. */
async function oneVan({ roads = false, van = {} } = {}) {
  const day = await twoStreets();
  if (roads) day.services.osrmUrl = (await startOsrm()).url;
  await day.db.trip.deleteMany();
  await day.db.task.deleteMany({ where: { reference: { in: ['S1', 'S2'] } } });
  await day.db.task.updateMany({ data: { fallbackCost: null } });
  await addVans(day, { count: 1, maxLoads: 2, returns: false, ...van });
  await order(day, 'N3', { location: northOfDepot(0.03) });
  await day.admin.get(PUBLISH, await solveRecords(day, { model: 'COMBINED' }));
  const { id: routeId } = await day.db.route.findFirstOrThrow();
  const { N1, N2, N3 } = day.taskId;
  return { ...day, routeId, load: () => day.admin.get(PICK_UP, { ids: [N1, N2, N3] }) };
}

async function order(day: Day, reference: string, fields: object) {
  const [{ id }] = await day.admin.get(CREATE_TASKS, {
    inputs: [taskInput(reference, { fallbackCost: null, ...fields })],
  });
  day.taskId[reference] = id;
}

async function replan(day: Day, input: object = {}) {
  const solve = await solveRecords(day, { model: null, replan: true, ...input });
  return { ...solve, ...(await day.admin.get(CHANGES, solve)) };
}

async function stopsLeft({ db }: Day, jobId: string) {
  const stops = await db.jobStop.findMany({
    where: { jobId, status: 'PLANNED' },
    include: { task: true },
    orderBy: { position: 'asc' },
  });
  return stops.map(({ kind, task }) => (kind === 'DELIVERY' ? task?.reference : kind));
}

it('puts a new order on a route that has not set out, and shows the difference first', async () => {
  const day = await oneVan();
  await order(day, 'N4', { location: northOfDepot(0.04) });
  const solve = await replan(day);
  expect(solve).toMatchObject({
    replan: true,
    timeLimitSeconds: 0.3,
    routes: [{ vehicleName: 'Van 1', vehicleType: { name: 'Van' }, publishedRoute: { id: day.routeId } }],
    changes: [
      {
        route: { id: day.routeId },
        added: [{ reference: 'N4' }],
        removed: [],
        moved: [],
        retimed: [],
        costChange: expect.closeTo(BLOCK_KM, 3),
      },
    ],
  });
  expect(await day.admin.get(PUBLISH, solve)).toEqual([]);
  expect(await stopsLeft(day, day.routeId)).toEqual(['LOAD', 'N1', 'N2', 'N3', 'N4']);
  expect((await day.db.job.findFirstOrThrow()).pay.toNumber()).toBeCloseTo(2 + 4 * BLOCK_KM, 2);
  expect((await replan(day, { timeLimitSeconds: 0.3 })).changes).toEqual([]);
});

it.each([false, true])(
  'sends a van that is out back for a new order, after its next stop (roads: %s)',
  async (roads) => {
    const day = await oneVan({ roads });
    await day.load();
    await day.admin.get(COMPLETE, { id: day.taskId.N1 });
    await order(day, 'S1', { location: northOfDepot(-0.01) });
    const solve = await replan(day);
    expect(solve.problem.fleet.at(-1)).toMatchObject({ id: day.routeId, origin: northOfDepot(0.02), maxLoads: 1 });
    expect(solve.problem.travel.kind).toBe(roads ? 'matrix' : 'haversine');
    await day.admin.get(PUBLISH, solve);
    expect(await stopsLeft(day, day.routeId)).toEqual(['N2', 'N3', 'LOAD', 'S1']);
    expect(await taskStatuses(day)).toEqual({ N1: 'DELIVERED', N2: 'PICKED_UP', N3: 'PICKED_UP', S1: 'ASSIGNED' });
    await day.admin.get(PICK_UP, { ids: [day.taskId.S1] });
    for (const name of ['N2', 'N3', 'S1']) await day.admin.get(COMPLETE, { id: day.taskId[name] });
    expect(await day.db.route.findMany()).toMatchObject([{ status: 'COMPLETED' }]);
  },
);

it('publishes a change that the van has followed meanwhile, and not one that it has driven past', async () => {
  const day = await oneVan();
  await day.load();
  const fetched = (degrees: number) => ({
    location: northOfDepot(degrees + 0.002),
    pickup: { location: northOfDepot(degrees) },
  });
  await order(day, 'before N2', fetched(0.012));
  await order(day, 'after N3', fetched(0.032));
  const [early, late] = [
    await replan(day, { taskIds: [day.taskId['before N2']] }),
    await replan(day, { taskIds: [day.taskId['after N3']] }),
  ];
  await day.admin.get(COMPLETE, { id: day.taskId.N1 });
  expect((await day.admin.send(PUBLISH, early)).errors?.[0].message).toContain('moved on');
  await day.admin.get(PUBLISH, late);
  expect(await stopsLeft(day, day.routeId)).toEqual(['N2', 'N3', 'PICKUP', 'after N3']);
});

it('does not add to a load that has been made since the solve', async () => {
  const day = await oneVan();
  await order(day, 'N4', { location: northOfDepot(0.04) });
  const solve = await replan(day);
  await day.load();
  expect(codeOf(await day.admin.send(PUBLISH, solve))).toBe('CONFLICT');
  expect((await taskStatuses(day)).N4).toBe('OPEN');
});

it('moves work that is not loaded to a cheaper vehicle, unless it is pinned or saves too little', async () => {
  const day = await oneVan();
  await addVans(day, { name: 'Bike', fixedCost: 0, costPerKm: 0.1, returns: false });
  const input = { timeLimitSeconds: 0.3 };
  await storeSettings(day.db, { minSaving: 50 });
  expect((await replan(day, input)).changes).toEqual([]);

  await storeSettings(day.db, { minSaving: 1 });
  await day.db.jobStop.updateMany({ where: { taskId: day.taskId.N1 }, data: { pinned: true } });
  const solve = await replan(day, input);
  expect(solve.changes).toMatchObject([{ removed: [{ reference: 'N2' }, { reference: 'N3' }] }]);
  await day.admin.get(PUBLISH, solve);
  const bike = await day.db.route.findFirstOrThrow({ where: { solveId: solve.id } });
  expect([await stopsLeft(day, day.routeId), await stopsLeft(day, bike.id)]).toEqual([
    ['LOAD', 'N1'],
    ['LOAD', 'N2', 'N3'],
  ]);
  expect(await day.db.hold.count({ where: { jobId: bike.id } })).toBe(4);
});

it('publishes neither of two routes that trade tasks if one has been loaded since, and all else', async () => {
  const day = await oneVan();
  await addVans(day, { name: 'Bike', fixedCost: 0, costPerKm: 0.1, maxTasks: 3, returns: false });
  await order(day, 'S1', { location: northOfDepot(-0.01) });
  const solve = await replan(day);
  await day.load();
  await day.admin.get(PUBLISH, solve);
  expect((await day.admin.get(CHANGES, solve)).omitted).toMatchObject([
    { part: 'ROUTE', routeId: day.routeId },
    { part: 'ROUTE', routeId: null },
  ]);
  expect(await stopsLeft(day, day.routeId)).toEqual(['N1', 'N2', 'N3']);
  expect((await taskStatuses(day)).S1).toBe('ASSIGNED');
});

it("keeps a return on its van, and delivers a task that is too late within its customer's own window on record", async () => {
  const day = await oneVan();
  await day.load();
  await day.admin.get(FAIL, { id: day.taskId.N1 });
  await order(day, 'late', { location: northOfDepot(-0.01) });
  const closed = inMinutes(-20);
  await day.db.task.update({ where: { reference: 'late' }, data: { windowUntil: closed } });
  const solve = await replan(day);
  expect(solve.problem.tasks.find(({ id }: Data) => id === day.taskId.N1)).toMatchObject({
    location: DEPOT,
    aboard: { fleetId: day.routeId },
  });
  expect(solve).toMatchObject({ lateTasks: [{ task: { reference: 'late' } }], outOfScope: [{ reason: 'aboard' }] });
  await day.admin.get(PUBLISH, solve);
  expect((await stopsLeft(day, day.routeId)).sort()).toEqual(['LOAD', 'N2', 'N3', 'RETURN', 'late']);
  expect(await day.db.jobStop.findFirst({ where: { taskId: day.taskId.late } })).toMatchObject({
    windows: [{ until: closed }],
  });
  expect((await solveRecords(day, { model: 'COMBINED' })).problem.tasks).toEqual([]);
});

it('keeps a break that is still to be taken', async () => {
  const clock = (minutes: number) => inMinutes(minutes).slice(11, 16);
  const day = await oneVan({ van: { breaks: [{ window: { opens: clock(5), closes: clock(9) }, minutes: 10 }] } });
  const rest = await day.db.jobStop.findFirstOrThrow({ where: { kind: 'BREAK' } });
  await day.load();
  await order(day, 'S1', { location: northOfDepot(-0.01) });
  await day.admin.get(PUBLISH, await replan(day));
  expect(await day.db.jobStop.findMany({ where: { kind: 'BREAK' } })).toMatchObject([
    { id: rest.id, status: 'PLANNED' },
  ]);
  expect(await stopsLeft(day, day.routeId)).toContain('S1');
});
