import { expect, it } from 'vitest';
import { locationKey, TwoPointLaw } from '../../../../src/solver/documents/two-point-law.ts';
import { type Lateness, LimitError, type Plan, parseProblem, verifyPlan } from '../../../../src/solver/index.ts';
import { everyLeg, fourLoads, oneVan, twoDays } from '../../../support/on-time-problems.ts';

const violations = (problem: object, plan: Plan) => verifyPlan(problem, plan).violations;

it.each([
  ['probability', 0.5],
  ['expected', 2.5],
  ['exponential', Math.exp(5) / 2],
  ['calibrated', 5 / Math.LN2],
] as const)('scores delays of -10 and 5 under the %s measure', (measure, objective) => {
  expect(verifyPlan(twoDays({ measure }), oneVan(objective))).toEqual({
    valid: true,
    objective: expect.closeTo(objective, 9),
    violations: [],
  });
});

it("reads a sample's diagonal at an open end, though the plain times have no leg there", () => {
  const problem = { ...twoDays(), fleet: [], drivers: [{ id: 'd', window: [0, 27] }] };
  problem.tasks[1].window = [0, null];
  problem.lateness.samples[1][2][2] = 4;
  const plan = oneVan(1);
  Object.assign(plan.routes[0], { fleetId: undefined, driverId: 'd', departure: 0, distance: 29.5 });
  // On the slow day it ends at 12.5 + 12.5 + 4, which is 2 late.
  expect(violations(problem, plan)).toEqual([]);
});

it('counts the deadline at the end, after the wait at a stop', () => {
  const problem = twoDays();
  problem.tasks[1].window = [15, null];
  problem.depots[0].window = [0, 30];
  // Back at 15 + 5 or at 37.5.
  expect(violations(problem, oneVan(7.5 / 2))).toEqual([]);
  problem.tasks[1].window = [20, null];
  expect(violations(problem, oneVan(7.5 / 2))).toEqual(['routes[0]: ends late by 1.25 on average.']);
});

it('refuses a stop that is late too often for gamma', () => {
  expect(violations(twoDays({ measure: 'calibrated', gamma: 0.5 }), oneVan(0))).toEqual([
    'routes[0].stops[1]: starts late in 0.5 of the samples, which is not below gamma, 0.5.',
  ]);
});

it('draws every leg by the law, where no samples are given', () => {
  const draw = { count: 70, seed: 3 };
  const law = new TwoPointLaw(draw);
  const [depot, a, b] = [0, 1, 2].map((index) => locationKey('matrix', { index }));
  const arrivals = Array.from({ length: 70 }, (_, s) => 10 * (law.factor(depot, a, s) + law.factor(a, b, s)));
  const problem = twoDays({ samples: undefined, draw });
  problem.tasks[1].window = [0, 22];
  const expected = arrivals.reduce((total, arrival) => total + Math.max(0, arrival - 22), 0) / 70;
  expect(expected).toBeGreaterThan(0);
  expect(violations(problem, oneVan(expected))).toEqual([]);
});

it('scores overload in place of the plain capacity check', () => {
  const plan = oneVan(2 / 4);
  plan.routes[0].overloadProbability = 1 / 4;
  const problem = fourLoads();
  expect(violations(problem, plan)).toEqual([]);
  problem.fleet = [{ id: 'van', capacity: 8 }];
  expect(violations(problem, oneVan(6 / 4))).toEqual(['routes[0]: is over its capacity by 1 on average.']);
});

it('saturates the exponential measure of a route and of a plan', () => {
  const problem = twoDays({ measure: 'exponential', samples: [everyLeg(0), everyLeg(0), everyLeg(3000)] });
  for (const task of problem.tasks) task.window = [0, 2000];
  const plan = oneVan(Number.MAX_VALUE, { budget: 40 });
  const [route] = plan.routes;
  route.lateness = Number.MAX_VALUE;
  expect(violations(problem, plan)).toEqual([]);
  plan.routes = route.stops.map((stop) => ({ ...route, distance: 20, stops: [{ ...stop, arrival: 10, start: 10 }] }));
  expect(violations(problem, plan)).toEqual([]);
});

