// A day of the server's records as the problem that `replay` plays: all of it still to do, each order with its time.
import type { Transaction } from '../../../adapters/database.ts';
import type { Prisma, Task } from '../../../generated/prisma/client.ts';
import type { Problem } from '../../../solver/index.ts';
import { fieldError } from '../../common/errors.ts';
import { groupBy } from '../../common/group-by.ts';
import { minutesBetween } from '../../common/minutes.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { combined } from '../../planning/models/combined.ts';
import type { FreeTrip, OpenBid, OpenRecords } from '../../planning/models/dispatch-model.ts';
import { apart } from '../../planning/solves/free-trips.ts';
import { readSettings } from '../../records/settings/settings.ts';
import { dayNamed, type Period } from './period.ts';

const orderBy = { id: 'asc' } as const;
const IN_USE = { cancelledAt: null };

/** Each task has one day: that on which its window opens, or else closes, or else on which it was created. */
function tasksOf({ start, end }: Period): Prisma.TaskWhereInput {
  const within = { gte: start, lt: end };
  return {
    status: { not: 'CANCELLED' },
    OR: [
      { windowFrom: within },
      { windowFrom: null, windowUntil: { gt: start, lte: end } },
      { windowFrom: null, windowUntil: null, createdAt: within },
    ],
  };
}

/** A trip could not be used before it was announced. */
async function readTrips(tx: Transaction, { start, end }: Period): Promise<FreeTrip[]> {
  const trips = await tx.trip.findMany({
    where: {
      ...IN_USE,
      createdAt: { lt: end },
      AND: [
        { OR: [{ windowFrom: null }, { windowFrom: { lt: end } }] },
        {
          OR: [
            { windowUntil: { gt: start } },
            { windowUntil: null, offers: { none: { status: 'COMPLETED', createdAt: { lt: start } } } },
          ],
        },
      ],
    },
    include: { driver: true },
    orderBy,
  });
  const announced = trips
    .map((trip) => ({
      ...trip,
      refused: [],
      windowFrom: new Date(Math.max(Number(trip.windowFrom), Number(trip.createdAt))),
    }))
    .filter(({ windowFrom, windowUntil }) => !windowUntil || windowFrom < windowUntil)
    .filter(({ driver }) => !driver.cancelledAt || driver.cancelledAt > start);
  return [...groupBy(announced, ({ driverId }) => driverId).values()].flatMap((own) => apart(own, start));
}

async function readBids(tx: Transaction, ofDay: Prisma.TaskWhereInput, tasks: Task[]): Promise<OpenBid[]> {
  const known = new Set(tasks.map(({ id }) => id));
  const bids = await tx.bid.findMany({
    where: { status: { not: 'WITHDRAWN' }, tasks: { some: { task: ofDay } } },
    include: { tasks: { orderBy: { position: 'asc' } } },
    orderBy,
  });
  return bids
    .map(({ tasks: carried, ...bid }) => ({ ...bid, taskIds: carried.map(({ taskId }) => taskId) }))
    .filter(({ taskIds }) => taskIds.every((id) => known.has(id)));
}

async function readDay(tx: Transaction, day: string | null | undefined): Promise<OpenRecords> {
  const settings = await readSettings(tx);
  const period = dayNamed(day, settings);
  const ofDay = tasksOf(period);
  const tasks = await tx.task.findMany({ where: ofDay, orderBy });
  const bids = await readBids(tx, ofDay, tasks);
  const facilityIds = bids.flatMap(({ facilityId }) => facilityId ?? []);
  return {
    start: period.start,
    settings,
    depots: await tx.depot.findMany({ where: IN_USE, orderBy }),
    // Wherever a parcel has got to since, the day began with it at its source.
    tasks: tasks.map((task) => ({ ...task, atDepotId: null, atFacilityId: null })),
    trips: await readTrips(tx, period),
    vehicleTypes: await tx.vehicleType.findMany({ where: { ...IN_USE, depot: IN_USE }, orderBy }),
    facilities: await tx.facility.findMany({ where: { id: { in: facilityIds } }, orderBy }),
    bids,
  };
}

export async function dayProblem({ db }: Services, viewer: Viewer, day?: string | null): Promise<Problem> {
  requireAdmin(viewer);
  const records = await db.$transaction((tx) => readDay(tx, day), { isolationLevel: 'RepeatableRead' });
  if (records.depots.length === 0) throw fieldError([{ path: 'depots', message: 'there is none in use.' }]);
  const problem = combined.buildProblem(records);
  const tasks = problem.tasks.map((task, i) => {
    const minute = minutesBetween(records.start, records.tasks[i].createdAt);
    return { ...task, orderedAt: minute > 0 ? minute : undefined };
  });
  return { ...problem, tasks };
}
