import { describe, expect, it } from 'vitest';
import { bundleOffersBenchmark } from '../../../src/solver/analysis/benchmarks.ts';
import { LpFailure, sharedHighs } from '../../../src/solver/exact/linear-program.ts';
import { bestBundleObjective } from '../oracle/brute-force.ts';
import { searchAlone } from '../oracle/engine.ts';
import { expectClose, forSeeds } from '../oracle/property.ts';

/** Short routes for many drivers leave the relaxation fractional. */
function crowded(seed) {
  const problem = bundleOffersBenchmark({ tasks: 13, drivers: 6, seed, driverClass: 'mixed' });
  const tasks = problem.tasks.map((task) => ({ ...task, fallbackCost: 9 }));
  return { ...problem, tasks, drivers: problem.drivers.map((driver) => ({ ...driver, capacity: 55, maxTasks: 3 })) };
}

/** HiGHS, with `run` throwing whenever `fails` says so. */
async function flakyHighs(fails) {
  const highs = await sharedHighs();
  let runs = 0;
  const run = (model) => {
    if (fails(++runs)) throw new Error('solve error');
    return model.run();
  };
  const member = (model, name) => {
    if (name === 'run') return () => run(model);
    return typeof model[name] === 'function' ? model[name].bind(model) : model[name];
  };
  return { createModel: () => new Proxy(highs.createModel(), { get: member }) };
}

describe('branch, cut and price', () => {
  it('closes fractional relaxations with cuts', async () => {
    const used = new Set();
    await forSeeds(40, async (seed) => {
      const { cost, bound, decisionKinds } = await searchAlone(crowded(seed), { enumerating: false });
      expectClose(-cost, bestBundleObjective(crowded(seed)));
      expectClose(bound, cost);
      for (const kind of decisionKinds) used.add(kind);
    });
    expect(used).toContain('subset-row');
  });

  it('solves again when HiGHS throws once', async () => {
    const highs = await flakyHighs((run) => run % 3 === 0);
    const { cost, bound } = await searchAlone(crowded(1), { enumerating: true, highs });
    expectClose(-cost, bestBundleObjective(crowded(1)));
    expectClose(bound, cost);
  });

  it('claims no proof when HiGHS keeps throwing', async () => {
    const highs = await flakyHighs((run) => run > 1);
    await expect(searchAlone(crowded(1), { enumerating: true, highs })).rejects.toThrow(LpFailure);
  });
});
