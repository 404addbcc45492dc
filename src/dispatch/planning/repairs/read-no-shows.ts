import type { Database } from '../../../adapters/database.ts';
import { type Bid, type Job, Prisma, type Route } from '../../../generated/prisma/client.ts';
import { checkFilterId } from '../../common/input/check.ts';
import { type Page, type PageArgs, readPage } from '../../common/page.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import type { SolveWithoutPlan } from '../solves/change-solves.ts';
import { WITHOUT_PLAN } from '../solves/change-solves.ts';
import type { RepairContext } from './repair-context.ts';

export interface NoShowListArgs extends PageArgs {
  driverId?: string | null;
}

export interface NoShow extends Pick<RepairContext, 'strandedIds' | 'outsourcedIds' | 'reopenedIds'> {
  /** The bid's. */
  id: string;
  bid: Bid;
  solve: SolveWithoutPlan;
  routes: Route[];
  backupCost: Prisma.Decimal;
  outsideCost: Prisma.Decimal;
  routeSaving: Prisma.Decimal;
  /** Null until the repair is published. */
  extraCost: Prisma.Decimal | null;
  warning: string | null;
}

/** Only where every free vehicle was sent can their number be the reason. */
function warningOf({ freeVehicles, outsourcedIds, reopenedIds }: RepairContext, sent: number): string | null {
  const uncovered = outsourcedIds.length + reopenedIds.length;
  if (uncovered === 0 || freeVehicles === undefined || sent < freeVehicles) return null;
  const free =
    freeVehicles === 0
      ? 'No backup vehicle was'
      : `Only ${freeVehicles} of the backup vehicles ${freeVehicles === 1 ? 'was' : 'were'}`;
  return `${free} free. Of the stranded tasks, that left ${outsourcedIds.length} to the outside carrier and ${reopenedIds.length} to the dispatcher.`;
}

function noShowOf(bid: Bid, solve: SolveWithoutPlan, routes: (Route & { job: Job })[], context: RepairContext): NoShow {
  const backupCost = routes
    .filter(({ status }) => status !== 'CANCELLED')
    .reduce((total, { job }) => total.plus(job.pay), new Prisma.Decimal(0));
  const outsideCost = new Prisma.Decimal(context.outsideCost);
  const routeSaving = new Prisma.Decimal(context.routeSaving);
  const extraCost = solve.publishedAt && backupCost.plus(outsideCost).minus(routeSaving).minus(bid.price);
  return {
    ...context,
    id: bid.id,
    bid,
    solve,
    routes,
    backupCost,
    outsideCost,
    routeSaving,
    extraCost,
    warning: warningOf(context, routes.length),
  };
}

/** Null for a bid that has not failed. */
export async function noShowsOfBids(db: Database, bidIds: readonly string[]): Promise<(NoShow | null)[]> {
  const bids = await db.bid.findMany({ where: { id: { in: [...bidIds] }, noShowAt: { not: null } } });
  if (bids.length === 0) return bidIds.map(() => null);
  // A repair's solve is created at the moment of its no-show, which spares reading every context.
  const repairs = await db.solve.findMany({
    where: { purpose: 'REPAIR', createdAt: { in: bids.map(({ noShowAt }) => noShowAt as Date) } },
    omit: WITHOUT_PLAN,
    include: { problem: { select: { context: true } }, routes: { include: { job: true }, orderBy: { id: 'asc' } } },
  });
  const bidById = new Map(bids.map((bid) => [bid.id, bid]));
  const noShows = new Map<string, NoShow>();
  for (const { problem, routes, ...solve } of repairs) {
    const context = problem?.context as RepairContext;
    const bid = bidById.get(context.bidId);
    if (bid) noShows.set(bid.id, noShowOf(bid, solve, routes, context));
  }
  return bidIds.map((id) => noShows.get(id) ?? null);
}

export async function listNoShows({ db }: Services, viewer: Viewer, args: NoShowListArgs): Promise<Page<NoShow>> {
  requireAdmin(viewer);
  return readPage(args, {
    order: 'newest-first',
    where: { noShowAt: { not: null }, driverId: checkFilterId(args.driverId, 'driverId') },
    find: async (slice) => {
      const ids = (await db.bid.findMany({ ...slice, select: { id: true } })).map(({ id }) => id);
      return (await noShowsOfBids(db, ids)).filter((noShow) => noShow !== null);
    },
    count: (query) => db.bid.count(query),
  });
}
