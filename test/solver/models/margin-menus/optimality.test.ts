import { describe, expect, it } from 'vitest';
import { sharedHighs } from '../../../../src/solver/exact/linear-program.ts';
import { branchCutAndPrice } from '../../../../src/solver/exact/tree.ts';
import { toSolution } from '../../../../src/solver/formulation/formulation.ts';
import { compare, solve } from '../../../../src/solver/index.ts';
import { toInstance } from '../../../../src/solver/model/instance.ts';
import { formulateMarginMenus } from '../../../../src/solver/models/margin-menus/formulate.ts';
import { boundBy, relax } from '../../../../src/solver/models/margin-menus/search/relaxation.ts';
import { Terms } from '../../../../src/solver/models/margin-menus/terms.ts';
import { forever, proveAlone } from '../../oracle/engine.ts';
import { bestMenuProfit } from '../../oracle/menu-optimum.ts';
import { expectClose, forSeeds } from '../../oracle/property.ts';
import { randomMenuProblem } from '../../oracle/random-problem.ts';

describe('margin-menus against brute force', () => {
  it('proves the optimum, and every bound on the way is true', () =>
    forSeeds(250, async (seed) => {
      const problem = randomMenuProblem(seed, { tasks: 1 + (seed % 6), drivers: 1 + (seed % 3) });
      const best = bestMenuProfit(problem);
      const heard = [];
      const plan = await solve(problem, { threads: 1, onProgress: (progress) => heard.push(progress) });
      expect(plan.status).toBe('optimal');
      expectClose(plan.objective, best);
      for (const { bound } of heard) expect(bound ?? Infinity).toBeGreaterThanOrEqual(best - 1e-6);
    }));

  it('finds it without the heuristic too', () =>
    forSeeds(60, async (seed) => {
      const problem = randomMenuProblem(seed, { tasks: 8, drivers: 3, maxTasks: 4 });
      const { incumbent, bound } = await proveAlone(problem);
      expectClose(-incumbent.cost, bestMenuProfit(problem));
      expectClose(bound, incumbent.cost);
    }));

  it('has relaxations that never rule out the optimum, and often beat the top margins', async () => {
    const highs = await sharedHighs();
    const search = (program, pricer, host) => branchCutAndPrice(program, pricer, highs, host, forever);
    const tighter = [];
    await forSeeds(80, (seed) => {
      const problem = randomMenuProblem(seed, { tasks: 6, drivers: 2 });
      const instance = toInstance(problem);
      const formulation = formulateMarginMenus(instance);
      let floor = formulation.minCost;
      const host = {
        incumbent: toSolution(formulation, []),
        prove: (bound) => (floor = Math.max(floor, bound)),
        pause() {},
      };
      for (const weight of [0, 1]) {
        boundBy(relax(instance, new Terms(instance, true), weight), formulation, { host, search, clock: forever });
      }
      expect(-floor).toBeGreaterThanOrEqual(bestMenuProfit(problem) - 1e-6);
      tighter.push(floor > formulation.minCost + 1e-6);
    });
    expect(tighter.filter(Boolean).length).toBeGreaterThan(tighter.length / 3);
  });

  it('lies between what the naive plan predicts and what it is left with', () =>
    forSeeds(60, async (seed) => {
      const problem = randomMenuProblem(seed, { tasks: 5, drivers: 2 });
      const { plan } = (await compare(problem, { threads: 1 })).baselines[0];
      const best = bestMenuProfit(problem);
      expect(plan.predictedObjective).toBeGreaterThanOrEqual(best - 1e-6);
      expect(plan.objective).toBeLessThanOrEqual(best + 1e-6);
    }));
});
