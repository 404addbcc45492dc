import type { Database } from '../../../adapters/database.ts';
import type { Route, RouteOrigin, RouteStatus, RouteStop, Task } from '../../../generated/prisma/client.ts';
import { type ActiveSinceArgs, activeRoutes } from '../../common/active-since.ts';
import { checkFilterId, checkId } from '../../common/input/check.ts';
import { type Page, type PageArgs, readPage } from '../../common/page.ts';
import type { Link } from '../../common/relations.ts';
import type { Services } from '../../common/services.ts';
import { ownedBy, requireAdmin, requireDriver, type Viewer } from '../../common/viewer.ts';

export interface RouteListArgs extends PageArgs, ActiveSinceArgs {
  status?: RouteStatus | null;
  origin?: RouteOrigin | null;
  driverId?: string | null;
  solveId?: string | null;
  vehicleTypeId?: string | null;
}

/** With the parcels that get on or off there. */
export type StopWithTasks = RouteStop & { tasks: Task[] };

/** Whether this stop shows that its parcel will not be at the route's collect or drop. */
function isOffRoute({ kind, status }: RouteStop): boolean {
  return kind === 'VIA' || status === 'SKIPPED' || (kind === 'PICKUP' && status === 'FAILED');
}

export const stopsOfRoute: Link<StopWithTasks[]> = async (db, ids) => {
  const byRoute = new Map(ids.map((id): [string, StopWithTasks[]] => [id, []]));
  const stops = await db.routeStop.findMany({
    where: { routeId: { in: [...byRoute.keys()] } },
    include: { task: true, bid: { select: { tasks: { select: { task: true }, orderBy: { position: 'asc' } } } } },
    orderBy: { position: 'asc' },
  });
  const off = new Set(stops.filter(isOffRoute).map(({ routeId, taskId }) => `${routeId} ${taskId}`));
  for (const { task, bid, ...stop } of stops) {
    const ofBid = (bid?.tasks ?? []).map((entry) => entry.task).filter(({ id }) => !off.has(`${stop.routeId} ${id}`));
    const tasks = task ? [task] : ofBid;
    byRoute.get(stop.routeId)?.push({ ...stop, tasks: stop.kind === 'VIA' ? [] : tasks });
  }
  return ids.map((id) => byRoute.get(id) ?? []);
};

/** The parcels that a route carries or has carried, in the order in which they get off. */
export function tasksOfStops(stops: StopWithTasks[]): Task[] {
  return stops.flatMap(({ kind, status, tasks }) =>
    (kind === 'DELIVERY' || kind === 'DROP') && status !== 'SKIPPED' ? tasks : [],
  );
}

function pageOfRoutes(db: Database, args: RouteListArgs): Promise<Page<Route>> {
  return readPage(args, {
    order: 'newest-first',
    where: {
      ...activeRoutes(args),
      status: args.status ?? undefined,
      origin: args.origin ?? undefined,
      driverId: checkFilterId(args.driverId, 'driverId'),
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
  return db.route.findFirst({ where: { ...ownedBy(viewer), id: checkId(id) } });
}
