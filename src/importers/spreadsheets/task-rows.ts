import { readAmounts, readLoad, readMinutes, readMoney } from './cells/amounts.ts';
import { checkPaired, hasPosition, type Position, type PositionFields, readPosition } from './cells/position.ts';
import { readSkills } from './cells/skills.ts';
import { readCode, readLine, readParagraph } from './cells/text.ts';
import {
  dayOfWindow,
  readDay,
  readTime,
  readWindows,
  type SheetWindow,
  type WindowFields,
  windowOfDay,
} from './cells/window.ts';
import { type Fields, plain } from './headings.ts';
import type { RowReader } from './row-reader.ts';
import { quoted } from './sheet.ts';
import { columnName, readTable, type SheetOptions, type Table } from './table.ts';
import { TASK_FIELDS, type TaskField, TIMED_ORDER_FIELDS } from './task-fields.ts';
import type { Moment } from './values/times.ts';

interface SheetStop {
  location?: Position;
  serviceMinutes?: number;
  window?: SheetWindow;
  windows?: SheetWindow[];
}

/** A row in the shape of the API's input, not yet held to its rules. */
export interface SheetTask extends SheetStop {
  reference?: string;
  load?: number;
  loads: { name: string; value: number }[];
  skills: string[];
  readyAt?: string;
  refusalCost?: number;
  fallbackCost?: number;
  price?: number;
  pay?: number;
  pickup?: SheetStop;
  address?: string;
  recipient?: string;
  phone?: string;
  notes?: string;
}

export const LOCATION: PositionFields<TaskField> = ['lat', 'lng', 'position'];
export const PICKUP: PositionFields<TaskField> = ['pickupLat', 'pickupLng', 'pickupPosition'];
const WINDOW: WindowFields<TaskField> = ['windowFrom', 'windowUntil', 'window'];
const PICKUP_WINDOW: WindowFields<TaskField> = ['pickupWindowFrom', 'pickupWindowUntil', 'pickupWindow'];
const WINDOWS: WindowFields<TaskField>[] = [
  WINDOW,
  ['secondWindowFrom', 'secondWindowUntil', 'secondWindow'],
  ['thirdWindowFrom', 'thirdWindowUntil', 'thirdWindow'],
];
const PICKUP_WINDOWS: WindowFields<TaskField>[] = [
  PICKUP_WINDOW,
  ['secondPickupWindowFrom', 'secondPickupWindowUntil', 'secondPickupWindow'],
];
const ORDER_TIME: TaskField[] = ['orderDate', 'orderedAt'];
const COORDINATES_NEEDED = 'Coordinates (latitude and longitude) are needed: addresses are not looked up.';

/** The fields behind each part of a `SheetTask`, where that is not the one field of the same name. */
export const TASK_SOURCES: Record<string, TaskField[]> = {
  location: LOCATION,
  'location.lat': ['lat', 'position'],
  'location.lng': ['lng', 'position'],
  window: WINDOW,
  'window.from': ['date', 'windowFrom', 'window'],
  'window.until': ['date', 'windowUntil', 'window'],
  windows: WINDOWS.flat(),
  'pickup.windows': PICKUP_WINDOWS.flat(),
  'pickup.location': PICKUP,
  'pickup.location.lat': ['pickupLat', 'pickupPosition'],
  'pickup.location.lng': ['pickupLng', 'pickupPosition'],
  'pickup.serviceMinutes': ['pickupServiceMinutes'],
  'pickup.window': PICKUP_WINDOW,
  'pickup.window.from': ['date', 'pickupWindowFrom', 'pickupWindow'],
  'pickup.window.until': ['date', 'pickupWindowUntil', 'pickupWindow'],
};

/** As the start of the window, "Ready time" would silently displace a column that holds the whole window. */
function settleReadyTime({ columns, headings }: Table<TaskField>, { columns: choices = [] }: SheetOptions): void {
  const column = columns.get('windowFrom');
  if (column === undefined || plain(headings[column]) !== 'readytime') return;
  if (!columns.has('window') || columns.has('windowUntil') || columns.has('readyAt')) return;
  if (choices.some(({ field }) => ['windowfrom', 'readyat'].includes(plain(field)))) return;
  columns.set('readyAt', column).delete('windowFrom');
}

