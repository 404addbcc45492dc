import type { Problem } from '../../documents/problem.ts';

/** The depots and tasks of a problem with the fleet and the pool of Torres et al., table 2, in place of its own fleet. */
export function crowdPoolBaseCase({ travel, depots, tasks }: Problem): Problem {
  return {
    model: 'crowd-pool',
    travel,
    depots,
    tasks,
    fleet: [{ id: 'van', capacity: 200, fixedCost: 100, distanceCost: 2 }],
    pool: { capacity: 100, fixedCost: 50, distanceCost: 1, penalty: 2, supply: { size: 100, probability: 0.05 } },
  };
}
