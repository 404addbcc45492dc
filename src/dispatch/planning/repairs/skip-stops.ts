import type { Transaction } from '../../../adapters/database.ts';
import { recordEvents } from '../../../adapters/event-log.ts';
import { Prisma, type Route, type RouteStop } from '../../../generated/prisma/client.ts';
import type { Route as PlannedRoute } from '../../../solver/index.ts';
import { minutesAfter, minutesBetween } from '../../common/minutes.ts';
import { LIVE_ROUTE_STATUSES } from '../../work/live-work.ts';
import { entryOf, type KeptStop, shortenRoute, timetable, vehicleCost } from '../../work/routes/journeys.ts';
import { routeEvent } from '../../work/routes/store-routes.ts';
import { roundPay } from '../publishing/pay.ts';
import { readStoredSolve, type StoredSolve } from './repair-context.ts';

type RouteWithStops = Route & { stops: RouteStop[] };

/** The live route that meets a pickup or delivery bid at its facility. */
function routeMeeting(tx: Transaction, bidId: string): Promise<RouteWithStops | null> {
  return tx.route.findFirst({
    where: { status: { in: LIVE_ROUTE_STATUSES }, stops: { some: { bidId } } },
    include: { stops: { orderBy: { position: 'asc' } } },
  });
}

function isReported({ status }: RouteStop): boolean {
  return status === 'DONE' || status === 'FAILED';
}

function plannedRouteOf({ plan }: StoredSolve, { stops: [first] }: RouteWithStops): PlannedRoute {
  const planned = plan.routes.find(
    ({ stops: [{ taskId = null, bidId = null }] }) => taskId === first.taskId && bidId === first.bidId,
  );
  if (!planned) throw new Error(`The route ${first.routeId} is not in its plan.`);
  return planned;
}

/** The stops as timed when the first is reached no sooner than `earliest`. Waits take up the delay. */
export function notBefore(stops: KeptStop[], earliest: number): KeptStop[] {
  const calls = stops.map(({ call }, i) => (i === 0 ? { ...call, drive: 0 } : call));
  const timings = timetable(Math.max(earliest, stops[0].arrival), calls);
  return stops.map((stop, i) => ({ ...stop, arrival: timings[i].arrival, start: timings[i].start }));
}

/** Time that has already passed cannot be saved, and a route that is running late is left to its own times. */
function timesAhead({ start }: StoredSolve, { stops }: RouteWithStops, kept: KeptStop[], now: Date): KeptStop[] {
  const lastReported = stops.findLastIndex(isReported);
  const ahead = kept.filter(({ position }) => position > lastReported);
  if (ahead.length === 0) return [];
  const { arrivalAt } = stops[ahead[0].position];
  return notBefore(ahead, minutesBetween(start, arrivalAt < now ? arrivalAt : now));
}

/** The stops at which no parcel that the route holds gets on or off. */
async function withoutParcels(tx: Transaction, routeId: string, stops: RouteStop[]): Promise<RouteStop[]> {
  const held = await tx.task.findMany({
    where: { holds: { some: { routeId } } },
    select: { id: true, bidTasks: { select: { bidId: true } } },
  });
  const needed = new Set(held.flatMap(({ id, bidTasks }) => [id, ...bidTasks.map(({ bidId }) => bidId)]));
  return stops.filter(({ taskId, bidId }) => !needed.has(taskId ?? bidId ?? ''));
}

/**
 * Shortens the route that meets a locked bid, once it has lost some holds. Its distance, cost and remaining times
 * follow, and it ends if nothing is left to do. Returns how much cheaper it is.
 */
export async function skipStops(tx: Transaction, bidId: string, now: Date): Promise<Prisma.Decimal> {
  const route = await routeMeeting(tx, bidId);
  if (!route) return new Prisma.Decimal(0);
  const open = route.stops.filter(({ kind, status }) => status === 'PLANNED' && kind !== 'VIA');
  const needless = await withoutParcels(tx, route.id, open);
  if (needless.length === 0) return new Prisma.Decimal(0);
  const solve = await readStoredSolve(tx, route.solveId as string);
  const gone = route.stops.filter(
    (stop) => stop.status === 'SKIPPED' || stop.kind === 'VIA' || needless.includes(stop),
  );
  const planned = plannedRouteOf(solve, route);
  const short = shortenRoute(solve.catalogue, planned, new Set(gone.map((stop) => stop.position)));
  const isOver = needless.length === open.length;

  const routeId = route.id;
  await tx.routeStop.updateMany({
    where: { routeId, status: 'PLANNED', position: { in: gone.map(({ position }) => position) } },
    data: { status: 'SKIPPED' },
  });
  for (const { position, isVia, arrival, start } of short && !isOver
    ? timesAhead(solve, route, short.stops, now)
    : []) {
    const times = { arrivalAt: minutesAfter(solve.start, arrival), startAt: minutesAfter(solve.start, start) };
    const data = isVia ? ({ ...times, kind: 'VIA', status: 'PLANNED' } as const) : times;
    await tx.routeStop.updateMany({ where: { routeId, position }, data });
  }

  const cost = short ? vehicleCost(entryOf(solve.catalogue.fleet, planned.fleetId), short) : 0;
  const ending: Prisma.RouteUpdateInput = short ? { status: 'COMPLETED', completedAt: now } : { status: 'CANCELLED' };
  const changed = await tx.route.update({
    where: { id: routeId },
    data: { distanceKm: short?.distance ?? 0, cost: roundPay(cost), ...(isOver && ending) },
  });
  // Also without a new status, so that its driver hears of the new stops.
  await recordEvents(tx, [routeEvent(changed)]);
  return route.cost.minus(changed.cost);
}
