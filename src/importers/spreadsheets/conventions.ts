// How a file writes its numbers and dates, which one cell often cannot tell but the others can.
import type { SheetOptions, Table } from './table.ts';
import { type DateOrder, dateOrderOf } from './values/dates.ts';
import { type DecimalMark, decimalMarkOf } from './values/numbers.ts';
import { type Instants, instantsIn, todayIn } from './values/zoned.ts';

export interface Conventions<Field extends string> {
  dateOrder: DateOrder | undefined;
  /** The day of clock times in rows without a date. */
  date: string;
  instants: Instants;
  /** The decimal mark for a number such as 1,250 in this field, given the mark that it has. */
  markFor(field: Field, used: DecimalMark): DecimalMark | undefined;
  /** The first unit or currency met in each field. */
  units: Map<Field, string>;
}

const NUMERIC = /(lat|lng|load|capacity|cost|price|pay|minutes|rate|km)$|^(loads|capacities)\./i;
const TEMPORAL = /^\w*(date|window|from|until|readyAt|orderedAt)$/i;

export function conventionsOf<Field extends string>(table: Table<Field>, options: SheetOptions): Conventions<Field> {
  function textsOf(field: Field): string[] {
    const column = table.columns.get(field) ?? -1;
    return table.rows.flatMap(({ cells }) => (cells[column]?.number === undefined ? (cells[column]?.text ?? []) : []));
  }
  const fieldsLike = (kind: RegExp): Field[] => [...table.columns.keys()].filter((field) => kind.test(field));

  let marks: Map<Field, DecimalMark | undefined> | undefined;
  function markFor(field: Field, used: DecimalMark): DecimalMark | undefined {
    if (options.decimalMark) return options.decimalMark;
    marks ??= new Map(fieldsLike(NUMERIC).map((key) => [key, decimalMarkOf(textsOf(key))]));
    if (marks.get(field)) return marks.get(field);
    // Coordinates are often pasted in from a map, so the other columns can confirm a mark but not overrule it.
    const others = new Set([...marks.values()].filter(Boolean));
    const isUsual = used === '.' ? table.separator !== ';' || others.size > 0 : others.size > 0;
    return isUsual && !others.has(used === '.' ? ',' : '.') ? used : undefined;
  }

  return {
    dateOrder: options.dateOrder ?? dateOrderOf(fieldsLike(TEMPORAL).flatMap(textsOf)),
    date: options.date ?? todayIn(options.timeZone),
    instants: instantsIn(options.timeZone),
    markFor,
    units: new Map(),
  };
}
