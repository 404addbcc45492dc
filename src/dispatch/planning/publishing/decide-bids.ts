import type { Transaction } from '../../../adapters/database.ts';
import { type ChangeEvent, recordEvents } from '../../../adapters/event-log.ts';
import type { Bid, BidTask } from '../../../generated/prisma/client.ts';
import type { Bid as PlannedBid } from '../../../solver/index.ts';
import { minutesAfter } from '../../common/minutes.ts';
import { UNFINISHED_WIN } from '../../records/live-work.ts';
import { storeBidJobs } from '../../work/bids/bid-jobs.ts';
import type { Frame } from '../../work/jobs/draft-job.ts';

export function bidEvent({ id, status, driverId }: Bid): ChangeEvent {
  return { kind: 'bid', subjectId: id, status, driverId };
}

/** A bid has no version, so its terms themselves are compared. */
function isAsPlanned(bid: Bid & { tasks: BidTask[] }, planned: PlannedBid, start: Date): boolean {
  return (
    bid.kind === planned.kind.toUpperCase() &&
    bid.price.equals(planned.price) &&
    String(bid.tasks.map(({ taskId }) => taskId).sort()) === String(planned.taskIds.toSorted()) &&
    (planned.facilityId === undefined || bid.facilityId === planned.facilityId) &&
    (planned.time === undefined || bid.time?.getTime() === minutesAfter(start, planned.time).getTime())
  );
}

/** Locks the bids, and gives the id of each that can no longer win with the reason. */
export async function reserveWinners(
  tx: Transaction,
  winners: PlannedBid[],
  start: Date,
  now: Date,
): Promise<[string, string][]> {
  if (winners.length === 0) return [];
  const ids = winners.map(({ id }) => id);
  // With the drivers locked, a plan for other tasks cannot let one of them win at the same moment.
  await tx.$executeRaw`
    SELECT FROM "Driver" WHERE id IN (SELECT "driverId" FROM "Bid" WHERE id = ANY(${ids}::uuid[]))
    ORDER BY id FOR NO KEY UPDATE`;
  await tx.$executeRaw`SELECT FROM "Bid" WHERE id = ANY(${ids}::uuid[]) ORDER BY id FOR NO KEY UPDATE`;
  const standing = await tx.bid.findMany({
    where: {
      id: { in: ids },
      status: 'OPEN',
      driver: { cancelledAt: null, bids: { none: UNFINISHED_WIN } },
      OR: [{ kind: 'REQUEST' }, { time: { gt: now } }],
    },
    include: { tasks: true },
  });
  const byId = new Map(standing.map((bid) => [bid.id, bid]));
  const changed = winners.filter((planned) => {
    const bid = byId.get(planned.id);
    return !bid || !isAsPlanned(bid, planned, start);
  });
  return changed.map(({ id }) => [
    id,
    `The bid ${id} has been withdrawn or decided, or has run out of time, since the solve.`,
  ]);
}

/** The winners become WON and get their jobs. Those of the losers that are still open become LOST. */
export async function decideBids(
  tx: Transaction,
  frame: Frame,
  winners: PlannedBid[],
  losers: PlannedBid[],
  now: Date,
): Promise<void> {
  for (const [status, bids] of [
    ['WON', winners],
    ['LOST', losers],
  ] as const) {
    if (bids.length === 0) continue;
    const decided = await tx.bid.updateManyAndReturn({
      where: { id: { in: bids.map(({ id }) => id) }, status: 'OPEN' },
      data: { status, solveId: frame.solveId, decidedAt: now },
    });
    await recordEvents(tx, decided.map(bidEvent));
  }
  await storeBidJobs(tx, frame, winners, now);
}
