import { expect, it } from 'vitest';
import { keepProvenBound } from '../../../../src/dispatch/planning/solves/proven-bound.ts';
import type { Plan } from '../../../../src/solver/index.ts';

function plan(objective: number, bound: number | null, gap: number | null = null): Plan {
  return { model: 'bundle-offers', status: 'feasible', objective, bound, gap, seconds: 1, routes: [], unserved: [] };
}

it('keeps the earlier bound until the new search proves a tighter one', () => {
  const earlier = plan(8, 12);
  expect(keepProvenBound(plan(10, null), earlier)).toEqual(plan(10, 12, 0.2));
  expect(keepProvenBound(plan(10, 15, 0.5), earlier)).toEqual(plan(10, 12, 0.2));
  expect(keepProvenBound(plan(10, 11, 0.1), earlier)).toEqual(plan(10, 11, 0.1));
});

it('does the same for a cost, whose bound lies below', () => {
  expect(keepProvenBound(plan(10, 5, 0.5), plan(12, 8))).toEqual(plan(10, 8, 0.2));
});

it('gives a partial plan no bound, but keeps a proof that there is no whole one', () => {
  const partial: Plan = { ...plan(3, null), status: 'unknown' };
  expect(keepProvenBound(partial, plan(12, 8))).toEqual(partial);
  expect(keepProvenBound(partial, { ...partial, status: 'infeasible' }).status).toBe('infeasible');
});

it('drops what was proven under a smaller budget', () => {
  const earlier = { ...plan(12, 8), budget: 100 };
  expect(keepProvenBound({ ...plan(5, 0), budget: 101 }, earlier).bound).toBe(0);
  expect(keepProvenBound({ ...plan(10, 0), budget: 100 }, earlier).bound).toBe(8);
});
