import type { Transaction } from '../../../adapters/database.ts';
import { recordEvents } from '../../../adapters/event-log.ts';
import { insertRows } from '../../../adapters/insert-rows.ts';
import type { Route, RouteOrigin } from '../../../generated/prisma/client.ts';
import type { VehicleType } from '../../../solver/index.ts';
import { readVehicleUse } from '../../records/vehicle-use.ts';
import type { Frame, TimedRoute } from '../jobs/draft-job.ts';
import { storeJobs } from '../jobs/store-jobs.ts';
import { roundPay } from '../pay.ts';
import { depotIdOf, entryOf, type Vehicle, vehicleCost } from './journeys.ts';
import { numberVehicles, spansByType } from './vehicle-numbers.ts';

export type Tariff = Required<Pick<VehicleType, 'fixedCost' | 'distanceCost' | 'timeCost'>>;

export interface FleetRoute {
  /** Its `fleetId` gives the type and the rates. */
  route: TimedRoute & { span?: number };
  /** In place of that type's own start, end and hours. */
  vehicle?: Vehicle;
  driverId?: string;
  /** The pool offer that it stands in for, and what that multiplies its cost by. */
  backs?: { offerId: string; penalty: number };
  /** Its place among the fleet routes of the frame's solve. */
  planRank?: number;
}

function tariffOf({ fixedCost = 0, distanceCost = 1, timeCost = 0 }: VehicleType, factor = 1): Tariff {
  return { fixedCost: factor * fixedCost, distanceCost: factor * distanceCost, timeCost: factor * timeCost };
}

/** Stores the routes with their jobs and events, and returns them in the order given. The caller moves their tasks. */
export async function storeRoutes(
  tx: Transaction,
  frame: Frame,
  origin: RouteOrigin,
  routes: FleetRoute[],
): Promise<Route[]> {
  if (routes.length === 0) return [];
  const { catalogue, solveId } = frame;
  const types = routes.map(({ route }) => entryOf(catalogue.fleet, route.fleetId));
  const typeIds = types.map(({ id }) => id);
  // With the types locked, no other route can take a number meanwhile.
  await tx.$executeRaw`SELECT FROM "VehicleType" WHERE id = ANY(${typeIds}::uuid[]) ORDER BY id FOR NO KEY UPDATE`;
  const now = new Date();
  const plannedAt = routes[0].planRank === undefined ? now : frame.start;
  const spans = spansByType(
    frame.start,
    routes.map(({ route }) => route),
  );
  const numbers = numberVehicles(await readVehicleUse(tx, typeIds, plannedAt), typeIds, spans, plannedAt);
  const tariffs = routes.map(({ backs }, i) => tariffOf(types[i], backs?.penalty));
  const jobs = routes.map(({ route, vehicle, driverId = null }, i) => {
    return { route, vehicle, driverId, pay: roundPay(vehicleCost(tariffs[i], route)) };
  });
  const ids = await storeJobs(tx, frame, jobs, now);
  const rows = routes.map(({ route, backs, planRank = null }, i) => ({
    id: ids[i],
    origin,
    solveId,
    planRank,
    vehicleTypeId: typeIds[i],
    vehicleNumber: numbers[i],
    depotId: depotIdOf(catalogue, route),
    offerId: backs?.offerId ?? null,
    tariff: tariffs[i],
    createdAt: now,
  }));
  await insertRows(tx, 'Route', rows);
  await recordEvents(
    tx,
    ids.map((subjectId, i) => ({ kind: 'route', subjectId, status: 'PLANNED', driverId: jobs[i].driverId })),
  );
  // The ids rise in the order given.
  return tx.route.findMany({ where: { id: { in: ids } }, orderBy: { id: 'asc' } });
}
