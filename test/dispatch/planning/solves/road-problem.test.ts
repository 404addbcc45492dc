import { expect, it } from 'vitest';
import { verifyPlan } from '../../../../src/solver/index.ts';
import { codeOf, type Data } from '../../../support/client.ts';
import { CANCEL_SOLVE, CREATE_TASKS, REQUEST_SOLVE, SOLVE } from '../../../support/operations.ts';
import { type StandInMap, startOsrm } from '../../../support/osrm.ts';
import {
  addDriver,
  cityProblem,
  DEPOT,
  northOfDepot,
  solveRecords,
  taskInput,
  twoStreets,
} from '../../../support/scenarios.ts';

const TRAVEL = 'query($id: ID!) { solve(id: $id) { travel } }';
const FROM_RECORDS = { input: { model: 'BUNDLE_OFFERS' } };
const AT_SEA = { lat: DEPOT.lat, lng: DEPOT.lng - 0.01 };
const ON_ISLAND = { lat: DEPOT.lat, lng: DEPOT.lng + 0.01 };

async function onRoads(map?: StandInMap) {
  const [day, osrm] = [await twoStreets(), await startOsrm(map)];
  day.services.osrmUrl = osrm.url;
  return { ...day, osrm };
}

it('plans on roads with every model, and names the tasks that no road leads to', async () => {
  const day = await onRoads({ isOffRoad: ({ lng }) => lng < DEPOT.lng, isOnIsland: ({ lng }) => lng > DEPOT.lng });
  const inputs = [
    taskInput('at sea', { location: AT_SEA, price: 20 }),
    taskInput('on the island', { location: ON_ISLAND, price: 20 }),
  ];
  const cutOff: Data[] = await day.admin.get(CREATE_TASKS, { inputs });
  await addDriver(day, { name: 'Driver 3' }, { origin: AT_SEA });
  await addDriver(day, { name: 'Driver 4' }, { origin: DEPOT, destination: ON_ISLAND });
  await day.db.vehicleType.create({ data: { name: 'Van', depotId: day.depotId, fixedCost: 1, costPerKm: 1 } });

  for (const model of ['BUNDLE_OFFERS', 'MARGIN_MENUS', 'MIXED_FLEET', 'ON_TIME', 'CROWD_POOL', 'BID_SELECTION']) {
    // From here on they are required, and must still not keep the others from being planned.
    if (model === 'MIXED_FLEET') await day.db.task.updateMany({ data: { fallbackCost: null } });
    const { id, problem, plan } = await solveRecords(day, { model });
    expect(plan.unserved, model).toEqual(cutOff.map(({ id }) => ({ taskId: id, reason: 'unreachable' })));
    expect(verifyPlan(problem, plan)).toMatchObject({ valid: true });
    expect(problem.tasks[0].location).toEqual({ ...northOfDepot(0.01), index: 1 });
    expect([problem.travel.distances[0][1], problem.travel.distances[1][0]]).toEqual([1, 1.1]);
    expect(await day.admin.get(TRAVEL, { id })).toEqual({ travel: 'ROADS' });
  }
});

it('says when it did not use roads, and leaves a document as it is', async () => {
  const day = await onRoads();
  const document = await solveRecords(day, { problem: cityProblem(3, 1) });
  day.services.osrmUrl = undefined;
  const estimated = await solveRecords(day);
  expect(await day.admin.get(TRAVEL, document)).toEqual({ travel: 'DOCUMENT' });
  expect(await day.admin.get(TRAVEL, estimated)).toEqual({ travel: 'GREAT_CIRCLE' });
  expect(day.osrm.requests).toBe(0);
});

it('fails with the reason after three attempts while OSRM is down', async () => {
  const day = await onRoads();
  day.osrm.faults.push(...Array(9).fill(503));
  const solve = await day.admin.get(REQUEST_SOLVE, FROM_RECORDS);
  expect(day.osrm.requests).toBe(0);
  for (let attempt = 0; attempt < 3; attempt++) await day.work();
  const error = expect.stringContaining('OSRM answered HTTP 503');
  expect(await day.admin.get(SOLVE, solve)).toMatchObject({ status: 'FAILED', attempts: 3, plan: null, error });
});

it('stops waiting for OSRM when the solve is cancelled', async () => {
  const day = await onRoads();
  day.osrm.faults.push('hang');
  const solve = await day.admin.get(REQUEST_SOLVE, FROM_RECORDS);
  const working = day.work();
  await expect.poll(() => day.osrm.open).toBe(1);
  expect(await day.admin.get(CANCEL_SOLVE, solve)).toMatchObject({ status: 'CANCELLED', error: null });
  await working;
  await expect.poll(() => day.osrm.open).toBe(0);
});

it("refuses too many places, and fails at once when the depot is off OSRM's map", async () => {
  const day = await onRoads({ isOffRoad: () => true });
  const solve = await day.admin.get(REQUEST_SOLVE, FROM_RECORDS);
  await day.work();
  const error = expect.stringContaining('depots: none has a road');
  expect(await day.admin.get(SOLVE, solve)).toMatchObject({ status: 'FAILED', attempts: 1, error });

  const inputs = Array.from({ length: 2000 }, (_, i) => taskInput(`T${i}`, { location: northOfDepot(0.1 + i / 1e5) }));
  await day.admin.get(CREATE_TASKS, { inputs });
  expect(codeOf(await day.admin.send(REQUEST_SOLVE, FROM_RECORDS))).toBe('LIMIT_EXCEEDED');
});
