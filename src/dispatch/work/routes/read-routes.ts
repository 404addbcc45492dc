import type { Database } from '../../../adapters/database.ts';
import type { Route, RouteOrigin, RouteStatus } from '../../../generated/prisma/client.ts';
import { type ActiveSinceArgs, activeRoutes } from '../../common/active-since.ts';
import { checkFilterId, checkId } from '../../common/input/check.ts';
import { type Page, type PageArgs, readPage } from '../../common/page.ts';
import type { Services } from '../../common/services.ts';
import { ownedBy, requireAdmin, requireDriver, type Viewer } from '../../common/viewer.ts';

export interface RouteListArgs extends PageArgs, ActiveSinceArgs {
  status?: RouteStatus | null;
  origin?: RouteOrigin | null;
  driverId?: string | null;
  solveId?: string | null;
  vehicleTypeId?: string | null;
}

function pageOfRoutes(db: Database, args: RouteListArgs): Promise<Page<Route>> {
  return readPage(args, {
    order: 'newest-first',
    where: {
      ...activeRoutes(args),
      status: args.status ?? undefined,
      origin: args.origin ?? undefined,
      job: { driverId: checkFilterId(args.driverId, 'driverId') },
      solveId: checkFilterId(args.solveId, 'solveId'),
      vehicleTypeId: checkFilterId(args.vehicleTypeId, 'vehicleTypeId'),
    },
    find: (slice) => db.route.findMany(slice),
    count: (query) => db.route.count(query),
  });
}

export async function listRoutes({ db }: Services, viewer: Viewer, args: RouteListArgs): Promise<Page<Route>> {
  requireAdmin(viewer);
  return pageOfRoutes(db, args);
}

export async function listOwnRoutes({ db }: Services, viewer: Viewer, args: RouteListArgs): Promise<Page<Route>> {
  return pageOfRoutes(db, { ...args, driverId: requireDriver(viewer) });
}

export async function findRoute({ db }: Services, viewer: Viewer, id: string): Promise<Route | null> {
  return db.route.findFirst({ where: { job: ownedBy(viewer), id: checkId(id) } });
}
