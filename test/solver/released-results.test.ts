import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import * as library from '../../src/solver/index.ts';
import { BID_CALLS, CALLS, example, outlineOf } from './released/results.ts';

/** What release 0.1.0 gave, to nine decimals. Programs rely on it, so it is not to be recorded again. */
const released = JSON.parse(readFileSync(new URL('released/0.1.0.json', import.meta.url), 'utf8'));

/** A pattern for `toMatchObject`, which allows added fields but no added entries of a list. */
function near(value) {
  if (typeof value === 'number') return expect.closeTo(value, -Math.log10(2e-6 * Math.max(1, Math.abs(value))));
  if (Array.isArray(value)) return value.map(near);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, near(field)]));
}

it('still exports every name of the release', () => {
  expect(Object.keys(library)).toEqual(expect.arrayContaining(released.exports));
});

describe.each(Object.keys(released.examples))('examples/%s.json', (name) => {
  const { plan, results } = released.examples[name];

  it.each(Object.keys(results))('gets from %s what the release gave', async (call) => {
    const result = await { ...CALLS, ...BID_CALLS }[call](library, name, structuredClone(plan));
    expect({ result }).toMatchObject({ result: near(results[call]) });
  });

  it('starts from the released plan, and is no worse without any time', async () => {
    const problem = example(name);
    const resumed = await library.solve(problem, { threads: 1, initialPlan: plan, timeLimitSeconds: 0 });
    expect(library.verifyPlan(problem, resumed).violations).toEqual([]);
    expect(library.isComplete(resumed)).toBe(true);
    expect(outlineOf(resumed)).toMatchObject(near({ objective: plan.objective, unservedCount: plan.unserved.length }));
  });
});

/** Plans that release 0.1.0 wrote for problems in which it timed or measured a route otherwise. */
const timedOtherwise = JSON.parse(readFileSync(new URL('released/0.1.0-timing.json', import.meta.url), 'utf8'));

describe.each(Object.keys(timedOtherwise))('a released route that %s', (name) => {
  const { problem, plan } = timedOtherwise[name];
  const changed = (fields) => ({ ...plan, routes: [{ ...plan.routes[0], ...fields }] });

  it('is still valid, at the same objective', () => {
    expect(library.verifyPlan(problem, plan)).toEqual({ valid: true, objective: plan.objective, violations: [] });
  });

  it('is not valid with a departure, or with a distance that neither reading gives', () => {
    const departure = problem.fleet[0]?.window?.[0] ?? 0;
    expect(library.verifyPlan(problem, changed({ departure })).valid).toBe(false);
    expect(library.verifyPlan(problem, changed({ distance: 99 })).valid).toBe(false);
  });

  it('can be started from', async () => {
    const resumed = await library.solve(problem, { threads: 1, initialPlan: plan, timeLimitSeconds: 0 });
    expect(resumed.unserved).toEqual([]);
    expect(library.verifyPlan(problem, resumed).violations).toEqual([]);
  });
});
