import { expect, it } from 'vitest';
import { alternativesFor, solve, splitOf } from '../../../src/solver/index.ts';
import { expectClose, forSeeds } from '../oracle/property.ts';
import { dice } from '../oracle/random-problem.ts';
import { FEATURES } from '../oracle/real-routes/features.ts';
import { bestRealPlan } from '../oracle/real-routes/optimum.ts';
import { randomRealProblem } from '../oracle/real-routes/random-problem.ts';
import { costOf } from '../oracle/real-routes/route-cost.ts';
import { drives, vehiclesOf } from '../oracle/real-routes/vehicles.ts';
import { everyCarrier } from './every-carrier.ts';

const near = (value) => expect.closeTo(value, 6);
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

function randomDay(seed, without = []) {
  const { chance } = dice(seed + 1);
  const features = Object.keys(FEATURES).filter((feature) => !without.includes(feature) && chance(0.25));
  return randomRealProblem(seed, 'combined', features).problem;
}

it('splits a plan among all five carriers', async () => {
  const problem = everyCarrier();
  expect(splitOf(problem, await solve(problem, { threads: 1 }))).toEqual([
    { carrier: 'fleet', tasks: 1, unpriced: 0, routes: 1, cost: near(8) },
    { carrier: 'offers', tasks: 1, unpriced: 0, routes: 1, cost: near(2) },
    { carrier: 'pool', tasks: 1, unpriced: 0, routes: 1, cost: near(0.9 * 5 + 0.1 * 10) },
    { carrier: 'bids', tasks: 2, unpriced: 0, routes: 1, cost: 7 },
    { carrier: 'outside-carrier', tasks: 1, unpriced: 0, routes: 0, cost: 9 },
  ]);
});

it.each(['combined', 'bid-selection', 'bundle-offers'])('splits a plan of %s without loss', (model) =>
  forSeeds(model === 'bid-selection' ? 3 : 10, async (seed) => {
    const { problem } = randomRealProblem(seed, model, []);
    const { plan, cost, shortfall } = bestRealPlan(problem);
    const split = splitOf(problem, plan);
    const fallbacks = model === 'bundle-offers' ? sum(problem.tasks.map(({ fallbackCost }) => fallbackCost)) : 0;
    expect(sum(split.map(({ tasks }) => tasks))).toBe(problem.tasks.length);
    expect(sum(split.map(({ unpriced }) => unpriced))).toBe(shortfall);
    expectClose(sum(split.map((share) => share.cost)), cost + fallbacks);
  }),
);

it('moves the other tasks of a bid along, and refuses an unknown task', async () => {
  const problem = everyCarrier();
  problem.bids.push({ id: 'pair', kind: 'request', taskIds: ['far', 'cold'], price: 20 });
  const plan = await solve(problem, { threads: 1 });
  expect(alternativesFor(problem, plan, 'far')).toContainEqual({
    carrier: 'bids',
    bidId: 'pair',
    extraCost: near(20 - 9 - 8),
    alsoMoves: ['cold'],
  });
  expect(alternativesFor(problem, plan, 'twin1')[0]).toEqual({
    carrier: 'outside-carrier',
    extraCost: near(12 + 12 - 7),
    alsoMoves: ['twin2'],
  });
  expect(() => alternativesFor(problem, plan, 'nope')).toThrow('taskId: "nope" is not a task');
});

it('finds no move that beats the optimum', () =>
  forSeeds(40, async (seed) => {
    const problem = randomDay(seed);
    if (bestRealPlan(problem).shortfall > 0) return;
    const plan = await solve(problem, { threads: 1, initialPlan: bestRealPlan(problem).plan, timeLimitSeconds: 0 });
    for (const { id } of problem.tasks) {
      for (const { extraCost } of alternativesFor(problem, plan, id)) expect(extraCost).toBeGreaterThan(-1e-6);
    }
  }));

it('lists every move that brute force finds, at its cost', async () => {
  let compared = 0;
  await forSeeds(60, async (seed) => {
    // With one depot and one load, the order of its tasks' stops says all about a route.
    const problem = {
      ...randomDay(seed, ['ends', 'reloads', 'somePickups', 'allPickups', 'aboard', 'loadDepotIds']),
      bids: [],
    };
    if (problem.depots.length > 1) return;
    const { routes: all, plan: best } = bestRealPlan(problem);
    const plan = await solve(problem, { threads: 1, initialPlan: best, timeLimitSeconds: 0 });
    const orderOf = (stops, skipped) =>
      stops.flatMap(({ taskId }) => (taskId && taskId !== skipped ? taskId : [])).join();
    const leastCost = (owner, fits) =>
      Math.min(
        ...all
          .filter(({ vehicle, calls }) => drives(vehicle, owner) && fits(calls.map(({ stop }) => stop)))
          .map((route) => costOf(problem, route).cost),
      );
    for (const { id, fallbackCost } of problem.tasks) {
      const has = (stops) => stops.some(({ taskId }) => taskId === id);
      const home = plan.routes.find(({ stops }) => has(stops));
      const rest = home && orderOf(home.stops, id);
      const saved = home ? home.cost - (rest ? leastCost(home, (stops) => orderOf(stops) === rest) : 0) : fallbackCost;
      const joining = (owner, order) => leastCost(owner, (stops) => has(stops) && orderOf(stops, id) === order);
      const others = plan.routes.filter((route) => route !== home);
      const spare = vehiclesOf(problem).filter(
        (vehicle) =>
          plan.routes.filter((route) => drives(vehicle, route)).length < vehicle.count &&
          !(rest === '' && drives(vehicle, home)),
      );
      const alone = (isPool) =>
        spare.filter(({ owner }) => 'priority' in owner === isPool).map(({ owner }) => joining(owner, ''));
      const expected = [
        home ? (fallbackCost ?? Infinity) : Infinity,
        ...others.map((route) => joining(route, orderOf(route.stops)) - route.cost),
        ...alone(false),
        Math.min(...alone(true)),
      ].map((cost) => cost - (saved ?? 0));
      const costs = expected.filter(Number.isFinite).sort((a, b) => a - b);
      expect(alternativesFor(problem, plan, id).map(({ extraCost }) => extraCost)).toEqual(costs.map(near));
      compared += costs.length;
    }
  });
  expect(compared).toBeGreaterThan(50);
});
