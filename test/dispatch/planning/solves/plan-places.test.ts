import { expect, it, onTestFinished, vi } from 'vitest';
import { parseProblem } from '../../../../src/solver/index.ts';
import { startBackend } from '../../../support/backend.ts';
import { stop } from '../../../support/bid-problems.ts';
import type { Data } from '../../../support/client.ts';
import { vanAndDriver } from '../../../support/fleet-problems.ts';
import { REQUEST_SOLVE } from '../../../support/operations.ts';
import { load, planOf, rest } from '../../../support/real-routes.ts';
import { relayDay } from '../../../support/relay-day.ts';
import { cityProblem, DEPOT, inMinutes, northOfDepot } from '../../../support/scenarios.ts';

const PLACES = `fragment places on Solve {
  createdAt
  routes { path { lat lng } stops { kind taskId location { lat lng } window { from until } facility { name } } }
  unserved { location { lat lng } }
}`;
const READ = `query($id: ID!) { solve(id: $id) { ...places } } ${PLACES}`;

async function solved(problem: object) {
  const backend = await startBackend();
  const { id } = await backend.admin.get(REQUEST_SOLVE, { input: { problem, timeLimitSeconds: 5 } });
  await backend.work();
  return { ...backend, id, read: () => backend.admin.get(READ, { id }) };
}

it('shows stops where and when they were planned, after the records have moved', async () => {
  const [pickupWindowFrom, windowUntil] = [inMinutes(5), inMinutes(500)];
  const { admin, db, taskId, bring, take } = await relayDay({ own: { pickupWindowFrom, windowUntil } });
  const { id } = await db.solve.findFirstOrThrow();
  const timeOf = async (id: string) => (await db.bid.findUniqueOrThrow({ where: { id } })).time?.toISOString();
  await db.task.updateMany({ data: { lat: 1, pickupLat: 1, pickupWindowFrom: null, windowUntil: null } });
  await db.facility.updateMany({ data: { lat: 1 } });
  await db.depot.updateMany({ data: { lat: 1 } });

  const [{ path, stops }] = (await admin.get(READ, { id })).routes;
  const door = { taskId: taskId.own, facility: null };
  const locker = (step: number) => ({
    taskId: null,
    location: northOfDepot(step / 100),
    facility: { name: `Locker ${step}` },
  });
  expect(stops).toEqual(
    expect.arrayContaining([
      { kind: 'PICKUP', ...door, location: northOfDepot(0.01), window: { from: pickupWindowFrom, until: null } },
      { kind: 'DELIVERY', ...door, location: northOfDepot(0.03), window: { from: null, until: windowUntil } },
      { kind: 'COLLECT', ...locker(14), window: { from: await timeOf(bring.bidId), until: null } },
      { kind: 'DROP', ...locker(10), window: { from: null, until: await timeOf(take.bidId) } },
    ]),
  );
  expect(path).toEqual([DEPOT, ...stops.map(({ location }: Data) => location), DEPOT]);
});

it("draws a driver's way in a document that writes null for what it leaves out", async () => {
  const [north, south] = [northOfDepot(0.02), northOfDepot(-0.02)];
  const { read } = await solved({
    model: 'mixed-fleet',
    travel: { kind: 'haversine' },
    depots: [{ id: 'store', location: DEPOT }],
    tasks: [
      { id: 'n', location: north, load: 1, window: [null, 1e12] },
      { id: 's', location: south, load: 1, window: null },
      { id: 'heavy', location: northOfDepot(0.5), load: 9, fallbackCost: 5 },
    ],
    drivers: [
      { id: 'a', origin: northOfDepot(-0.01), destination: northOfDepot(0.03), capacity: 1 },
      { id: 'b', origin: null, destination: null, capacity: 1 },
    ],
    bids: null,
  });
  const { routes, unserved } = await read();
  expect(routes.map(({ path }: Data) => path)).toEqual(
    expect.arrayContaining([
      [northOfDepot(-0.01), DEPOT, north, northOfDepot(0.03)],
      [DEPOT, south],
    ]),
  );
  expect(routes).toMatchObject([{ stops: [{ window: null }] }, { stops: [{ window: null }] }]);
  expect(unserved).toEqual([{ location: northOfDepot(0.5) }]);
});

it('has no places for a problem in the plane', async () => {
  const { routes } = await (await solved(vanAndDriver())).read();
  expect(routes).toMatchObject(Array(2).fill({ path: [], stops: [{ location: null }] }));
});

it.each([
  ['a small problem once a request', '', 2],
  ['a large problem once for many requests', ' '.repeat(300_000), 1],
])('parses %s', async (_, padding, parses) => {
  const { admin, id, read } = await solved({ ...cityProblem(4, 2), $schema: `marked${padding}` });
  const parse = vi.spyOn(JSON, 'parse');
  onTestFinished(() => parse.mockRestore());
  await admin.get(
    `query($id: ID!) { a: solve(id: $id) { ...places problem } b: solve(id: $id) { ...places } } ${PLACES}`,
    { id },
  );
  await read();
  const isProblem = (text: string) => text.startsWith('{"model"') && text.includes('"$schema":"marked');
  expect(parse.mock.calls.filter(([text]) => isProblem(String(text)))).toHaveLength(parses);
});

it('shows the loads, breaks and own start of a route that begins without a load', async () => {
  const [garage, door] = [northOfDepot(-0.01), northOfDepot(0.02)];
  const problem = {
    model: 'mixed-fleet',
    travel: { kind: 'haversine' },
    depots: [{ id: 'store', location: DEPOT }],
    tasks: [
      {
        id: 't',
        location: door,
        release: 30,
        windows: [
          [0, 5],
          [40, 50],
        ],
      },
    ],
    fleet: [{ id: 'van', origin: garage, returns: false, breaks: [{ id: 'tea', window: [10, 20], duration: 5 }] }],
  };
  const { admin, db } = await startBackend();
  const { id } = await admin.get(REQUEST_SOLVE, { input: { problem } });
  const stops = [rest('tea', 10), load('store', 18, 30), stop('delivery', 't', 37, 40)];
  const route = { fleetId: 'van', depotId: null, departure: 10, span: 30, distance: 4, stops };
  const plan = JSON.stringify(planOf(parseProblem(problem), [route], 4));
  const { createdAt } = await db.solve.update({ where: { id }, data: { plan } });
  const minute = (minutes: number) => new Date(createdAt.getTime() + 60_000 * minutes).toISOString();

  const fields = 'stops { kind depotId breakId location { lat lng } window { from until } }';
  const query = `query($id: ID!) { solve(id: $id) { routes { depotId beginsWithLoad departureAt span path { lat lng } ${fields} } } }`;
  expect((await admin.get(query, { id })).routes).toMatchObject([
    {
      depotId: 'store',
      beginsWithLoad: false,
      departureAt: minute(10),
      span: 30,
      path: [garage, DEPOT, door],
      stops: [
        { kind: 'BREAK', breakId: 'tea', location: garage, window: { from: minute(10), until: minute(20) } },
        { kind: 'LOAD', depotId: 'store', location: DEPOT, window: { from: minute(30), until: null } },
        { kind: 'DELIVERY', location: door, window: { from: minute(40), until: minute(50) } },
      ],
    },
  ]);
});
