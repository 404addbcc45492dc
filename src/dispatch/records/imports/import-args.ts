import { z } from 'zod';
import type { Database } from '../../../adapters/database.ts';
import type { ColumnChoice } from '../../../importers/spreadsheets/headings.ts';
import { SHEET_LIMITS, SheetLimitError } from '../../../importers/spreadsheets/limits.ts';
import type { SheetOptions, Table } from '../../../importers/spreadsheets/table.ts';
import type { DateOrder } from '../../../importers/spreadsheets/values/dates.ts';
import type { DecimalMark } from '../../../importers/spreadsheets/values/numbers.ts';
import { fieldError } from '../../common/errors.ts';
import { checkInput } from '../../common/input/check.ts';
import { text } from '../../common/input/fields.ts';
import { readSettings } from '../settings/settings.ts';

export type IfChanged = 'REFUSE' | 'KEEP';

export interface ImportArgs {
  fileName: string;
  contentBase64: string;
  dryRun?: boolean | null;
  sheet?: string | null;
  columns?: ColumnChoice[] | null;
  dateOrder?: DateOrder | null;
  decimalMark?: DecimalMark | null;
  date?: string | null;
  ifChanged?: IfChanged | null;
}

const day = z.iso.date('is not a date such as "2030-01-31".').startsWith('20', 'is not in the years 2000 to 2099.');
const choices = z.array(z.object({ field: text, column: z.string().nullish() })).max(SHEET_LIMITS.columns);

/** Node skips what is not base64, and would turn a file sent as plain text into noise. */
function decoded(contentBase64: string): Buffer {
  const content = contentBase64.replace(/^data:[^,]{0,200};base64,/, '');
  if (/[^\w+/=\s-]/.test(content)) throw fieldError([{ path: 'contentBase64', message: 'is not base64.' }]);
  return Buffer.from(content, 'base64');
}

/** Checks the arguments of an import, and reads its file in the operator's time zone. */
export async function openUpload<Field extends string>(
  db: Database,
  args: ImportArgs,
  read: (bytes: Buffer, options: SheetOptions) => Table<Field>,
): Promise<{ table: Table<Field>; options: SheetOptions }> {
  const options: SheetOptions = {
    timeZone: (await readSettings(db)).timeZone,
    sheet: args.sheet ?? undefined,
    columns: checkInput(choices, args.columns ?? [], 'columns'),
    dateOrder: args.dateOrder ?? undefined,
    decimalMark: args.decimalMark ?? undefined,
    date: checkInput(day.optional(), args.date ?? undefined, 'date'),
  };
  try {
    return { table: read(decoded(args.contentBase64), options), options };
  } catch (error) {
    if (!(error instanceof SheetLimitError)) throw error;
    const { row, message } = error.issue;
    throw fieldError([{ path: 'contentBase64', message: row ? `Row ${row}: ${message}` : message }], 'LIMIT_EXCEEDED');
  }
}
