import { describe, expect, it } from 'vitest';
import { solve } from '../../../../src/solver/index.ts';
import { expectProven, expectProvenAlone } from '../../oracle/agreement.ts';
import { bestBundleObjective } from '../../oracle/brute-force.ts';
import { bestFleetPlan } from '../../oracle/fleet-optimum.ts';
import { expectClose, forSeeds } from '../../oracle/property.ts';
import { randomBundleProblem, randomFleetProblem } from '../../oracle/random-problem.ts';
import { crowdedDay } from '../../oracle/real-routes/crowded-day.ts';
import { bestRealPlan } from '../../oracle/real-routes/optimum.ts';

describe('combined against brute force', () => {
  it('proves the optimum with both pricers on one master, with or without the heuristic and a pool of routes', async () => {
    const [kinds, carriers] = [new Set(), new Set()];
    await forSeeds(15, async (seed) => {
      const problem = crowdedDay(seed);
      const best = bestRealPlan(problem);
      const { routes, bidIds } = await expectProven(problem, best);
      for (const route of routes) carriers.add(route.fleetId ?? route.driverId ?? 'pool');
      if (bidIds.length > 0) carriers.add('bidder');
      await expectProvenAlone(problem, best, true);
      for (const kind of (await expectProvenAlone(problem, best, false)).decisionKinds) kinds.add(kind);
    });
    expect([...carriers].sort()).toEqual(['bidder', 'd0', 'd1', 'd2', 'pool', 'van']);
    expect([...kinds]).toEqual(expect.arrayContaining(['subset-row', 'count']));
  });

  it("costs a bundle-offers problem's fallbacks less its saving", () =>
    forSeeds(25, async (seed) => {
      const problem = randomBundleProblem(seed, { tasks: 6, drivers: 1 + (seed % 3) });
      const plan = await solve({ ...problem, model: 'combined' }, { threads: 1 });
      const fallbacks = problem.tasks.reduce((sum, { fallbackCost }) => sum + fallbackCost, 0);
      expect(plan.status).toBe('optimal');
      expectClose(plan.objective, fallbacks - bestBundleObjective(problem));
    }));

  it("has a crowd-pool problem's optimum where no detour is negative", () =>
    forSeeds(30, async (seed) => {
      const drawn = randomFleetProblem(seed, { tasks: 6, drivers: 2 }, 'crowd-pool');
      const problem = { ...drawn, drivers: drawn.drivers.map(({ destination: _, ...driver }) => driver) };
      await expectProven({ ...problem, model: 'combined' }, bestFleetPlan(problem));
    }));
});
