import type { Transaction } from '../../../adapters/database.ts';
import type { Task } from '../../../generated/prisma/client.ts';
import { UNFINISHED_WIN } from '../../records/live-work.ts';
import type { OpenBid } from '../models/dispatch-model.ts';

/** The bids that can still be kept: on these tasks alone, in time, and by a driver who has no other bid to carry out. */
export async function readOpenBids(tx: Transaction, now: Date, tasks: Task[]): Promise<OpenBid[]> {
  const bids = await tx.bid.findMany({
    where: {
      status: 'OPEN',
      driver: { cancelledAt: null, bids: { none: UNFINISHED_WIN } },
      OR: [{ kind: 'REQUEST' }, { facility: { cancelledAt: null }, time: { gt: now } }],
    },
    include: { tasks: { select: { taskId: true }, orderBy: { position: 'asc' } } },
    orderBy: { id: 'asc' },
  });
  // The solver takes a bidder's word for their windows, so it would not notice one that has closed.
  const isInTime = (task: Task): boolean =>
    [task.windowUntil, task.pickupWindowUntil].every((end) => !end || end > now);
  // A bid prices the way from a depot or a sender.
  const isAtOrigin = ({ atFacilityId }: Task): boolean => atFacilityId === null;
  const inTime = new Set(
    tasks
      .filter(isInTime)
      .filter(isAtOrigin)
      .map(({ id }) => id),
  );
  return bids
    .map(({ tasks: carried, ...bid }) => ({ ...bid, taskIds: carried.map(({ taskId }) => taskId) }))
    .filter(({ taskIds }) => taskIds.every((id) => inTime.has(id)));
}
