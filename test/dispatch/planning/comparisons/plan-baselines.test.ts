import { expect, it } from 'vitest';
import type { Problem } from '../../../../src/solver/index.ts';
import { type Backend, startBackend } from '../../../support/backend.ts';
import { relay } from '../../../support/bid-problems.ts';
import { codeOf, type Data, nodesOf } from '../../../support/client.ts';
import { uncertainPool, vanAndDriver } from '../../../support/fleet-problems.ts';
import { startReceiver } from '../../../support/integrations.ts';
import { ringOfFive } from '../../../support/menu-problems.ts';
import { twoDays } from '../../../support/on-time-problems.ts';
import { CANCEL_SOLVE, PUBLISH, REQUEST_SOLVE, SOLVE } from '../../../support/operations.ts';
import {
  cityProblem,
  ENDLESS,
  solveRecords,
  twoStreets,
  UNKNOWN_ID,
  untilPlanStored,
} from '../../../support/scenarios.ts';

const FIELDS = 'status error baselines { name description objective cost routes unserved optimal difference }';
const COMPARE = `mutation($id: ID!) { compareSolve(id: $id) { ${FIELDS} } }`;
const COMPARED = `query($id: ID!) { solve(id: $id) { objective sense comparison { ${FIELDS} } } }`;
const SOLVES = 'query($purpose: SolvePurpose) { solves(purpose: $purpose) { totalCount edges { node { id } } } }';

const near = (value: number) => expect.closeTo(value, 4);

async function solved({ admin, work }: Backend, problem: Problem): Promise<{ id: string }> {
  const { id } = await admin.get(REQUEST_SOLVE, { input: { problem } });
  await work();
  return { id };
}

async function compared(backend: Backend, solve: { id: string }) {
  await backend.admin.get(COMPARE, solve);
  await backend.work();
  const { comparison, ...rest } = await backend.admin.get(COMPARED, solve);
  expect(comparison).toMatchObject({ status: 'SUCCEEDED', error: null });
  for (const { description } of comparison.baselines) expect(description).toMatch(/^[A-Z].*\.$/);
  return { ...rest, baselines: comparison.baselines as Data[] };
}

function withFallback(problem: Problem, fallbackCost: number): Problem {
  return { ...problem, tasks: problem.tasks.map((task) => ({ ...task, fallbackCost })) };
}

it('measures a plan of each kind of cost against the figures worked out by hand', async () => {
  const backend = await startBackend();
  const baselinesOf = async (problem: Problem) => (await compared(backend, await solved(backend, problem))).baselines;

  expect(await baselinesOf(withFallback(vanAndDriver(), 50))).toMatchObject([
    { name: 'outside-carrier-only', objective: 100, cost: 100, routes: 0, unserved: 2, difference: near(82) },
    { name: 'own-fleet-only', cost: near(26), routes: 1, unserved: 0, optimal: true, difference: near(8) },
  ]);
  expect(await baselinesOf(uncertainPool())).toMatchObject([
    { name: 'own-fleet-only', objective: near(80), difference: near(22) },
    { name: 'mean-supply', objective: near(63), difference: near(5) },
  ]);
  expect(await baselinesOf(relay())).toMatchObject([{ name: 'trucks-only', cost: near(115), difference: near(77) }]);
});

it('has no difference to a plan that leaves a required task, and no two baselines that are the same', async () => {
  const backend = await startBackend();
  const baselinesOf = async (problem: Problem) => (await compared(backend, await solved(backend, problem))).baselines;
  const noFleet = { ...vanAndDriver(), fleet: [], drivers: [{ id: 'd' }] };
  expect(await baselinesOf(noFleet)).toMatchObject([{ name: 'own-fleet-only', unserved: 2, difference: null }]);
  expect(await baselinesOf(withFallback(noFleet, 50))).toMatchObject([{ name: 'outside-carrier-only' }]);
});

it('measures a punctual plan against the lateness and the cost of the cheapest', async () => {
  const backend = await startBackend();
  expect((await compared(backend, await solved(backend, twoDays()))).baselines).toMatchObject([
    { name: 'cheapest', objective: near(2.5), cost: near(39.5), routes: 1, optimal: true, difference: near(2.5) },
  ]);
  // The cheapest plan is late on half the days, which is more than this gamma admits.
  const strict = await solved(backend, twoDays({ measure: 'calibrated', gamma: 0.4 }));
  expect((await compared(backend, strict)).baselines).toMatchObject([
    { description: expect.stringContaining('late too often'), cost: near(39.5), difference: null },
  ]);
});

it('measures menus against what drivers would leave of naive ones', async () => {
  const backend = await startBackend();
  expect(await compared(backend, await solved(backend, ringOfFive()))).toMatchObject({
    sense: 'MAXIMISE',
    baselines: [{ name: 'naive', objective: near(19), cost: null, difference: near(1) }],
  });
});

