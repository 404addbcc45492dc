import { v7 as uuidv7 } from 'uuid';
import { type Transaction, transact } from '../../../adapters/database.ts';
import { insertRows } from '../../../adapters/insert-rows.ts';
import { readDriverTable } from '../../../importers/spreadsheets/driver-rows.ts';
import { generateToken, hashToken } from '../../access/tokens.ts';
import { holdDepots } from '../../common/input/reach.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import type { DriverWithToken } from '../drivers.ts';
import { checkLabelCounts } from '../label-counts.ts';
import { presentClasses } from '../present-classes.ts';
import { holdSettings } from '../settings/settings.ts';
import { checkDriverRows, type DriverRow } from './check-drivers.ts';
import { type ImportArgs, openUpload } from './import-args.ts';
import { type Matches, matchDrivers } from './match-drivers.ts';
import { PREVIEW_ROWS, type SheetReport, sheetReport } from './report.ts';
import { freshTable, requireInserted, takeTurn } from './turn.ts';

export type DriverPreview = DriverRow['driver'] &
  Omit<DriverRow, 'row' | 'driver'> & { row: number; alreadyStored: boolean };

export interface DriverImportReport extends SheetReport {
  created: number;
  newDrivers: number;
  alreadyStored: number;
  tripsCreated: number;
  newTrips: number;
  tripsAlreadyStored: number;
  drivers: DriverWithToken[];
  preview: DriverPreview[];
}

async function store(tx: Transaction, { drivers, trips }: Matches): Promise<DriverWithToken[]> {
  const createdAt = new Date();
  const issued = drivers.map((driver) => ({
    driver: { ...driver, createdAt, cancelledAt: null, simulated: false },
    token: generateToken(),
  }));
  await requireInserted(
    insertRows(
      tx,
      'Driver',
      issued.map(({ driver }) => driver),
    ),
    'driver',
  );
  const tokens = issued.map(({ driver, token }) => ({
    id: uuidv7(),
    role: 'DRIVER' as const,
    driverId: driver.id,
    hash: hashToken(token),
  }));
  await insertRows(tx, 'Token', tokens);
  await insertRows(tx, 'Trip', trips);
  await checkLabelCounts(tx, drivers, 'contentBase64');
  return issued;
}

/** Stores the drivers and trips that are new: all of them, or with any error none. Tokens are returned this once. */
export async function importDrivers({ db }: Services, viewer: Viewer, args: ImportArgs): Promise<DriverImportReport> {
  requireAdmin(viewer);
  const { table: read, options } = await openUpload(db, args, readDriverTable);
  return transact(db, async (tx) => {
    const table = freshTable(read);
    if (!args.dryRun) await takeTurn(tx, 'drivers');
    const { profiles } = await holdSettings(tx);
    const { classes } = await presentClasses(tx);
    const rows = checkDriverRows(table, options, { depots: await holdDepots(tx), profiles, classes });
    const matches = await matchDrivers(tx, rows, args);
    const stores = !args.dryRun && table.errors.length === 0;
    const drivers = stores ? await store(tx, matches) : [];
    return {
      ...sheetReport(table, args.fileName, stores),
      created: drivers.length,
      newDrivers: matches.drivers.length,
      alreadyStored: matches.stored.size,
      tripsCreated: stores ? matches.trips.length : 0,
      newTrips: matches.trips.length,
      tripsAlreadyStored: matches.storedTrips,
      drivers,
      preview: rows.slice(0, PREVIEW_ROWS).map(({ row, driver, ...travel }) => ({
        ...driver,
        row: row.number,
        alreadyStored: matches.stored.has(driver.reference),
        ...travel,
      })),
    };
  });
}
