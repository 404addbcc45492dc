import type { Transaction } from '../../../adapters/database.ts';
import type { JobStop, Offer } from '../../../generated/prisma/client.ts';
import { withBreaksPlaced } from '../../../solver/analysis/route-breaches.ts';
import type { Pool, Problem, VehicleType } from '../../../solver/index.ts';
import { minutesBetween } from '../../common/minutes.ts';
import { heldBy, moveTasks } from '../holds.ts';
import { WITH_CONTENTS } from '../jobs/job.ts';
import { freeVehicles, readTypeInUse, spanOfRoutes } from './free-vehicles.ts';
import {
  asDriver,
  type Catalogue,
  catalogueOf,
  entryOf,
  itineraryOf,
  type RouteOutline,
  type StopOutline,
  timedRoute,
} from './journeys.ts';
import { type FleetRoute, storeRoutes } from './store-routes.ts';

/** The pool driver's breaks are left out. */
function outlineOf(stops: JobStop[]): Pick<RouteOutline, 'depotId' | 'stops'> {
  const due = stops.filter(({ kind, status }) => status === 'PLANNED' && kind !== 'BREAK' && kind !== 'VIA');
  return {
    depotId: due.find(({ isFirstLoad }) => isFirstLoad)?.depotId ?? null,
    stops: due
      .filter(({ isFirstLoad }) => !isFirstLoad)
      .map(({ kind, taskId, depotId }) => ({
        kind: kind.toLowerCase() as StopOutline['kind'],
        taskId: taskId ?? undefined,
        depotId: depotId ?? undefined,
      })),
  };
}

/** The pool route as the backup vehicle drives it, with its own breaks, setting out at `cutOff` or when its hours begin. */
function backupRoute(
  catalogue: Catalogue,
  backup: VehicleType,
  offerId: string,
  stops: JobStop[],
  cutOff: number,
): FleetRoute {
  const pool = catalogue.problem.pool as Pool;
  const { origin, destination } = asDriver(catalogue, pool);
  const vehicle = { origin, destination, profile: backup.profile, breaks: backup.breaks };
  const departure = Math.max(cutOff, backup.window?.[0] ?? 0);
  const outline = { fleetId: backup.id, departure, ...outlineOf(stops) };
  const itinerary = itineraryOf(catalogue, outline, vehicle);
  const rested = withBreaksPlaced(catalogue.problem, itinerary).map(
    (visit): StopOutline => outline.stops[itinerary.stops.indexOf(visit)] ?? { kind: 'break', breakId: visit.breakId },
  );
  const route = timedRoute(catalogue, { ...outline, stops: rested }, vehicle);
  return { route, vehicle, backs: { offerId, penalty: pool.penalty } };
}

async function sendBackupsOfSolve(tx: Transaction, solveId: string, offerIds: string[], now: Date): Promise<void> {
  const { document, solve } = await tx.solveProblem.findUniqueOrThrow({
    where: { solveId },
    select: { document: true, solve: { select: { createdAt: true } } },
  });
  const problem: Problem = JSON.parse(document);
  const catalogue = catalogueOf(problem);
  const backup = entryOf(catalogue.fleet, problem.pool?.backupFleetId ?? problem.fleet?.[0].id);
  await tx.$executeRaw`SELECT FROM "VehicleType" WHERE id = ${backup.id}::uuid FOR NO KEY UPDATE`;
  const type = await readTypeInUse(tx, backup.id);
  if (type.cancelledAt) return;

  const jobs = await tx.job.findMany({
    where: { id: { in: offerIds } },
    include: { stops: WITH_CONTENTS.stops },
    orderBy: { offer: { priority: 'asc' } },
  });
  const cutOff = minutesBetween(solve.createdAt, now);
  const wanted = jobs.map(({ id, stops }) => backupRoute(catalogue, backup, id, stops, cutOff));
  const span = spanOfRoutes(
    solve.createdAt,
    wanted.map(({ route }) => route),
  );
  // A type without vehicles of its own is kept for backups, which are hired as needed.
  const routes = type.count === 0 ? wanted : wanted.slice(0, freeVehicles(type, span));
  if (routes.length === 0) return;
  const backedIds = jobs.slice(0, routes.length).map(({ id }) => id);
  await moveTasks(tx, heldBy(backedIds), 'ASSIGNED');
  await tx.hold.deleteMany({ where: { jobId: { in: backedIds } } });
  await storeRoutes(tx, { catalogue, start: solve.createdAt, solveId }, 'BACKUP', routes);
}

/**
 * Hands the tasks of pool offers that have just expired to backup routes, by priority while vehicles are free. An
 * offer for which none is free still holds its tasks afterwards.
 */
export async function sendBackups(tx: Transaction, offers: Offer[], now: Date): Promise<void> {
  for (const solveId of new Set(offers.flatMap((offer) => offer.solveId ?? []))) {
    const offerIds = offers.filter((offer) => offer.solveId === solveId).map(({ id }) => id);
    await sendBackupsOfSolve(tx, solveId, offerIds, now);
  }
}
