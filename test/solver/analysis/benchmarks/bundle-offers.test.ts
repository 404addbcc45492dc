import { expect, it } from 'vitest';
import { bundleOffersBenchmark } from '../../../../src/solver/analysis/benchmarks.ts';
import { parseProblem } from '../../../../src/solver/models/parse-problem.ts';

const draw = (changes = {}) =>
  bundleOffersBenchmark({ tasks: 1000, drivers: 6, seed: 1, driverClass: 'mixed', ...changes });

it("fills the paper's square and range of loads", () => {
  const { tasks } = parseProblem(draw());
  const coordinates = tasks.flatMap(({ location }) => [location.x, location.y] as number[]);
  expect(Math.min(...coordinates)).toBeCloseTo(-5, 1);
  expect(Math.max(...coordinates)).toBeCloseTo(5, 1);
  expect(new Set(tasks.map((task) => task.load))).toEqual(new Set(Array.from({ length: 21 }, (_, i) => 10 + i)));
});

it('gives drivers one class, or the three in equal numbers', () => {
  const payWeights = (driverClass: unknown) => draw({ driverClass }).drivers?.map((driver) => driver.acceptance?.pay);
  expect(payWeights('mixed')).toEqual([2.5, 2, 1.5, 2.5, 2, 1.5]);
  expect(payWeights(3)).toEqual(Array(6).fill(1.5));
});

it('draws a smaller problem as the start of a larger one with the same seed', () => {
  const small = draw({ tasks: 30, drivers: 3 });
  expect(small.tasks).toEqual(draw().tasks.slice(0, 30));
  expect(small.drivers).toEqual(draw().drivers?.slice(0, 3));
  expect(draw({ seed: 2 }).tasks[0]).not.toEqual(small.tasks[0]);
});
