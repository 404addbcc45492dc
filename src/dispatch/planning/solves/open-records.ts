import type { Database, Transaction } from '../../../adapters/database.ts';
import type { Depot, Task, VehicleType } from '../../../generated/prisma/client.ts';
import { fieldError } from '../../common/errors.ts';
import { openingAt } from '../../common/minutes.ts';
import { readSettings } from '../../records/settings/settings.ts';
import type { Span } from '../../records/vehicle-use.ts';
import { taskIdsOf } from '../../work/jobs/job.ts';
import { courseOf } from '../../work/jobs/stops-ahead.ts';
import { freeVehicles, type TypeInUse, withUses } from '../../work/routes/free-vehicles.ts';
import type { DispatchModel, OpenRecords } from '../models/dispatch-model.ts';
import { problemFleet } from '../models/problem-vehicles.ts';
import { readFreeTrips, tripsOfDay } from './free-trips.ts';
import { meetsBidder, type RouteJob, type RouteState, readRouteJobs, routeStateOf } from './live-routes.ts';
import { readOpenBids } from './open-bids.ts';
import { type PlanDay, spanOfTasks } from './plan-day.ts';
import { divideByScope, type OutOfScope, type Scope, stockedAt } from './scope.ts';

export interface ScopedRecords extends OpenRecords {
  day: PlanDay;
  /** What the vehicles were counted for. */
  workSpan: Span;
  outOfScope: OutOfScope;
  /** The published routes that are planned again, and the tasks that are left on them. */
  routes: RouteState[];
  onRoutes: Task[];
}

const OLDEST_FIRST = { id: 'asc' } as const;
const IN_USE = { cancelledAt: null };

export async function readFleet(tx: Transaction): Promise<TypeInUse[]> {
  return withUses(tx, await tx.vehicleType.findMany({ where: { ...IN_USE, depot: IN_USE }, orderBy: OLDEST_FIRST }));
}

/** Each `count` is of the vehicles that are free for the work. A type whose hours are over would do it when they next begin. */
export function freeFleet(fleet: TypeInUse[], work: Span, zone: string): VehicleType[] {
  return fleet.map((type) => {
    const from = Math.max(work.from, Number(openingAt(new Date(work.from), type, zone).windowFrom ?? 0));
    const { uses: _uses, ...record } = type;
    return { ...record, count: type.count && freeVehicles(type, { from, until: Math.max(from, work.until) }) };
  });
}

/** Those whose vehicle is of the scope's depots and loads nowhere else. */
async function readMovableJobs(tx: Transaction, { depotIds }: Scope, types: VehicleType[]): Promise<RouteJob[]> {
  const isInScope = (depotId?: string | null): boolean => !depotIds || !depotId || depotIds.includes(depotId);
  const typeIds = types.filter(({ depotId }) => isInScope(depotId)).map(({ id }) => id);
  const jobs = await readRouteJobs(tx, { route: { vehicleTypeId: { in: typeIds } } });
  return jobs.filter(
    (job) =>
      !meetsBidder(job) && courseOf(job).ahead.every(({ kind, depotId }) => kind !== 'LOAD' || isInScope(depotId)),
  );
}

/** A route that should have set out on an earlier day is today's. */
function isOfDay({ departureAt }: RouteJob, { from, until }: PlanDay, now: Date): boolean {
  const moment = Math.max(departureAt.getTime(), now.getTime());
  return from <= moment && moment < until;
}

async function checkNamed(
  tx: Transaction,
  { depotIds = [], taskIds = [] }: Scope,
  depots: Depot[],
  open: Task[],
): Promise<void> {
  const known = new Set([...depots, ...open].map(({ id }) => id));
  const others = taskIds.filter((id) => !known.has(id));
  const given =
    others.length > 0 ? await tx.task.findMany({ where: { id: { in: others } }, select: { id: true } }) : [];
  for (const { id } of given) known.add(id);
  const issues = [
    ...depotIds.map((id, i) => ({ id, path: `input.depotIds[${i}]`, message: `there is no depot ${id} in use.` })),
    ...taskIds.map((id, i) => ({ id, path: `input.taskIds[${i}]`, message: `there is no task ${id}.` })),
  ].filter(({ id }) => !known.has(id));
  if (issues.length > 0) throw fieldError(issues.map(({ path, message }) => ({ path, message })));
}

