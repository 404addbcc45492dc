import type { Window } from '../documents/problem.ts';

/** A little under the 1e-6 that plans are allowed, so that rounding cannot carry one over. */
export const SLACK = 8e-7;

/** The earliest and the latest start of service. */
export type TimeWindow = readonly [number, number];

const ALWAYS: readonly TimeWindow[] = [[0, Infinity]];

/** The windows of a task, a pickup or a depot, with defaults filled in. */
export function windowsOf({ window, windows }: { window?: Window; windows?: Window[] }): readonly TimeWindow[] {
  return (windows ?? (window && [window]))?.map(([opens, closes]) => [opens, closes ?? Infinity]) ?? ALWAYS;
}

/** The window that serves an arrival: the first that has not closed, or else the last. */
export function windowAt(windows: readonly TimeWindow[], arrival: number): TimeWindow {
  let at = 0;
  while (at < windows.length - 1 && arrival > windows[at][1] + 1e-6) at++;
  return windows[at];
}

/** The latest start of service that is no later than `limit`; -Infinity if no window has opened by then. */
export function latestStart(windows: readonly TimeWindow[], limit: number): number {
  let at = windows.length - 1;
  while (at >= 0 && windows[at][0] > limit) at--;
  return at < 0 ? -Infinity : Math.min(limit, windows[at][1] + SLACK);
}
