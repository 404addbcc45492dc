import { type Database, type Transaction, transact } from '../../adapters/database.ts';
import { type Driver, Prisma } from '../../generated/prisma/client.ts';
import type { Acceptance } from '../../solver/index.ts';
import { generateToken, hashToken, revokeTokens } from '../access/tokens.ts';
import { fieldError } from '../common/errors.ts';
import { checkId, checkInput, keeping } from '../common/input/check.ts';
import { text } from '../common/input/fields.ts';
import { cancelledFilter, type RecordListArgs, searchFilter } from '../common/input/filters.ts';
import { type Page, readPage } from '../common/page.ts';
import { lockRecord, lockRecordInUse } from '../common/record-locks.ts';
import type { Services } from '../common/services.ts';
import { requireAdmin, requireDriver, type Viewer } from '../common/viewer.ts';
import { type DriverColumns, type DriverInput, driverColumns, driverInput } from './driver-input.ts';
import { checkLabelCounts } from './label-counts.ts';
import { refuseLiveWork } from './live-work.ts';
import { presentClasses } from './present-classes.ts';
import { openTrips } from './trips.ts';
import { checkVehicleRules } from './vehicle-references.ts';
import { vehicleRulesAsInput, vehicleRulesOf } from './vehicle-rules.ts';
import { withdrawOpenBids } from './withdraw-bids.ts';

export interface DriverWithToken {
  driver: Driver;
  token: string;
}

export interface DriverListArgs extends RecordListArgs {
  reference?: string | null;
}

export function acceptanceOf(driver: Driver): Acceptance {
  return driver.acceptance as Acceptance;
}

/** Turns a clash in a unique index into a refusal that names the field. */
async function explainClash(db: Database, error: unknown, driver: DriverColumns, ownId?: string): Promise<never> {
  if (!(error instanceof Prisma.PrismaClientKnownRequestError && error.code === 'P2002')) throw error;
  const { reference, oidcSubject } = driver;
  const rival = reference && (await db.driver.findFirst({ where: { reference, id: { not: ownId } } }));
  const [field, value] = rival || !oidcSubject ? ['reference', reference] : ['oidcSubject', oidcSubject];
  throw fieldError([{ path: `input.${field}`, message: `"${value}" belongs to another driver.` }], 'CONFLICT');
}

/** The token is returned this once; only its hash is kept. */
export async function createDriver({ db }: Services, viewer: Viewer, input: DriverInput): Promise<DriverWithToken> {
  requireAdmin(viewer);
  const columns = driverColumns(checkInput(driverInput, input, 'input'), (await presentClasses(db)).classes);
  const token = generateToken();
  const driver = await transact(db, async (tx) => {
    await checkVehicleRules(tx, columns);
    const tokens = { create: { role: 'DRIVER', hash: hashToken(token) } } as const;
    const created = await tx.driver.create({ data: { ...columns, tokens } });
    await checkLabelCounts(tx, [columns], 'input');
    return created;
  }).catch((error: unknown) => explainClash(db, error, columns));
  return { driver, token };
}

async function changeOpenTrips(tx: Transaction, driverId: string, data: { cancelledAt?: Date } = {}): Promise<void> {
  await tx.trip.updateMany({
    where: { driverId, ...openTrips(new Date()) },
    data: { ...data, version: { increment: 1 } },
  });
}

export async function updateDriver({ db }: Services, viewer: Viewer, id: string, input: DriverInput): Promise<Driver> {
  requireAdmin(viewer);
  const where = { id: checkId(id) };
  const given = checkInput(driverInput, input, 'input');
  const columns = driverColumns(given, (await presentClasses(db)).classes);
  // The coefficients may have been learnt, and a new phone number should not lose them.
  const { acceptance: _, acceptanceClass: __, ...details } = columns;
  const data = given.acceptance || given.acceptanceClass ? columns : details;
  return transact(db, async (tx) => {
    await checkVehicleRules(tx, columns);
    await lockRecordInUse(tx, 'Driver', where.id);
    const kept = vehicleRulesAsInput(await tx.driver.findUniqueOrThrow({ where }));
    const rules = vehicleRulesOf(checkInput(driverInput, keeping<DriverInput>(kept, input), 'input'));
    await changeOpenTrips(tx, where.id);
    const driver = await tx.driver.update({ where, data: { ...data, ...rules } });
    await checkLabelCounts(tx, [columns], 'input');
    return driver;
  }).catch((error: unknown) => explainClash(db, error, columns, where.id));
}

export async function cancelDriver({ db }: Services, viewer: Viewer, id: string): Promise<Driver> {
  requireAdmin(viewer);
  const driverId = checkId(id);
  return transact(db, async (tx) => {
    const { inUse } = await lockRecord(tx, 'Driver', driverId);
    if (!inUse) return tx.driver.findUniqueOrThrow({ where: { id: driverId } });
    const cancelledAt = new Date();
    // Writing first waits out a publication in progress, so the work counted below includes its own.
    await changeOpenTrips(tx, driverId, { cancelledAt });
    await withdrawOpenBids(tx, { driverId });
    const own = { driverId };
    await refuseLiveWork(tx, 'This driver cannot be cancelled', { offers: own, routes: { job: own }, bids: own });
    await revokeTokens(tx, { driverId });
    return tx.driver.update({ where: { id: driverId }, data: { cancelledAt } });
  });
}

export async function callingDriver({ db }: Services, viewer: Viewer): Promise<Driver> {
  return db.driver.findUniqueOrThrow({ where: { id: requireDriver(viewer) } });
}

export async function findDriver({ db }: Services, viewer: Viewer, id: string): Promise<Driver | null> {
  requireAdmin(viewer);
  return db.driver.findUnique({ where: { id: checkId(id) } });
}

export async function listDrivers({ db }: Services, viewer: Viewer, args: DriverListArgs): Promise<Page<Driver>> {
  requireAdmin(viewer);
  return readPage(args, {
    order: 'oldest-first',
    where: {
      reference: checkInput(text.nullish(), args.reference, 'reference') ?? undefined,
      ...cancelledFilter(args.cancelled),
      ...searchFilter(args.search, ['name', 'reference', 'phone']),
    },
    find: (slice) => db.driver.findMany(slice),
    count: (query) => db.driver.count(query),
  });
}
