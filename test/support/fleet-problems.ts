// Problems on a line through the depot, small enough to solve by hand.
import type { Problem } from '../../src/solver/index.ts';

const at = (x: number) => ({ x, y: 0 });
const LINE = { travel: { kind: 'euclidean' as const }, depots: [{ id: 'depot', location: at(0) }] };

/**
 * The van takes west for 10 + 6. The driver overshoots home by 1 to reach east, a detour of 2, and has no room for west.
 * So the best plan costs 18, and the van alone 10 + 16.
 */
export function vanAndDriver(): Problem {
  return {
    ...structuredClone(LINE),
    model: 'mixed-fleet',
    tasks: [
      { id: 'west', location: at(-3), load: 5 },
      { id: 'east', location: at(5), load: 1 },
    ],
    drivers: [{ id: 'd', destination: at(4), capacity: 1 }],
    fleet: [{ id: 'van', count: 1, capacity: 10, fixedCost: 10 }],
  };
}

/**
 * Each task fills a vehicle. Far is 20 there and back, near 10.
 *
 *          van   pool   missed   priority 1 (10% missed)   priority 2 (50% missed)
 *   far     50     20      100                        28                        60
 *   near    30     10       60                        15                        35
 *
 * So the best plan gives far to the pool and near to a van, for 58. The mean supply is 1.7.
 */
export function uncertainPool(): Problem {
  return {
    ...structuredClone(LINE),
    model: 'crowd-pool',
    tasks: [
      { id: 'far', location: at(10), load: 1 },
      { id: 'near', location: at(-5), load: 1 },
    ],
    fleet: [{ id: 'van', capacity: 1, fixedCost: 10, distanceCost: 2 }],
    pool: { capacity: 1, penalty: 2, supply: { distribution: [0.1, 0.4, 0.2, 0.3] } },
  };
}
