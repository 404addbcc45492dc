import { DateTime } from 'luxon';
import type { Timed } from '../../dispatch/common/minutes.ts';
import { BadValue } from '../../importers/spreadsheets/values/bad-value.ts';
import type { DateOrder } from '../../importers/spreadsheets/values/dates.ts';
import { parseMoment } from '../../importers/spreadsheets/values/times.ts';
import { instantsIn } from '../../importers/spreadsheets/values/zoned.ts';
import { InputError } from '../../solver/documents/input-error.ts';

export function localTime(time: Date, timeZone: string, format: string): string {
  return DateTime.fromJSDate(time, { zone: timeZone }).toFormat(format);
}

/** The first day that any of the windows touches. One that ends at midnight belongs to the day before. */
export function firstDay(windows: Timed[], timeZone: string): string | undefined {
  const earliest = windows.reduce(
    (least, { windowFrom, windowUntil }) =>
      Math.min(least, windowFrom?.getTime() ?? (windowUntil?.getTime() ?? Infinity) - 1),
    Infinity,
  );
  return Number.isFinite(earliest) ? localTime(new Date(earliest), timeZone, 'yyyy-MM-dd') : undefined;
}

/** Minute 0: the time of `--start`, or else the midnight that opens the day. */
export function startOf(text: string | undefined, day: string, timeZone: string, order: DateOrder | undefined): Date {
  const moment = text === undefined ? {} : parseMoment(text, order);
  const instant = moment instanceof BadValue ? moment : instantsIn(timeZone)(moment.date ?? day, moment);
  if (instant instanceof BadValue) throw new InputError([{ path: '--start', message: `"${text}" ${instant.reason}` }]);
  return new Date(instant);
}
