import type { Place } from '../../../src/dispatch/common/places.ts';
import { checkTaskRows, type TaskSheetOptions } from '../../../src/dispatch/records/imports/check-tasks.ts';
import { errorsOf } from '../../../src/importers/spreadsheets/table.ts';
import { readTaskTable } from '../../../src/importers/spreadsheets/task-rows.ts';

/** Reads tasks as an operator in Amsterdam would on a winter's day, an hour ahead of UTC. */
export function read(file: string | Buffer, given: Partial<TaskSheetOptions> = {}, depots: Place[] = []) {
  const options = { timeZone: 'Europe/Amsterdam', date: '2030-01-31', ...given };
  const table = readTaskTable(Buffer.from(file), options);
  const tasks = checkTaskRows(table, options, depots).map(({ task }) => task);
  const errors = errorsOf(table).map(({ row, column, message }) => `${row ?? ''}|${column ?? ''}|${message}`);
  return { table, tasks, errors };
}

/** One task, with these cells beside its reference and position. */
export function readCells(cells: Record<string, string>, options?: Partial<TaskSheetOptions>) {
  const rows = [
    ['id', 'lat', 'lng', ...Object.keys(cells)],
    ['A', '52.1', '5.1', ...Object.values(cells)],
  ];
  return read(rows.map((row) => row.join('\t')).join('\n'), options);
}
