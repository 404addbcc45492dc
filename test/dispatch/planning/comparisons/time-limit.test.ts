import { expect, it } from 'vitest';
import { secondsForBaseline } from '../../../../src/dispatch/planning/comparisons/time-limit.ts';

it.each([
  [60, 100, 5],
  [0.5, 100, 0.5],
  [60, 5000, 25],
  [10, 5000, 10],
  [840, 50_000, 60],
])('gives a baseline of a %d s solve of %d tasks %d s', (limit, tasks, seconds) => {
  expect(secondsForBaseline(limit, tasks)).toBe(seconds);
});
