import { v7 as uuidv7 } from 'uuid';
import { type Transaction, transact } from '../../../adapters/database.ts';
import { recordTaskEvents } from '../../../adapters/event-log.ts';
import { insertRows } from '../../../adapters/insert-rows.ts';
import type { TaskField } from '../../../importers/spreadsheets/task-fields.ts';
import { readTaskTable, TASK_SOURCES } from '../../../importers/spreadsheets/task-rows.ts';
import { checkInput } from '../../common/input/check.ts';
import { money } from '../../common/input/fields.ts';
import { holdDepots } from '../../common/input/reach.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { checkLabelCounts } from '../label-counts.ts';
import type { TaskColumns } from '../task-input.ts';
import { type Compared, differences, reportChanges } from './changes.ts';
import { fieldsBehind } from './check-row.ts';
import { checkTaskRows, type ImportedTask, type TaskRow } from './check-tasks.ts';
import { type IfChanged, type ImportArgs, openUpload } from './import-args.ts';
import { PREVIEW_ROWS, type SheetReport, sheetReport } from './report.ts';
import { freshTable, requireInserted, takeTurn } from './turn.ts';

export interface TaskImportArgs extends ImportArgs {
  fallbackCost?: string | number | null;
}

export interface TaskPreview extends ImportedTask {
  row: number;
  alreadyStored: boolean;
}

export interface TaskImportReport extends SheetReport {
  created: number;
  newRows: number;
  alreadyStored: number;
  withoutFallbackCost: number;
  preview: TaskPreview[];
}

const OWN_NAME = [
  'load',
  'serviceMinutes',
  'fallbackCost',
  'price',
  'pay',
  'pickupServiceMinutes',
  'address',
  'recipient',
  'phone',
  'notes',
  'readyAt',
  'refusalCost',
] as const;

const COMPARED: Compared<keyof TaskColumns, TaskField> = [
  ['lat', TASK_SOURCES['location.lat']],
  ['lng', TASK_SOURCES['location.lng']],
  ['windowFrom', TASK_SOURCES['window.from']],
  ['windowUntil', TASK_SOURCES['window.until']],
  ['pickupLat', TASK_SOURCES['pickup.location.lat']],
  ['pickupLng', TASK_SOURCES['pickup.location.lng']],
  ['pickupWindowFrom', ['pickupWindowFrom', 'pickupWindow']],
  ['pickupWindowUntil', ['pickupWindowUntil', 'pickupWindow']],
  ['windows', TASK_SOURCES.windows],
  ['pickupWindows', TASK_SOURCES['pickup.windows']],
  ...OWN_NAME.map((name): [typeof name, TaskField[]] => [name, [name]]),
];

/** The references among the rows that are stored. A row that differs from its task is reported. */
async function storedReferences(
  tx: Transaction,
  rows: TaskRow[],
  ifChanged: IfChanged | null | undefined,
): Promise<Set<string>> {
  const references = JSON.stringify(rows.map(({ task }) => task.reference));
  // One parameter, where Prisma's `in` would make one for each row.
  const tasks = await tx.$queryRaw<TaskColumns[]>`
    SELECT * FROM "Task" WHERE reference IN (SELECT json_array_elements_text(${references}::text::json))`;
  const stored = new Map(tasks.map((task) => [task.reference, task]));
  for (const { row, task } of rows) {
    const other = stored.get(task.reference);
    if (!other) continue;
    const named: typeof COMPARED = (['loads', 'skills'] as const).map((name) => [name, fieldsBehind(row, name, {})]);
    // The cost for rows without one is no part of the file.
    const given = row.cell('fallbackCost') ? task : { ...task, fallbackCost: other.fallbackCost };
    reportChanges(row, differences(row, [...COMPARED, ...named], given, other), `task "${task.reference}"`, ifChanged);
  }
  return new Set(stored.keys());
}

/** Stores the rows whose references are new: all of them, or with any error none. */
export async function importTasks({ db }: Services, viewer: Viewer, args: TaskImportArgs): Promise<TaskImportReport> {
  requireAdmin(viewer);
  const cost = checkInput(money.nullish(), args.fallbackCost, 'fallbackCost');
  const { table: read, options } = await openUpload(db, args, readTaskTable);
  if (read.headingRow !== undefined && !read.columns.has('reference')) {
    const message = 'No column holds the references, such as order numbers, by which a task is known again.';
    read.errors.push({ row: read.headingRow, message, option: 'columns' });
  }
  return transact(db, async (tx) => {
    const table = freshTable(read);
    if (!args.dryRun) await takeTurn(tx, 'tasks');
    const rows = checkTaskRows(
      table,
      { ...options, fallbackCost: cost == null ? undefined : Number(cost) },
      await holdDepots(tx),
    );
    const known = await storedReferences(tx, rows, args.ifChanged);
    const fresh = rows.filter(({ task }) => !known.has(task.reference)).map(({ task }) => ({ ...task, id: uuidv7() }));
    const stores = !args.dryRun && table.errors.length === 0;
    if (stores) {
      await requireInserted(insertRows(tx, 'Task', fresh), 'task');
      await checkLabelCounts(tx, fresh, 'contentBase64');
      await recordTaskEvents(
        tx,
        fresh.map(({ id }) => id),
        'created',
      );
    }
    return {
      ...sheetReport(table, args.fileName, stores),
      created: stores ? fresh.length : 0,
      newRows: fresh.length,
      alreadyStored: known.size,
      withoutFallbackCost: fresh.filter(({ fallbackCost }) => fallbackCost == null).length,
      preview: rows
        .slice(0, PREVIEW_ROWS)
        .map(({ row, task }) => ({ ...task, row: row.number, alreadyStored: known.has(task.reference) })),
    };
  });
}
