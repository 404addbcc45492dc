import { isDeepStrictEqual } from 'node:util';
import type { Transaction } from '../../adapters/database.ts';
import type { Services } from '../../dispatch/common/services.ts';
import { UNFINISHED_WIN } from '../../dispatch/planning/solves/busy-spans.ts';
import type { Holder } from '../../dispatch/work/holds.ts';
import { LIVE_ROUTE_STATUSES } from '../../dispatch/work/live-work.ts';
import { type Parcel, readParcels } from '../../dispatch/work/progress/parcels.ts';
import { completeTask, handOverTasks, pickUpTasks } from '../../dispatch/work/progress/report-steps.ts';
import type { Prisma, Task } from '../../generated/prisma/client.ts';
import { type Move, SIMULATED_DRIVER, viewerFor } from './move.ts';
import { type NextStep, stepOfBid, stepOfOffer, stepOfRoute } from './steps.ts';

const DUE = { where: { status: 'PLANNED' }, orderBy: { position: 'asc' } } as const;
const HOLDS = { include: { task: true }, distinct: 'taskId' } as const;
const NOTHING_ON_BOARD = { none: { leg: 'FIRST', task: { status: 'PICKED_UP' } } } as const;

/** A person's answer, or their first report on work that needed no answer, keeps the work theirs. */
const PLAYED_OFFER: Prisma.OfferWhereInput = {
  status: 'ACCEPTED',
  driver: SIMULATED_DRIVER,
  OR: [{ simulated: true }, { kind: 'HAND', holds: NOTHING_ON_BOARD, stops: { every: { status: 'PLANNED' } } }],
};
const PLAYED_ROUTE: Prisma.RouteWhereInput = {
  status: { in: LIVE_ROUTE_STATUSES },
  AND: [
    { OR: [{ driverId: null }, { driver: SIMULATED_DRIVER }] },
    { OR: [{ simulated: true }, { status: 'PLANNED', holds: NOTHING_ON_BOARD }] },
  ],
};
const PLAYED_BID: Prisma.BidWhereInput = { ...UNFINISHED_WIN, simulated: true, driver: SIMULATED_DRIVER };

/** Marks the work as simulated, unless a person has taken it up since it was read. */
async function takeOver(tx: Transaction, holder: Holder): Promise<boolean> {
  const data = { simulated: true };
  if ('bidId' in holder) return true;
  const { count } =
    'offerId' in holder
      ? await tx.offer.updateMany({ where: { ...PLAYED_OFFER, id: holder.offerId }, data })
      : await tx.route.updateMany({ where: { ...PLAYED_ROUTE, id: holder.routeId }, data });
  return count > 0;
}

/** Dispatch would take an admin's report as that of whoever has the parcel now, so the wait is kept here. */
function isWith(holder: Holder, { legs, isHandedOver }: Parcel): boolean {
  return isDeepStrictEqual(holder, (isHandedOver ? legs?.last : legs?.first)?.holder);
}

async function report(services: Services, holder: Holder, driverId: string | null, next: NextStep): Promise<boolean> {
  const { step, taskIds } = next;
  const parcels = [...(await readParcels(services.db, taskIds)).values()];
  if (!parcels.every((parcel) => isWith(holder, parcel)) || !(await takeOver(services.db, holder))) return false;
  const viewer = viewerFor(driverId);
  if (step === 'delivery') await completeTask(services, viewer, taskIds[0]);
  else await (step === 'pickup' ? pickUpTasks : handOverTasks)(services, viewer, taskIds);
  return true;
}

function movesOf(holder: Holder, driverId: string | null, next: NextStep | undefined): Move[] {
  return next ? [(services) => report(services, holder, driverId, next)] : [];
}

function tasksOf(holds: { task: Task }[]): Task[] {
  return holds.map(({ task }) => task);
}

/** The next report of each van that leaves from the demo's store. */
export async function vanMoves(db: Transaction, depotId: string): Promise<Move[]> {
  const stops = {
    ...DUE,
    where: { ...DUE.where, kind: { not: 'VIA' } },
    include: { bid: { select: { tasks: true } } },
  } as const;
  const routes = await db.route.findMany({ where: { ...PLAYED_ROUTE, depotId }, include: { stops, holds: HOLDS } });
  return routes.flatMap(({ id, driverId, holds, stops }) =>
    movesOf({ routeId: id }, driverId, stepOfRoute(tasksOf(holds), stops)),
  );
}

/** The next report of each simulated driver's offer or winning bid. */
export async function driverMoves(db: Transaction): Promise<Move[]> {
  const offers = await db.offer.findMany({ where: PLAYED_OFFER, include: { stops: DUE, holds: HOLDS } });
  const bids = await db.bid.findMany({ where: PLAYED_BID, include: { tasks: DUE, holds: HOLDS } });
  return [
    ...offers.flatMap(({ id, driverId, holds, stops }) =>
      movesOf({ offerId: id }, driverId, stepOfOffer(tasksOf(holds), stops)),
    ),
    ...bids.flatMap((bid) => movesOf({ bidId: bid.id }, bid.driverId, stepOfBid(tasksOf(bid.holds), bid, bid.tasks))),
  ];
}
