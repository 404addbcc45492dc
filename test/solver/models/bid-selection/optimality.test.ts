import { describe, expect, it } from 'vitest';
import { toSolution } from '../../../../src/solver/formulation/formulation.ts';
import { Annealer } from '../../../../src/solver/heuristic/annealer.ts';
import { solve } from '../../../../src/solver/index.ts';
import { relay, relayPlan } from '../../../support/bid-problems.ts';
import { expectProven, expectProvenAlone } from '../../oracle/agreement.ts';
import { bestBidPlan } from '../../oracle/bid-optimum.ts';
import { forever, formulate } from '../../oracle/engine.ts';
import { forSeeds } from '../../oracle/property.ts';
import { randomBidProblem } from '../../oracle/random-problem.ts';

describe('bid-selection against brute force', () => {
  it('proves the optimum, or that there is none and gives the best partial plan', async () => {
    const seen = new Set();
    await forSeeds(200, async (seed) => {
      const problem = randomBidProblem(seed, { tasks: 1 + (seed % 4), bids: seed % 7 });
      const plan = await expectProven(problem, bestBidPlan(problem));
      seen.add(plan.status);
      for (const { id, kind, taskIds } of problem.bids)
        if (plan.bidIds.includes(id)) seen.add(taskIds.length > 1 ? `shared ${kind}` : kind);
    });
    expect(seen.size).toBe(8);
  });

  it.each([true, false])('finds it without the heuristic too (enumerating: %s)', (enumerating) =>
    forSeeds(30, async (seed) => {
      const problem = randomBidProblem(seed, { tasks: 7, bids: 12, maxTasks: 3 });
      await expectProvenAlone(problem, bestBidPlan(problem), enumerating);
    }),
  );

  it('has a heuristic whose routes keep the rules, and which nearly always finds the optimum', async () => {
    const outcomes = [];
    await forSeeds(100, (seed) => {
      const problem = randomBidProblem(seed, { tasks: 5, bids: 8, maxTasks: 3 });
      const { shortfall, cost } = bestBidPlan(problem);
      const formulation = formulate(problem);
      const annealer = new Annealer(formulation, toSolution(formulation, []), seed, forever);
      annealer.construct();
      while (annealer.cooling.runsDone < 5) annealer.advance();
      const { network, evaluator, penalty } = formulation;
      for (const { type, depot, stops } of annealer.best.columns) {
        expect(evaluator.length(network.vehicleAt(type, depot), stops)).toBeLessThan(Infinity);
      }
      const excess = annealer.best.cost - shortfall * penalty - cost;
      expect(excess).toBeGreaterThan(-1e-6);
      outcomes.push(excess < 1e-6);
    });
    expect(outcomes.filter(Boolean).length).toBeGreaterThan(0.9 * outcomes.length);
  });
});

describe('a starting plan with bids', () => {
  const startFrom = (problem) => solve(problem, { initialPlan: relayPlan(), signal: AbortSignal.abort() });

  it('is kept whole', async () => {
    expect(await startFrom(relay())).toMatchObject({ objective: 38, bidIds: ['bring', 'take', 'carry'] });
  });

  it('loses only the tasks of a bid that was withdrawn', async () => {
    const problem = relay();
    const plan = await startFrom({ ...problem, bids: problem.bids.slice(1) });
    expect(plan.bidIds).toEqual(['take', 'carry']);
  });
});
