// The day that a solve plans, in the operator's zone, and which tasks belong to it.
import { DateTime } from 'luxon';
import type { Depot, Task } from '../../../generated/prisma/client.ts';
import { fieldError } from '../../common/errors.ts';
import { MINUTES_A_DAY, MS_A_MINUTE, openingAt } from '../../common/minutes.ts';
import { windowsOf } from '../../records/task-windows.ts';
import { type Span, spanOf } from '../../records/vehicle-use.ts';

/** `from` and `until` are milliseconds of the epoch. */
export type PlanDay = { date: string; from: number; until: number; isChosen: boolean };

/** Unless a day is chosen, today reaches at least this far, so that midnight does not divide a night's work. */
const NIGHT_MS = 360 * MS_A_MINUTE;

export function isDate(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(text) && DateTime.fromISO(text).isValid;
}

function dayAt(time: DateTime, isChosen: boolean): PlanDay {
  const from = time.startOf('day');
  const until = from.plus({ days: 1 }).startOf('day');
  return { date: from.toISODate() as string, from: from.toMillis(), until: until.toMillis(), isChosen };
}

export function chosenDay(date: string, zone: string, now: Date): PlanDay {
  const day = dayAt(DateTime.fromISO(date, { zone }), true);
  if (day.until > now.getTime()) return day;
  throw fieldError([{ path: 'input.day', message: `${date} is over in ${zone}. Plan today or a later day.` }]);
}

/** The day of the first of these moments, or today if there is none. */
export function firstDay(moments: number[], zone: string, now: Date): PlanDay {
  const first = moments.reduce((least, moment) => Math.min(least, moment), Infinity);
  const today = dayAt(DateTime.fromJSDate(now, { zone }), false);
  if (first >= today.until && first < Infinity) return dayAt(DateTime.fromMillis(first, { zone }), false);
  return { ...today, until: Math.max(today.until, now.getTime() + NIGHT_MS) };
}

/** Now, or when the first depot opens again. */
export function nextOpening(depots: Depot[], zone: string, now: Date): number {
  const openings = depots.map((depot) => Number(openingAt(now, depot, zone).windowFrom ?? now));
  return Math.max(now.getTime(), depots.length > 0 ? Math.min(...openings) : 0);
}

export function hasClosed({ windowUntil, pickupWindowUntil }: Task, now: Date): boolean {
  return [windowUntil, pickupWindowUntil].some((end) => end !== null && end < now);
}

/** The soonest that work on the task can begin from `time` on. Undefined if its windows have closed by then. */
export function firstMoment(task: Task, time: number): number | undefined {
  const windows = windowsOf(task);
  const open = windows.find(({ windowUntil }) => !windowUntil || windowUntil.getTime() > time);
  if (windows.length > 0 && !open) return undefined;
  const { pickupWindowFrom, pickupWindowUntil, readyAt } = task;
  const fetchedFrom = Math.max(time, Number(pickupWindowFrom ?? readyAt ?? 0));
  const deliveredFrom = Math.max(fetchedFrom, Number(open?.windowFrom ?? 0));
  // A sender who closes before the receiver opens has to be called on first.
  if (!pickupWindowUntil || pickupWindowUntil.getTime() >= deliveredFrom) return deliveredFrom;
  return pickupWindowUntil.getTime() > time ? fetchedFrom : undefined;
}

/** When work on these tasks can begin, from `time` on: the first of them, to the last. */
export function spanOfTasks(tasks: Task[], time: number): Span {
  return spanOf(tasks.length > 0 ? tasks.map((task) => firstMoment(task, time) ?? time) : [time]);
}

/** A task that is overdue belongs to today. */
export function belongsTo(task: Task, { from, until }: PlanDay, now: Date): boolean {
  const moment = firstMoment(task, Math.max(from, now.getTime()));
  return moment === undefined ? from <= now.getTime() : moment < until;
}

/** When a plan that chooses its own day would first take one of these tasks, which `day` has left out. */
export function inScopeFrom(tasks: Task[], day: PlanDay, now: Date): number {
  return tasks.reduce(
    (first, task) => Math.min(first, (firstMoment(task, now.getTime()) ?? 0) - NIGHT_MS + 1),
    day.from + MINUTES_A_DAY * MS_A_MINUTE,
  );
}
