// Records hold real times. A Problem and its Plan count minutes from the moment that the solve was requested.
import type { Window } from '../solver/index.ts';

export interface Timed {
  windowFrom: Date | null;
  windowUntil: Date | null;
}

const MS_A_MINUTE = 60_000;

export function minutesAfter(start: Date, minutes: number): Date {
  return new Date(start.getTime() + Math.round(minutes * MS_A_MINUTE));
}

function minutesBetween(start: Date, time: Date): number {
  return (time.getTime() - start.getTime()) / MS_A_MINUTE;
}

/** A window that has begun opens at 0. One that has passed lies before 0, where no route can meet it. */
export function windowInMinutes(start: Date, { windowFrom, windowUntil }: Timed): Window | undefined {
  if (!windowFrom && !windowUntil) return undefined;
  const earliest = windowFrom ? Math.max(0, minutesBetween(start, windowFrom)) : 0;
  const latest = windowUntil && minutesBetween(start, windowUntil);
  return [Math.min(earliest, latest ?? earliest), latest];
}
