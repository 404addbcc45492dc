import { type ColumnChoice, type Fields, findHeadings, headingsOf, mapColumns } from './headings.ts';
import { checkRowCount, SheetLimitError } from './limits.ts';
import { withNamedFields } from './named-fields.ts';
import { readSheet } from './read-sheet.ts';
import { columnLetters, quoted, type Row, type Sheet, SheetError, type SheetIssue } from './sheet.ts';
import type { DateOrder } from './values/dates.ts';
import type { DecimalMark } from './values/numbers.ts';

export interface SheetOptions {
  /** An IANA name. */
  timeZone: string;
  sheet?: string;
  columns?: ColumnChoice[];
  dateOrder?: DateOrder;
  decimalMark?: DecimalMark;
  /** The day of clock times in rows without a date, as `2030-01-31`. Default: today. */
  date?: string;
}

/** The rows below a sheet's headings, the column of each field, and all that has been found wrong so far. */
export interface Table<Field extends string> extends Sheet {
  headingRow?: number;
  headings: string[];
  /** All that a column can be mapped to. */
  fields: Fields<Field>;
  columns: Map<Field, number>;
  /** The fields whose headings could mean something else. */
  tentative: Field[];
  errors: SheetIssue[];
}

const TOTALS = /^((grand )?totals?|sum|totaal|summe|gesamt):?$/i;

/** A column goes by its heading, or by its letters if it has none. */
export function columnName<Field extends string>(
  { columns, headings }: Table<Field>,
  field: Field,
): string | undefined {
  const index = columns.get(field);
  return index === undefined ? undefined : headings[index] || columnLetters(index);
}

/** A separator inside an unquoted cell shifts every cell after it. */
function overflow({ number, cells }: Row, width: number, separator: string): SheetIssue {
  const value = cells[cells.length - 1]?.text ?? '';
  const fault = `${quoted(value)} has no heading: the row has ${cells.length} cells, and there are ${width} headings.`;
  const message = `${fault} Put a cell that contains ${quoted(separator)} in quotation marks, or add a heading.`;
  return { row: number, column: columnLetters(cells.length - 1), value, message };
}

function tableOf<Field extends string>(sheet: Sheet, known: Fields<Field>, choices: ColumnChoice[]): Table<Field> {
  const { at } = findHeadings(sheet.rows, known, choices);
  const top = sheet.rows[at];
  const headings = headingsOf(top);
  const fields = withNamedFields(known, headings, choices);
  const { columns, tentative, errors, warnings } = mapColumns(top, fields, choices);
  // Files that were joined end to end repeat their headings.
  const rows = sheet.rows
    .slice(at + 1)
    .filter(({ cells }) => top.cells.some((cell, i) => cell?.text !== cells[i]?.text));
  const last = rows.at(-1);
  if (last && TOTALS.test(last.cells.find(Boolean)?.text ?? '')) {
    rows.pop();
    warnings.push({ row: last.number, message: 'The last row holds totals, and is left out.' });
  }
  checkRowCount(rows.length, 0);
  return {
    ...sheet,
    rows,
    headingRow: top.number,
    headings,
    fields,
    columns,
    tentative,
    errors,
    warnings: [...sheet.warnings, ...warnings],
  };
}

/** Reports the rows of a text file that are wider than its headings, and returns the others. */
export function alignedRows({ rows, separator, errors, headings }: Table<string>): Row[] {
  if (separator === undefined) return rows;
  const width = headings.length;
  for (const row of rows) if (row.cells.length > width) errors.push(overflow(row, width, separator));
  return rows.filter(({ cells }) => cells.length <= width);
}

/** A file that cannot be read gives a table with no rows and one error. One past a limit throws `SheetLimitError`. */
export function readTable<Field extends string>(
  bytes: Buffer,
  fields: Fields<Field>,
  options: SheetOptions,
): Table<Field> {
  const choices = options.columns ?? [];
  try {
    const sheet = readSheet(bytes, (rows) => findHeadings(rows, fields, choices).score, options.sheet);
    return tableOf(sheet, fields, choices);
  } catch (error) {
    if (!(error instanceof SheetError) || error instanceof SheetLimitError) throw error;
    return {
      rows: [],
      sheetNames: [],
      headings: [],
      fields,
      columns: new Map(),
      tentative: [],
      errors: [error.issue],
      warnings: [],
    };
  }
}

/** In the order of the sheet, and with the question about day and month asked only once. */
export function errorsOf({ errors, headings }: Table<string>): SheetIssue[] {
  const place = ({ column = '' }: SheetIssue): number => headings.indexOf(column);
  const sorted = errors.toSorted((a, b) => (a.row ?? 0) - (b.row ?? 0) || place(a) - place(b));
  const question = sorted.find(({ option }) => option === 'dateOrder');
  return sorted.filter((issue) => issue.option !== 'dateOrder' || issue === question);
}