it('checks the risks and costs that a plan reports', () => {
  const plan = oneVan(2.5, { cost: 39 });
  plan.routes[0].lateness = 2;
  Object.assign(plan.routes[0].stops[1], {
    lateProbability: 0,
    expectedDelay: 5,
    delayEnvelope: { gamma: 0.9, scale: 5 },
  });
  expect(violations(twoDays(), plan).map((violation) => violation.split(':')[0])).toEqual([
    ...['lateProbability', 'expectedDelay', 'delayEnvelope.scale', 'delayEnvelope.gamma'].map(
      (field) => `routes[0].stops[1].${field}`,
    ),
    'routes[0].lateness',
    'cost',
  ]);
});

it('lets only an incomplete plan exceed the budget or lack one', () => {
  const tight = twoDays({ budget: 39, budgetFactor: 2 });
  expect(violations(tight, oneVan(2.5, { budget: 39 }))).toEqual([expect.stringContaining('over the budget of 39')]);
  expect(violations(tight, oneVan(2.5, { budget: 39, status: 'infeasible', leastBudget: 39.5 }))).toEqual([]);
  expect(violations(twoDays(), oneVan(2.5, { budget: undefined }))).toEqual([
    expect.stringContaining('budget: is missing'),
  ]);
  expect(violations(twoDays(), oneVan(2.5, { budget: undefined, status: 'unknown' }))).toEqual([]);
  expect(violations(twoDays(), oneVan(2.5, { status: 'unknown' }))).toEqual([expect.stringMatching(/^status/)]);
});

it('counts a fallback against the budget, not the objective', () => {
  const problem = twoDays();
  problem.tasks.push({ id: 'c', location: { index: 1 }, fallbackCost: 7 });
  const unserved = [{ taskId: 'c', reason: 'fallback-cheaper' }];
  expect(violations(problem, oneVan(2.5, { unserved, budget: 46.5, cost: 46.5 }))).toEqual([]);
  expect(violations(problem, oneVan(2.5, { unserved, budget: 46 }))).toEqual([expect.stringContaining('costs 46.5')]);
});

function withCell(cell: number | null) {
  const matrix: (number | null)[][] = everyLeg(5);
  matrix[1][2] = cell;
  return matrix;
}

it.each<[Partial<Lateness>, string]>([
  [{ samples: [] }, 'lateness.samples: is empty'],
  [{ samples: [everyLeg(5), []] }, 'lateness.samples[1]: has 0 rows'],
  [{ samples: [[[0], [0, 0, 0], [0, 0, 0]]] }, 'lateness.samples[0][0]: has 1 cells'],
  [{ samples: [everyLeg(5), withCell(-1)] }, 'lateness.samples[1][1][2]: -1 is negative'],
  [{ samples: [everyLeg(5), withCell(null)] }, 'lateness.samples[1][1][2]: is null'],
  [{ draw: {} }, 'lateness.draw: cannot be used with lateness.samples'],
  [{ gamma: 1.5 }, 'lateness.gamma: 1.5 is above'],
  [{ samples: undefined, draw: { minSpread: 0.4, maxSpread: 0.2 } }, 'lateness.draw.minSpread: 0.4 is above'],
  [
    { samples: undefined, draw: { maxSpread: 1.74 } },
    'lateness.draw.maxSpread: 1.74 would make driving times negative',
  ],
])('names the fault in %j', (lateness, message) => {
  expect(() => parseProblem(twoDays(lateness))).toThrow(message);
});

it('accepts null in a sample where there is no way', () => {
  const problem = { ...twoDays({ samples: [withCell(null)] }), travel: { kind: 'matrix', distances: withCell(null) } };
  expect(parseProblem(problem).lateness?.samples).toEqual([withCell(null)]);
});

it('refuses a problem without lateness, samples without a matrix, uneven load samples, and too many samples', () => {
  expect(() => parseProblem({ ...twoDays(), lateness: undefined })).toThrow('lateness: is missing');
  expect(() => parseProblem({ ...twoDays(), travel: { kind: 'euclidean' } })).toThrow('lateness.samples: needs matrix');
  const uneven = fourLoads();
  uneven.tasks[0].loadSamples = [1, 2];
  expect(() => parseProblem(uneven)).toThrow('tasks[1].loadSamples: has 4 samples, but tasks[0].loadSamples has 2');
  expect(() => parseProblem(twoDays({ samples: undefined, draw: { count: 10_001 } }))).toThrow(LimitError);
});
