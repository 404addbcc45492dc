import { describe, expect, it, vi } from 'vitest';
import { bundleOffersBenchmark } from '../../../src/solver/analysis/benchmarks.ts';
import { Frontier } from '../../../src/solver/exact/frontier.ts';
import { Explorer } from '../../../src/solver/exact/tree.ts';
import { packNodes, unpackSubtree } from '../../../src/solver/parallel/loans.ts';
import { bestBundleObjective } from '../oracle/brute-force.ts';
import { searchAlone } from '../oracle/engine.ts';
import { bestFleetPlan } from '../oracle/fleet-optimum.ts';
import { expectClose, forSeeds } from '../oracle/property.ts';
import { dice } from '../oracle/random-problem.ts';
import { crowdedDay } from '../oracle/real-routes/crowded-day.ts';
import { bestRealPlan } from '../oracle/real-routes/optimum.ts';

// Cuts close nearly every problem that brute force can check, so without them branching has something to do.
vi.mock('../../../src/solver/exact/separation.ts', () => ({ separate: () => [] }));

function crowdedProblem(seed) {
  const problem = bundleOffersBenchmark({ tasks: 13, drivers: 3 + (seed % 5), seed, driverClass: 'mixed' });
  for (const task of problem.tasks) task.fallbackCost = 7;
  for (const driver of problem.drivers) Object.assign(driver, { capacity: 60, maxTasks: 3 });
  return problem;
}

/** A team of one that works on copies, as a thread does, and only once it is asked to give its node back. */
function lateTeam(parts, lent) {
  let away = null;
  const back = [];
  return {
    get hasIdle() {
      return !away;
    },
    get isBusy() {
      return !!away;
    },
    get bound() {
      return away?.bound ?? Infinity;
    },
    lend(node) {
      lent.push(node);
      away = node;
    },
    recall() {
      const copy = structuredClone(away);
      const [frontier, explorer] = [new Frontier({ ...copy }), new Explorer(...parts)];
      explorer.advance(frontier);
      explorer.dispose();
      const open = packNodes(copy.pool, frontier.open);
      back.push(unpackSubtree(away.pool, structuredClone({ ...frontier, open })));
      away = null;
    },
    collect: () => back.splice(0),
  };
}

describe('branching', () => {
  it('suits the pricers of offers and of vans at once', async () => {
    const kinds = new Set();
    await forSeeds(24, async (seed) => {
      const problem = crowdedDay(seed);
      const { cost, bound, decisionKinds } = await searchAlone(problem, { enumerating: false });
      const best = bestRealPlan(problem);
      expectClose(cost, best.cost);
      expectClose(bound, best.cost);
      for (const kind of decisionKinds) kinds.add(kind);
    });
    expect([...kinds]).toEqual(expect.arrayContaining(['assigned', 'count', 'follows', 'won']));
  });

  it.each([true, false])(
    'loses no plan and claims no bound early while nodes are lent (over a pool: %s)',
    async (enumerating) => {
      const lent = [];
      await forSeeds(30, async (seed) => {
        const problem = crowdedProblem(seed);
        const { cost, bound } = await searchAlone(problem, {
          enumerating,
          teamOf: (...parts) => lateTeam(parts, lent),
        });
        expectClose(-cost, bestBundleObjective(problem));
        expectClose(bound, cost);
      });
      expect(lent.filter(({ pool }) => !!pool === enumerating).length).toBeGreaterThan(3);
    },
  );

  it.each([true, false])('reaches the optimum without cuts (over a pool: %s)', async (enumerating) => {
    const used = new Set();
    await forSeeds(60, async (seed) => {
      const problem = crowdedProblem(seed);
      const { cost, bound, decisionKinds } = await searchAlone(problem, { enumerating });
      expectClose(-cost, bestBundleObjective(problem));
      expectClose(bound, cost);
      for (const kind of decisionKinds) used.add(kind);
    });
    if (!enumerating) expect([...used]).toEqual(expect.arrayContaining(['count', 'together', 'assigned']));
  });

  it('reaches the optimum over arcs, with capacity cuts', async () => {
    const used = new Set();
    await forSeeds(25, async (seed) => {
      const { between, whole, list } = dice(seed);
      const location = () => ({ x: between(0, 10), y: between(0, 10) });
      const problem = {
        model: 'mixed-fleet',
        travel: { kind: 'euclidean' },
        depots: [{ id: 'depot', location: location() }],
        tasks: list(14, (i) => ({
          id: `t${i}`,
          location: location(),
          load: whole(5, 9),
          fallbackCost: between(4, 30),
        })),
        drivers: list(2, (i) => ({ id: `d${i}`, destination: location(), capacity: 14, detourRate: 2 })),
        fleet: [{ id: 'van', count: 5, capacity: 22, fixedCost: 3 * (seed % 2) }],
      };
      const { cost, bound, decisionKinds } = await searchAlone(problem, { enumerating: false });
      expectClose(cost, bestFleetPlan(problem).cost);
      expectClose(bound, cost);
      for (const kind of decisionKinds) used.add(kind);
    });
    expect([...used]).toEqual(expect.arrayContaining(['count', 'follows', 'capacity']));
  });
});
