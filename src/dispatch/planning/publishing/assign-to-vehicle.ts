import { z } from 'zod';
import { type Transaction, transact } from '../../../adapters/database.ts';
import type { Route, VehicleType } from '../../../generated/prisma/client.ts';
import { conflict, notFound } from '../../common/errors.ts';
import { checkInput } from '../../common/input/check.ts';
import { id } from '../../common/input/fields.ts';
import { holdDepots } from '../../common/input/reach.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { checkCanTake } from '../../work/jobs/driver-time.ts';
import { lockJobs } from '../../work/jobs/job.ts';
import { lockDriver } from '../../work/routes/change-routes.ts';
import { freeVehicles, readTypeInUse, spanOfRoutes } from '../../work/routes/free-vehicles.ts';
import { catalogueOf } from '../../work/routes/journeys.ts';
import { storeRoutes } from '../../work/routes/store-routes.ts';
import { saveStopChanges } from '../edits/change-stops.ts';
import { MAX_CHANGES } from '../edits/draft-changes.ts';
import { handTaskIds, lockOpenTasks, readHandRecords, takeOpenTasks } from './hand-tasks.ts';
import { vehicleTour } from './hand-tour.ts';

const assignment = z
  .object({ taskIds: handTaskIds, vehicleTypeId: id.nullish(), routeId: id.nullish(), driverId: id.nullish() })
  .refine(({ vehicleTypeId, routeId }) => vehicleTypeId ?? routeId, 'needs a vehicleTypeId or a routeId.')
  .refine(({ routeId, taskIds }) => !routeId || taskIds.length <= MAX_CHANGES, {
    path: ['taskIds'],
    error: `has more than ${MAX_CHANGES} tasks, which is the most that join a route at a time.`,
  });

type Assignment = z.output<typeof assignment>;

async function reserveVehicle(tx: Transaction, typeId: string): Promise<VehicleType> {
  await tx.$executeRaw`SELECT FROM "VehicleType" WHERE id = ${typeId}::uuid FOR NO KEY UPDATE`;
  const type = await tx.vehicleType.findUnique({ where: { id: typeId } });
  if (!type) throw notFound('vehicle type', typeId);
  if (type.cancelledAt) throw conflict(`Vehicle type "${type.name}" is cancelled.`);
  return type;
}

async function addToRoute(tx: Transaction, routeId: string, given: Assignment): Promise<Route> {
  const { taskIds, vehicleTypeId, driverId } = given;
  await holdDepots(tx);
  await lockJobs(tx, [routeId]);
  const route = await tx.route.findUnique({ where: { id: routeId }, include: { job: true } });
  if (!route) throw notFound('route', routeId);
  if (vehicleTypeId && vehicleTypeId !== route.vehicleTypeId) throw conflict('That route is of another vehicle type.');
  if (driverId && driverId !== route.job.driverId) {
    throw conflict("That is not the route's driver. Name them with setRouteDriver.");
  }
  await lockOpenTasks(tx, taskIds);
  await saveStopChanges(tx, { changes: taskIds.map((taskId) => ({ action: 'MOVE', taskId, jobId: routeId })) });
  return tx.route.findUniqueOrThrow({ where: { id: routeId } });
}

async function makeRoute(tx: Transaction, vehicleTypeId: string, { taskIds, driverId }: Assignment): Promise<Route> {
  const records = await readHandRecords(tx, await takeOpenTasks(tx, taskIds));
  const type = await reserveVehicle(tx, vehicleTypeId);
  const driver = driverId ? await lockDriver(tx, driverId) : undefined;
  const { problem, route } = vehicleTour(records, type);
  if (freeVehicles(await readTypeInUse(tx, type.id), spanOfRoutes(records.start, [route])) === 0) {
    throw conflict(`Too few vehicles of type "${type.name}" are free: 0, with 1 needed. The others have routes.`);
  }
  const frame = { catalogue: catalogueOf(problem), start: records.start, solveId: null };
  const [stored] = await storeRoutes(tx, frame, 'HAND', [{ route, driverId: driver?.id }]);
  if (driver) await checkCanTake(tx, driver, stored.id, records.start);
  return stored;
}

/** Gives open tasks to one free vehicle of a type, or adds them to a route where they fit best. */
export async function assignToVehicle(
  { db }: Services,
  viewer: Viewer,
  input: z.input<typeof assignment>,
): Promise<Route> {
  requireAdmin(viewer);
  const checked = checkInput(assignment, input, 'input');
  const { routeId, vehicleTypeId } = checked;
  return transact(db, (tx) =>
    routeId ? addToRoute(tx, routeId, checked) : makeRoute(tx, vehicleTypeId as string, checked),
  );
}
