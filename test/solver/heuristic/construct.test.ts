import { expect, it } from 'vitest';
import { itemsOf } from '../../../src/solver/formulation/column.ts';
import { realCity } from '../../support/real-routes.ts';
import { anneal, formulate } from '../oracle/engine.ts';

it.each([1, 2, 3])('does not fill a vehicle before the tasks that are aboard it have a place (seed %i)', (seed) => {
  const problem = realCity(seed);
  expect(anneal(formulate(problem), 0).columns.flatMap(itemsOf)).toHaveLength(problem.tasks.length);
});
