import type { Database } from '../../../adapters/database.ts';
import type { Bid, BidKind, BidStatus, BidTask, Task } from '../../../generated/prisma/client.ts';
import { type ActiveSinceArgs, activeBids } from '../../common/active-since.ts';
import { checkFilterId, checkId } from '../../common/input/check.ts';
import { type Page, type PageArgs, readPage } from '../../common/page.ts';
import type { Services } from '../../common/services.ts';
import { ownedBy, requireAdmin, requireDriver, type Viewer } from '../../common/viewer.ts';

export interface BidListArgs extends PageArgs, ActiveSinceArgs {
  status?: BidStatus | null;
  kind?: BidKind | null;
  taskId?: string | null;
  driverId?: string | null;
  facilityId?: string | null;
  solveId?: string | null;
}

export type BidEntry = BidTask & { task: Task };

/** The tasks that each bid names. */
export async function entriesOfBids(db: Database, bidIds: readonly string[]): Promise<BidEntry[][]> {
  const byBid = new Map(bidIds.map((id): [string, BidEntry[]] => [id, []]));
  const entries = await db.bidTask.findMany({
    where: { bidId: { in: [...byBid.keys()] } },
    include: { task: true },
    orderBy: { position: 'asc' },
  });
  for (const entry of entries) byBid.get(entry.bidId)?.push(entry);
  return bidIds.map((id) => byBid.get(id) ?? []);
}

function pageOfBids(db: Database, args: BidListArgs): Promise<Page<Bid>> {
  const taskId = checkFilterId(args.taskId, 'taskId');
  return readPage(args, {
    order: 'newest-first',
    where: {
      ...activeBids(args),
      status: args.status ?? undefined,
      kind: args.kind ?? undefined,
      tasks: taskId ? { some: { taskId } } : undefined,
      driverId: checkFilterId(args.driverId, 'driverId'),
      facilityId: checkFilterId(args.facilityId, 'facilityId'),
      solveId: checkFilterId(args.solveId, 'solveId'),
    },
    find: (slice) => db.bid.findMany(slice),
    count: (query) => db.bid.count(query),
  });
}

export async function listBids({ db }: Services, viewer: Viewer, args: BidListArgs): Promise<Page<Bid>> {
  requireAdmin(viewer);
  return pageOfBids(db, args);
}

export async function listOwnBids({ db }: Services, viewer: Viewer, args: BidListArgs): Promise<Page<Bid>> {
  return pageOfBids(db, { ...args, driverId: requireDriver(viewer) });
}

export async function findBid({ db }: Services, viewer: Viewer, id: string): Promise<Bid | null> {
  return db.bid.findFirst({ where: { ...ownedBy(viewer), id: checkId(id) } });
}
