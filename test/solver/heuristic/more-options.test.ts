// Every plan of a problem is also a plan of that problem with one more option, so its optimum is no dearer.
// These problems are too large to prove, which leaves the heuristic to see that.
import { describe, expect, it } from 'vitest';
import { anneal, formulate } from '../oracle/engine.ts';
import { dice } from '../oracle/random-problem.ts';

const SLICES = 600;
const van = { id: 'van', capacity: 50, fixedCost: 40 };

function town(seed, size) {
  const { between, whole, chance, list } = dice(seed);
  const tasks = list(size, (i) => {
    const opens = between(0, 240);
    const window = chance(0.3) ? [opens, opens + 120] : undefined;
    return { id: `t${i}`, location: { x: between(0, 60), y: between(0, 60) }, load: whole(1, 9), service: 3, window };
  });
  const depots = [{ id: 'depot', location: { x: 30, y: 30 }, window: [0, 480] }];
  return { model: 'mixed-fleet', travel: { kind: 'euclidean' }, depots, tasks, fleet: [van] };
}

/** The first two are priced so that they are seldom worth taking, since a real gain would hide a worse search. */
const OPTIONS = {
  'a fallback cost on every task': ({ tasks }) => ({ tasks: tasks.map((task) => ({ ...task, fallbackCost: 40 })) }),
  'a larger van': () => ({ fleet: [van, { id: 'large', capacity: 75, fixedCost: 90, distanceCost: 1.3 }] }),
  'a second load': () => ({ fleet: [{ ...van, maxLoads: 2 }] }),
};

describe.each([100, 200])('with %i tasks', (size) => {
  const problem = town(size, size);
  let plain: number;

  it.each(Object.keys(OPTIONS))('%s makes the plan at most two percent dearer', (option) => {
    plain ??= anneal(formulate(problem), SLICES).cost;
    const { cost } = anneal(formulate({ ...problem, ...OPTIONS[option](problem) }), SLICES);
    expect(cost / plain).toBeLessThanOrEqual(1.02);
  });
});

it('sends two vans to a suburb, though no task there pays for a van alone', () => {
  const tasks = Array.from({ length: 100 }, (_, i) => {
    const location = { x: 10 + ((7 * i) % 31) / 5, y: ((11 * i) % 37) / 5 };
    return { id: `t${i}`, location, load: 1, fallbackCost: 6 };
  });
  const { columns } = anneal(
    formulate({
      model: 'mixed-fleet',
      travel: { kind: 'euclidean' },
      depots: [{ id: 'depot', location: { x: 0, y: 0 } }],
      tasks,
      fleet: [{ id: 'van', capacity: 60, fixedCost: 150 }],
    }),
    SLICES,
  );
  expect(columns).toHaveLength(2);
  expect(columns.flatMap(({ stops }) => stops)).toHaveLength(100);
});
