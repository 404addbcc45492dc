import { z } from 'zod';
import { type Database, transact } from '../adapters/database.ts';
import type { OfferStatus, Prisma, Trip } from '../generated/prisma/client.ts';
import { conflict, DispatchError, fieldError, notFound } from './errors.ts';
import { checkFilterId, checkId, checkInput } from './input/check.ts';
import { id, location, window } from './input/fields.ts';
import { type Page, type PageArgs, readPage } from './page.ts';
import { greatCircleKm } from './places.ts';
import type { Services } from './services.ts';
import { ownedBy, requireSignedIn, type Viewer } from './viewer.ts';

export interface TripListArgs extends PageArgs {
  driverId?: string | null;
  open?: boolean | null;
}

/** An offer in one of these states has used up its trip. */
const TAKEN: OfferStatus[] = ['PENDING', 'ACCEPTED', 'COMPLETED'];
const MAX_KM_FROM_DEPOT = 500;

const tripInput = z.object({
  driverId: id.nullish(),
  origin: location.nullish(),
  destination: location.nullish(),
  window: window.refine(({ until }) => !until || until > new Date(), 'has already ended.').nullish(),
});

export type TripInput = z.input<typeof tripInput>;

/** The trips that a solve may plan. */
export function openTrips(now: Date): Prisma.TripWhereInput {
  return {
    cancelledAt: null,
    OR: [{ windowUntil: null }, { windowUntil: { gt: now } }],
    offers: { none: { status: { in: TAKEN } } },
  };
}

async function travellingDriver(db: Database, viewer: Viewer, named: string | null | undefined): Promise<string> {
  if (viewer.role === 'driver') {
    if (named && named !== viewer.driverId)
      throw new DispatchError('FORBIDDEN', 'You can announce only your own trips.');
    return viewer.driverId;
  }
  if (!named) throw fieldError([{ path: 'input.driverId', message: 'is missing. An admin must name the driver.' }]);
  if (!(await db.driver.findUnique({ where: { id: named } }))) throw notFound('driver', named);
  return named;
}

/** The solver refuses a problem with a point that cannot be meant, so one driver's slip would hold up everyone. */
async function checkReach(db: Database, trip: z.output<typeof tripInput>): Promise<void> {
  const depots = await db.depot.findMany({ select: { lat: true, lng: true } });
  if (depots.length === 0) return;
  const message = `is more than ${MAX_KM_FROM_DEPOT} km from every depot. Are lat and lng swapped?`;
  const issues = (['origin', 'destination'] as const).flatMap((end) => {
    const place = trip[end];
    const tooFar = place && depots.every((depot) => greatCircleKm(depot, place) > MAX_KM_FROM_DEPOT);
    return tooFar ? { path: `input.${end}`, message } : [];
  });
  if (issues.length > 0) throw fieldError(issues);
}

export async function announceTrip({ db }: Services, viewer: Viewer, input: TripInput): Promise<Trip> {
  requireSignedIn(viewer);
  const trip = checkInput(tripInput, input, 'input');
  const driverId = await travellingDriver(db, viewer, trip.driverId);
  await checkReach(db, trip);
  return db.trip.create({
    data: {
      driverId,
      originLat: trip.origin?.lat,
      originLng: trip.origin?.lng,
      destinationLat: trip.destination?.lat,
      destinationLng: trip.destination?.lng,
      windowFrom: trip.window?.from,
      windowUntil: trip.window?.until,
    },
  });
}

export async function cancelTrip({ db }: Services, viewer: Viewer, tripId: string): Promise<Trip> {
  const where = { ...ownedBy(viewer), id: checkId(tripId) };
  return transact(db, async (tx) => {
    // Writing first waits out a publication in progress, so the offers counted below include its own.
    await tx.trip.updateMany({
      where: { ...where, cancelledAt: null },
      data: { cancelledAt: new Date(), version: { increment: 1 } },
    });
    const trip = await tx.trip.findFirst({ where });
    if (!trip) throw notFound('trip', where.id);
    const offer = await tx.offer.findFirst({ where: { tripId: trip.id, status: { in: TAKEN } } });
    if (offer) throw conflict(`This trip cannot be cancelled, because its offer ${offer.id} is ${offer.status}.`);
    return trip;
  });
}

/** A driver gets their own trips, an admin everyone's. */
export async function listTrips({ db }: Services, viewer: Viewer, args: TripListArgs): Promise<Page<Trip>> {
  const filters: Prisma.TripWhereInput[] = [ownedBy(viewer), { driverId: checkFilterId(args.driverId, 'driverId') }];
  if (args.open != null) filters.push(args.open ? openTrips(new Date()) : { NOT: openTrips(new Date()) });
  return readPage(args, {
    order: 'newest-first',
    where: { AND: filters },
    find: (slice) => db.trip.findMany(slice),
    count: (query) => db.trip.count(query),
  });
}
