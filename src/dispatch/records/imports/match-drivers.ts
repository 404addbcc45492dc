// Finds which rows of a sheet of drivers are new drivers, and which are new trips.
import { v5 as uuidv5, v7 as uuidv7 } from 'uuid';
import type { Transaction } from '../../../adapters/database.ts';
import type { Driver } from '../../../generated/prisma/client.ts';
import type { DriverField } from '../../../importers/spreadsheets/driver-fields.ts';
import { DRIVER_SOURCES } from '../../../importers/spreadsheets/driver-rows.ts';
import type { DriverColumns } from '../driver-input.ts';
import type { TripColumns } from '../trip-input.ts';
import { type VehicleRules, vehicleRuleFields } from '../vehicle-rules.ts';
import { type Compared, differences, reportChanges } from './changes.ts';
import type { DriverRow } from './check-drivers.ts';
import { fieldsBehind } from './check-row.ts';
import type { ImportArgs } from './import-args.ts';

export interface Matches {
  /** By reference. */
  stored: Map<string, Driver>;
  drivers: (DriverColumns & { id: string })[];
  trips: (TripColumns & { id: string; driverId: string; importKey: string })[];
  storedTrips: number;
}

const DETAILS = [
  'phone',
  'capacity',
  'maxTasks',
  'acceptanceClass',
  'detourRate',
  'distanceCost',
  ...(Object.keys(vehicleRuleFields) as (keyof VehicleRules)[]),
] as const;

/** An empty cell says nothing, so that a driver's further trips need not repeat their details. */
function comparedIn({ row }: DriverRow): Compared<keyof DriverColumns, DriverField> {
  const details: Compared<keyof DriverColumns, DriverField> = DETAILS.map((name) => [
    name,
    fieldsBehind(row, name, DRIVER_SOURCES),
  ]);
  details.unshift(['name', ['name']]);
  return details.filter(([, fields]) => fields.some((field) => row.cell(field)));
}

async function storedDrivers(tx: Transaction, rows: DriverRow[]): Promise<Map<string, Driver>> {
  const references = JSON.stringify(rows.map(({ driver }) => driver.reference));
  const drivers = await tx.$queryRaw<(Driver & { reference: string })[]>`
    SELECT * FROM "Driver" WHERE reference IN (SELECT json_array_elements_text(${references}::text::json))`;
  return new Map(drivers.map((driver) => [driver.reference, driver]));
}

async function storedKeys(tx: Transaction, keys: string[]): Promise<Set<string>> {
  const trips = await tx.$queryRaw<{ importKey: string }[]>`
    SELECT "importKey" FROM "Trip" WHERE "importKey" IN (SELECT json_array_elements_text(${JSON.stringify(keys)}::text::json))`;
  return new Set(trips.map(({ importKey }) => importKey));
}

/** A trip without times is told from the same trip on another day only by the date that the import names. */
function keyOf(driverId: string, trip: TripColumns, date: string | null | undefined): string {
  return uuidv5(JSON.stringify([trip, trip.windowFrom || trip.windowUntil ? null : date]), driverId);
}

function checkAgainstStored(given: DriverRow, other: Driver, { ifChanged }: ImportArgs): void {
  const { row, driver } = given;
  if (other.cancelledAt) row.fail(DRIVER_SOURCES.reference, 'is a driver who has been cancelled. Remove the row.');
  else
    reportChanges(row, differences(row, comparedIn(given), driver, other), `driver "${driver.reference}"`, ifChanged);
}

function checkAgainstFirst(given: DriverRow, first: DriverRow): void {
  for (const { fields, other } of differences(given.row, comparedIn(given), given.driver, first.driver)) {
    const fault = `differs from row ${first.row.number}, where the same driver has ${other}.`;
    given.row.fail(fields, `${fault} If they are two people, give each a reference of their own.`);
  }
}

export async function matchDrivers(tx: Transaction, rows: DriverRow[], args: ImportArgs): Promise<Matches> {
  const stored = await storedDrivers(tx, rows);
  const fresh = new Map<string, DriverRow & { id: string }>();
  const trips = new Map<string, { row: DriverRow['row']; trip: TripColumns; driverId: string }>();
  for (const given of rows) {
    const { row, driver, trip } = given;
    const [other, first] = [stored.get(driver.reference), fresh.get(driver.reference)];
    const driverId = other?.id ?? first?.id ?? uuidv7();
    if (other) checkAgainstStored(given, other, args);
    else if (first) checkAgainstFirst(given, first);
    else fresh.set(driver.reference, { ...given, id: driverId });
    if (!trip) continue;
    const key = keyOf(driverId, trip, args.date);
    const twin = trips.get(key);
    if (twin) row.fail(DRIVER_SOURCES.reference, `has the same trip in row ${twin.row.number}.`);
    else trips.set(key, { row, trip, driverId });
  }

  const known = await storedKeys(tx, [...trips.keys()]);
  const newTrips = [...trips].filter(([key]) => !known.has(key));
  const now = new Date();
  for (const [, { row, trip }] of newTrips) {
    if (trip.windowUntil && trip.windowUntil <= now) row.fail(DRIVER_SOURCES['window.until'], 'has already ended.');
  }
  return {
    stored,
    drivers: [...fresh.values()].map(({ driver, id }) => ({ ...driver, id })),
    trips: newTrips.map(([importKey, { trip, driverId }]) => ({ ...trip, id: uuidv7(), driverId, importKey })),
    storedTrips: known.size,
  };
}
