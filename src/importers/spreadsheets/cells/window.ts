import type { RowReader } from '../row-reader.ts';
import type { Cell } from '../sheet.ts';
import { BadValue } from '../values/bad-value.ts';
import { type Moment, parseMoment, parseSpan, SECONDS_A_DAY, type Span } from '../values/times.ts';

/** A window is in two columns, or in one. */
export type WindowFields<Field extends string> = [from: Field, until: Field, both: Field];

/** In ISO 8601. */
export interface SheetWindow {
  from?: string;
  until?: string;
}

/** A comma parts windows only after one, since "Jan 31, 2030" has a comma too. */
const BETWEEN_WINDOWS =
  /[;|&\n]| (?:and|or) |(?<=(?:[-–—]| to) ?\d\d?(?:[:.]\d\d)? ?(?:[ap]m)?), ?(?=\d\d?(?:[:.]\d\d)? ?(?:[ap]m)? ?(?:[-–—]|to))/;
const UNFORMATTED = new BadValue('is a plain number. Format the cell as a date or a time, or write it like 08:30.');

export function readMoment<Field extends string>(row: RowReader<Field>, field: Field): Moment | undefined {
  return row.read(field, ({ text, number }: Cell) => {
    const moment = parseMoment(text, row.conventions.dateOrder);
    if (/^\d{5}([.,]\d+)?$/.test(text)) return UNFORMATTED;
    // 8.3 in a workbook is not a time, though 20300131 is a date.
    return number === undefined || (!(moment instanceof BadValue) && moment.date) ? moment : UNFORMATTED;
  });
}

export function readDay<Field extends string>(row: RowReader<Field>, field: Field): Moment | undefined {
  const day = readMoment(row, field);
  return day && !day.date ? row.fail([field], 'is not a date. Write it like 2030-01-31.') : day;
}

function readSpans<Field extends string>(row: RowReader<Field>, [from, until, both]: WindowFields<Field>): Span[] {
  if (row.cell(from) || row.cell(until)) return [{ from: readMoment(row, from), until: readMoment(row, until) }];
  const parse = ({ text }: Cell): Span[] | BadValue => {
    const parseOne = (part: string): Span | BadValue => parseSpan(part.trim(), row.conventions.dateOrder);
    const whole = parseOne(text);
    const spans = whole instanceof BadValue ? text.split(BETWEEN_WINDOWS).map(parseOne) : [whole];
    return spans.find((span) => span instanceof BadValue) ?? (spans as Span[]);
  };
  return row.read(both, parse) ?? [];
}

/** The date written in a window, if any. */
export function dayOfWindow<Field extends string>(
  row: RowReader<Field>,
  fields: WindowFields<Field>,
): Moment | undefined {
  const [{ from, until } = {}] = readSpans(row, fields);
  const date = from?.date ?? until?.date;
  return date ? { date } : undefined;
}

/** As an end, a bare date means all of that day, and a bare 00:00 the midnight that closes it. */
function asEnd(moment: Moment): Moment {
  const closesDay = moment.seconds === undefined || (moment.seconds === 0 && !moment.date);
  return closesDay ? { ...moment, seconds: SECONDS_A_DAY } : moment;
}

/** Clock times fall on the date of the other end, else on the row's `day`, else on the file's. */
function windowOf<Field extends string>(
  row: RowReader<Field>,
  fields: WindowFields<Field>,
  { from, until }: Span,
  day: Moment | undefined,
): SheetWindow | undefined {
  if (!from && !until) return undefined;
  const date = from?.date ?? until?.date ?? day?.date ?? row.conventions.date;
  const instant = (moment: Moment, field: Field): string | undefined => {
    const time = row.conventions.instants(moment.date ?? date, moment);
    return time instanceof BadValue ? row.fail([field, fields[2]], time.reason) : time;
  };
  const window = { from: from && instant(from, fields[0]), until: until && instant(asEnd(until), fields[1]) };
  if (!window.from || !window.until || window.from <= window.until) return window;
  return row.fail(fields, 'ends before it starts. Swap the two, or give both a date if it runs past midnight.');
}

export function readWindow<Field extends string>(
  row: RowReader<Field>,
  fields: WindowFields<Field>,
  day: Moment | undefined,
): SheetWindow | undefined {
  const [span = {}, ...others] = readSpans(row, fields);
  return others.length > 0
    ? row.fail(fields, 'is more than one window. Give each a row.')
    : windowOf(row, fields, span, day);
}

/** The windows in all of these columns, earliest first. Bare clock times follow the date of the window before them. */
export function readWindows<Field extends string>(
  row: RowReader<Field>,
  columns: WindowFields<Field>[],
  day: Moment | undefined,
): SheetWindow[] {
  let date = day?.date;
  const windows = columns.flatMap((fields) =>
    readSpans(row, fields).flatMap((span) => {
      date = span.from?.date ?? span.until?.date ?? date;
      return windowOf(row, fields, span, { date }) ?? [];
    }),
  );
  return windows.sort((a, b) => (a.from ?? '').localeCompare(b.from ?? ''));
}

/** In ISO 8601. A bare clock time falls on `day`, else on the file's. */
export function readTime<Field extends string>(
  row: RowReader<Field>,
  field: Field,
  day: Moment | undefined,
): string | undefined {
  const moment = readMoment(row, field);
  const time = moment && row.conventions.instants(moment.date ?? day?.date ?? row.conventions.date, moment);
  return time instanceof BadValue ? row.fail([field], time.reason) : time;
}

/** The window of a row that has only a date: that day, from the time given with it. */
export function windowOfDay<Field extends string>(
  row: RowReader<Field>,
  field: Field,
  day: Moment | undefined,
): SheetWindow | undefined {
  if (!day?.date) return undefined;
  const from = row.conventions.instants(day.date, day);
  const until = row.conventions.instants(day.date, { ...day, seconds: SECONDS_A_DAY });
  if (from instanceof BadValue) return row.fail([field], from.reason);
  return { from, until: until instanceof BadValue ? undefined : until };
}
