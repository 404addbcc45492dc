import type { DriverField } from '../driver-fields.ts';
import type { RowReader } from '../row-reader.ts';
import { BadValue } from '../values/bad-value.ts';
import { type Moment, parseSpan, SECONDS_A_DAY, type Span } from '../values/times.ts';
import { readMinutes } from './amounts.ts';
import { readParagraph } from './text.ts';
import { readMoment } from './window.ts';

/** `window` holds the clock times between which it starts. */
export interface SheetBreak {
  window: { opens?: string; closes?: string };
  minutes: number;
}

export const BREAK_FIELDS: DriverField[] = ['breaks', 'breakFrom', 'breakUntil', 'breakMinutes'];

const MINUTES = /\(?(?<![\d:.])(\d{1,4}) ?min[a-z]*\.?\)?|^(\d{1,4})$/i;
const MAX_LENGTH = 500;
const NOT_A_BREAK =
  'is not a break, which needs its minutes and the times between which it starts, like 11:30-13:00 30 min.';

function clockOf({ seconds }: Moment = {}): string | undefined {
  return seconds === undefined ? undefined : new Date((seconds % SECONDS_A_DAY) * 1000).toISOString().slice(11, 16);
}

/** What the text leaves out comes from the columns for the window and the minutes. */
function breakOf(text: string, window: Span, minutes: number | undefined): SheetBreak | undefined {
  const [, written, bare] = MINUTES.exec(text) ?? [];
  const rest = text.replace(MINUTES, '').replace(/^[\s,@]+|[\s,]+$/g, '');
  const span = rest ? parseSpan(rest, undefined) : window;
  const length = (written ?? bare) ? Number(written ?? bare) : minutes;
  if (span instanceof BadValue || length === undefined || span.until?.seconds === undefined) return undefined;
  return { window: { opens: clockOf(span.from), closes: clockOf(span.until) }, minutes: length };
}

/** One break in up to three columns, or any number in one cell with semicolons between them. */
export function readBreaks(row: RowReader<DriverField>): SheetBreak[] {
  const window = { from: readMoment(row, 'breakFrom'), until: readMoment(row, 'breakUntil') };
  const minutes = readMinutes(row, 'breakMinutes');
  const text = readParagraph(row, 'breaks')?.replace(/^(0|-|no|none)$/i, '') ?? '';
  if (!text && !window.from && !window.until && !minutes) return [];
  if (text.length > MAX_LENGTH) return row.fail(['breaks'], NOT_A_BREAK) ?? [];
  const entries = text
    .split(/[;|\n]/)
    .map((entry) => entry.trim())
    .filter(Boolean);
  const breaks = (text ? entries : ['']).map((entry) => breakOf(entry, window, minutes));
  return breaks.every((rest) => rest !== undefined) ? breaks : (row.fail(BREAK_FIELDS, NOT_A_BREAK) ?? []);
}
