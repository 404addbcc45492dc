import { type Conventions, conventionsOf } from './conventions.ts';
import { type Cell, quoted, type Row, type SheetIssue } from './sheet.ts';
import { alignedRows, columnName, type SheetOptions, type Table } from './table.ts';
import { BadValue } from './values/bad-value.ts';

/** Reads the cells of one row by field, and adds what is wrong with them to the table's errors. */
export class RowReader<Field extends string> {
  readonly table: Table<Field>;
  readonly conventions: Conventions<Field>;
  readonly number: number;
  private readonly cells: Row['cells'];
  private readonly failed: Field[] = [];

  constructor(table: Table<Field>, conventions: Conventions<Field>, { number, cells }: Row) {
    this.table = table;
    this.conventions = conventions;
    this.number = number;
    this.cells = cells;
  }

  get isSound(): boolean {
    return this.failed.length === 0;
  }

  hasFailed(field: Field): boolean {
    return this.failed.includes(field);
  }

  cell(field: Field): Cell | undefined {
    const column = this.table.columns.get(field);
    const cell = column === undefined ? undefined : this.cells[column];
    // A database export writes an empty cell in these ways.
    return cell?.text === 'NULL' || cell?.text === '\\N' ? undefined : cell;
  }

  /** An issue with the cells of these fields, placed at the first. A message in lower case continues their values. */
  issue(fields: Field[], message: string, option?: SheetIssue['option']): SheetIssue {
    const filled = fields.filter((field) => this.cell(field));
    const field = filled[0] ?? fields.find((key) => this.table.columns.has(key)) ?? fields[0];
    const value = filled.length > 0 ? filled.map((key) => this.cell(key)?.text).join(', ') : undefined;
    const subject = value === undefined ? 'The cell' : quoted(value);
    return {
      row: this.number,
      column: columnName(this.table, field),
      value: value?.slice(0, 200),
      message: /^[a-z]/.test(message) ? `${subject} ${message}` : message,
      option,
    };
  }

  /** Each cell is blamed once only, so that one fault does not bring others in its train. */
  fail(fields: Field[], message: string, option?: SheetIssue['option']): undefined {
    if (!fields.some((field) => this.failed.includes(field)))
      this.table.errors.push(this.issue(fields, message, option));
    this.failed.push(...fields);
    return undefined;
  }

  /** Undefined for a cell that is empty or bad. */
  read<Value>(field: Field, parse: (cell: Cell) => Value | BadValue): Value | undefined {
    const cell = this.cell(field);
    if (!cell) return undefined;
    if (cell.isError) return this.fail([field], 'is a formula that has no value. Correct it, and save the file again.');
    const value = parse(cell);
    return value instanceof BadValue ? this.fail([field], value.reason, value.option) : value;
  }
}

/** Whether no cell of a column could be read as its field, and no option would settle that. */
function isMisread<Field extends string>(table: Table<Field>, rows: RowReader<Field>[], field: Field): boolean {
  const filled = rows.filter((row) => row.cell(field));
  const isAsking = table.errors.some(({ column, option }) => option && column === columnName(table, field));
  return filled.length > 0 && !isAsking && filled.every((row) => row.hasFailed(field));
}

/**
 * Has `check` read every row. A tentative column whose cells all fail is about something else, such as a Volume of
 * "large", and the rows are read again without it. No row is read while the columns are in doubt, as every one would
 * repeat the same error.
 */
export function readRows<Field extends string, Checked>(
  table: Table<Field>,
  options: SheetOptions,
  check: (rows: RowReader<Field>[]) => Checked[],
): Checked[] {
  if (table.errors.length > 0) return [];
  const conventions = conventionsOf(table, options);
  const rows = alignedRows(table).map((row) => new RowReader(table, conventions, row));
  const checked = check(rows);
  const misread = table.tentative.filter((field) => isMisread(table, rows, field));
  for (const field of misread.length > 0 ? misread : table.tentative) {
    const column = columnName(table, field) ?? '';
    const fault = table.errors.find((error) => error.column === column)?.message ?? '';
    const verdict =
      misread.length > 0
        ? `is not read, as none of its cells fits ${field}. ${fault}`
        : `is read as ${field}, which plans obey.`;
    table.warnings.push({
      row: table.headingRow,
      column,
      message: `Column ${quoted(column)} ${verdict}`.trim(),
      option: 'columns',
    });
  }
  if (misread.length === 0) return checked;
  table.columns = new Map([...table.columns].filter(([field]) => !misread.includes(field)));
  table.tentative = table.tentative.filter((field) => !misread.includes(field));
  table.errors = [];
  return readRows(table, options, check);
}
