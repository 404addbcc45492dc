import type { Transaction } from '../../../adapters/database.ts';
import type { JobStop, Offer } from '../../../generated/prisma/client.ts';
import type { Pool, Problem, VehicleType } from '../../../solver/index.ts';
import { minutesBetween } from '../../common/minutes.ts';
import { heldBy, moveTasks } from '../holds.ts';
import { WITH_CONTENTS } from '../jobs/job.ts';
import {
  asDriver,
  type Catalogue,
  catalogueOf,
  entryOf,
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

/** The pool route as the backup vehicle drives it, setting out at `cutOff` or when its hours begin. */
function backupRoute(
  catalogue: Catalogue,
  backup: VehicleType,
  offerId: string,
  stops: JobStop[],
  cutOff: number,
): FleetRoute {
  const pool = catalogue.problem.pool as Pool;
  const { origin, destination } = asDriver(catalogue, pool);
  const vehicle = { origin, destination, profile: backup.profile };
  const departure = Math.max(cutOff, backup.window?.[0] ?? 0);
  const route = timedRoute(catalogue, { fleetId: backup.id, departure, ...outlineOf(stops) }, vehicle);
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
  if ((await tx.vehicleType.count({ where: { id: backup.id, cancelledAt: null } })) === 0) return;

  const jobs = await tx.job.findMany({
    where: { id: { in: offerIds } },
    include: { stops: WITH_CONTENTS.stops },
    orderBy: { offer: { priority: 'asc' } },
  });
  const cutOff = minutesBetween(solve.createdAt, now);
  const routes = jobs.map(({ id, stops }) => backupRoute(catalogue, backup, id, stops, cutOff));
  await moveTasks(tx, heldBy(offerIds), 'ASSIGNED');
  await tx.hold.deleteMany({ where: { jobId: { in: offerIds } } });
  await storeRoutes(tx, { catalogue, start: solve.createdAt, solveId }, 'BACKUP', routes);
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
