import { describe, expect, it } from 'vitest';
import { solve } from '../../../../src/solver/index.ts';
import { anneal, formulate, proveAlone } from '../../oracle/engine.ts';
import { expectClose, forSeeds } from '../../oracle/property.ts';
import { tradeOffs } from '../../oracle/punctual-optimum.ts';
import { dice, randomOnTimeProblem, withPayFloor } from '../../oracle/random-problem.ts';

/** A budget that is just enough for one of the best trade-offs, or falls a little short of it. */
function caseOf(seed, size) {
  const { pick, between } = dice(seed + 2);
  const plain = randomOnTimeProblem(seed, size, pick(['probability', 'expected', 'exponential', 'calibrated']));
  // Dear vans leave the work to the drivers.
  for (const type of plain.fleet) type.fixedCost = between(0, 25);
  const floored = withPayFloor(seed, plain);
  const plans = tradeOffs(floored);
  const budget = (pick(plans)?.cost ?? 50) + pick([0, 0, between(0, 1), -0.01]);
  const problem = { ...floored, lateness: { ...floored.lateness, budget } };
  return { plain, problem, plans, best: plans.findLast(({ cost }) => cost <= budget + 1e-9) };
}

describe('on-time under a pay floor', () => {
  it('proves what brute force finds, whether or not the floor binds', async () => {
    const seen = new Set();
    await forSeeds(60, async (seed) => {
      const { plain, problem, plans, best } = caseOf(seed, { tasks: 1 + (seed % 5), drivers: 1 + (seed % 3) });
      const heard = [];
      const plan = await solve(problem, { threads: 1, onProgress: (progress) => heard.push(progress) });
      expect(plan.status).toBe(best ? 'optimal' : 'infeasible');
      if (plans.length === 0) return expect(plan.leastBudget).toBeUndefined();
      seen.add(`${plan.status} ${plans[0].cost > tradeOffs(plain)[0].cost + 1e-6}`);
      if (!best) return expectClose(plan.leastBudget, plans[0].cost);
      expectClose(plan.objective, best.risk);
      if (best.risk - plan.objective < 1e-10) expect(plan.cost).toBeLessThanOrEqual(best.cost + 1e-5);
      for (const { bound, status } of heard) {
        expect(bound ?? 0).toBeLessThanOrEqual(best.risk * (1 + 1e-7) + 1e-7);
        expect(status).not.toBe('infeasible');
      }
    });
    expect(seen.size).toBe(4);
  });

  it('proves it without the heuristic too', () =>
    forSeeds(12, async (seed) => {
      const { problem, best } = caseOf(seed, { tasks: 6, drivers: 3, maxTasks: 4 });
      const { incumbent, bound } = await proveAlone(problem);
      if (!best) return expect([incumbent.risk, bound]).toEqual([Infinity, Infinity]);
      expectClose(incumbent.risk, best.risk);
      expectClose(Math.max(0, bound), best.risk);
    }));

  /** The task is 10 minutes away on the plain times and 30 on the samples. Its detour pays 1, and the van costs 30. */
  const slowRoad = (payFloor) => {
    const legs = (length) => [
      [0, length],
      [length, 0],
    ];
    return {
      model: 'on-time',
      travel: { kind: 'matrix', distances: legs(1), durations: legs(10) },
      depots: [{ id: 'depot', location: { index: 0 } }],
      tasks: [{ id: 't', location: { index: 1 }, service: 2 }],
      fleet: [{ id: 'van', fixedCost: 28 }],
      drivers: [{ id: 'a' }],
      lateness: { measure: 'expected', budget: 100, samples: [legs(30)] },
      payFloor,
    };
  };

  it.each([
    [{ base: 3, perMinute: 1, bindsAll: true }, 15, 15],
    [{ base: 3, perMinute: 3, bindsAll: true }, 30, undefined],
    [{ base: 3, perMinute: 3 }, 1, 1],
  ])('counts the plain minutes of %o, in the heuristic too', async (payFloor, cost, pay) => {
    const plan = await solve(slowRoad(payFloor), { threads: 1 });
    expect([plan.status, plan.cost, plan.routes[0].pay]).toEqual(['optimal', cost, pay]);
    expect(anneal(formulate(slowRoad(payFloor)), 1).cost).toBe(cost);
  });
});
