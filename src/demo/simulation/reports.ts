import type { Transaction } from '../../adapters/database.ts';
import { minutesAfter } from '../../dispatch/common/minutes.ts';
import { samePlace } from '../../dispatch/common/places.ts';
import type { Services } from '../../dispatch/common/services.ts';
import { LIVE_ROUTE, UNFINISHED_WIN } from '../../dispatch/records/live-work.ts';
import { type WholeJob, WITH_CONTENTS } from '../../dispatch/work/jobs/job.ts';
import { type Parcel, readParcels } from '../../dispatch/work/progress/parcels.ts';
import {
  completeTask,
  failTask,
  handOverTasks,
  pickUpTasks,
  returnTasks,
} from '../../dispatch/work/progress/report-steps.ts';
import { type Ride, ridesOf } from '../../dispatch/work/progress/stop-progress.ts';
import type { JobStop, Prisma } from '../../generated/prisma/client.ts';
import { type Demo, isUnattended } from '../demo.ts';
import { type Move, randomOf, SIMULATED_DRIVER, viewerFor } from './move.ts';

interface NextStep {
  step: 'pickup' | 'handover' | 'delivery' | 'return';
  stop: JobStop;
  taskIds: string[];
}

const NOBODY_HOME_SHARE = 0.05;

const STEP_AT: Partial<Record<JobStop['kind'], NextStep['step']>> = { DROP: 'handover', RETURN: 'return' };

const UNREPORTED = { tasks: { every: { pickedUpAt: null, reportedAt: null } } } as const;

/** A person's answer, or their first report on work that needed no answer, keeps the work theirs. */
const PLAYED_OFFER: Prisma.OfferWhereInput = {
  status: 'ACCEPTED',
  driver: SIMULATED_DRIVER,
  OR: [{ simulated: true }, { kind: 'HAND', job: UNREPORTED }],
};
const PLAYED_ROUTE: Prisma.RouteWhereInput = {
  ...LIVE_ROUTE,
  job: { OR: [{ driverId: null }, { driver: SIMULATED_DRIVER }] },
  OR: [{ simulated: true }, { job: UNREPORTED }],
};
const PLAYED_BID: Prisma.BidWhereInput = { ...UNFINISHED_WIN, simulated: true, driver: SIMULATED_DRIVER };

/** A parcel is brought back by whoever drove its job, which may have ended since. */
const PLAYED_RETURN: Prisma.JobWhereInput = {
  stops: { some: { kind: 'RETURN', status: 'PLANNED' } },
  OR: [{ offer: { simulated: true } }, { route: { simulated: true } }, { bid: { simulated: true } }],
};

/** The report that a driver would make next. Pickups that follow each other at one place are made together. */
function nextStep(job: WholeJob): NextStep | undefined {
  const rides = ridesOf(job).filter((ride) => ride.status === 'PLANNED' || (ride.returnStopId && !ride.returnedAt));
  const dueAt = (ride: Ride): JobStop =>
    job.stops.find(({ id }) => id === ride.returnStopId) ?? ((!ride.pickedUpAt && ride.on) || ride.off);
  const [first, ...later] = rides.sort((a, b) => dueAt(a).position - dueAt(b).position);
  if (!first) return undefined;
  const stop = dueAt(first);
  if (stop.kind === 'DELIVERY') return { step: 'delivery', stop, taskIds: [first.taskId] };
  const isAlike = (other: JobStop): boolean =>
    other === stop || (stop.kind === 'PICKUP' && other.kind === 'PICKUP' && samePlace(other, stop));
  const leaving = later.findIndex((ride) => !isAlike(dueAt(ride)));
  const together = [first, ...(leaving < 0 ? later : later.slice(0, leaving))];
  return { step: STEP_AT[stop.kind] ?? 'pickup', stop, taskIds: together.map(({ taskId }) => taskId) };
}

/** Marks the work as simulated, unless a person has taken it up since it was read. */
async function takeOver(tx: Transaction, id: string): Promise<boolean> {
  const data = { simulated: true };
  const offers = await tx.offer.updateMany({ where: { ...PLAYED_OFFER, id }, data });
  const routes = await tx.route.updateMany({ where: { ...PLAYED_ROUTE, id }, data });
  return offers.count + routes.count + (await tx.bid.count({ where: { ...PLAYED_BID, id } })) > 0;
}

/** Dispatch would take an admin's report as that of whoever has the parcel now, so the wait is kept here. */
function isWith(jobId: string, { legs, isHandedOver }: Parcel): boolean {
  return (isHandedOver ? legs?.last : legs?.first)?.job.id === jobId;
}

/** Only a day in real time has failures, since only there does anything plan them again. */
async function report(services: Services, job: WholeJob, next: NextStep, inRealTime: boolean): Promise<boolean> {
  const { id, driverId, revision } = job;
  const { step, stop, taskIds } = next;
  const parcels = [...(await readParcels(services.db, taskIds)).values()];
  const isTheirs =
    step === 'return' || (parcels.every((parcel) => isWith(id, parcel)) && (await takeOver(services.db, id)));
  if (!isTheirs) return false;
  const viewer = viewerFor(driverId);
  const args = { key: `demo ${stop.id} ${revision}` };
  if (step !== 'delivery') {
    await { pickup: pickUpTasks, handover: handOverTasks, return: returnTasks }[step](services, viewer, taskIds, args);
  } else if (inRealTime && randomOf(stop.id)() < NOBODY_HOME_SHARE) {
    await failTask(services, viewer, taskIds[0], 'Nobody home', args);
  } else await completeTask(services, viewer, taskIds[0], args);
  return true;
}

async function movesOf(db: Transaction, where: Prisma.JobWhereInput, inRealTime: boolean): Promise<Move[]> {
  return (await db.job.findMany({ where, include: WITH_CONTENTS })).flatMap((job): Move[] => {
    const next = nextStep(job);
    // A stop is reported as the vehicle leaves it.
    if (!next || (inRealTime && minutesAfter(next.stop.expectedAt, next.stop.minutes) > new Date())) return [];
    return [(services) => report(services, job, next, inRealTime)];
  });
}

/** The next report of each van that leaves from the demo's store. */
export function vanMoves(db: Transaction, demo: Demo): Promise<Move[]> {
  return movesOf(db, { route: { ...PLAYED_ROUTE, depotId: demo.depotId } }, isUnattended(demo));
}

/** The next report of each simulated driver's offer or winning bid, and of each job that has a parcel to bring back. */
export function driverMoves(db: Transaction, demo: Demo): Promise<Move[]> {
  return movesOf(db, { OR: [{ offer: PLAYED_OFFER }, { bid: PLAYED_BID }, PLAYED_RETURN] }, isUnattended(demo));
}
