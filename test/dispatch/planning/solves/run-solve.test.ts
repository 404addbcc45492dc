import { expect, it } from 'vitest';
import { type Problem, verifyPlan } from '../../../../src/solver/index.ts';
import { startBackend } from '../../../support/backend.ts';
import { relay } from '../../../support/bid-problems.ts';
import { uncertainPool, vanAndDriver } from '../../../support/fleet-problems.ts';
import { REQUEST_SOLVE } from '../../../support/operations.ts';

const RESULT = `query($id: ID!) { solve(id: $id) {
  model status planStatus objective bound gap expectedRecourseCost bidIds plan
  routes { driverId fleetId priority cost pay missProbability recourseCost stops { kind taskId bidId } }
  unserved { taskId reason }
} }`;

async function solveDocument(problem: Problem) {
  const { admin, work } = await startBackend();
  const { id } = await admin.get(REQUEST_SOLVE, { input: { problem } });
  await work();
  const solve = await admin.get(RESULT, { id });
  expect(solve.status).toBe('SUCCEEDED');
  expect(verifyPlan(problem, solve.plan).violations).toEqual([]);
  return solve;
}

const near = (value: number) => expect.closeTo(value, 4);
const routeWith = (fields: object) => expect.objectContaining(fields);

it('solves a mixed-fleet document', async () => {
  const solve = await solveDocument(vanAndDriver());
  expect(solve).toMatchObject({ model: 'MIXED_FLEET', planStatus: 'OPTIMAL', objective: near(18), bound: near(18) });
  expect(solve.routes).toContainEqual(routeWith({ driverId: 'd', fleetId: null, cost: near(2), pay: near(2) }));
  expect(solve.routes).toContainEqual(routeWith({ driverId: null, fleetId: 'van', cost: near(16), pay: null }));
});

it('solves a crowd-pool document', async () => {
  const solve = await solveDocument(uncertainPool());
  expect(solve).toMatchObject({ model: 'CROWD_POOL', objective: near(58), expectedRecourseCost: near(8) });
  expect(solve.routes).toContainEqual(
    routeWith({ priority: 1, cost: near(28), missProbability: near(0.1), recourseCost: near(8) }),
  );
});

it('solves a bid-selection document', async () => {
  const solve = await solveDocument(relay());
  expect(solve).toMatchObject({ model: 'BID_SELECTION', objective: near(38), routes: [{ cost: near(32) }] });
  expect(solve.bidIds.toSorted()).toEqual(['bring', 'carry', 'take']);
  expect(solve.routes[0].stops).toEqual(
    expect.arrayContaining([
      { kind: 'PICKUP', taskId: 'out', bidId: null },
      { kind: 'DROP', taskId: null, bidId: 'take' },
      { kind: 'COLLECT', taskId: null, bidId: 'bring' },
      { kind: 'DELIVERY', taskId: 'in', bidId: null },
    ]),
  );
});

it.each([
  ['mixed-fleet', vanAndDriver, 2],
  ['crowd-pool', uncertainPool, 15],
])('stores the partial plan of an infeasible %s document', async (_, make, cost) => {
  const problem = make();
  problem.tasks[0].load = 99;
  expect(await solveDocument(problem)).toMatchObject({
    planStatus: 'INFEASIBLE',
    objective: near(cost),
    bound: null,
    gap: null,
    unserved: [{ taskId: problem.tasks[0].id, reason: 'too-heavy' }],
  });
});
