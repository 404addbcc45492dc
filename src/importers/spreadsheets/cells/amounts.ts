import { type Family, fieldsIn, nameOf } from '../named-fields.ts';
import type { RowReader } from '../row-reader.ts';
import type { Cell } from '../sheet.ts';
import { columnName } from '../table.ts';
import { BadValue } from '../values/bad-value.ts';
import { parseNumber, splitMeasure } from '../values/numbers.ts';
import { parseClockMinutes } from '../values/times.ts';

/** The one name of a unit that may stand beside a number, or undefined for any other text. */
type Units = (written: string) => string | undefined;

const CURRENCY_CODES = new Set(Intl.supportedValuesOf('currency').map((code) => code.toLowerCase()));
const CURRENCY_SIGNS = new Map([
  ['eur', '€'],
  ['euro', '€'],
  ['euros', '€'],
  ['gbp', '£'],
  ['usd', '$'],
  ['us$', '$'],
]);

const currencies: Units = (written) =>
  CURRENCY_SIGNS.get(written) ??
  (CURRENCY_CODES.has(written) || /^([a-z]{0,2}(?!¢)\p{Sc}|kr|zł|kč|fr|rs)$/u.test(written) ? written : undefined);
const loadUnits: Units = (written) => /^(kg|lb|g|l|pc)s?$/.exec(written)?.[1];
const kmUnits: Units = (written) => (written === 'km' ? written : undefined);
const hourUnits: Units = (written) => (/^(h|hrs?|hours?|u|uur|std|horas)$/.test(written) ? 'h' : undefined);
const minuteUnits: Units = (written) => (/^(m|mins?|minutes?|minuten)$/.test(written) ? 'min' : undefined);

const HOURS_A_DAY = 24;
const NO_UNIT = new BadValue(
  'could be hours or minutes. Write it like 8 h or 480 min, or put the unit in the heading.',
);

function amountOf<Field extends string>(
  row: RowReader<Field>,
  field: Field,
  cell: Cell,
  units?: Units,
): number | BadValue {
  if (cell.number !== undefined) return cell.number;
  const measure = splitMeasure(cell.text);
  const unit = measure?.unit && units?.(measure.unit);
  if (!measure || unit === undefined) return new BadValue('is not a number.');
  if (unit) {
    const first = row.conventions.units.get(field) ?? unit;
    row.conventions.units.set(field, first);
    if (unit !== first) return new BadValue(`is not in ${first}, as the cells above it are. Nothing is converted.`);
  }
  return parseNumber(measure.digits, (used) => row.conventions.markFor(field, used));
}

export function readCount<Field extends string>(row: RowReader<Field>, field: Field): number | undefined {
  return row.read(field, (cell) => {
    const count = amountOf(row, field, cell);
    return count instanceof BadValue || Number.isInteger(count) ? count : new BadValue('is not a whole number.');
  });
}

export function readLoad<Field extends string>(row: RowReader<Field>, field: Field): number | undefined {
  return row.read(field, (cell) => amountOf(row, field, cell, loadUnits));
}

/** A number prints as the decimal that was read, up to 15 digits, so no cent is lost on the way. */
export function readMoney<Field extends string>(row: RowReader<Field>, field: Field): number | undefined {
  return row.read(field, (cell) => amountOf(row, field, cell, currencies));
}

export function readMinutes<Field extends string>(row: RowReader<Field>, field: Field): number | undefined {
  return row.read(field, (cell) =>
    cell.text.includes(':') ? parseClockMinutes(cell.text) : amountOf(row, field, cell, minuteUnits),
  );
}

/** The filled cells of the further dimensions. */
export function readAmounts<Field extends string>(
  row: RowReader<Field>,
  family: Family,
): { name: string; value: number }[] {
  return fieldsIn(row.table.columns, family).flatMap((field) => {
    const value = readLoad(row, field);
    if (value !== undefined && value < 0) return row.fail([field], 'is below 0.') ?? [];
    return value === undefined ? [] : { name: nameOf(field), value };
  });
}

export function readKm<Field extends string>(row: RowReader<Field>, field: Field): number | undefined {
  return row.read(field, (cell) =>
    /\b(m|mi|miles|met(er|re)s)\b/i.test(columnName(row.table, field) ?? '')
      ? new BadValue('is not in kilometres, by its heading. Nothing is converted.')
      : amountOf(row, field, cell, kmUnits),
  );
}

/** The length of a shift in minutes. The cell or its heading gives the unit, unless the number is too large for hours. */
export function readShift<Field extends string>(row: RowReader<Field>, field: Field): number | undefined {
  return row.read(field, (cell) => {
    const [, hours, minutes] = /^(\d\d?)[:h]([0-5]\d)(?::00)?$/.exec(cell.text) ?? [];
    if (hours) return Number(hours) * 60 + Number(minutes);
    const measure = splitMeasure(cell.text);
    if (!measure || (measure.unit && !hourUnits(measure.unit) && !minuteUnits(measure.unit)))
      return new BadValue('is not a length of time. Write it like 8 h, 8:30 or 480 min.');
    const amount = cell.number ?? parseNumber(measure.digits, (used) => row.conventions.markFor(field, used));
    if (amount instanceof BadValue) return amount;
    const heading = columnName(row.table, field) ?? '';
    if (
      measure.unit
        ? hourUnits(measure.unit)
        : /(h|hrs|hours|uren|stunden|horas)\W*$/i.test(heading.replace(/length/i, ''))
    )
      return amount * 60;
    return measure.unit || /min/i.test(heading) || amount > HOURS_A_DAY ? amount : NO_UNIT;
  });
}
