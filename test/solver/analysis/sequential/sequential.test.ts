import { expect, it } from 'vitest';
import { sequentialBundles } from '../../../../src/solver/analysis/sequential/sequential.ts';
import { createRandom } from '../../../../src/solver/documents/random.ts';
import { Clock, now } from '../../../../src/solver/formulation/clock.ts';
import { type Driver, parseProblem, type Task } from '../../../../src/solver/index.ts';
import { toInstance } from '../../../../src/solver/model/instance.ts';
import { bundleOffers } from '../../../../src/solver/models/bundle-offers.ts';

const task = (id: string, x: number, fields: Partial<Task> = {}) => ({
  id,
  location: { x, y: 0 },
  load: 1,
  fallbackCost: 20,
  ...fields,
});

/** For a driver from 0 to 10 on a line, who accepts nearly anything. */
function bundlesOf(tasks: Task[], driver: Partial<Driver> = {}, clock = new Clock(now() + 60_000)) {
  const acceptance = { intercept: 0, detour: -0.1, size: 0, pay: 1 };
  const problem = parseProblem({
    model: 'bundle-offers',
    travel: { kind: 'euclidean' },
    depots: [{ id: 'store', location: { x: 0, y: 0 } }],
    tasks,
    drivers: [{ id: 'd', destination: { x: 10, y: 0 }, acceptance, ...driver }],
  });
  const columns = sequentialBundles(bundleOffers.formulate(toInstance(problem)), createRandom(1), clock);
  return columns.map(({ stops }) => stops.map((stop) => tasks[stop].id).join('')).sort();
}

it('lists each set of tasks once, in its shortest order', () => {
  expect(bundlesOf([task('c', 8), task('a', 2), task('b', 5)])).toEqual(['a', 'ab', 'abc', 'ac', 'b', 'bc', 'c']);
});

it('keeps to a detour of 5', () => {
  // Alone, a and b each add 4, and c adds 6.
  expect(bundlesOf([task('a', -2), task('b', 12), task('c', 13)])).toEqual(['a', 'b']);
});

it('honours capacity and windows', () => {
  expect(bundlesOf([task('a', 2), task('b', 4)], { capacity: 1 })).toEqual(['a', 'b']);
  expect(bundlesOf([task('a', 2, { window: [5, 9] }), task('b', 4, { window: [0, 4] })])).toEqual(['a', 'b', 'ba']);
});

it('drops offers that are unlikely or save little', () => {
  // At a fallback cost of 4 the odds w solve w + ln w = 3, so 69% accept, and the saving is 2.2.
  expect(bundlesOf([task('a', 2, { fallbackCost: 4 })])).toEqual([]);
  const eager = { intercept: 10, detour: 0, size: 0, pay: 1 };
  expect(bundlesOf([task('a', 2, { fallbackCost: 0.9 })], { acceptance: eager })).toEqual([]);
});

it('lists nothing once the time is up', () => {
  expect(bundlesOf([task('a', 2)], {}, new Clock(0))).toEqual([]);
});
