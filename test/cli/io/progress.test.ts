import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { showProgress } from '../../../src/cli/io/progress.ts';

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubEnv('TERM', 'xterm');
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

/** Reports a better plan every 10 ms for 5 s, and returns all that was written. */
function writesOn(output: { isTTY: boolean; columns: number }) {
  const writes: string[] = [];
  const progress = showProgress({ ...output, write: (text: string) => writes.push(text) > 0 });
  for (let objective = 1; objective <= 500; objective++) {
    progress.update({
      model: 'bundle-offers',
      status: 'feasible',
      objective,
      bound: null,
      gap: null,
      seconds: 0,
      routes: [],
      unserved: [],
    });
    vi.advanceTimersByTime(10);
  }
  progress.stop();
  expect(vi.getTimerCount()).toBe(0);
  return writes;
}

it('logs the first plan at once, and then only the latest now and again', () => {
  const objectives = writesOn({ isTTY: false, columns: 0 }).map(
    (line) => line.match(/saving (\d+)\.000, no bound\n$/)?.[1],
  );
  expect(objectives).toEqual(['1', '200', '400']);
});

it('redraws one line that fits the terminal, and erases it at the end', () => {
  const writes = writesOn({ isTTY: true, columns: 36 });
  const lines = writes.map((text) => text.replace('\r\x1b[K', ''));
  expect(lines.filter((line) => line.length >= 36 || line.includes('\n'))).toEqual([]);
  expect(lines.at(-2)).toContain('expected saving 500.000');
  expect(writes.at(-1)).toBe('\r\x1b[K');
});
