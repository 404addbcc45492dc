import type { SheetIssue } from '../../importers/spreadsheets/sheet.ts';
import type { InputIssue } from '../../solver/documents/input-error.ts';

export type SheetKind = 'tasks' | 'drivers';

const LINES_SHOWN = 1000;

function flagFor(option: SheetIssue['option'], kind: SheetKind): string | undefined {
  const prefix = kind === 'drivers' ? '--driver-' : '--';
  if (option === 'columns') return `${prefix}column FIELD=HEADING`;
  if (option === 'sheet') return `${prefix}sheet NAME`;
  if (option === 'dateOrder') return '--date-order dmy or mdy';
  return option === 'decimalMark' ? '--decimal-mark point or comma' : undefined;
}

/** Words a sheet's issues as `orders.csv, row 14, Latitude: …`, each with the flag that would settle it. */
export function worded(file: string, kind: SheetKind, issues: SheetIssue[]): InputIssue[] {
  const lines = issues.slice(0, LINES_SHOWN).map(({ row, column, message, option }) => {
    const flag = flagFor(option, kind);
    return {
      path: [file, row && `row ${row}`, column].filter(Boolean).join(', '),
      message: flag ? `${message} Use ${flag}.` : message,
    };
  });
  const more = issues.length - lines.length;
  return more > 0 ? [...lines, { path: file, message: `… and ${more} more.` }] : lines;
}
