import { z } from 'zod';
import { type Transaction, transact } from '../../../adapters/database.ts';
import type { Route, VehicleType } from '../../../generated/prisma/client.ts';
import { conflict, notFound } from '../../common/errors.ts';
import { checkInput } from '../../common/input/check.ts';
import { id } from '../../common/input/fields.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { lockDriver } from '../../work/routes/change-routes.ts';
import { checkFreeVehicles } from '../../work/routes/free-vehicles.ts';
import { catalogueOf } from '../../work/routes/journeys.ts';
import { storeRoutes } from '../../work/routes/store-routes.ts';
import { handTaskIds, readHandRecords, takeOpenTasks } from './hand-tasks.ts';
import { vehicleTour } from './hand-tour.ts';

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
  const records = await readHandRecords(tx, await takeOpenTasks(tx, taskIds));
  const type = await reserveVehicle(tx, vehicleTypeId);
  const driver = driverId ? await lockDriver(tx, driverId) : undefined;
  const { problem, route } = vehicleTour(records, type);
  const frame = { catalogue: catalogueOf(problem), start: records.start, solveId: null };
  const [stored] = await storeRoutes(tx, frame, 'HAND', [{ route, driverId: driver?.id }]);
  return stored;
}

/** Gives open tasks to one free vehicle of a type. */
export async function assignToVehicle(
  { db }: Services,
  viewer: Viewer,
  input: z.input<typeof assignment>,
): Promise<Route> {
  requireAdmin(viewer);
  const checked = checkInput(assignment, input, 'input');
  return transact(db, (tx) => assign(tx, checked));
}
