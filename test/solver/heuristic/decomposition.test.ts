import { expect, it } from 'vitest';
import { createRandom } from '../../../src/solver/documents/random.ts';
import { decompose } from '../../../src/solver/heuristic/decomposition.ts';
import { WorkingSolution } from '../../../src/solver/heuristic/working-solution.ts';
import { realCity } from '../../support/real-routes.ts';
import { anneal, formulate } from '../oracle/engine.ts';
import { forSeeds } from '../oracle/property.ts';
import { dice } from '../oracle/random-problem.ts';
import { FEATURES } from '../oracle/real-routes/features.ts';
import { modelsWith, randomRealProblem } from '../oracle/real-routes/random-problem.ts';

function expectPartition(problem, count, seed) {
  const formulation = formulate(problem);
  const { types, itemCount, itemOfType, stops } = formulation.network;
  const solution = new WorkingSolution(formulation);
  solution.load(anneal(formulation, 1));
  const parts = decompose(solution, count, createRandom(seed));
  expect(parts).toHaveLength(count);

  const itemsOf = (column) => column.stops.flatMap((stop) => stops.itemsAt[stop]);
  const won = solution.toColumns().flatMap(itemsOf);
  const items = parts.flatMap(({ columns, unrouted }) => [...columns.flatMap(itemsOf), ...unrouted]);
  expect(items.sort((a, b) => a - b)).toEqual([...Array(itemCount).keys()]);
  expect(new Set(parts.flatMap(({ columns }) => columns))).toEqual(new Set(solution.toColumns()));
  for (const [type, { count: vehicles }] of types.entries()) {
    // A driver whose bid has won has no route to give.
    expect(parts.reduce((sum, { counts }) => sum + counts[type], 0)).toBe(
      won.includes(itemOfType[type]) ? 0 : vehicles,
    );
    for (const { columns, counts } of parts)
      expect(columns.filter((column) => column.type === type).length).toBeLessThanOrEqual(counts[type]);
  }
}

it('gives each task, bidder, route and vehicle to exactly one part', () =>
  forSeeds(100, (seed) => {
    const { whole, chance, pick } = dice(seed + 1);
    const features = Object.keys(FEATURES).filter(() => chance(0.2));
    expectPartition(randomRealProblem(seed, pick(modelsWith()), features, whole(10, 15)).problem, whole(2, 4), seed);
  }));

it('does so with many routes too', () => forSeeds(5, (seed) => expectPartition(realCity(seed), 3, seed)));
