import type { z } from 'zod';
import type { DriverField } from '../../../importers/spreadsheets/driver-fields.ts';
import { DESTINATION, DRIVER_SOURCES, ORIGIN, readDriver } from '../../../importers/spreadsheets/driver-rows.ts';
import { type RowReader, rowReaders } from '../../../importers/spreadsheets/row-reader.ts';
import type { SheetOptions, Table } from '../../../importers/spreadsheets/table.ts';
import { SUSPECT_KM } from '../../../solver/documents/checks/stray-points.ts';
import { type Acceptance, DRIVER_CLASSES } from '../../../solver/index.ts';
import { window } from '../../common/input/fields.ts';
import type { Place } from '../../common/places.ts';
import { type DriverColumns, driverColumns, driverInput } from '../driver-input.ts';
import { type CheckedTrip, type TripColumns, tripColumns, tripInput } from '../trip-input.ts';
import { checkPositions, checkRow, type Sighting } from './check-row.ts';

export interface DriverRow {
  row: RowReader<DriverField>;
  driver: DriverColumns & { reference: string };
  /** Undefined where the row says neither where nor when. */
  trip: TripColumns | undefined;
  origin: Place | undefined;
  destination: Place | undefined;
}

/** A trip that has ended may be one that was imported in time, or part of a past day that is planned again. */
const tripOfAnyDay: z.ZodType<CheckedTrip> = tripInput.extend({ window: window.nullish() });

/** The sound rows. The faults of the others are added to the table's errors. */
export function checkDriverRows(
  table: Table<DriverField>,
  options: SheetOptions,
  depots: Place[],
  classes: readonly Acceptance[] = DRIVER_CLASSES,
): DriverRow[] {
  const sightings: Sighting<DriverField>[] = [];
  const checked = rowReaders(table, options).flatMap((row) => {
    const given = readDriver(row);
    const { origin, destination, window: hours } = given.trip;
    sightings.push({ row, fields: ORIGIN, position: origin }, { row, fields: DESTINATION, position: destination });
    const driver = checkRow(row, driverInput, given.driver, DRIVER_SOURCES);
    const trip = checkRow(row, tripOfAnyDay, given.trip, DRIVER_SOURCES);
    if (!driver?.reference || !trip) return [];
    const columns = { ...driverColumns(driver, classes), reference: driver.reference };
    const ends = { origin: trip.origin ?? undefined, destination: trip.destination ?? undefined };
    return { row, driver: columns, ...ends, trip: origin || destination || hours ? tripColumns(trip) : undefined };
  });
  checkPositions(sightings, depots, SUSPECT_KM);
  return checked.filter(({ row }) => row.isSound);
}
