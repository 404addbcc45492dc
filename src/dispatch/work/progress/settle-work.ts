import type { Transaction } from '../../../adapters/database.ts';
import { recordEvents } from '../../../adapters/event-log.ts';
import type { RouteStatus, StopStatus } from '../../../generated/prisma/client.ts';
import { bidEvent } from '../../planning/publishing/decide-bids.ts';
import { UNFINISHED_WIN } from '../../planning/solves/busy-spans.ts';
import type { Holder } from '../holds.ts';
import { LIVE_ROUTE_STATUSES } from '../live-work.ts';
import { offerEvent } from '../offers/offer-event.ts';
import { routeEvent } from '../routes/store-routes.ts';

/** CANCELLED is work that had nothing left to do before it began. */
function progressOf(stops: { status: StopStatus }[]): RouteStatus {
  const hasBegun = stops.some(({ status }) => status === 'DONE' || status === 'FAILED');
  if (stops.some(({ status }) => status === 'PLANNED')) return hasBegun ? 'UNDER_WAY' : 'PLANNED';
  return hasBegun ? 'COMPLETED' : 'CANCELLED';
}

async function settleOffer(tx: Transaction, offerId: string, now: Date): Promise<void> {
  const completed = await tx.offer.updateManyAndReturn({
    where: { id: offerId, status: 'ACCEPTED', stops: { none: { status: 'PLANNED' } } },
    data: { status: 'COMPLETED', completedAt: now },
  });
  await recordEvents(tx, completed.map(offerEvent));
}

async function settleBid(tx: Transaction, bidId: string, now: Date): Promise<void> {
  await tx.bidTask.updateMany({
    where: { bidId, status: 'PLANNED', task: { holds: { none: { bidId } } } },
    data: { status: 'SKIPPED' },
  });
  const progress = progressOf(await tx.bidTask.findMany({ where: { bidId } }));
  const where = { id: bidId, ...UNFINISHED_WIN };
  if (progress === 'COMPLETED') await tx.bid.updateMany({ where, data: { completedAt: now } });
  if (progress !== 'CANCELLED') return;
  // With no parcel left to carry the bid earns nothing, and its driver must hear that they need not come.
  const calledOff = await tx.bid.updateManyAndReturn({ where, data: { status: 'LOST' } });
  await recordEvents(tx, calledOff.map(bidEvent));
}

async function settleRoute(tx: Transaction, routeId: string, now: Date): Promise<void> {
  const held = { holds: { some: { routeId } } };
  const needsReport = { routeId, kind: { not: 'VIA' } } as const;
  await tx.routeStop.updateMany({
    where: {
      ...needsReport,
      status: 'PLANNED',
      OR: [{ task: { holds: { none: { routeId } } } }, { bid: { tasks: { none: { task: held } } } }],
    },
    data: { status: 'SKIPPED' },
  });
  const status = progressOf(await tx.routeStop.findMany({ where: needsReport, select: { status: true } }));
  const changed = await tx.route.updateManyAndReturn({
    where: { id: routeId, status: { in: LIVE_ROUTE_STATUSES, not: status } },
    data: { status, completedAt: status === 'COMPLETED' ? now : null },
  });
  await recordEvents(tx, changed.map(routeEvent));
}

/**
 * Brings offers, bids and routes up to date after their tasks have moved: skips the stops of parcels that they no
 * longer hold, and starts, completes or calls off each. The caller has locked them.
 */
export async function settleWork(tx: Transaction, holders: Holder[], now: Date): Promise<void> {
  const distinct = new Map(holders.map((holder) => [Object.values(holder)[0], holder]));
  for (const holder of distinct.values()) {
    if ('offerId' in holder) await settleOffer(tx, holder.offerId, now);
    else if ('bidId' in holder) await settleBid(tx, holder.bidId, now);
    else await settleRoute(tx, holder.routeId, now);
  }
}