async function readRecords(tx: Transaction, model: DispatchModel, scope: Scope): Promise<ScopedRecords> {
  const { start, replan } = scope;
  const settings = await readSettings(tx);
  const depots = await tx.depot.findMany({ where: IN_USE, orderBy: OLDEST_FIRST });
  const open = await tx.task.findMany({ where: { status: 'OPEN' }, orderBy: OLDEST_FIRST });
  await checkNamed(tx, scope, depots, open);
  const types = await readFleet(tx);
  const movable = replan && model.plans.includes('vehicleTypes') ? await readMovableJobs(tx, scope, types) : [];
  const departures = scope.taskIds?.length ? [] : movable.map(({ departureAt }) => departureAt);
  const { day, tasks, outOfScope } = divideByScope(open, model, scope, {
    depots,
    timeZone: settings.timeZone,
    departures,
  });
  const jobs = movable.filter((job) => isOfDay(job, day, start));
  const carriedIds = jobs.flatMap(taskIdsOf);
  const carried =
    jobs.length > 0 ? await tx.task.findMany({ where: { id: { in: carriedIds } }, orderBy: OLDEST_FIRST }) : [];
  const standing = model.plans.includes('bids') ? await readOpenBids(tx, start, tasks) : [];
  // A published route takes on no meeting with a bidder, and the solver could give it any.
  const bids = standing.filter(({ kind }) => kind === 'REQUEST' || jobs.length === 0);
  const bidders = new Set(bids.map(({ driverId }) => driverId));
  // The solver keeps a winning bidder off only the trip that goes by their id.
  const trips = tripsOfDay(await readFreeTrips(tx, start), day, replan).filter(
    ({ driverId }, i, all) => !bidders.has(driverId) || all[i - 1]?.driverId !== driverId,
  );
  const holding = [...tasks, ...carried].flatMap(({ atFacilityId }) => atFacilityId ?? []);
  const workSpan = spanOfTasks([...tasks, ...carried], Math.max(day.from, start.getTime()));
  const records: OpenRecords = {
    start,
    dayStart: day.from > start.getTime() ? new Date(day.from) : undefined,
    tasks,
    settings,
    depots,
    vehicleTypes: freeFleet(types, workSpan, settings.timeZone),
    trips,
    facilities: await tx.facility.findMany({
      where: { OR: [{ id: { in: holding } }, ...(model.plans.includes('bids') ? [IN_USE] : [])] },
      orderBy: OLDEST_FIRST,
    }),
    bids,
  };

  const fleet = new Map(problemFleet(records).map((type) => [type.id, type]));
  const routes: RouteState[] = [];
  for (const job of jobs)
    routes.push(await routeStateOf(tx, job, { start, breaks: fleet.get(job.route.vehicleTypeId)?.breaks }));
  const ahead = new Set(routes.flatMap(({ live }) => live.stops.map(({ taskId }) => taskId)));
  const onRoutes = carried.filter(({ id }) => ahead.has(id)).map((task) => stockedAt(scope.depotIds, task));
  return { ...records, day, workSpan, outOfScope, routes, onRoutes };
}

/** All reads share one snapshot. Trips and vehicles are read for any model, to explain what it leaves out. */
export function readOpenRecords(db: Database, model: DispatchModel, scope: Scope): Promise<ScopedRecords> {
  return db.$transaction((tx) => readRecords(tx, model, scope), { isolationLevel: 'RepeatableRead' });
}
