import type { Transaction } from '../../adapters/database.ts';
import { samePlace } from '../../dispatch/common/places.ts';
import type { Services } from '../../dispatch/common/services.ts';
import { type WholeJob, WITH_CONTENTS } from '../../dispatch/work/jobs/job.ts';
import { LIVE_ROUTE, UNFINISHED_WIN } from '../../dispatch/work/live-work.ts';
import { type Parcel, readParcels } from '../../dispatch/work/progress/parcels.ts';
import { completeTask, handOverTasks, pickUpTasks } from '../../dispatch/work/progress/report-steps.ts';
import { type Ride, ridesOf } from '../../dispatch/work/progress/stop-progress.ts';
import type { JobStop, Prisma } from '../../generated/prisma/client.ts';
import { type Move, SIMULATED_DRIVER, viewerFor } from './move.ts';

interface NextStep {
  step: 'pickup' | 'handover' | 'delivery';
  taskIds: string[];
}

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

/** The report that a driver would make next. Pickups that follow each other at one place are made together. */
function nextStep(job: WholeJob): NextStep | undefined {
  const rides = ridesOf(job).filter(({ status }) => status === 'PLANNED');
  const dueAt = (ride: Ride): JobStop => (!ride.pickedUpAt && ride.on) || ride.off;
  const [first, ...later] = rides.sort((a, b) => dueAt(a).position - dueAt(b).position);
  if (!first) return undefined;
  const stop = dueAt(first);
  if (stop.kind === 'DELIVERY') return { step: 'delivery', taskIds: [first.taskId] };
  const isAlike = (other: JobStop): boolean =>
    other === stop || (stop.kind === 'PICKUP' && other.kind === 'PICKUP' && samePlace(other, stop));
  const leaving = later.findIndex((ride) => !isAlike(dueAt(ride)));
  const together = [first, ...(leaving < 0 ? later : later.slice(0, leaving))];
  return { step: stop.kind === 'DROP' ? 'handover' : 'pickup', taskIds: together.map(({ taskId }) => taskId) };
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

async function report(services: Services, { id, driverId }: WholeJob, { step, taskIds }: NextStep): Promise<boolean> {
  const parcels = [...(await readParcels(services.db, taskIds)).values()];
  if (!parcels.every((parcel) => isWith(id, parcel)) || !(await takeOver(services.db, id))) return false;
  const viewer = viewerFor(driverId);
  if (step === 'delivery') await completeTask(services, viewer, taskIds[0]);
  else await (step === 'pickup' ? pickUpTasks : handOverTasks)(services, viewer, taskIds);
  return true;
}

async function movesOf(db: Transaction, where: Prisma.JobWhereInput): Promise<Move[]> {
  return (await db.job.findMany({ where, include: WITH_CONTENTS })).flatMap((job): Move[] => {
    const next = nextStep(job);
    return next ? [(services) => report(services, job, next)] : [];
  });
}

/** The next report of each van that leaves from the demo's store. */
export function vanMoves(db: Transaction, depotId: string): Promise<Move[]> {
  return movesOf(db, { route: { ...PLAYED_ROUTE, depotId } });
}

/** The next report of each simulated driver's offer or winning bid. */
export function driverMoves(db: Transaction): Promise<Move[]> {
  return movesOf(db, { OR: [{ offer: PLAYED_OFFER }, { bid: PLAYED_BID }] });
}
