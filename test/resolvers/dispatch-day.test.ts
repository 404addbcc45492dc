import { expect, it } from 'vitest';
import { verifyPlan } from '../../src/solver/index.ts';
import { startBackend } from '../support/backend.ts';
import { type Data, nodesOf } from '../support/client.ts';
import {
  ACCEPT,
  COMPLETE,
  CREATE_DEPOT,
  CREATE_TASKS,
  PUBLISH,
  REQUEST_SOLVE,
  SOLVE_UPDATED,
} from '../support/operations.ts';
import { addDriver, DEPOT, inMinutes, seededCity, taskInput } from '../support/scenarios.ts';

const SOLVED = `query($id: ID!) { solve(id: $id) {
  problem plan planStatus
  routes { driver { id } depot { name } stops { kind task { id } } }
  unserved { reason task { reference } }
} }`;

it('carries a city from its tasks and trips to delivered parcels', async () => {
  const backend = await startBackend();
  const { admin } = backend;
  const { places, homes } = seededCity(24, 10);
  await admin.get(CREATE_DEPOT, { input: { name: 'Store', location: DEPOT } });
  const terms = { load: 8, serviceMinutes: 3, fallbackCost: '4.95', window: { until: inMinutes(120) } };
  await admin.get(CREATE_TASKS, {
    inputs: [
      ...places.map((location, i) => taskInput(`T${i}`, { location, ...terms })),
      taskInput('piano', { load: 300 }),
    ],
  });
  const drivers = [];
  for (const [i, destination] of homes.entries()) {
    const input = { name: `Driver ${i + 1}`, capacity: 40, acceptanceClass: (i % 3) + 1 };
    drivers.push(await addDriver(backend, input, { destination }));
  }

  const { id } = await admin.get(REQUEST_SOLVE, { input: { model: 'BUNDLE_OFFERS' } });
  const updates = await admin.websocket(SOLVE_UPDATED, { id });
  const seen = [(await updates.next())?.data.solveUpdated];
  const working = backend.work();
  for await (const { data } of updates) seen.push(data.solveUpdated);
  await working;
  expect(seen[0]).toMatchObject({ status: 'QUEUED', plan: null });
  expect(seen.at(-1)).toMatchObject({ status: 'SUCCEEDED', gap: expect.closeTo(0, 5) });

  const { problem, plan, planStatus, routes, unserved } = await admin.get(SOLVED, { id });
  expect(verifyPlan(problem, plan)).toMatchObject({ valid: true, objective: expect.closeTo(seen.at(-1).objective, 6) });
  expect(planStatus).toBe('OPTIMAL');
  expect(unserved).toContainEqual({ reason: 'too-heavy', task: { reference: 'piano' } });

  const offers: Data[] = await admin.get(PUBLISH, { id });
  expect(offers).toMatchObject(
    routes.map(({ driver, stops }: Data) => ({ driver, tasks: stops.map(({ task }: Data) => task) })),
  );

  for (const driver of drivers) {
    for (const offer of nodesOf(await driver.get('{ myOffers(status: PENDING) { edges { node { id } } } }'))) {
      for (const task of (await driver.get(ACCEPT, offer)).tasks) await driver.get(COMPLETE, task);
    }
  }
  const count = async (list: string) => (await admin.get(`{ ${list} { totalCount } }`)).totalCount;
  expect(offers.length).toBeGreaterThan(1);
  expect(await count('offers(status: COMPLETED)')).toBe(offers.length);
  expect(await count('tasks(status: DELIVERED)')).toBe(25 - unserved.length);
  expect(await count('tasks(status: OPEN)')).toBe(unserved.length);
});