export interface TaskTableOptions extends SheetOptions {
  /** Whether the sheet must say when each order came in. Otherwise such columns are not read. */
  withOrderTimes?: boolean;
}

export function readTaskTable(bytes: Buffer, options: TaskTableOptions): Table<TaskField> {
  const fields = options.withOrderTimes ? TIMED_ORDER_FIELDS : (TASK_FIELDS as Fields<TaskField>);
  const table = readTable(bytes, fields, options);
  if (table.headingRow === undefined) return table;
  settleReadyTime(table, options);
  checkPaired(table, LOCATION);
  checkPaired(table, PICKUP);
  if (!hasPosition(table, LOCATION)) {
    const found = `The headings are ${table.headings.filter(Boolean).map(quoted).join(', ')}.`;
    const message = `No column holds the positions. ${COORDINATES_NEEDED} ${found}`;
    table.errors.push({ row: table.headingRow, column: columnName(table, 'address'), message, option: 'columns' });
  }
  if (options.withOrderTimes && !ORDER_TIME.some((field) => table.columns.has(field))) {
    const message = 'No column says when each order came in. Head one "Ordered at", or map it to orderedAt.';
    table.errors.push({ row: table.headingRow, message, option: 'columns' });
  }
  return table;
}

function timingOf(windows: SheetWindow[]): SheetStop {
  return windows.length > 1 ? { windows } : { window: windows[0] };
}

function readPickup(row: RowReader<TaskField>, day: Moment | undefined): SheetStop | undefined {
  const location = readPosition(row, PICKUP);
  const serviceMinutes = readMinutes(row, 'pickupServiceMinutes');
  const windows = readWindows(row, PICKUP_WINDOWS, day);
  if (location) return { location, serviceMinutes, ...timingOf(windows) };
  if (windows.length === 0 && !serviceMinutes) return undefined;
  return row.fail(
    windows.length > 0 ? PICKUP_WINDOWS.flat() : ['pickupServiceMinutes'],
    'is for a pickup, but the row has no coordinates for one.',
  );
}

export function readTask(row: RowReader<TaskField>): SheetTask {
  const day = readDay(row, 'date');
  const windows = readWindows(row, WINDOWS, day);
  return {
    reference: readCode(row, 'reference'),
    location: readPosition(row, LOCATION) ?? row.fail(LOCATION, `is empty. ${COORDINATES_NEEDED}`),
    load: readLoad(row, 'load'),
    serviceMinutes: readMinutes(row, 'serviceMinutes'),
    ...(windows.length > 0 ? timingOf(windows) : { window: windowOfDay(row, 'date', day) }),
    loads: readAmounts(row, 'loads'),
    skills: readSkills(row),
    readyAt: row.cell('readyAt') && readTime(row, 'readyAt', day ?? dayOfWindow(row, WINDOW)),
    refusalCost: readMoney(row, 'refusalCost'),
    fallbackCost: readMoney(row, 'fallbackCost'),
    price: readMoney(row, 'price'),
    pay: readMoney(row, 'pay'),
    pickup: readPickup(row, day),
    address: readParagraph(row, 'address'),
    recipient: readLine(row, 'recipient'),
    phone: readCode(row, 'phone'),
    notes: readParagraph(row, 'notes'),
  };
}

/** In ISO 8601; undefined for an order that was there before the day. A bare clock time falls on the day of delivery. */
export function readOrderTime(row: RowReader<TaskField>, { window, windows }: SheetTask): string | undefined {
  if (!ORDER_TIME.some((field) => row.cell(field))) return undefined;
  const day = readDay(row, 'orderDate') ?? readDay(row, 'date') ?? dayOfWindow(row, WINDOW);
  const time = readTime(row, row.cell('orderedAt') ? 'orderedAt' : 'orderDate', day);
  const closes = (windows?.at(-1) ?? window)?.until;
  if (!time || !closes || time <= closes) return time;
  return row.fail(ORDER_TIME, 'is after the window has closed. If the order came in on an earlier day, give its date.');
}
