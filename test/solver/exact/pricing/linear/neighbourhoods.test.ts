import { describe, it, vi } from 'vitest';
import { expectProvenAlone } from '../../../oracle/agreement.ts';
import { bestBidPlan } from '../../../oracle/bid-optimum.ts';
import { searchAlone } from '../../../oracle/engine.ts';
import { bestFleetPlan } from '../../../oracle/fleet-optimum.ts';
import { expectClose, forSeeds } from '../../../oracle/property.ts';
import { dice, randomBidProblem } from '../../../oracle/random-problem.ts';

// A real neighbourhood holds every task of a problem that brute force can check, and then no route has a cycle.
vi.mock('../../../../../src/solver/exact/pricing/linear/neighbourhoods.ts', async (original) => {
  const { Neighbourhoods } = await original<{ Neighbourhoods }>();
  return {
    Neighbourhoods: class extends Neighbourhoods {
      constructor(network, quickest) {
        super(network, quickest, 2);
      }
    },
  };
});

/** Long routes, held back by one thing or by nothing, on a plane or on a matrix that breaks the triangle inequality. */
function roomyProblem(seed) {
  const { between, whole, chance, pick, list } = dice(seed);
  const onMatrix = chance(0.5);
  const distances = list(9, (from) => list(9, (to) => (from === to ? 0 : between(0, 3) ** 2)));
  const place = (index) => (onMatrix ? { index } : { x: whole(0, 6), y: whole(0, 6) });
  const limit = pick([{}, { capacity: 14 }, { maxTasks: 5 }, { maxDuration: 16 }, { window: [0, 20] }]);
  const task = (i) => ({
    id: `t${i}`,
    location: place(i),
    load: whole(0, 5),
    service: whole(0, 1),
    fallbackCost: between(2, 30),
  });
  return {
    model: 'mixed-fleet',
    travel: onMatrix ? { kind: 'matrix', distances } : { kind: 'euclidean' },
    depots: [{ id: 'depot', location: place(7) }],
    tasks: list(7, task),
    drivers: [{ id: 'd', destination: place(8), maxTasks: 3 }],
    fleet: [{ id: 'van', count: 2, fixedCost: pick([0, 5]), ...limit }],
  };
}

describe('ng-routes', () => {
  it.each([true, false])('lose no plan, and their cycles are cut or branched away (enumerating: %s)', (enumerating) =>
    forSeeds(60, async (seed) => {
      const problem = roomyProblem(seed);
      const { cost, bound } = await searchAlone(problem, { enumerating });
      expectClose(cost, bestFleetPlan(problem).cost);
      expectClose(bound, cost);
    }),
  );

  it.each([true, false])('lose none with pickups and bids either (enumerating: %s)', (enumerating) =>
    forSeeds(60, async (seed) => {
      const problem = randomBidProblem(seed, { tasks: 4, bids: 6 });
      await expectProvenAlone(problem, bestBidPlan(problem), enumerating);
    }),
  );
});
