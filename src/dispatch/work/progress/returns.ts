// A parcel that is aboard a job which will not deliver it gets a stop at which it is brought back.
import { v7 as uuidv7 } from 'uuid';
import type { Transaction } from '../../../adapters/database.ts';
import type { JobStop, Prisma, Task } from '../../../generated/prisma/client.ts';
import { type Page, type PageArgs, readPage } from '../../common/page.ts';
import { pickupOf } from '../../common/places.ts';
import type { Services } from '../../common/services.ts';
import { ownedBy, type Viewer } from '../../common/viewer.ts';
import { nearestStocking } from '../bids/pickup-depot.ts';
import { keyOfRide } from '../jobs/job.ts';
import { isAboardOn } from './parcels.ts';

type Origin = Pick<JobStop, 'lat' | 'lng' | 'minutes' | 'taskId' | 'depotId'>;

/** Its sender, or else the depot at which it was last loaded, as long as that is in use. */
export async function originOfParcel(tx: Transaction, task: Task): Promise<Origin> {
  const sender = pickupOf(task);
  if (sender) return { ...sender, minutes: task.pickupServiceMinutes ?? 0, taskId: task.id, depotId: null };
  const loaded = await tx.jobTask.findFirst({
    where: { taskId: task.id, pickedUpAt: { not: null }, onStop: { depot: { cancelledAt: null } } },
    select: { onStop: { select: { depot: true } } },
    orderBy: { createdAt: 'desc' },
  });
  const depot =
    loaded?.onStop?.depot ?? nearestStocking(await tx.depot.findMany({ where: { cancelledAt: null } }), task);
  const { lat, lng } = depot ?? task;
  return { lat, lng, minutes: depot?.serviceMinutes ?? 0, taskId: null, depotId: depot?.id ?? null };
}

/** Parcels for one depot share a stop, which comes after all others. */
async function returnStopOf(tx: Transaction, jobId: string, origin: Origin, now: Date): Promise<string> {
  const { taskId, depotId } = origin;
  const shared = await tx.jobStop.findFirst({ where: { jobId, kind: 'RETURN', status: 'PLANNED', taskId, depotId } });
  if (shared) return shared.id;
  const { _max } = await tx.jobStop.aggregate({ where: { jobId }, _max: { position: true } });
  const times = { arrivalAt: now, startAt: now, expectedAt: now };
  const stop = {
    id: uuidv7(),
    jobId,
    position: (_max.position ?? -1) + 1,
    kind: 'RETURN',
    ...origin,
    ...times,
  } as const;
  await tx.jobStop.createMany({ data: stop });
  return stop.id;
}

/** Gives locked jobs the return stops that they need, and takes away those that they no longer do. */
export async function arrangeReturns(tx: Transaction, jobIds: string[], now: Date): Promise<void> {
  const rides = await tx.jobTask.findMany({
    where: {
      jobId: { in: jobIds },
      returnedAt: null,
      OR: [{ returnStopId: { not: null } }, { status: { in: ['FAILED', 'SKIPPED'] }, pickedUpAt: { not: null } }],
    },
    include: { task: { include: { jobTasks: true } } },
    orderBy: { position: 'asc' },
  });
  for (const ride of rides) {
    const { jobId, status, returnStopId, task } = ride;
    const isDue = isAboardOn(ride, task, task.jobTasks) && status !== 'PLANNED';
    if (isDue === (returnStopId !== null)) continue;
    const stopId = isDue ? await returnStopOf(tx, jobId, await originOfParcel(tx, task), now) : null;
    await tx.jobTask.updateMany({ where: keyOfRide(ride), data: { returnStopId: stopId } });
    if (returnStopId) await tx.jobStop.deleteMany({ where: { id: returnStopId, back: { none: {} } } });
  }
}

/** A filter for the tasks that are off every job's list, and not back yet. */
const DUE_BACK: Prisma.TaskWhereInput = {
  OR: [
    { status: { in: ['OPEN', 'CANCELLED'] }, whereabouts: { in: ['ABOARD', 'OUTSIDE_CARRIER'] } },
    { status: 'CANCELLED', whereabouts: 'FACILITY' },
  ],
};

export async function listReturnsDue({ db }: Services, viewer: Viewer, args: PageArgs): Promise<Page<Task>> {
  const { driverId } = ownedBy(viewer);
  return readPage(args, {
    order: 'oldest-first',
    where: { ...DUE_BACK, ...(driverId && { aboardJob: { driverId } }) },
    find: (slice) => db.task.findMany(slice),
    count: (query) => db.task.count(query),
  });
}
