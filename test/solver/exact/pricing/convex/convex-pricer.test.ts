import { describe, expect, it } from 'vitest';
import { maskOf, savingsBySet } from '../../../oracle/brute-force.ts';
import { forever, formulate } from '../../../oracle/engine.ts';
import { forSeeds } from '../../../oracle/property.ts';
import { dice, randomBundleProblem } from '../../../oracle/random-problem.ts';

const TASKS = 7;

/** A problem, arbitrary duals, cuts and a branching decision, and every bundle's reduced cost under them. */
function pricingCase(seed) {
  const { between, whole, list, chance } = dice(seed + 1);
  const problem = randomBundleProblem(seed, { tasks: TASKS, drivers: 3 });
  const cuts = list(3, () => {
    const first = whole(0, TASKS + 2);
    const members = list(4, (i) => (first + 3 * i) % (TASKS + 3));
    return chance(0.5)
      ? { kind: 'subset-row', members, weights: [2, 1, 1, 1], divisor: 3 }
      : { kind: 'subset-row', members: members.slice(1), weights: [1, 1, 1], divisor: 2 };
  });
  const prices = {
    task: Float64Array.from(problem.tasks, ({ fallbackCost }) => -fallbackCost * between(-0.05, 0.5)),
    type: Float64Array.from(problem.drivers, () => -between(0, 1)),
    cuts,
    penalties: list(3, () => between(0, 1)),
  };
  const savings = problem.drivers.map((driver) => savingsBySet(problem, driver));
  const bundles = savings.flatMap((bySet, type) =>
    [...bySet].map(([mask, saving]) => {
      const rows = mask | (1 << (TASKS + type));
      const count = ({ members, weights, divisor }) =>
        Math.floor(members.reduce((sum, member, at) => sum + ((rows >> member) & 1) * weights[at], 0) / divisor);
      const reduced =
        -saving -
        prices.type[type] -
        prices.task.reduce((sum, price, task) => sum + ((mask >> task) & 1) * price, 0) +
        cuts.reduce((sum, cut, at) => sum + count(cut) * prices.penalties[at], 0);
      const beatsItsParts = [...bySet].every(([part, worth]) => part === mask || part & ~mask || worth < saving - 1e-9);
      return { type, mask, saving, reduced, beatsItsParts };
    }),
  );
  return {
    pricer: formulate(problem).createPricer(),
    request: { prices, decisions: [{ kind: 'together', task: 0, other: 1, holds: false }], clock: forever },
    bundles: bundles.filter(({ mask, saving }) => (mask & 3) !== 3 && saving > 2e-9),
  };
}

describe('the convex pricer', () => {
  it('never claims a floor above a real reduced cost, at any effort', () =>
    forSeeds(150, (seed) => {
      const { pricer, request, bundles } = pricingCase(seed);
      for (let effort = 0; effort < pricer.efforts; effort++) {
        const { floors } = pricer.price(request, effort);
        expect(bundles.filter(({ type, reduced }) => floors[type] > reduced + 1e-7)).toEqual([]);
      }
    }));

  it('lists every bundle within the gap that beats all its parts, each in its best order', () =>
    forSeeds(150, (seed) => {
      const { pricer, request, bundles } = pricingCase(seed);
      const columns = pricer.enumerate(request, 1, Infinity);
      const listed = new Map(columns.map(({ type, stops, cost }) => [`${type} ${maskOf(stops)}`, -cost]));
      expect(listed.size).toBe(columns.length);
      for (const { type, mask, saving, reduced, beatsItsParts } of bundles) {
        if (reduced > 1 + 1e-7) expect(listed.has(`${type} ${mask}`)).toBe(false);
        else if (reduced < 1 - 1e-7 && beatsItsParts) expect(listed.get(`${type} ${mask}`)).toBeCloseTo(saving, 6);
      }
    }));
});
