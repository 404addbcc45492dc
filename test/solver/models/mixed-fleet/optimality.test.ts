import { describe, expect, it } from 'vitest';
import { solve } from '../../../../src/solver/index.ts';
import { formulate, searchAlone } from '../../oracle/engine.ts';
import { bestFleetPlan } from '../../oracle/fleet-optimum.ts';
import { expectClose, forSeeds } from '../../oracle/property.ts';
import { randomFleetProblem } from '../../oracle/random-problem.ts';

describe.each(['mixed-fleet', 'crowd-pool'])('%s against brute force', (model) => {
  it('proves the optimum, or that there is none and gives the best partial plan', async () => {
    const statuses = new Set();
    await forSeeds(300, async (seed) => {
      const problem = randomFleetProblem(seed, { tasks: 1 + (seed % 7), drivers: seed % 3 }, model);
      const { shortfall, cost } = bestFleetPlan(problem);
      const heard = [];
      const plan = await solve(problem, { threads: 1, onProgress: (progress) => heard.push(progress) });
      const required = new Set(problem.tasks.filter((task) => task.fallbackCost === undefined).map(({ id }) => id));
      statuses.add(plan.status);
      expect(plan.status).toBe(shortfall > 0 ? 'infeasible' : 'optimal');
      expect(plan.unserved.filter(({ taskId }) => required.has(taskId))).toHaveLength(shortfall);
      expectClose(plan.objective, cost);
      for (const { taskId, reason } of plan.unserved) {
        expect(required.has(taskId) ? ['fallback-cheaper', 'out-of-time'] : ['out-of-time']).not.toContain(reason);
      }
      for (const { bound, status } of heard) {
        expect(bound ?? -Infinity).toBeLessThanOrEqual(cost + 1e-7);
        if (shortfall === 0) expect(status).not.toBe('infeasible');
      }
    });
    expect(statuses.size).toBe(2);
  });

  it.each([true, false])('finds it without the heuristic too (enumerating: %s)', (enumerating) =>
    forSeeds(80, async (seed) => {
      const problem = randomFleetProblem(seed, { tasks: 10, drivers: seed % 4, maxTasks: 4 }, model);
      const { shortfall, cost } = bestFleetPlan(problem);
      const penalties = shortfall * formulate(problem).penalty;
      const found = await searchAlone(problem, { enumerating });
      expectClose(found.cost - penalties, cost);
      expectClose(found.bound - penalties, cost);
    }),
  );
});
