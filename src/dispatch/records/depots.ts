import { z } from 'zod';
import { transact } from '../../adapters/database.ts';
import type { Depot } from '../../generated/prisma/client.ts';
import { checkId, checkInput } from '../common/input/check.ts';
import { location, serviceMinutes, text } from '../common/input/fields.ts';
import { cancelledFilter, type RecordListArgs, searchFilter } from '../common/input/filters.ts';
import { hours } from '../common/input/hours.ts';
import { type Page, readPage } from '../common/page.ts';
import { samePlace } from '../common/places.ts';
import { lockRecord, lockRecordInUse } from '../common/record-locks.ts';
import type { Services } from '../common/services.ts';
import { requireAdmin, type Viewer } from '../common/viewer.ts';
import { checkDepotCanClose, checkDepotCanMove, unstockDepot } from './depot-dependants.ts';

const depotInput = z
  .object({ name: text, location, hours, serviceMinutes: serviceMinutes.nullish() })
  .transform((depot) => ({
    name: depot.name,
    ...depot.location,
    ...depot.hours,
    // Left out, it stays as it is in an update.
    serviceMinutes: depot.serviceMinutes === null ? 0 : depot.serviceMinutes,
  }));

export type DepotInput = z.input<typeof depotInput>;

export async function createDepot({ db }: Services, viewer: Viewer, input: DepotInput): Promise<Depot> {
  requireAdmin(viewer);
  return db.depot.create({ data: checkInput(depotInput, input, 'input') });
}

export async function updateDepot({ db }: Services, viewer: Viewer, id: string, input: DepotInput): Promise<Depot> {
  requireAdmin(viewer);
  const where = { id: checkId(id) };
  const data = checkInput(depotInput, input, 'input');
  return transact(db, async (tx) => {
    await lockRecordInUse(tx, 'Depot', where.id);
    const depot = await tx.depot.findUniqueOrThrow({ where });
    if (!samePlace(depot, data)) await checkDepotCanMove(tx, depot, data);
    return tx.depot.update({ where, data: { ...data, version: { increment: 1 } } });
  });
}

export async function cancelDepot({ db }: Services, viewer: Viewer, id: string): Promise<Depot> {
  requireAdmin(viewer);
  const where = { id: checkId(id) };
  return transact(db, async (tx) => {
    const { inUse } = await lockRecord(tx, 'Depot', where.id);
    const depot = await tx.depot.findUniqueOrThrow({ where });
    if (!inUse) return depot;
    await checkDepotCanClose(tx, depot);
    await unstockDepot(tx, depot.id);
    return tx.depot.update({ where, data: { cancelledAt: new Date(), version: { increment: 1 } } });
  });
}

export async function findDepot({ db }: Services, viewer: Viewer, id: string): Promise<Depot | null> {
  requireAdmin(viewer);
  return db.depot.findUnique({ where: { id: checkId(id) } });
}

export async function listDepots({ db }: Services, viewer: Viewer, args: RecordListArgs): Promise<Page<Depot>> {
  requireAdmin(viewer);
  return readPage(args, {
    order: 'oldest-first',
    where: { ...cancelledFilter(args.cancelled), ...searchFilter(args.search, ['name']) },
    find: (slice) => db.depot.findMany(slice),
    count: (query) => db.depot.count(query),
  });
}
