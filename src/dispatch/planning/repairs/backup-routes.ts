import type { Transaction } from '../../../adapters/database.ts';
import type { Route } from '../../../solver/index.ts';
import { holdTasks } from '../../work/holds.ts';
import { deliveredIds, depotIdOf, shortenRoute } from '../../work/routes/journeys.ts';
import { type FleetRoute, routeHoldings, storeRoutes } from '../../work/routes/store-routes.ts';
import type { RepairContext, StoredSolve } from './repair-context.ts';

/** Leaves out the tasks that have been cancelled or taken back during the solve. */
function routeFor(repair: StoredSolve, route: Route, waiting: string[], facilityId?: string): FleetRoute[] {
  const gone = route.stops.flatMap(({ taskId }, position) =>
    taskId === undefined || waiting.includes(taskId) ? [] : position,
  );
  const short = shortenRoute(repair.catalogue, route, new Set(gone));
  if (!short) return [];
  const stops = short.stops.map(({ position, isVia, arrival, start }) => {
    const { kind, taskId } = route.stops[position];
    const place = kind === 'pickup' ? { facilityId } : {};
    return { kind: isVia ? ('via' as const) : kind, taskId, ...place, arrival, start };
  });
  return [{ fleetId: route.fleetId, depotId: depotIdOf(repair.catalogue, route), ...short, stops }];
}

/** Stores the routes of a repair, which take the stranded legs over from the failed bid. */
export async function storeBackupRoutes(
  tx: Transaction,
  repair: StoredSolve,
  { bidId, facilityId }: RepairContext,
  waiting: string[],
): Promise<void> {
  const { problem } = repair.catalogue;
  const routes = repair.plan.routes.flatMap((route) => routeFor(repair, route, waiting, facilityId));
  const stored = await storeRoutes(tx, { problem, routes, origin: 'REPAIR', start: repair.start, solveId: repair.id });
  const savedIds = routes.flatMap(deliveredIds);
  await tx.hold.deleteMany({ where: { bidId, taskId: { in: savedIds } } });
  await holdTasks(
    tx,
    stored.flatMap(({ id }, i) => routeHoldings(problem, routes[i], id)),
  );
}

/** Locks the repair's vehicle type against being cancelled, and says whether it is still in use. */
export async function hasItsVehicles(tx: Transaction, { plan }: StoredSolve): Promise<boolean> {
  if (plan.routes.length === 0) return true;
  const inUse = await tx.$executeRaw`
    SELECT FROM "VehicleType" WHERE id = ${plan.routes[0].fleetId}::uuid AND "cancelledAt" IS NULL FOR SHARE`;
  return inUse > 0;
}
