import type { Database } from '../../../adapters/database.ts';
import type { Offer, OfferKind, OfferStatus, Prisma, Route } from '../../../generated/prisma/client.ts';
import { type ActiveSinceArgs, activeOffers } from '../../common/active-since.ts';
import { checkFilterId, checkId } from '../../common/input/check.ts';
import { checkFilterTime } from '../../common/input/filters.ts';
import { type Page, type PageArgs, readPage } from '../../common/page.ts';
import type { Link } from '../../common/relations.ts';
import type { Services } from '../../common/services.ts';
import { ownedBy, requireAdmin, requireDriver, type Viewer } from '../../common/viewer.ts';
import { readDriverOffers } from './driver-offers.ts';
import { claimableOffers } from './pool.ts';

export interface OwnOfferListArgs extends PageArgs, ActiveSinceArgs {
  status?: OfferStatus | null;
  kind?: OfferKind | null;
}

export interface OfferListArgs extends OwnOfferListArgs {
  driverId?: string | null;
  solveId?: string | null;
}

export const backupRouteOfOffer: Link<Route | null> = async (db, ids) => {
  const routes = await db.route.findMany({ where: { offerId: { in: [...ids] } } });
  const byOffer = new Map(routes.map((route) => [route.offerId, route]));
  return ids.map((id) => byOffer.get(id) ?? null);
};

/** A driver sees their own offers, and the next route of each pool. */
async function visibleTo(db: Database, viewer: Viewer): Promise<Prisma.OfferWhereInput> {
  const { driverId } = ownedBy(viewer);
  if (!driverId) return {};
  const claimable = await claimableOffers(db);
  // Asking again for no driver keeps out a route that was claimed between the two queries.
  return { OR: [{ driverId }, { driverId: null, id: { in: claimable.map(({ id }) => id) } }] };
}

function filterOf(args: OfferListArgs): Prisma.OfferWhereInput {
  return {
    ...activeOffers(args),
    status: args.status ?? undefined,
    kind: args.kind ?? undefined,
    driverId: checkFilterId(args.driverId, 'driverId'),
    solveId: checkFilterId(args.solveId, 'solveId'),
  };
}

export async function listOffers({ db }: Services, viewer: Viewer, args: OfferListArgs): Promise<Page<Offer>> {
  requireAdmin(viewer);
  return readPage(args, {
    order: 'newest-first',
    where: filterOf(args),
    find: (slice) => db.offer.findMany(slice),
    count: (query) => db.offer.count(query),
  });
}

export async function listOwnOffers({ db }: Services, viewer: Viewer, args: OwnOfferListArgs): Promise<Page<Offer>> {
  const driverId = requireDriver(viewer);
  const { status, kind } = args;
  const since = checkFilterTime(args.activeSince, 'activeSince');
  return readPage(args, {
    order: 'newest-first',
    where: {},
    find: ({ where, take }) => readDriverOffers(db, { driverId, status, kind, since, before: where.id?.lt, take }),
    count: async () => db.offer.count({ where: { AND: [await visibleTo(db, viewer), filterOf(args)] } }),
  });
}

export async function findOffer({ db }: Services, viewer: Viewer, id: string): Promise<Offer | null> {
  return db.offer.findFirst({ where: { AND: await visibleTo(db, viewer), id: checkId(id) } });
}
