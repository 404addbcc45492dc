import { expect, it } from 'vitest';
import { type Plan, parseProblem, type Route, verifyPlan } from '../../../../src/solver/index.ts';
import { poolTermsOf } from '../../../../src/solver/verifier/pool-terms.ts';
import { uncertainPool } from '../../../support/fleet-problems.ts';

function withPool(fields: object) {
  const problem = uncertainPool();
  Object.assign(problem.pool ?? {}, fields);
  return problem;
}

function poolRoute(priority: number, taskId: string, way: number): Route {
  return {
    priority,
    depotId: 'depot',
    distance: 2 * way,
    stops: [{ kind: 'delivery', taskId, arrival: way, start: way }],
  };
}

function violations(first: Partial<Route>, fields: Partial<Plan> = {}, problem = uncertainPool()) {
  const routes = [{ ...poolRoute(1, 'far', 10), ...first }, poolRoute(2, 'near', 5)];
  const claims = { status: 'feasible', objective: 28 + 35, bound: null, gap: null, seconds: 0 };
  return verifyPlan(problem, { model: 'crowd-pool', ...claims, routes, unserved: [], ...fields }).violations;
}

it('accepts a plan with or without its recourse figures', () => {
  expect(violations({})).toEqual([]);
  expect(violations({ cost: 28, missProbability: 0.1, recourseCost: 8 }, { expectedRecourseCost: 8 + 25 })).toEqual([]);
});

it('costs a missed route on the backup that the pool names', () => {
  const problem = withPool({ backupFleetId: 'bike' });
  problem.fleet?.push({ id: 'bike' });
  expect(violations({}, { objective: 1.1 * 20 + 1.5 * 10 }, problem)).toEqual([]);
});

it.each<[string, Partial<Route>, Partial<Plan>?]>([
  ['routes[0].missProbability: is 0.5', { missProbability: 0.5 }],
  ['routes[0].recourseCost: is 10', { recourseCost: 10 }],
  ['routes[0].cost: is 20', { cost: 20 }],
  ['expectedRecourseCost: is 8', {}, { expectedRecourseCost: 8 }],
  ['routes[1].priority: 2 already belongs to routes[0]', { priority: 2 }, { objective: 60 + 35 }],
  ['routes[0].priority: is 4', { priority: 4 }],
  ['routes[0].priority: is 0', { priority: 0 }],
  ['routes[0]: must name exactly one', { fleetId: 'van' }],
])('finds %s', (violation, route, fields) => {
  expect(violations(route, fields)).toEqual([expect.stringContaining(violation)]);
});

it.each([
  [3, 0.5, 2, 4 / 8],
  [100, 0.05, 1, 0.95 ** 100],
  [5, 0, 1, 1],
  [5, 1, 5, 0],
  // An odd number of fair coins is as likely to fall short of half as to pass it.
  [99_999, 0.5, 50_000, 0.5],
])(
  'of %d drivers who each come with chance %d, fewer than %d do with chance %d',
  (size, probability, priority, chance) => {
    const { costs, meanSupply } = poolTermsOf(withPool({ supply: { size, probability } }));
    expect(costs(priority, { distance: 0, span: 0 }).missProbability).toBeCloseTo(chance, 12);
    expect(meanSupply).toBeCloseTo(size * probability, 6);
  },
);

it.each([
  ['pool: is missing', { ...uncertainPool(), pool: undefined }],
  ['fleet: has no entry', { ...uncertainPool(), fleet: [] }],
  ['pool.depotId: "hub" is not a depot', withPool({ depotId: 'hub' })],
  ['pool.backupFleetId: "bus" is not in the fleet', withPool({ backupFleetId: 'bus' })],
  ['pool.supply.distribution: adds up to 0.9, not 1', withPool({ supply: { distribution: [0.3, 0.6] } })],
  ['pool.supply.distribution: adds up to 0, not 1', withPool({ supply: { distribution: [] } })],
  ['pool.supply.size: is 100,001. The limit is', withPool({ supply: { size: 100_001, probability: 0.5 } })],
  ['pool.supply', withPool({ supply: 5 })],
])('refuses a problem with %s', (message, problem) => {
  expect(() => parseProblem(problem)).toThrow(message);
});
