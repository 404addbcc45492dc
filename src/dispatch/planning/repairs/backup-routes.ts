import type { Transaction } from '../../../adapters/database.ts';
import type { Route } from '../../../solver/index.ts';
import type { Span } from '../../records/vehicle-use.ts';
import type { TimedRoute } from '../../work/jobs/draft-job.ts';
import { freeVehicles, readTypeInUse, spanOfRoutes } from '../../work/routes/free-vehicles.ts';
import { deliveredIds, shortenRoute } from '../../work/routes/journeys.ts';
import { storeRoutes } from '../../work/routes/store-routes.ts';
import type { RepairContext, StoredSolve } from './repair-context.ts';

/** Leaves out the tasks that have been cancelled or taken back during the solve. */
function routeFor(repair: StoredSolve, route: Route, waiting: string[], facilityId?: string): TimedRoute | undefined {
  const gone = route.stops.flatMap(({ taskId }, position) =>
    taskId === undefined || waiting.includes(taskId) ? [] : position,
  );
  const short = shortenRoute(repair.catalogue, route, new Set(gone));
  if (!short) return undefined;
  const stops = short.stops.map(({ position, isVia, arrival, start }) => {
    const stop = route.stops[position];
    return { ...stop, isVia, arrival, start, facilityId: stop.kind === 'pickup' ? facilityId : undefined };
  });
  return { ...route, ...short, stops };
}

/** How many vehicles of the type are free. Undefined without a limit, as for a type that its count of 0 keeps for backups. */
export async function freeBackups(tx: Transaction, typeId: string, span: Span): Promise<number | undefined> {
  const type = await readTypeInUse(tx, typeId);
  return type.count ? freeVehicles(type, span) : undefined;
}

/**
 * Stores the routes of a repair, which take the stranded legs over from the failed bid. If vehicles have gone out since
 * it was planned, those that deliver most are kept. Returns how many were free.
 */
export async function storeBackupRoutes(
  tx: Transaction,
  repair: StoredSolve,
  { bidId, facilityId, freeVehicles: planned }: RepairContext,
  waiting: string[],
): Promise<number | undefined> {
  const { id: solveId, start, catalogue, plan } = repair;
  const span = spanOfRoutes(start, plan.routes);
  const free = plan.routes.length > 0 ? await freeBackups(tx, plan.routes[0].fleetId as string, span) : planned;
  const wanted = plan.routes.flatMap((whole, planRank) => {
    const route = routeFor(repair, whole, waiting, facilityId);
    return route ? { route, planRank } : [];
  });
  const fullest = wanted.toSorted((a, b) => deliveredIds(b.route).length - deliveredIds(a.route).length).slice(0, free);
  const routes = wanted.filter((route) => fullest.includes(route));
  const savedIds = routes.flatMap(({ route }) => deliveredIds(route));
  await tx.hold.deleteMany({ where: { jobId: bidId, taskId: { in: savedIds } } });
  await storeRoutes(tx, { catalogue, start, solveId }, 'REPAIR', routes);
  return free;
}

/** Locks the repair's vehicle type against being cancelled, and says whether it is still in use. */
export async function hasItsVehicles(tx: Transaction, { plan }: StoredSolve): Promise<boolean> {
  if (plan.routes.length === 0) return true;
  const inUse = await tx.$executeRaw`
    SELECT FROM "VehicleType" WHERE id = ${plan.routes[0].fleetId}::uuid AND "cancelledAt" IS NULL FOR NO KEY UPDATE`;
  return inUse > 0;
}
