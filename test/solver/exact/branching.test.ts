import { describe, expect, it, vi } from 'vitest';
import { bundleOffersBenchmark } from '../../../src/solver/models/bundle-offers/benchmark.ts';
import { bestBundleObjective } from '../oracle/brute-force.ts';
import { searchAlone } from '../oracle/engine.ts';
import { expectClose, forSeeds } from '../oracle/property.ts';

// Cuts close nearly every problem that brute force can check, so without them branching has something to do.
vi.mock('../../../src/solver/exact/separation.ts', () => ({ separate: () => [] }));

describe('branching', () => {
  it.each([true, false])('reaches the optimum without cuts (over a pool: %s)', async (enumerating) => {
    const used = new Set();
    await forSeeds(60, async (seed) => {
      const problem = bundleOffersBenchmark({ tasks: 13, drivers: 3 + (seed % 5), seed, driverClass: 'mixed' });
      for (const task of problem.tasks) task.fallbackCost = 7;
      for (const driver of problem.drivers) Object.assign(driver, { capacity: 60, maxTasks: 3 });
      const { cost, bound, decisionKinds } = await searchAlone(problem, { enumerating });
      expectClose(-cost, bestBundleObjective(problem));
      expectClose(bound, cost);
      for (const kind of decisionKinds) used.add(kind);
    });
    if (!enumerating) expect([...used]).toEqual(expect.arrayContaining(['count', 'together', 'assigned']));
  });
});
