import { type Transaction, transact } from '../../../adapters/database.ts';
import { recordEvents } from '../../../adapters/event-log.ts';
import type { Driver, Route } from '../../../generated/prisma/client.ts';
import { conflict, notFound } from '../../common/errors.ts';
import { checkFilterId, checkId } from '../../common/input/check.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { LIVE_ROUTE_STATUSES } from '../../records/live-work.ts';
import { heldBy, moveTasks } from '../holds.ts';
import { checkCanTake } from '../jobs/driver-time.ts';
import { jobEvent, lockJobs, type OwnedJob, REVISED, WITH_OWNER } from '../jobs/job.ts';
import { followJobs } from '../progress/expected-times.ts';
import { holdersOf, lockParcels } from '../progress/parcels.ts';
import { endRides } from '../progress/release-tasks.ts';

async function lockRoute(tx: Transaction, id: string): Promise<OwnedJob & { route: Route }> {
  await lockJobs(tx, [id]);
  const job = await tx.job.findUnique({ where: { id }, include: WITH_OWNER });
  if (!job?.route) throw notFound('route', id);
  return { ...job, route: job.route };
}

/** A driver who can be given work. The lock keeps them from being cancelled, or given other work, meanwhile. */
export async function lockDriver(tx: Transaction, id: string): Promise<Driver> {
  await tx.$executeRaw`SELECT FROM "Driver" WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
  const driver = await tx.driver.findUnique({ where: { id } });
  if (!driver) throw notFound('driver', id);
  if (driver.cancelledAt) throw conflict(`Driver "${driver.name}" is cancelled.`);
  return driver;
}

/** Names who drives a route and reports its stops. Without a driver, only an admin can. */
export async function setRouteDriver(
  { db }: Services,
  viewer: Viewer,
  routeId: string,
  named?: string | null,
): Promise<Route> {
  requireAdmin(viewer);
  const id = checkId(routeId);
  const driverId = checkFilterId(named, 'driverId') ?? null;
  return transact(db, async (tx) => {
    const driver = driverId && (await lockDriver(tx, driverId));
    const before = await lockRoute(tx, id);
    const { route } = before;
    if (before.driverId === driverId) return route;
    if (!LIVE_ROUTE_STATUSES.includes(route.status)) throw conflict(`This route is already ${route.status}.`);
    if (driver) await checkCanTake(tx, driver, id, new Date());
    await tx.job.updateMany({ where: { id }, data: { driverId, ...REVISED } });
    await recordEvents(tx, [before, { ...before, driverId }].filter((version) => version.driverId).map(jobEvent));
    return route;
  });
}

/** Reopens the tasks of a route that has not begun, and releases the bidders who had their other legs. */
export async function cancelRoute({ db }: Services, viewer: Viewer, routeId: string): Promise<Route> {
  requireAdmin(viewer);
  const id = checkId(routeId);
  return transact(db, async (tx) => {
    const { route } = await lockRoute(tx, id);
    if (route.status === 'CANCELLED') return route;
    if (route.status === 'COMPLETED') throw conflict('This route is already COMPLETED.');
    const held = heldBy([id]);
    const taskIds = (await tx.task.findMany({ where: held, select: { id: true } })).map((task) => task.id);
    await lockParcels(tx, taskIds);
    if (route.status === 'UNDER_WAY' || (await tx.task.count({ where: { ...held, status: 'PICKED_UP' } })) > 0) {
      throw conflict('Parcels of this route are on their way. Report those that cannot be delivered with failTask.');
    }
    const jobIds = await holdersOf(tx, taskIds);
    await endRides(tx, { taskId: { in: taskIds }, jobId: { in: jobIds } }, 'CANCELLED', new Date());
    await moveTasks(tx, held, 'OPEN');
    await followJobs(tx, [id, ...jobIds], new Date());
    return tx.route.findUniqueOrThrow({ where: { id } });
  });
}
