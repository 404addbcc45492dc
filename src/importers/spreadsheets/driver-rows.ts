import { readAmounts, readCount, readKm, readLoad, readMoney, readShift } from './cells/amounts.ts';
import { BREAK_FIELDS, readBreaks, type SheetBreak } from './cells/breaks.ts';
import { checkPaired, hasPosition, type Position, type PositionFields, readPosition } from './cells/position.ts';
import { readSkills } from './cells/skills.ts';
import { readCode, readLine, readList } from './cells/text.ts';
import { readDay, readWindow, type SheetWindow, type WindowFields, windowOfDay } from './cells/window.ts';
import { DRIVER_FIELDS, type DriverField } from './driver-fields.ts';
import type { RowReader } from './row-reader.ts';
import { quoted } from './sheet.ts';
import { readTable, type SheetOptions, type Table } from './table.ts';

/** A row in the shape of the API's inputs, not yet held to their rules. */
export interface SheetDriver {
  driver: {
    reference?: string;
    name?: string;
    phone?: string;
    capacity?: number;
    maxTasks?: number;
    acceptanceClass?: number;
    detourRate?: number;
    distanceCost?: number;
    capacities: { name: string; value: number }[];
    skills: string[];
    profile?: string;
    maxLoads?: number;
    breaks: SheetBreak[];
    maxKm?: number;
    maxSpanMinutes?: number;
  };
  /** By name or by id. */
  loadDepots: string[];
  trip: { origin?: Position; destination?: Position; window?: SheetWindow };
}

export const ORIGIN: PositionFields<DriverField> = ['originLat', 'originLng', 'origin'];
export const DESTINATION: PositionFields<DriverField> = ['destinationLat', 'destinationLng', 'destination'];
const WINDOW: WindowFields<DriverField> = ['windowFrom', 'windowUntil', 'window'];

/** The fields behind each part of a `SheetDriver`, where that is not the one field of the same name. */
export const DRIVER_SOURCES: Record<string, DriverField[]> = {
  reference: ['reference', 'name'],
  name: ['name', 'reference'],
  breaks: BREAK_FIELDS,
  loadDepotIds: ['loadDepots'],
  origin: ORIGIN,
  'origin.lat': ['originLat', 'origin'],
  'origin.lng': ['originLng', 'origin'],
  destination: DESTINATION,
  'destination.lat': ['destinationLat', 'destination'],
  'destination.lng': ['destinationLng', 'destination'],
  window: ['date', ...WINDOW],
  'window.from': ['date', 'windowFrom', 'window'],
  'window.until': ['date', 'windowUntil', 'window'],
};

export function readDriverTable(bytes: Buffer, options: SheetOptions): Table<DriverField> {
  const table = readTable<DriverField>(bytes, DRIVER_FIELDS, options);
  const { headingRow: row, headings, columns, errors } = table;
  if (row === undefined) return table;
  checkPaired(table, ORIGIN);
  checkPaired(table, DESTINATION);
  if (!columns.has('name') && !columns.has('reference')) {
    const message = `No column holds the drivers' names. The headings are ${headings.filter(Boolean).map(quoted).join(', ')}.`;
    errors.push({ row, message, option: 'columns' });
  }
  const address = headings.find((heading) => /address/i.test(heading) && !/mail/i.test(heading));
  if (address && !hasPosition(table, ORIGIN) && !hasPosition(table, DESTINATION)) {
    const message = 'Addresses are not looked up. Coordinates are needed to say where a trip starts or ends.';
    table.warnings.push({ row, column: address, message, option: 'columns' });
  }
  return table;
}

/** The name and the reference each stand in for the other, so that a driver is known again in the next file. */
export function readDriver(row: RowReader<DriverField>): SheetDriver {
  const [reference, name] = [readCode(row, 'reference'), readLine(row, 'name')];
  if (!reference && !name) row.fail(['name', 'reference'], 'is empty. A driver needs a name or a reference.');
  const day = readDay(row, 'date');
  return {
    driver: {
      reference: reference ?? name,
      name: name ?? reference,
      phone: readCode(row, 'phone'),
      capacity: readLoad(row, 'capacity'),
      maxTasks: readCount(row, 'maxTasks'),
      acceptanceClass: readCount(row, 'acceptanceClass'),
      detourRate: readMoney(row, 'detourRate'),
      distanceCost: readMoney(row, 'distanceCost'),
      capacities: readAmounts(row, 'capacities'),
      skills: readSkills(row),
      profile: readLine(row, 'profile'),
      maxLoads: readCount(row, 'maxLoads'),
      breaks: readBreaks(row),
      maxKm: readKm(row, 'maxKm'),
      maxSpanMinutes: readShift(row, 'maxSpanMinutes'),
    },
    loadDepots: readList(row, 'loadDepots'),
    trip: {
      origin: readPosition(row, ORIGIN),
      destination: readPosition(row, DESTINATION),
      window: readWindow(row, WINDOW, day) ?? windowOfDay(row, 'date', day),
    },
  };
}
