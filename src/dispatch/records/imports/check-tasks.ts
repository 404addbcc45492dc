import type { Task } from '../../../generated/prisma/client.ts';
import { type RowReader, readRows } from '../../../importers/spreadsheets/row-reader.ts';
import type { Table } from '../../../importers/spreadsheets/table.ts';
import type { TaskField } from '../../../importers/spreadsheets/task-fields.ts';
import {
  LOCATION,
  PICKUP,
  readOrderTime,
  readTask,
  TASK_SOURCES,
  type TaskTableOptions,
} from '../../../importers/spreadsheets/task-rows.ts';
import type { Place } from '../../common/places.ts';
import { type TaskColumns, taskInput } from '../task-input.ts';
import type { StoredWindow } from '../task-windows.ts';
import { checkPositions, checkRow, type Sighting } from './check-row.ts';

type Timed = 'windowFrom' | 'windowUntil' | 'pickupWindowFrom' | 'pickupWindowUntil' | 'readyAt';
type Priced = 'fallbackCost' | 'price' | 'pay' | 'refusalCost';

/** What `taskInput` gives, which is narrower than all that Prisma would take. */
export type ImportedTask = TaskColumns &
  Pick<Task, Timed | 'pickupLat' | 'pickupLng' | 'pickupServiceMinutes'> &
  Record<'windows' | 'pickupWindows', StoredWindow[]> &
  Record<Priced, string | null>;

export interface TaskRow {
  row: RowReader<TaskField>;
  task: ImportedTask;
  /** In ISO 8601, if the sheet was asked for it. */
  orderedAt?: string;
}

export interface TaskSheetOptions extends TaskTableOptions {
  /** For the rows that have none. */
  fallbackCost?: number;
}

/** The sound rows. The faults of the others are added to the table's errors. Without references, rows go by number. */
export function checkTaskRows(table: Table<TaskField>, options: TaskSheetOptions, depots: Place[]): TaskRow[] {
  return readRows(table, options, (rows) => soundRows(rows, options, depots));
}

function soundRows(rows: RowReader<TaskField>[], options: TaskSheetOptions, depots: Place[]): TaskRow[] {
  const firstUse = new Map<string, number>();
  const sightings: Sighting<TaskField>[] = [];
  const checked = rows.flatMap((row) => {
    const given = readTask(row);
    const reference = row.table.columns.has('reference') ? given.reference : `row ${row.number}`;
    if (reference === undefined) row.fail(['reference'], 'is empty. Each task needs a reference of its own.');
    else if (firstUse.has(reference))
      row.fail(['reference'], `is already the reference of row ${firstUse.get(reference)}.`);
    else firstUse.set(reference, row.number);
    sightings.push({ row, fields: LOCATION, position: given.location });
    if (given.pickup) sightings.push({ row, fields: PICKUP, position: given.pickup.location });
    const input = { ...given, reference, fallbackCost: given.fallbackCost ?? options.fallbackCost };
    const orderedAt = readOrderTime(row, given);
    const task = checkRow(row, taskInput, input, TASK_SOURCES);
    return task ? { row, task: task as ImportedTask, orderedAt } : [];
  });
  checkPositions(sightings, depots);
  return checked.filter(({ row }) => row.isSound);
}
