import { expect, it } from 'vitest';
import { bidSelectionBenchmark } from '../../../../src/solver/analysis/benchmarks.ts';
import { createRandom } from '../../../../src/solver/documents/random.ts';
import { type Problem, parseProblem } from '../../../../src/solver/index.ts';
import { relay } from '../../../support/bid-problems.ts';

const OPTIONS = { size: 'FF', seed: 1, radius: 10, vehicles: 3 } as const;

function thirtyRequests(): Problem {
  const random = createRandom(7);
  const door = () => ({ location: { x: 50 * random(), y: 50 * random() }, window: [0, 500] as [number, number] });
  const tasks = Array.from({ length: 30 }, (_, i) => ({ id: `t${i}`, load: 4, ...door(), pickup: door() }));
  return { ...relay(), tasks, bids: undefined };
}

it.each([
  ['FF', 18, 6],
  ['FH', 18, 3],
  ['HF', 9, 6],
  ['HH', 9, 3],
] as const)('draws the numbers of bids that %s stands for', (size, each, requests) => {
  const { bids = [], fleet } = parseProblem(bidSelectionBenchmark(thirtyRequests(), { ...OPTIONS, size }));
  const counts = ['pickup', 'delivery', 'request'].map((kind) => bids.filter((bid) => bid.kind === kind).length);
  expect(counts).toEqual([each, each, requests]);
  expect(new Set(bids.map(({ taskIds }) => taskIds.length))).toEqual(new Set([1, 2]));
  expect(fleet).toEqual([{ id: 'van', count: 3, capacity: 10 }]);
});

it('gives one problem for each seed', () => {
  const [first, again, other] = [1, 1, 2].map((seed) => bidSelectionBenchmark(thirtyRequests(), { ...OPTIONS, seed }));
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});

it('gives up where the radius allows no bid', () => {
  expect(() => bidSelectionBenchmark(thirtyRequests(), { ...OPTIONS, radius: 0.01 })).toThrow(
    /can make a pickup bid within a radius of 0.01/,
  );
});
