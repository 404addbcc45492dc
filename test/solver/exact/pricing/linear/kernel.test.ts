import { describe, expect, it } from 'vitest';
import { quickestTimes } from '../../../../../src/solver/exact/pricing/linear/quickest.ts';
import { vehicleClassesOf } from '../../../../../src/solver/exact/pricing/linear/vehicle-classes.ts';
import { reducedCostUnder } from '../../../../../src/solver/exact/reduced-cost.ts';
import { TimeUp } from '../../../../../src/solver/formulation/clock.ts';
import { ordersOf } from '../../../oracle/brute-force.ts';
import { forever, formulate } from '../../../oracle/engine.ts';
import { forSeeds } from '../../../oracle/property.ts';
import { dice } from '../../../oracle/random-problem.ts';

const TASKS = 7;
const CUTS = 100;
const EXACT = 2;
const ORDERS = ordersOf([...Array(TASKS).keys()]);

/** Long routes under many cuts, so that buckets grow and cut states take several words. `shift` is added to each leg. */
function crowdedCase(seed, shift = 0) {
  const { between, whole, list, pick } = dice(seed);
  const distances = list(TASKS + 1, (from) => list(TASKS + 1, (to) => (from === to ? 0 : shift + between(1, 9))));
  const limit = pick([{}, { capacity: 17 }, { maxTasks: 6, capacity: 20 }, { maxDuration: 30 }, { window: [0, 32] }]);
  const formulation = formulate({
    model: 'mixed-fleet',
    travel: { kind: 'matrix', distances, durations: distances.map((row) => row.map((cell) => cell && between(1, 9))) },
    depots: [{ id: 'depot', location: { index: TASKS } }],
    tasks: list(TASKS, (index) => ({ id: `t${index}`, location: { index }, load: whole(1, 5) })),
    fleet: [{ id: 'van', count: 2, ...limit }],
  });
  const cuts = list(CUTS, () => {
    const [first, stride] = [whole(0, TASKS - 1), whole(1, TASKS - 1)];
    const members = list(3, (i) => (first + i * stride) % TASKS);
    return { kind: 'subset-row', members, weights: [1, 1, 1], divisor: 2, memory: [...members, whole(0, TASKS - 1)] };
  });
  const task = Float64Array.from(list(TASKS, () => shift + between(5, 10)));
  const prices = { task, type: Float64Array.of(shift), cuts, penalties: list(CUTS, () => between(0, 0.3)) };
  const reducedCost = reducedCostUnder(prices);
  const [vehicle] = formulation.network.vehiclesOf(0);
  let least = 0;
  for (const stops of ORDERS) {
    const column = { type: 0, depot: 0, stops, cost: formulation.evaluator.cost(vehicle, stops) };
    least = Math.min(least, reducedCost(column, Infinity));
  }
  return { pricer: formulation.createPricer(), request: { prices, decisions: [], clock: forever }, least };
}

describe('the labelling kernel', () => {
  it.each([0, 1e7])('finds the least reduced cost under a hundred cuts, with legs of over %d', (shift) =>
    forSeeds(15, (seed) => {
      const { pricer, request, least } = crowdedCase(seed, shift);
      expect(least).toBeLessThan(0);
      expect(pricer.price(request, EXACT).floors[0]).toBeCloseTo(least, 6);
    }),
  );

  it('is unharmed by a pass that ran out of time or of work', () => {
    const [first, second] = [crowdedCase(1), crowdedCase(2)];
    const clock = {
      check() {
        throw new TimeUp();
      },
    };
    expect(() => first.pricer.price({ ...first.request, clock }, EXACT)).toThrow(TimeUp);
    expect(second.pricer.price(second.request, EXACT).floors[0]).toBeCloseTo(second.least, 6);
    expect(second.pricer.enumerate(second.request, 100, 1500)).toBeUndefined();
    expect(first.pricer.price(first.request, EXACT).floors[0]).toBeCloseTo(first.least, 6);
  });

  it('need not count tasks where windows end every cycle, though one facility has bids both ways', () => {
    const at = (x) => ({ location: { x, y: 0 }, window: [0, 100] });
    const bid = { taskIds: ['t'], facilityId: 'locker', price: 1, time: 50 };
    const { network } = formulate({
      model: 'bid-selection',
      travel: { kind: 'euclidean' },
      depots: [{ id: 'depot', location: { x: 0, y: 0 } }],
      facilities: [{ id: 'locker', location: { x: 10, y: 0 } }],
      tasks: [{ id: 't', pickup: at(-10), ...at(30) }],
      fleet: [{ id: 'van', count: 1 }],
      bids: [
        { ...bid, id: 'to', kind: 'pickup' },
        { ...bid, id: 'from', kind: 'delivery' },
      ],
    });
    expect(vehicleClassesOf(network, quickestTimes(network), [0])[0].graph.maxTasks).toBe(Infinity);
  });
});
