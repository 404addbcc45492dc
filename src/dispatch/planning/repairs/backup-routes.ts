import type { Transaction } from '../../../adapters/database.ts';
import type { Route } from '../../../solver/index.ts';
import type { TimedRoute } from '../../work/jobs/draft-job.ts';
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

/** Stores the routes of a repair, which take the stranded legs over from the failed bid. */
export async function storeBackupRoutes(
  tx: Transaction,
  repair: StoredSolve,
  { bidId, facilityId }: RepairContext,
  waiting: string[],
): Promise<void> {
  const { id: solveId, start, catalogue, plan } = repair;
  const routes = plan.routes.flatMap((planned, planRank) => {
    const route = routeFor(repair, planned, waiting, facilityId);
    return route ? { route, planRank } : [];
  });
  const savedIds = routes.flatMap(({ route }) => deliveredIds(route));
  await tx.hold.deleteMany({ where: { jobId: bidId, taskId: { in: savedIds } } });
  await storeRoutes(tx, { catalogue, start, solveId }, 'REPAIR', routes);
}

/** Locks the repair's vehicle type against being cancelled, and says whether it is still in use. */
export async function hasItsVehicles(tx: Transaction, { plan }: StoredSolve): Promise<boolean> {
  if (plan.routes.length === 0) return true;
  const inUse = await tx.$executeRaw`
    SELECT FROM "VehicleType" WHERE id = ${plan.routes[0].fleetId}::uuid AND "cancelledAt" IS NULL FOR NO KEY UPDATE`;
  return inUse > 0;
}
