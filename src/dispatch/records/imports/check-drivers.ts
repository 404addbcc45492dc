import type { z } from 'zod';
import type { DriverField } from '../../../importers/spreadsheets/driver-fields.ts';
import { DESTINATION, DRIVER_SOURCES, ORIGIN, readDriver } from '../../../importers/spreadsheets/driver-rows.ts';
import { type RowReader, readRows } from '../../../importers/spreadsheets/row-reader.ts';
import { quoted } from '../../../importers/spreadsheets/sheet.ts';
import type { SheetOptions, Table } from '../../../importers/spreadsheets/table.ts';
import { SUSPECT_KM } from '../../../solver/documents/checks/stray-points.ts';
import { type Acceptance, DRIVER_CLASSES } from '../../../solver/index.ts';
import { label, window } from '../../common/input/fields.ts';
import type { Place } from '../../common/places.ts';
import { type DriverColumns, driverColumns, driverInput } from '../driver-input.ts';
import type { Profile } from '../settings/settings.ts';
import { type CheckedTrip, type TripColumns, tripColumns, tripInput } from '../trip-input.ts';
import { unknownProfile } from '../vehicle-references.ts';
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

/** What the rows may refer to. */
export interface DriverContext {
  depots: (Place & { id: string; name: string })[];
  profiles: Profile[];
  /** Default: the built-in ones. */
  classes?: readonly Acceptance[];
}

/** What a sheet may call the way to travel that needs no profile. */
const BY_CAR = ['car', 'auto', 'coche', 'default'];

function profileOf(row: RowReader<DriverField>, named: string | null | undefined, profiles: Profile[]): string | null {
  const fault = unknownProfile(named, profiles);
  if (fault && !BY_CAR.includes(named ?? '')) row.fail(['profile'], fault);
  return fault ? null : (named ?? null);
}

function depotIdsOf(row: RowReader<DriverField>, names: string[], depots: DriverContext['depots']): string[] {
  const ids = names.flatMap((given) => {
    const wanted = label.safeParse(given).data ?? given;
    const found = depots.filter(({ id, name }) => id === wanted || label.safeParse(name).data === wanted);
    if (found.length === 1) return found[0].id;
    const known = depots
      .slice(0, 10)
      .map(({ name }) => quoted(name))
      .join(', ');
    return (
      row.fail(
        ['loadDepots'],
        `${quoted(given)} is not the name or id of exactly one depot. There are: ${known || 'none'}.`,
      ) ?? []
    );
  });
  return [...new Set(ids)];
}

/** The sound rows. The faults of the others are added to the table's errors. */
export function checkDriverRows(table: Table<DriverField>, options: SheetOptions, context: DriverContext): DriverRow[] {
  return readRows(table, options, (rows) => soundRows(rows, context));
}

function soundRows(
  rows: RowReader<DriverField>[],
  { depots, profiles, classes = DRIVER_CLASSES }: DriverContext,
): DriverRow[] {
  const sightings: Sighting<DriverField>[] = [];
  const checked = rows.flatMap((row) => {
    const given = readDriver(row);
    const { origin, destination, window: hours } = given.trip;
    sightings.push({ row, fields: ORIGIN, position: origin }, { row, fields: DESTINATION, position: destination });
    const driver = checkRow(row, driverInput, given.driver, DRIVER_SOURCES);
    const trip = checkRow(row, tripOfAnyDay, given.trip, DRIVER_SOURCES);
    if (!driver?.reference || !trip) return [];
    const columns = {
      ...driverColumns(driver, classes),
      reference: driver.reference,
      profile: profileOf(row, driver.profile, profiles),
      loadDepotIds: depotIdsOf(row, given.loadDepots, depots),
    };
    const ends = { origin: trip.origin ?? undefined, destination: trip.destination ?? undefined };
    return { row, driver: columns, ...ends, trip: origin || destination || hours ? tripColumns(trip) : undefined };
  });
  checkPositions(sightings, depots, SUSPECT_KM);
  return checked.filter(({ row }) => row.isSound);
}
