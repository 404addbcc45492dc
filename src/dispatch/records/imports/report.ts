import { columnLetters, type SheetIssue } from '../../../importers/spreadsheets/sheet.ts';
import { columnName, errorsOf, type Table } from '../../../importers/spreadsheets/table.ts';

export interface MappedColumn {
  field: string;
  column: string;
  letters: string;
}

/** What the imports of tasks and of drivers both report. */
export interface SheetReport {
  fileName: string;
  stored: boolean;
  rowCount: number;
  errors: SheetIssue[];
  errorCount: number;
  warnings: SheetIssue[];
  sheet: string | undefined;
  sheets: string[];
  headerRow: number | undefined;
  headers: string[];
  fields: string[];
  mapping: MappedColumn[];
  sample: string[][];
}

export const PREVIEW_ROWS = 20;
/** Keeps a reply within what a Lambda function may return. */
export const MAX_ISSUES = 10_000;
const MAX_SAMPLE_CHARACTERS = 200;

export function sheetReport<Field extends string>(table: Table<Field>, fileName: string, stored: boolean): SheetReport {
  const errors = errorsOf(table);
  return {
    fileName,
    stored,
    rowCount: table.rows.length,
    errors: errors.slice(0, MAX_ISSUES),
    errorCount: errors.length,
    warnings: table.warnings.slice(0, MAX_ISSUES),
    sheet: table.name,
    sheets: table.sheetNames,
    headerRow: table.headingRow,
    headers: table.headings,
    fields: Object.keys(table.fields),
    mapping: [...table.columns]
      .sort(([, a], [, b]) => a - b)
      .map(([field, index]) => ({ field, column: columnName(table, field) ?? '', letters: columnLetters(index) })),
    sample: table.rows
      .slice(0, PREVIEW_ROWS)
      .map(({ cells }) => table.headings.map((_, i) => cells[i]?.text.slice(0, MAX_SAMPLE_CHARACTERS) ?? '')),
  };
}
