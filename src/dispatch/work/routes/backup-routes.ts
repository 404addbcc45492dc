import type { Transaction } from '../../../adapters/database.ts';
import type { Offer } from '../../../generated/prisma/client.ts';
import type { Pool, Problem, VehicleType } from '../../../solver/index.ts';
import { minutesBetween } from '../../common/minutes.ts';
import { holdTasks, moveTasks } from '../holds.ts';
import {
  type Catalogue,
  catalogueOf,
  deliveredIds,
  entryOf,
  itineraryOf,
  journeyOf,
  type StopOutline,
  type Vehicle,
} from './journeys.ts';
import { type FleetRoute, storeRoutes } from './store-routes.ts';

/** The pool route as the backup vehicle drives it, setting out at `cutOff` or when its hours begin. */
function backupRoute(
  catalogue: Catalogue,
  backup: VehicleType,
  offer: Offer,
  taskIds: string[],
  cutOff: number,
): FleetRoute {
  const { depotId } = offer;
  const stops = taskIds.map((taskId): StopOutline => ({ kind: 'delivery', taskId }));
  const vehicle: Vehicle = {
    profile: backup.profile,
    destination: entryOf(catalogue.depots, depotId).location,
    window: [Math.max(cutOff, backup.window?.[0] ?? 0), null],
  };
  const { atStops, span } = journeyOf(catalogue.problem, itineraryOf(catalogue, { depotId, stops }, vehicle));
  return {
    fleetId: backup.id,
    depotId,
    offerId: offer.id,
    distance: offer.distanceKm,
    span,
    stops: atStops.map(({ arrival, start }, i) => ({ ...stops[i], arrival, start })),
  };
}

async function sendBackupsOfSolve(tx: Transaction, solveId: string, offerIds: string[], now: Date): Promise<void> {
  const { document, solve } = await tx.solveProblem.findUniqueOrThrow({
    where: { solveId },
    select: { document: true, solve: { select: { createdAt: true } } },
  });
  const problem: Problem = JSON.parse(document);
  const catalogue = catalogueOf(problem);
  const { penalty, backupFleetId } = problem.pool as Pool;
  const backup = entryOf(catalogue.fleet, backupFleetId ?? problem.fleet?.[0].id);
  if ((await tx.vehicleType.count({ where: { id: backup.id, cancelledAt: null } })) === 0) return;

  const offers = await tx.offer.findMany({
    where: { id: { in: offerIds } },
    include: { stops: { orderBy: { position: 'asc' } } },
    orderBy: { priority: 'asc' },
  });
  const cutOff = minutesBetween(solve.createdAt, now);
  const routes = offers.map((offer) =>
    backupRoute(
      catalogue,
      backup,
      offer,
      offer.stops.map(({ taskId }) => taskId),
      cutOff,
    ),
  );
  const stored = await storeRoutes(tx, { problem, routes, origin: 'BACKUP', start: solve.createdAt, solveId, penalty });
  await moveTasks(tx, { id: { in: routes.flatMap(deliveredIds) } }, 'ASSIGNED');
  await tx.hold.deleteMany({ where: { offerId: { in: offerIds } } });
  await holdTasks(
    tx,
    stored.map(({ id }, i) => ({ holder: { routeId: id }, taskIds: deliveredIds(routes[i]) })),
  );
}

/**
 * Hands the tasks of pool offers that have just expired to backup routes. The penalty pays for extra vehicles, so their
 * type's count is no limit. If that type has been cancelled, the offers still hold their tasks afterwards.
 */
export async function sendBackups(tx: Transaction, offers: Offer[], now: Date): Promise<void> {
  for (const solveId of new Set(offers.flatMap((offer) => offer.solveId ?? []))) {
    const offerIds = offers.filter((offer) => offer.solveId === solveId).map(({ id }) => id);
    await sendBackupsOfSolve(tx, solveId, offerIds, now);
  }
}
