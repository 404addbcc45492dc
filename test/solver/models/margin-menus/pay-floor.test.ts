import { describe, expect, it } from 'vitest';
import { sharedHighs } from '../../../../src/solver/exact/linear-program.ts';
import { branchCutAndPrice } from '../../../../src/solver/exact/tree.ts';
import { toSolution } from '../../../../src/solver/formulation/formulation.ts';
import { compare, solve, verifyPlan } from '../../../../src/solver/index.ts';
import { toInstance } from '../../../../src/solver/model/instance.ts';
import { formulateMarginMenus } from '../../../../src/solver/models/margin-menus/formulate.ts';
import { boundBy, relaxToFloor } from '../../../../src/solver/models/margin-menus/search/relaxation.ts';
import { Terms } from '../../../../src/solver/models/margin-menus/terms.ts';
import { inPlane, oneMenu } from '../../../support/menu-problems.ts';
import { forever, proveAlone } from '../../oracle/engine.ts';
import { bestMenuProfit } from '../../oracle/menu-optimum.ts';
import { expectClose, forSeeds } from '../../oracle/property.ts';
import { randomMenuProblem, withPayFloor } from '../../oracle/random-problem.ts';

const floored = (seed, size) => withPayFloor(seed, randomMenuProblem(seed, size));

describe('margin-menus under a pay floor', () => {
  it('proves what brute force finds, whether or not the floor binds', async () => {
    const seen = new Set();
    await forSeeds(150, async (seed) => {
      const problem = floored(seed, { tasks: 1 + (seed % 5), drivers: 1 + (seed % 3) });
      const best = bestMenuProfit(problem);
      const heard = [];
      const plan = await solve(problem, { threads: 1, onProgress: (progress) => heard.push(progress) });
      expect(plan.status).toBe('optimal');
      expectClose(plan.objective, best);
      for (const { bound } of heard) expect(bound ?? Infinity).toBeGreaterThanOrEqual(best - 1e-6);
      if (best > 0) seen.add(best < bestMenuProfit({ ...problem, payFloor: undefined }) - 1e-6);
    });
    expect(seen.size).toBe(2);
  });

  it('proves it without the heuristic too', () =>
    forSeeds(40, async (seed) => {
      const problem = floored(seed, { tasks: 7, drivers: 3, maxTasks: 4 });
      const { incumbent, bound } = await proveAlone(problem);
      expectClose(-incumbent.cost, bestMenuProfit(problem));
      expectClose(bound, incumbent.cost);
    }));

  it('has a relaxation that never rules out the optimum, and often beats the top margins', async () => {
    const highs = await sharedHighs();
    const search = (program, pricer, host) => branchCutAndPrice(program, pricer, highs, host, forever);
    const tighter = [];
    await forSeeds(60, (seed) => {
      const problem = floored(seed, { tasks: 5, drivers: 2 });
      const instance = toInstance(problem);
      const relaxation = relaxToFloor(instance, new Terms(instance, true));
      if (!relaxation) return;
      const formulation = formulateMarginMenus(instance);
      let least = formulation.minCost;
      const prove = (bound) => (least = Math.max(least, bound));
      const host = { incumbent: toSolution(formulation, []), prove, pause() {} };
      boundBy(relaxation, formulation, { host, search, clock: forever });
      expect(-least).toBeGreaterThanOrEqual(bestMenuProfit(problem) - 1e-6);
      tighter.push(least > formulation.minCost + 1e-6);
    });
    expect(tighter.filter(Boolean).length).toBeGreaterThan(tighter.length / 3);
  });

  it('leaves the naive plan only menus that meet the floor', () =>
    forSeeds(40, async (seed) => {
      const problem = floored(seed, { tasks: 5, drivers: 2 });
      const { plan } = (await compare(problem, { threads: 1 })).baselines[0];
      const best = bestMenuProfit(problem);
      expect(verifyPlan(problem, { ...plan, status: 'feasible', bound: null, gap: null }).violations).toEqual([]);
      expect(plan.predictedObjective).toBeGreaterThanOrEqual(best - 1e-6);
    }));

  /** Two tasks priced 100 lie 1 and 2 along a street. Each may pay 10 or 40. */
  const street = (payFloor) => ({
    ...inPlane([1, 2].map((x) => [x, 0, {}])),
    margins: [0.6, 0.9],
    payFloor,
  });

  it.each([
    [{ base: 45 }, 180],
    [{ base: 20, bindsAll: true }, 180],
    [{ base: 45, bindsAll: true }, 150],
    [{ base: 45, perDistance: 3, bindsAll: true }, 120],
    [{ perTask: 10, perMinute: 31, bindsAll: true }, 0],
    [{ perMinute: 40, bindsAll: true }, 120],
  ])('raises pays to meet %o, or makes no menu', async (payFloor, profit) => {
    const plan = await solve(street(payFloor), { threads: 1 });
    expect(plan.status).toBe('optimal');
    expectClose(plan.objective, profit);
  });

  it('shows the quicker way round a ring that is as long either way', async () => {
    const distances = [0, 1, 2].map((from) => [0, 1, 2].map((to) => Number(from !== to)));
    const durations = [0, 1, 2].map((from) => [0, 1, 2].map((to) => (to - from + 3) % 3));
    for (const indices of [
      [1, 2],
      [2, 1],
    ]) {
      const problem = {
        model: 'margin-menus',
        travel: { kind: 'matrix', distances, durations },
        depots: [{ id: 'depot', location: { index: 0 } }],
        tasks: indices.map((index) => ({ id: `t${index}`, location: { index }, price: 10, pay: 2 })),
        drivers: [{ id: 'a', destination: { index: 0 } }],
        payFloor: { perMinute: 1, bindsAll: true },
      };
      const { objective, routes } = await solve(problem, { threads: 1 });
      expect([objective, routes[0].stops.map(({ taskId }) => taskId)]).toEqual([16, ['t1', 't2']]);
    }
  });

  it('is held against a plan by the verifier, and is restored in a plan to start from', async () => {
    const problem = street({ base: 45, bindsAll: true });
    const start = oneMenu(problem, problem.tasks, [10, 10]);
    expect(verifyPlan(problem, start).violations).toEqual(['routes[0]: pays 20 in all, under the floor of 45.']);
    expect(verifyPlan(street({ base: 45 }), start).violations).toEqual([]);
    expectClose((await solve(problem, { threads: 1, initialPlan: start })).objective, 150);
  });
});
