import { DateTime } from 'luxon';
import { z } from 'zod';
import { fieldError } from '../../common/errors.ts';
import { checkInput } from '../../common/input/check.ts';
import type { Settings } from '../../records/settings/settings.ts';

export interface PeriodArgs {
  from?: string | null;
  until?: string | null;
}

/** Whole days in the operator's time zone, and the currency of the amounts that are given for them. */
export interface Period extends Pick<Settings, 'timeZone' | 'currency'> {
  from: string;
  until: string;
  start: Date;
  /** The first moment after it. */
  end: Date;
}

const day = z.iso
  .date({ abort: true, error: 'is not a day, such as "2030-01-31".' })
  .refine((iso) => iso.startsWith('20'), 'is not in the years 2000 to 2099.');

export function periodOf(args: PeriodArgs, { timeZone, currency }: Settings): Period {
  const today = DateTime.now().setZone(timeZone).toISODate();
  const lastDay = checkInput(day.nullish(), args.until, 'until');
  const from = checkInput(day, args.from ?? lastDay ?? today, 'from');
  const until = lastDay ?? from;
  if (until < from) throw fieldError([{ path: 'until', message: `"${until}" is before "${from}". Swap the two?` }]);
  // Where the clocks change, a day is not 24 hours long and may not start at 00:00.
  const dayStart = (iso: string, days: number): Date =>
    DateTime.fromISO(iso, { zone: timeZone }).plus({ days }).startOf('day').toJSDate();
  return { from, until, timeZone, currency, start: dayStart(from, 0), end: dayStart(until, 1) };
}

/** The period of one day, which an argument called `day` names. Default: today. */
export function dayNamed(date: string | null | undefined, settings: Settings): Period {
  return periodOf({ from: checkInput(day.nullish(), date, 'day') }, settings);
}
