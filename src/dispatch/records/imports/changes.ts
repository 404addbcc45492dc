// An import never changes a stored record, which may have been planned or promised as it is.
import { Prisma } from '../../../generated/prisma/client.ts';
import type { RowReader } from '../../../importers/spreadsheets/row-reader.ts';
import { quoted } from '../../../importers/spreadsheets/sheet.ts';
import type { IfChanged } from './import-args.ts';

/** The columns of a record that a file can set, each with the fields that it may come from. */
export type Compared<Column extends string, Field extends string> = [column: Column, fields: Field[]][];

export interface Difference<Field extends string> {
  fields: Field[];
  /** What the other record has, as a message shows it. */
  other: string;
  /** The other record has nothing for a rule of real routes, perhaps since its import could not yet read the column. */
  isAddition: boolean;
}

function shown(value: unknown): string {
  if (value === null || value === undefined) return 'none';
  if (value instanceof Date) return value.toISOString();
  if (typeof value !== 'object' || Prisma.Decimal.isDecimal(value)) return String(value);
  // Postgres keeps no order of keys, and that of skills means nothing.
  const parts = Array.isArray(value)
    ? value.map(shown)
    : Object.entries(value).map(([key, inner]) => `${key} ${shown(inner)}`);
  return parts.sort().join(', ') || 'none';
}

/** Only the columns that the file has are compared. */
export function differences<Column extends string, Field extends string>(
  row: RowReader<Field>,
  compared: Compared<Column, Field>,
  given: Partial<Record<Column, unknown>>,
  other: Partial<Record<Column, unknown>>,
): Difference<Field>[] {
  return compared
    .filter(
      ([column, fields]) =>
        fields.some((field) => row.table.columns.has(field)) && shown(given[column]) !== shown(other[column]),
    )
    .map(([column, fields]) => {
      const value = other[column];
      const isAddition =
        shown(value) === 'none' &&
        fields.every((field) => !row.cell(field) || row.table.fields[field].isExtra) &&
        fields.some((field) => row.cell(field));
      return { fields, other: `${column} ${typeof value === 'string' ? quoted(value) : shown(value)}`, isAddition };
    });
}

export function reportChanges<Field extends string>(
  row: RowReader<Field>,
  found: Difference<Field>[],
  record: string,
  ifChanged: IfChanged | null | undefined,
): void {
  for (const { fields, other, isAddition } of found) {
    const fault = `differs from the stored ${record}, which has ${other}.`;
    if (ifChanged === 'KEEP' || isAddition)
      row.table.warnings.push(row.issue(fields, `${fault} The stored value is kept.`));
    else
      row.fail(
        fields,
        `${fault} An import changes nothing that is stored: make the two agree, or choose to keep what is stored.`,
        'ifChanged',
      );
  }
}
