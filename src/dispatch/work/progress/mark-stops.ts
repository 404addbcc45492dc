import type { Transaction } from '../../../adapters/database.ts';
import type { Prisma, StopKind, StopStatus } from '../../../generated/prisma/client.ts';
import type { Holder } from '../holds.ts';
import type { Step } from './reporter.ts';

export interface Mark {
  status: StopStatus;
  reportedAt: Date;
  note?: string;
}

/** A later step shows that the parcel was loaded, even if nobody said so. */
const STOPS_DONE: Record<Exclude<Step, 'failure'>, StopKind[]> = {
  pickup: ['PICKUP', 'COLLECT'],
  handover: ['PICKUP', 'DROP'],
  delivery: ['PICKUP', 'COLLECT', 'DELIVERY'],
};

/** A filter for the stops at which this parcel gets on or off. */
export function stopsOfParcel(taskId: string): Prisma.RouteStopWhereInput {
  return { OR: [{ taskId }, { bid: { tasks: { some: { taskId } } } }] };
}

/** The failure goes on the parcel's next own stop. One on its way to a drop has none left, so its pickup takes it. */
async function failRouteStop(tx: Transaction, routeId: string, taskId: string, data: Mark): Promise<void> {
  const stops = await tx.routeStop.findMany({
    where: { routeId, taskId, kind: { not: 'VIA' } },
    orderBy: { position: 'asc' },
  });
  const { position } = stops.find(({ status }) => status === 'PLANNED') ?? stops[0];
  await tx.routeStop.update({ where: { routeId_position: { routeId, position } }, data });
}

/** Writes a step into its holder's list of stops. Offers and bids list only how each task ends. */
export async function markStops(
  tx: Transaction,
  holder: Holder,
  taskId: string,
  step: Step,
  data: Mark,
): Promise<void> {
  if ('routeId' in holder) {
    if (step === 'failure') return failRouteStop(tx, holder.routeId, taskId, data);
    await tx.routeStop.updateMany({
      where: { ...holder, ...stopsOfParcel(taskId), kind: { in: STOPS_DONE[step] }, status: 'PLANNED' },
      data,
    });
  } else if (step !== 'pickup') {
    if ('offerId' in holder) await tx.offerStop.updateMany({ where: { ...holder, taskId }, data });
    else await tx.bidTask.updateMany({ where: { ...holder, taskId }, data });
  }
}
