import { describe, expect, it } from 'vitest';
import { solve } from '../../../../src/solver/index.ts';
import { bestBundleObjective } from '../../oracle/brute-force.ts';
import { searchAlone } from '../../oracle/engine.ts';
import { expectClose, forSeeds } from '../../oracle/property.ts';
import { randomBundleProblem } from '../../oracle/random-problem.ts';

describe('bundle-offers against brute force', () => {
  it('proves the optimum, and every plan and bound on the way is true', () =>
    forSeeds(300, async (seed) => {
      const problem = randomBundleProblem(seed, { tasks: 1 + (seed % 7), drivers: 1 + (seed % 4) });
      const optimum = bestBundleObjective(problem);
      const heard = [];
      const plan = await solve(problem, { threads: 1, onProgress: (progress) => heard.push(progress) });
      expect(plan.status).toBe('optimal');
      expectClose(plan.objective, optimum);
      for (const { bound } of heard) expect(bound ?? Infinity).toBeGreaterThanOrEqual(optimum - 1e-7);
    }));

  it.each([true, false])('finds it without the heuristic too (enumerating: %s)', (enumerating) =>
    forSeeds(150, async (seed) => {
      const problem = randomBundleProblem(seed, { tasks: 11, drivers: 2 + (seed % 5), maxTasks: 4 });
      const { cost, bound } = await searchAlone(problem, { enumerating });
      const optimum = bestBundleObjective(problem);
      expectClose(-cost, optimum);
      expectClose(-bound, optimum);
    }),
  );
});
