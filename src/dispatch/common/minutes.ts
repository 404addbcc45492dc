// Records hold real times. A Problem and its Plan count minutes from the moment that the solve was requested.
import { DateTime } from 'luxon';
import type { Window } from '../../solver/index.ts';

export interface Timed {
  windowFrom: Date | null;
  windowUntil: Date | null;
}

/** Clock times as HH:MM. Hours that close no later than they open run past midnight. */
export interface DailyHours {
  opens: string | null;
  closes: string | null;
}

export const MS_A_MINUTE = 60_000;
export const MINUTES_A_DAY = 1440;
export const MINUTES_A_WEEK = 10_080;

export function minutesAfter(start: Date, minutes: number): Date {
  return new Date(start.getTime() + Math.round(minutes * MS_A_MINUTE));
}

export function minutesBetween(start: Date, time: Date): number {
  return (time.getTime() - start.getTime()) / MS_A_MINUTE;
}

/** A window that has begun opens at 0. One that has passed lies before 0, where no route can meet it. */
export function windowInMinutes(start: Date, { windowFrom, windowUntil }: Timed): Window | undefined {
  if (!windowFrom && !windowUntil) return undefined;
  const earliest = windowFrom ? Math.max(0, minutesBetween(start, windowFrom)) : 0;
  const latest = windowUntil && minutesBetween(start, windowUntil);
  return [Math.min(earliest, latest ?? earliest), latest];
}

function onDay(day: DateTime, clock: string): Date {
  const [hour, minute] = clock.split(':').map(Number);
  return day.set({ hour, minute }).toJSDate();
}

/**
 * The opening that is in progress at `time`, or else the next one. Hours without `opens` begin at midnight, and
 * those without `closes` never end.
 */
export function openingAt(time: Date, { opens, closes }: DailyHours, timeZone: string): Timed {
  const today = DateTime.fromJSDate(time, { zone: timeZone }).startOf('day');
  if (!closes) return { windowFrom: opens ? onDay(today, opens) : null, windowUntil: null };
  const from = opens ?? '00:00';
  // Stepping by calendar days keeps the clock times when daylight saving makes a day shorter or longer.
  const closingDay = onDay(today, closes) > time ? today : today.plus({ days: 1 });
  const openingDay = from < closes ? closingDay : closingDay.minus({ days: 1 });
  return { windowFrom: onDay(openingDay, from), windowUntil: onDay(closingDay, closes) };
}

/** Daily hours as a window of a Problem whose minute 0 is `start`: the opening at `time`, or else the next one. */
export function hoursInMinutes(
  start: Date,
  hours: DailyHours,
  timeZone: string,
  time: Date = start,
): Window | undefined {
  return windowInMinutes(start, openingAt(time, hours, timeZone));
}
