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

/** Does everything as early as it can, and carries on past a window that it misses. */
export function timetable(departure: number, calls: readonly Call[]): Timing[] {
  let clock = departure;
  return calls.map(({ drive, windows, service }) => {
    const arrival = clock + drive;
    const [opens, closes] = windowAt(windows, arrival);
    const start = Math.max(arrival, opens);
    clock = start + service;
    return { arrival, start, delay: start - closes };
  });
}
