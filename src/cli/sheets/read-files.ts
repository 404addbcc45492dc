import type { Place } from '../../dispatch/common/places.ts';
import { checkDriverRows, type DriverContext, type DriverRow } from '../../dispatch/records/imports/check-drivers.ts';
import { checkTaskRows, type TaskRow, type TaskSheetOptions } from '../../dispatch/records/imports/check-tasks.ts';
import { DRIVER_SOURCES, readDriverTable } from '../../importers/spreadsheets/driver-rows.ts';
import { SHEET_LIMITS, SheetLimitError } from '../../importers/spreadsheets/limits.ts';
import type { SheetOptions, Table } from '../../importers/spreadsheets/table.ts';
import { readTaskTable } from '../../importers/spreadsheets/task-rows.ts';
import { LimitError } from '../../solver/documents/input-error.ts';
import { readInput } from '../io/read-input.ts';
import { type SheetKind, worded } from './issues.ts';

export interface SheetFile<Row> {
  name: string;
  kind: SheetKind;
  table: Table<string>;
  rows: Row[];
}

async function openTable<Field extends string>(
  file: string,
  kind: SheetKind,
  read: (bytes: Buffer) => Table<Field>,
): Promise<{ name: string; kind: SheetKind; table: Table<Field> }> {
  const { name, bytes } = await readInput(file, { bytes: SHEET_LIMITS.fileBytes, wayOut: 'Split it.' });
  try {
    return { name, kind, table: read(bytes) };
  } catch (error) {
    throw error instanceof SheetLimitError ? new LimitError(worded(name, kind, [error.issue])) : error;
  }
}

export async function readTaskFile(
  file: string,
  options: TaskSheetOptions,
  depots: Place[],
): Promise<SheetFile<TaskRow>> {
  const opened = await openTable(file, 'tasks', (bytes) => readTaskTable(bytes, options));
  return { ...opened, rows: checkTaskRows(opened.table, options, depots) };
}

export async function readDriverFile(
  file: string,
  options: SheetOptions,
  context: DriverContext,
): Promise<SheetFile<DriverRow>> {
  const opened = await openTable(file, 'drivers', (bytes) => readDriverTable(bytes, options));
  const rows = checkDriverRows(opened.table, options, context);
  const firstUse = new Map<string, number>();
  for (const { row, driver } of rows) {
    const first = firstUse.get(driver.reference);
    if (first) row.fail(DRIVER_SOURCES.reference, `is already in row ${first}. A plan gives a driver one trip.`);
    else firstUse.set(driver.reference, row.number);
  }
  return { ...opened, rows };
}
