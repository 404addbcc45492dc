import type { RowReader } from '../row-reader.ts';
import { BadValue } from '../values/bad-value.ts';

const ROUNDED = new BadValue(
  'is a long number that a spreadsheet has rounded. Format the column as text, and fill it again.',
);

export function readParagraph<Field extends string>(row: RowReader<Field>, field: Field): string | undefined {
  return row.read(field, ({ text }) => text.normalize());
}

export function readLine<Field extends string>(row: RowReader<Field>, field: Field): string | undefined {
  return readParagraph(row, field)?.replace(/\s+/g, ' ');
}

/** A reference or a phone number: never a number, so its leading zeros stay. */
export function readCode<Field extends string>(row: RowReader<Field>, field: Field): string | undefined {
  return row.read(field, ({ text }) =>
    /^\d([.,]\d+)?e\+\d\d$/i.test(text) ? ROUNDED : text.normalize().replace(/^'(?=[\d+])/, ''),
  );
}

export function readList<Field extends string>(row: RowReader<Field>, field: Field): string[] {
  const entries = readParagraph(row, field)?.split(/[,;|\n]/) ?? [];
  return entries.map((entry) => entry.trim()).filter(Boolean);
}
