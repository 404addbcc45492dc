import { location } from '../../dispatch/common/input/fields.ts';
import type { Place } from '../../dispatch/common/places.ts';
import { quoted } from '../../importers/spreadsheets/sheet.ts';
import { errorsOf } from '../../importers/spreadsheets/table.ts';
import { BadValue } from '../../importers/spreadsheets/values/bad-value.ts';
import { parsePosition } from '../../importers/spreadsheets/values/degrees.ts';
import { todayIn } from '../../importers/spreadsheets/values/zoned.ts';
import { InputError } from '../../solver/documents/input-error.ts';
import type { Problem } from '../../solver/documents/problem.ts';
import { counted } from '../io/figures.ts';
import { fileError } from '../io/file-error.ts';
import { tell } from '../io/terminal.ts';
import { checkWritable, writeCompactJson } from '../io/write-json.ts';
import { advice } from './advice.ts';
import { buildProblem } from './build-problem.ts';
import { chooseModel, modelIssues } from './choose-model.ts';
import { firstDay, localTime, startOf } from './clock.ts';
import { flagTerms } from './flag-terms.ts';
import type { SheetFlags } from './flags.ts';
import { worded } from './issues.ts';
import { SHEET_MODELS } from './models.ts';
import { readDriverFile, readTaskFile, type SheetFile } from './read-files.ts';

type Flags = SheetFlags & { tasks: string; out?: string; withOrderTimes?: boolean };

function depotAt(text: string): Place {
  const position = parsePosition(text.replace(/^([+-]?\d+),([+-]?\d+(\.\d+)?)$/, '$1, $2'));
  const fault = position instanceof BadValue ? position.reason : location.safeParse(position).error?.issues[0].message;
  if (fault) throw fileError('--depot', `${quoted(text)} ${fault}`);
  return position as Place;
}

function checkFlags({ tasks, drivers, depot, model, out, problemOut }: Flags): void {
  if (!depot) throw fileError('--depot', 'is missing. Say where parcels are loaded, such as --depot 52.09,5.12.');
  if (drivers === undefined && model && SHEET_MODELS[model].needs === 'drivers') {
    throw fileError('--drivers', `is missing. ${model} makes offers to drivers, and uses no vans.`);
  }
  if (problemOut === '-' && (out ?? '-') === '-')
    throw fileError('--problem-out', 'needs a file, or --out for the plan.');
  for (const target of [out, problemOut]) {
    for (const source of [tasks, drivers ?? tasks]) checkWritable(target, source, 'spreadsheet');
  }
}

/** A column that was not recognised may hold a window or a load, so each is named. */
function remarks({ name, kind, table, rows }: SheetFile<unknown>): string[] {
  const read = new Set(table.columns.values());
  const ignored = table.headings.filter((heading, i) => heading !== '' && !read.has(i)).map(quoted);
  return [
    `${name}: ${counted(rows.length, kind.slice(0, -1))}.${ignored.length > 0 ? ` Columns not read: ${ignored.join(', ')}.` : ''}`,
    ...worded(name, kind, table.warnings).map(({ path, message }) => `${path}: ${message}`),
  ];
}

/** The problem that the spreadsheets and flags describe. The faults of both files are reported together. */
export async function readSheetProblem(flags: Flags): Promise<Problem> {
  checkFlags(flags);
  const terms = flagTerms(flags);
  const depots = (flags.depot ?? []).map((text, i, all) => {
    const id = all.length > 1 ? `depot-${i + 1}` : 'depot';
    return { ...depotAt(text), id, name: id };
  });
  const {
    timeZone = Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC',
    dateOrder,
    decimalMark,
    fallbackCost,
    withOrderTimes,
  } = flags;
  const shared = { timeZone, dateOrder, decimalMark };

  const taskOptions = {
    ...shared,
    date: flags.date,
    sheet: flags.sheet,
    columns: flags.column,
    fallbackCost,
    withOrderTimes,
  };
  const taskFile = await readTaskFile(flags.tasks, taskOptions, depots);
  const tasks = taskFile.rows.map(({ task }) => task);
  const pickups = tasks.map((task) => ({ windowFrom: task.pickupWindowFrom, windowUntil: task.pickupWindowUntil }));
  const taskDay = firstDay([...tasks, ...pickups], timeZone);
  const driverOptions = {
    ...shared,
    dateOrder: dateOrder ?? taskFile.rows[0]?.row.conventions.dateOrder,
    date: flags.date ?? taskDay,
    sheet: flags.driverSheet,
    columns: flags.driverColumn,
  };
  const driverFile =
    flags.drivers === undefined
      ? undefined
      : await readDriverFile(flags.drivers, driverOptions, { depots, profiles: terms.profiles });
  const drivers = driverFile?.rows ?? [];

  const model = chooseModel(taskFile.rows, flags);
  taskFile.table.errors = taskFile.table.errors.concat(modelIssues(model, taskFile.rows));
  const files: SheetFile<unknown>[] = driverFile ? [taskFile, driverFile] : [taskFile];
  const issues = files.flatMap(({ name, kind, table }) => worded(name, kind, errorsOf(table)));
  if (issues.length > 0) throw new InputError(issues);

  const day =
    taskDay ??
    firstDay(
      drivers.flatMap(({ trip }) => trip ?? []),
      timeZone,
    ) ??
    flags.date ??
    todayIn(timeZone);
  const start = startOf(flags.start, day, timeZone, dateOrder);
  const problem = buildProblem({ ...terms, model, start, timeZone, depots, tasks: taskFile.rows, drivers }, flags);
  const minuteZero = `${localTime(start, timeZone, 'yyyy-MM-dd HH:mm')} in ${timeZone}`;
  tell([...files.flatMap(remarks), `Planning ${model}. Minute 0 is ${minuteZero}.`, ...advice(problem, flags)]);
  if (flags.problemOut !== undefined) writeCompactJson(problem, flags.problemOut);
  return problem;
}
