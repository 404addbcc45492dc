// The times along a route that is already decided. Plans, repairs and dispatch all state theirs from here.
import { type TimeWindow, windowAt } from '../model/windows.ts';

/** One point of a route: a stop, a load, a break or the end. */
export interface Call {
  /** Minutes from the point before it. */
  drive: number;
  /** Sorted and apart; at least one. */
  windows: readonly TimeWindow[];
  service: number;
}

export interface Timing {
  arrival: number;
  start: number;
  /** The start of service minus the close of its window; -Infinity if that never closes. */
  delay: number;
}

/** Plans may miss a limit by this much. */
export const ALLOWANCE = 1e-6;

function timingAt(windows: readonly TimeWindow[], arrival: number): Timing {
  const window = windowAt(windows, arrival);
  const start = Math.max(arrival, window[0]);
  return { arrival, start, delay: start - window[1] };
}

/** Does everything as early as it can, and carries on past a window that it misses. */
export function timetable(departure: number, calls: readonly Call[]): Timing[] {
  let clock = departure;
  return calls.map(({ drive, windows, service }) => {
    const timing = timingAt(windows, clock + drive);
    clock = timing.start + service;
    return timing;
  });
}

/** The last departure that misses no window, for calls that can all be met; Infinity if no window closes. */
export function latestDeparture(calls: readonly Call[]): number {
  return calls.reduceRight((leaveBy, { drive, windows, service }) => {
    const startBy = leaveBy - service;
    const [, closes] = windows.findLast(([opens]) => opens <= startBy + ALLOWANCE) ?? windows[0];
    return Math.min(startBy, closes) - drive;
  }, Infinity);
}

/** A call whose drive takes other minutes in each sample. */
export interface SampledCall extends Omit<Call, 'drive'> {
  drive(sample: number): number;
}

/**
 * The timetable in `count` samples at once. Yields the position and the delays of each call that can be late, which is
 * one whose last window closes. The array is reused, so that memory does not grow with the route.
 */
export function* sampledDelays(
  departure: number,
  calls: readonly SampledCall[],
  count: number,
): Generator<[number, Float64Array]> {
  const clocks = new Float64Array(count).fill(departure);
  const delays = new Float64Array(count);
  for (const [position, { drive, windows, service }] of calls.entries()) {
    for (let sample = 0; sample < count; sample++) {
      const { start, delay } = timingAt(windows, clocks[sample] + drive(sample));
      delays[sample] = delay;
      clocks[sample] = start + service;
    }
    if (windows[windows.length - 1][1] < Infinity) yield [position, delays];
  }
}