it('compares the problem as it was solved, once, and apart from the solves and their webhooks', async () => {
  const day = await twoStreets();
  const { admin, db } = day;
  const { id } = await solveRecords(day);
  await db.task.updateMany({ data: { fallbackCost: 1 } });
  day.services.webhooks.allowPrivate = true;
  const receiver = await startReceiver();
  await admin.get('mutation($url: String!) { createWebhook(input: { url: $url }) { secret } }', { url: receiver.url });
  expect((await admin.get(COMPARED, { id })).comparison).toBeNull();

  const queued = { status: 'QUEUED', error: null, baselines: [] };
  expect(await Promise.all([1, 2, 3].map(() => admin.get(COMPARE, { id })))).toEqual([queued, queued, queued]);
  const { objective, baselines } = await compared(day, { id });
  expect(baselines).toMatchObject([
    { name: 'outside-carrier-only', objective: 0, cost: 36, unserved: 4, difference: near(objective) },
    { name: 'sequential', cost: near(36 - baselines[1].objective), routes: 2 },
  ]);
  expect(await admin.get(COMPARE, { id })).toMatchObject({ status: 'SUCCEEDED', baselines });
  expect((await day.receive()).Records).toEqual([]);

  expect(await admin.get(SOLVES)).toEqual({ totalCount: 1, edges: [{ node: { id } }] });
  const [row, ...others] = nodesOf(await admin.get(SOLVES, { purpose: 'COMPARISON' }));
  expect(others).toEqual([]);
  expect((await admin.get(SOLVE, row)).problem).toEqual((await admin.get(SOLVE, { id })).problem);
  expect(codeOf(await admin.send(PUBLISH, row))).toBe('CONFLICT');
  expect(codeOf(await admin.send(COMPARE, row))).toBe('CONFLICT');

  const next = await admin.get(REQUEST_SOLVE, { input: { model: 'BUNDLE_OFFERS' } });
  await day.sweep();
  expect(receiver.events().map(({ data }) => data.id)).toEqual([next.id]);
});

it('refuses a solve that is unknown, unfinished or without a plan', async () => {
  const { admin } = await startBackend();
  const { id } = await admin.get(REQUEST_SOLVE, { input: { problem: vanAndDriver() } });
  expect(codeOf(await admin.send(COMPARE, { id: UNKNOWN_ID }))).toBe('NOT_FOUND');
  expect((await admin.send(COMPARE, { id })).errors?.[0].message).toContain('still QUEUED');
  await admin.get(CANCEL_SOLVE, { id });
  expect((await admin.send(COMPARE, { id })).errors?.[0].message).toContain('no plan');
});

it('goes on after a shutdown with the baselines that are left, and can find the plan worse', async () => {
  const backend = await startBackend();
  const { admin, db, work, sweep } = backend;
  const { id } = await admin.get(REQUEST_SOLVE, { input: ENDLESS });
  const solving = work();
  await untilPlanStored(backend, id);
  const { plan } = await admin.get(CANCEL_SOLVE, { id });
  await solving;
  await db.solve.update({ where: { id }, data: { plan: JSON.stringify({ ...plan, objective: -3 }) } });

  await admin.get(COMPARE, { id });
  const shutdown = new AbortController();
  const working = work(shutdown.signal);
  await expect.poll(async () => (await admin.get(COMPARE, { id })).baselines.length).toBe(1);
  shutdown.abort();
  await working;
  const paused = await admin.get(COMPARE, { id });
  expect(paused).toMatchObject({ status: 'QUEUED', baselines: [{ name: 'outside-carrier-only', difference: -3 }] });

  // Planning the first baseline again would now give another difference.
  await db.solve.update({ where: { id }, data: { plan: JSON.stringify(plan), timeLimitSeconds: 0.2 } });
  expect((await sweep()).solvesSent).toBe(1);
  await work();
  const { status, error, baselines } = await admin.get(COMPARE, { id });
  expect([status, baselines[0]]).toEqual(['SUCCEEDED', paused.baselines[0]]);
  // So short a limit may or may not yield a route.
  expect(baselines[1]?.name ?? error).toContain('sequential');
});

it('leaves out a baseline that gets nowhere in its time, and says so', async () => {
  const backend = await startBackend();
  const { admin, work } = backend;
  const { id } = await admin.get(REQUEST_SOLVE, { input: { problem: cityProblem(1001, 5), timeLimitSeconds: 0.001 } });
  await work();
  await admin.get(COMPARE, { id });
  await work();
  expect(await admin.get(COMPARE, { id })).toMatchObject({
    status: 'SUCCEEDED',
    error: 'The baseline sequential was left out. It found no route in its time.',
    baselines: [{ name: 'outside-carrier-only' }],
  });
});
