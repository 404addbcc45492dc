import { z } from 'zod';
import { type Transaction, transact } from '../../../adapters/database.ts';
import type { Route, VehicleType } from '../../../generated/prisma/client.ts';
import { conflict, notFound } from '../../common/errors.ts';
import { checkInput } from '../../common/input/check.ts';
import { id } from '../../common/input/fields.ts';
import { hoursInMinutes } from '../../common/minutes.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { readSettings } from '../../records/settings/settings.ts';
import { lockDriver } from '../../work/routes/change-routes.ts';
import { checkFreeVehicles } from '../../work/routes/free-vehicles.ts';
import { catalogueOf } from '../../work/routes/journeys.ts';
import { storeRoutes } from '../../work/routes/store-routes.ts';
import { checkFit, handTaskIds, loadingDepot, takeOpenTasks } from './hand-tasks.ts';
import { handTour } from './hand-tour.ts';

const assignment = z.object({ taskIds: handTaskIds, vehicleTypeId: id, driverId: id.nullish() });

async function reserveVehicle(tx: Transaction, typeId: string): Promise<VehicleType> {
  await tx.$executeRaw`SELECT FROM "VehicleType" WHERE id = ${typeId}::uuid FOR NO KEY UPDATE`;
  const type = await tx.vehicleType.findUnique({ where: { id: typeId } });
  if (!type) throw notFound('vehicle type', typeId);
  if (type.cancelledAt) throw conflict(`Vehicle type "${type.name}" is cancelled.`);
  await checkFreeVehicles(tx, [typeId]);
  return type;
}

async function assign(
  tx: Transaction,
  { taskIds, vehicleTypeId, driverId }: z.output<typeof assignment>,
): Promise<Route> {
  const now = new Date();
  const { timeZone } = await readSettings(tx);
  const tasks = await takeOpenTasks(tx, taskIds);
  const type = await reserveVehicle(tx, vehicleTypeId);
  const driver = driverId ? await lockDriver(tx, driverId) : undefined;
  checkFit(tasks, type);
  const depot = await loadingDepot(tx, tasks, type.depotId);
  const vehicle = { destination: { lat: depot.lat, lng: depot.lng }, window: hoursInMinutes(now, type, timeZone) };
  const { problem, ...tour } = handTour(
    now,
    { ...depot, window: hoursInMinutes(now, depot, timeZone) },
    tasks,
    vehicle,
  );
  const rates = {
    fixedCost: type.fixedCost.toNumber(),
    distanceCost: type.costPerKm.toNumber(),
    timeCost: type.costPerHour.toNumber() / 60,
  };
  const catalogue = catalogueOf({ ...problem, fleet: [{ id: type.id, ...rates }] });
  const [route] = await storeRoutes(tx, { catalogue, start: now, solveId: null }, 'HAND', [
    { route: { fleetId: type.id, depotId: depot.id, ...tour }, vehicle, driverId: driver?.id },
  ]);
  return route;
}

/** Gives open tasks to one free vehicle of a type, as a round trip from its depot. */
export async function assignToVehicle(
  { db }: Services,
  viewer: Viewer,
  input: z.input<typeof assignment>,
): Promise<Route> {
  requireAdmin(viewer);
  const checked = checkInput(assignment, input, 'input');
  return transact(db, (tx) => assign(tx, checked));
}
