import { describe, expect, it } from 'vitest';
import { solve, verifyPlan } from '../../../../src/solver/index.ts';

const at = (x) => ({ x, y: 0 });
const acceptance = { intercept: 0, detour: 0, size: 0, pay: 1 };
const task = (id, x, more = {}) => ({ id, location: at(x), fallbackCost: 20, ...more });
const street = (more) => ({
  model: 'combined',
  travel: { kind: 'euclidean' },
  depots: [{ id: 'store', location: at(0) }],
  ...more,
});
const plan = (problem) => solve(problem, { threads: 1 });

describe('combined', () => {
  it('costs an offer at its pay if accepted and at its refusal cost if not', async () => {
    const problem = street({
      tasks: [task('a', 1, { refusalCost: 3 })],
      drivers: [{ id: 'd', acceptance }],
      payFloor: { base: 2 },
    });
    const chance = 1 / (1 + Math.exp(-2));
    const { objective, routes } = await plan(problem);
    expect(routes).toMatchObject([{ driverId: 'd', pay: 2 }]);
    expect(objective).toBeCloseTo(chance * 2 + (1 - chance) * 3, 9);
  });

  it('offers no task that has no cost for a refusal, and rejects a plan that does', async () => {
    const problem = street({
      tasks: [task('a', 1)],
      drivers: [{ id: 'd', acceptance }],
      fleet: [{ id: 'van', fixedCost: 50 }],
    });
    const required = { ...problem, tasks: [task('a', 1, { fallbackCost: undefined })] };
    expect((await plan(required)).routes).toMatchObject([{ fleetId: 'van', cost: 52 }]);
    expect(verifyPlan(required, await plan(problem)).violations).toEqual([
      'routes[0].stops: offer task "a", which has neither a refusalCost nor a fallbackCost.',
    ]);
  });

  it('gives a driver a route or a winning bid, and rejects both', async () => {
    const bid = { id: 'b', kind: 'request', driverId: 'd', taskIds: ['far'], price: 4 };
    const problem = street({ tasks: [task('near', 1), task('far', -30)], drivers: [{ id: 'd' }], bids: [bid] });
    expect(await plan(problem)).toMatchObject({ status: 'optimal', objective: 21, bidIds: [] });
    const both = await plan({ ...problem, bids: [{ ...bid, driverId: 'another' }] });
    expect(both.objective).toBe(5);
    expect(verifyPlan(problem, both).violations).toEqual(['bidIds[0]: driver "d" already drives routes[0].']);
  });

  it('cuts only a problem without a pool or bids into regions', async () => {
    const problem = street({ tasks: [task('a', 1), task('b', -2)], fleet: [{ id: 'van', maxTasks: 1 }] });
    const options = { threads: 1, regions: 2, timeLimitSeconds: 1 };
    const pool = { penalty: 2, supply: { size: 1, probability: 0.5 } };
    expect((await solve(problem, options)).objective).toBe(6);
    await expect(solve({ ...problem, pool }, options)).rejects.toThrow('with a pool cannot be cut into regions');
  });
});

describe('the pay floor', () => {
  const drivers = street({ tasks: [task('a', 1)], drivers: [{ id: 'd' }] });
  const pool = street({
    tasks: [task('a', 1, { fallbackCost: 99 })],
    fleet: [{ id: 'van', fixedCost: 38 }],
    pool: { penalty: 1, supply: { distribution: [0.25, 0.75] } },
  });

  it.each([
    ['combined', drivers, false, 12, 12],
    ['mixed-fleet', drivers, false, 1, 1],
    ['mixed-fleet', drivers, true, 12, 12],
    ['combined', pool, false, 2, 0.75 * 2 + 0.25 * 40],
    ['crowd-pool', pool, true, 12, 0.75 * 12 + 0.25 * 40],
  ])('in %s, case %#', async (model, problem, bindsAll, pay, objective) => {
    const found = await plan({ ...problem, model, payFloor: { base: 12, bindsAll } });
    expect(found).toMatchObject({ status: 'optimal', objective, routes: [{ pay }] });
  });
});
