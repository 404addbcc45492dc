import { z } from 'zod';
import { type Transaction, transact } from '../../adapters/database.ts';
import type { Facility } from '../../generated/prisma/client.ts';
import { fieldError } from '../common/errors.ts';
import { checkId, checkInput } from '../common/input/check.ts';
import { location, text } from '../common/input/fields.ts';
import { cancelledFilter, type RecordListArgs, searchFilter } from '../common/input/filters.ts';
import { holdDepots, strayIssues } from '../common/input/reach.ts';
import { type Page, readPage } from '../common/page.ts';
import { type Place, samePlace } from '../common/places.ts';
import { lockRecord, lockRecordInUse } from '../common/record-locks.ts';
import type { Services } from '../common/services.ts';
import { requireAdmin, requireSignedIn, type Viewer } from '../common/viewer.ts';
import { refuseLiveWork } from './live-work.ts';
import { withdrawOpenBids } from './withdraw-bids.ts';

const facilityInput = z.object({ name: text, location });

export type FacilityInput = z.input<typeof facilityInput>;

async function checkFacility(tx: Transaction, input: FacilityInput): Promise<Place & { name: string }> {
  const facility = checkInput(facilityInput, input, 'input');
  const issues = strayIssues(await holdDepots(tx), facility.location, 'input.location');
  if (issues.length > 0) throw fieldError(issues);
  return { name: facility.name, ...facility.location };
}

/** The open bids there were priced for a place that is about to go. */
async function vacate(tx: Transaction, facilityId: string, refusal: string): Promise<void> {
  await withdrawOpenBids(tx, { facilityId });
  await refuseLiveWork(tx, refusal, {
    routes: { job: { stops: { some: { facilityId, status: 'PLANNED' } } } },
    bids: { facilityId },
  });
}

export async function createFacility({ db }: Services, viewer: Viewer, input: FacilityInput): Promise<Facility> {
  requireAdmin(viewer);
  return transact(db, async (tx) => tx.facility.create({ data: await checkFacility(tx, input) }));
}

export async function updateFacility(
  { db }: Services,
  viewer: Viewer,
  id: string,
  input: FacilityInput,
): Promise<Facility> {
  requireAdmin(viewer);
  const where = { id: checkId(id) };
  return transact(db, async (tx) => {
    const data = await checkFacility(tx, input);
    await lockRecordInUse(tx, 'Facility', where.id);
    const facility = await tx.facility.findUniqueOrThrow({ where });
    if (!samePlace(facility, data)) await vacate(tx, where.id, 'This facility cannot be moved');
    return tx.facility.update({ where, data: { ...data, version: { increment: 1 } } });
  });
}

export async function cancelFacility({ db }: Services, viewer: Viewer, id: string): Promise<Facility> {
  requireAdmin(viewer);
  const where = { id: checkId(id) };
  return transact(db, async (tx) => {
    const { inUse } = await lockRecord(tx, 'Facility', where.id);
    if (!inUse) return tx.facility.findUniqueOrThrow({ where });
    await vacate(tx, where.id, 'This facility cannot be cancelled');
    return tx.facility.update({ where, data: { cancelledAt: new Date(), version: { increment: 1 } } });
  });
}

export async function findFacility({ db }: Services, viewer: Viewer, id: string): Promise<Facility | null> {
  requireSignedIn(viewer);
  return db.facility.findUnique({ where: { id: checkId(id) } });
}

/** Drivers choose from these when they bid, so they get only those in use unless they ask. */
export async function listFacilities({ db }: Services, viewer: Viewer, args: RecordListArgs): Promise<Page<Facility>> {
  requireSignedIn(viewer);
  const cancelled = args.cancelled ?? (viewer.role === 'driver' ? false : null);
  return readPage(args, {
    order: 'oldest-first',
    where: { ...cancelledFilter(cancelled), ...searchFilter(args.search, ['name']) },
    find: (slice) => db.facility.findMany(slice),
    count: (query) => db.facility.count(query),
  });
}
