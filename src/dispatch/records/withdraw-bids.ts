import { type Transaction, transact } from '../../adapters/database.ts';
import { recordEvents } from '../../adapters/event-log.ts';
import type { Bid, Prisma } from '../../generated/prisma/client.ts';
import { conflict, notFound } from '../common/errors.ts';
import { checkId } from '../common/input/check.ts';
import type { Services } from '../common/services.ts';
import { ownedBy, type Viewer } from '../common/viewer.ts';

/** A conditional update, so a bid that a publication is deciding is either withdrawn or decided. */
export async function withdrawOpenBids(tx: Transaction, where: Prisma.BidWhereInput): Promise<void> {
  const bids = await tx.bid.updateManyAndReturn({
    where: { ...where, status: 'OPEN' },
    data: { status: 'WITHDRAWN', decidedAt: new Date() },
  });
  await recordEvents(
    tx,
    bids.map(({ id, status, driverId }) => ({ kind: 'bid', subjectId: id, status, driverId })),
  );
}

/** For tasks that will never be open again. Their bids cannot win, and would count toward their drivers' limit. */
export async function withdrawBidsOn(tx: Transaction, taskIds: string[]): Promise<void> {
  if (taskIds.length > 0) await withdrawOpenBids(tx, { tasks: { some: { taskId: { in: taskIds } } } });
}

export async function withdrawBid({ db }: Services, viewer: Viewer, id: string): Promise<Bid> {
  const where = { ...ownedBy(viewer), id: checkId(id) };
  return transact(db, async (tx) => {
    await withdrawOpenBids(tx, where);
    const bid = await tx.bid.findFirst({ where });
    if (!bid) throw notFound('bid', where.id);
    if (bid.status !== 'WITHDRAWN') throw conflict(`This bid is ${bid.status}. Only an OPEN bid can be withdrawn.`);
    return bid;
  });
}
