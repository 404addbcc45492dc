import { expect, it } from 'vitest';
import { bundleOffersBenchmark } from '../../../src/solver/analysis/benchmarks.ts';
import { ascend } from '../../../src/solver/exact/ascent.ts';
import { generateColumns } from '../../../src/solver/exact/column-generation.ts';
import { LinearProgram, sharedHighs } from '../../../src/solver/exact/linear-program.ts';
import { Master } from '../../../src/solver/exact/master.ts';
import { toSolution } from '../../../src/solver/formulation/formulation.ts';
import { Annealer } from '../../../src/solver/heuristic/annealer.ts';
import { forever, formulate } from '../oracle/engine.ts';

it.each([1, 2, 3])(
  'comes within a hundredth of the bound that simplex proves, and never passes it (seed %d)',
  async (seed) => {
    const formulation = formulate(bundleOffersBenchmark({ tasks: 40, drivers: 20, seed, driverClass: 'mixed' }));
    const annealer = new Annealer(formulation, toSolution(formulation, []), seed, forever);
    annealer.construct();
    const lp = new LinearProgram(await sharedHighs(), forever);
    const master = new Master(formulation, lp, annealer.best);
    master.load({ columns: annealer.best.columns, counts: [], cuts: [] }, []);
    const task = { pricer: formulation.createPricer(), decisions: [], clock: forever, smooth: false, effort: 0 };

    const bounds = [];
    ascend(master, annealer.best, { ...task, onRound: (bound) => bounds.push(bound) < 0 });
    const { bound } = generateColumns(master, { ...task, onRound: () => false });
    lp.dispose();
    expect(Math.max(...bounds)).toBeLessThanOrEqual(bound + 1e-6);
    expect(Math.max(...bounds)).toBeGreaterThan(1.01 * bound);
  },
);
