import { v7 as uuidv7 } from 'uuid';
import type { Transaction } from '../../../adapters/database.ts';
import { type ChangeEvent, recordEvents } from '../../../adapters/event-log.ts';
import { insertRows } from '../../../adapters/insert-rows.ts';
import type { Prisma, Route, RouteOrigin, StopKind } from '../../../generated/prisma/client.ts';
import type { Location, Problem, RepairedStop } from '../../../solver/index.ts';
import { minutesAfter } from '../../common/minutes.ts';
import type { Place } from '../../common/places.ts';
import { roundPay } from '../../planning/publishing/pay.ts';
import type { Holding } from '../holds.ts';
import { type Catalogue, catalogueOf, deliveredIds, entryOf, vehicleCost } from './journeys.ts';

/** A fleet route of a plan or of a repair. */
export interface FleetRoute {
  fleetId?: string;
  depotId: string;
  distance: number;
  span?: number;
  stops: RepairedStop[];
  driverId?: string;
  /** The pool offer that it stands in for. */
  offerId?: string;
}

export interface FleetPlan {
  /** Gives the stops their places and the vehicles their costs. */
  problem: Problem;
  routes: FleetRoute[];
  origin: RouteOrigin;
  /** Minute 0 of the problem. */
  start: Date;
  solveId: string | null;
  /** Multiplies the cost of each route. Default 1. */
  penalty?: number;
}

export function routeEvent({ id, status, driverId }: Route): ChangeEvent {
  return { kind: 'route', subjectId: id, status, driverId };
}

function stopRow(
  catalogue: Catalogue,
  start: Date,
  stop: RepairedStop,
): Omit<Prisma.RouteStopCreateManyInput, 'routeId' | 'position'> {
  const facilityId = stop.bidId ? entryOf(catalogue.bids, stop.bidId).facilityId : stop.facilityId;
  function locationOf(): Location {
    if (facilityId) return entryOf(catalogue.facilities, facilityId).location;
    const task = entryOf(catalogue.tasks, stop.taskId);
    return ((stop.kind === 'pickup' && task.pickup) || task).location;
  }
  const { lat, lng } = locationOf() as Place;
  return {
    kind: stop.kind.toUpperCase() as StopKind,
    taskId: stop.taskId ?? null,
    bidId: stop.bidId ?? null,
    facilityId: facilityId ?? null,
    lat,
    lng,
    arrivalAt: minutesAfter(start, stop.arrival),
    startAt: minutesAfter(start, stop.start),
  };
}

/**
 * Stores the routes with their stops and events, and returns them in the order given.
 * It leaves the tasks alone: the caller moves them, and holds them with `routeHoldings`.
 */
export async function storeRoutes(tx: Transaction, plan: FleetPlan): Promise<Route[]> {
  const { routes, origin, start, solveId, penalty = 1 } = plan;
  if (routes.length === 0) return [];
  const catalogue = catalogueOf(plan.problem);
  const rows = routes.map(({ fleetId, depotId, distance, span, driverId = null, offerId = null }) => {
    const vehicle = entryOf(catalogue.fleet, fleetId);
    const cost = roundPay(penalty * vehicleCost(vehicle, { distance, span }));
    return {
      id: uuidv7(),
      origin,
      solveId,
      vehicleTypeId: vehicle.id,
      depotId,
      driverId,
      offerId,
      distanceKm: distance,
      cost,
    };
  });
  const stops = rows.flatMap(({ id: routeId }, i) =>
    routes[i].stops.map((stop, position) => ({ routeId, position, ...stopRow(catalogue, start, stop) })),
  );
  await insertRows(tx, 'Route', rows);
  await insertRows(tx, 'RouteStop', stops);
  // The ids rise in the order given.
  const stored = await tx.route.findMany({ where: { id: { in: rows.map(({ id }) => id) } }, orderBy: { id: 'asc' } });
  await recordEvents(tx, stored.map(routeEvent));
  return stored;
}

/** The legs that a route drives. The first leg of a parcel that it takes on at a facility is someone else's. */
export function routeHoldings({ bids = [] }: Pick<Problem, 'bids'>, route: FleetRoute, routeId: string): Holding[] {
  const takenOn = new Set(
    route.stops.flatMap(({ kind, taskId, bidId, facilityId }) => {
      if (kind === 'collect') return bids.find(({ id }) => id === bidId)?.taskIds ?? [];
      return (kind === 'pickup' && facilityId && taskId) || [];
    }),
  );
  const visited = new Set(route.stops.flatMap(({ kind, taskId }) => (kind !== 'via' && taskId) || []));
  return [
    { holder: { routeId }, leg: 'FIRST', taskIds: [...visited].filter((id) => !takenOn.has(id)) },
    { holder: { routeId }, leg: 'LAST', taskIds: deliveredIds(route) },
  ];
}
