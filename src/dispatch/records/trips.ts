import { type Transaction, transact } from '../../adapters/database.ts';
import type { OfferStatus, Prisma, Trip } from '../../generated/prisma/client.ts';
import { conflict, DispatchError, fieldError, notFound } from '../common/errors.ts';
import { checkFilterId, checkId, checkInput } from '../common/input/check.ts';
import { cancelledFilter, checkFilterTime, windowEndsFrom, windowStartsBy } from '../common/input/filters.ts';
import { holdDepots } from '../common/input/reach.ts';
import { type Page, type PageArgs, readPage } from '../common/page.ts';
import { lockRecord, lockRecordInUse } from '../common/record-locks.ts';
import type { Services } from '../common/services.ts';
import { ownedBy, requireSignedIn, type Viewer } from '../common/viewer.ts';
import { type CheckedTrip, type TripInput, tripColumns, tripInput, tripPlaceIssues } from './trip-input.ts';

export interface TripListArgs extends PageArgs {
  driverId?: string | null;
  open?: boolean | null;
  cancelled?: boolean | null;
  from?: string | null;
  until?: string | null;
}

/** An offer in one of these states keeps its trip from being changed. */
const TAKEN: OfferStatus[] = ['PENDING', 'ACCEPTED', 'COMPLETED'];

/** The trips that have no work yet. */
export function openTrips(now: Date): Prisma.TripWhereInput {
  return {
    cancelledAt: null,
    OR: [{ windowUntil: null }, { windowUntil: { gt: now } }],
    offers: { none: { status: { in: TAKEN } } },
  };
}

/** The trips of which a solve may plan what is left. One that states no end is over with its job. */
export function unendedTrips(now: Date): Prisma.TripWhereInput {
  return {
    cancelledAt: null,
    OR: [{ windowUntil: { gt: now } }, { windowUntil: null, offers: { none: { status: 'COMPLETED' } } }],
  };
}

function travellingDriver(viewer: Viewer, named: string | null | undefined): string {
  if (viewer.role === 'driver') {
    if (named && named !== viewer.driverId)
      throw new DispatchError('FORBIDDEN', 'You can announce only your own trips.');
    return viewer.driverId;
  }
  if (!named) throw fieldError([{ path: 'input.driverId', message: 'is missing. An admin must name the driver.' }]);
  return named;
}

async function checkReach(tx: Transaction, trip: CheckedTrip): Promise<void> {
  const issues = tripPlaceIssues(await holdDepots(tx), trip, 'input');
  if (issues.length > 0) throw fieldError(issues);
}

export async function announceTrip({ db }: Services, viewer: Viewer, input: TripInput): Promise<Trip> {
  requireSignedIn(viewer);
  const trip = checkInput(tripInput, input, 'input');
  const driverId = travellingDriver(viewer, trip.driverId);
  return transact(db, async (tx) => {
    await lockRecordInUse(tx, 'Driver', driverId);
    await checkReach(tx, trip);
    return tx.trip.create({ data: { driverId, ...tripColumns(trip) } });
  });
}

export async function findTrip({ db }: Services, viewer: Viewer, id: string): Promise<Trip | null> {
  return db.trip.findFirst({ where: { ...ownedBy(viewer), id: checkId(id) } });
}

async function ownTrip(services: Services, viewer: Viewer, id: string): Promise<Trip> {
  const trip = await findTrip(services, viewer, id);
  if (!trip) throw notFound('trip', id);
  return trip;
}

async function refuseTaken(tx: Transaction, tripId: string, verb: string): Promise<void> {
  const offer = await tx.offer.findFirst({ where: { tripId, status: { in: TAKEN } } });
  if (offer) throw conflict(`This trip cannot be ${verb}, because its offer ${offer.id} is ${offer.status}.`);
}

export async function updateTrip(services: Services, viewer: Viewer, tripId: string, input: TripInput): Promise<Trip> {
  const { id, driverId } = await ownTrip(services, viewer, tripId);
  const trip = checkInput(tripInput, input, 'input');
  if (trip.driverId && trip.driverId !== driverId) {
    throw fieldError([{ path: 'input.driverId', message: 'cannot be changed. Cancel the trip and announce another.' }]);
  }
  return transact(services.db, async (tx) => {
    await checkReach(tx, trip);
    await lockRecordInUse(tx, 'Trip', id);
    await refuseTaken(tx, id, 'changed');
    return tx.trip.update({ where: { id }, data: { ...tripColumns(trip), version: { increment: 1 } } });
  });
}

export async function cancelTrip(services: Services, viewer: Viewer, tripId: string): Promise<Trip> {
  const { id } = await ownTrip(services, viewer, tripId);
  return transact(services.db, async (tx) => {
    const { inUse } = await lockRecord(tx, 'Trip', id);
    if (!inUse) return tx.trip.findUniqueOrThrow({ where: { id } });
    await refuseTaken(tx, id, 'cancelled');
    return tx.trip.update({ where: { id }, data: { cancelledAt: new Date(), version: { increment: 1 } } });
  });
}

/** A driver gets their own trips, an admin everyone's. */
export async function listTrips({ db }: Services, viewer: Viewer, args: TripListArgs): Promise<Page<Trip>> {
  const filters: Prisma.TripWhereInput[] = [
    ownedBy(viewer),
    { driverId: checkFilterId(args.driverId, 'driverId') },
    cancelledFilter(args.cancelled),
    windowEndsFrom(checkFilterTime(args.from, 'from')),
    windowStartsBy(checkFilterTime(args.until, 'until')),
  ];
  if (args.open != null) filters.push(args.open ? openTrips(new Date()) : { NOT: openTrips(new Date()) });
  return readPage(args, {
    order: 'newest-first',
    where: { AND: filters },
    find: (slice) => db.trip.findMany(slice),
    count: (query) => db.trip.count(query),
  });
}

/** A plan knows a driver by a trip, so a change to the driver outdates plans through its version. */
export async function outdateTrips(tx: Transaction, driver: Prisma.DriverWhereInput): Promise<void> {
  await tx.trip.updateMany({ where: { driver, ...unendedTrips(new Date()) }, data: { version: { increment: 1 } } });
}
