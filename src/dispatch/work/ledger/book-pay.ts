import { v7 as uuidv7 } from 'uuid';
import type { Transaction } from '../../../adapters/database.ts';
import { insertRows } from '../../../adapters/insert-rows.ts';
import { type JobTask, type LedgerEntry, Prisma, type RideOutcome } from '../../../generated/prisma/client.ts';
import { readSettings } from '../../records/settings/settings.ts';
import type { JobContents, OwnedJob } from '../jobs/job.ts';

type Claim = 'DELIVERY' | 'ATTEMPT' | 'CANCELLATION';
type Booking = Pick<LedgerEntry, 'driverId' | 'kind' | 'amount' | 'jobId' | 'taskId' | 'reversesId'>;

/** A parcel that was never picked up earns nothing, nor does one that its driver gave up or did not come for. */
const CLAIMS: Partial<Record<RideOutcome, Claim>> = {
  DELIVERED: 'DELIVERY',
  HANDED_OVER: 'DELIVERY',
  ATTEMPTED: 'ATTEMPT',
  CANCELLED: 'CANCELLATION',
};

/** A failed delivery that is made after all has earned its share already. A cancellation keeps the rate of its day. */
function covers({ kind, taskId, amount }: LedgerEntry, ride: JobTask, claim: Claim): boolean {
  if (taskId !== ride.taskId || (kind === 'CANCELLATION') !== (claim === 'CANCELLATION')) return false;
  return claim === 'CANCELLATION' || amount.equals(ride.share ?? 0);
}

function reversalOf({ id, driverId, amount, jobId, taskId }: LedgerEntry): Booking {
  return { driverId, kind: 'REVERSAL', amount: amount.negated(), jobId, taskId, reversesId: id };
}

/**
 * Brings the entries of locked jobs up to date with what has become of their parcels, so that each ride has at most one
 * entry that is not reversed. With nothing new it books nothing.
 */
export async function bookPay(tx: Transaction, jobs: (OwnedJob & JobContents)[]): Promise<void> {
  const paid = jobs.filter(({ route, driverId }) => !route && driverId);
  if (paid.length === 0) return;
  const entries = await tx.ledgerEntry.findMany({
    where: { jobId: { in: paid.map(({ id }) => id) }, kind: { notIn: ['ADJUSTMENT', 'REVERSAL'] }, reversal: null },
  });
  const bookings: Booking[] = [];
  let cancellationShare: number | undefined;

  for (const { id: jobId, driverId, tasks } of paid) {
    const standing = entries.filter((entry) => entry.jobId === jobId);
    if (standing.some(({ kind }) => kind === 'CARRIED_OVER')) continue;
    const unpaid = tasks.flatMap((ride) => {
      const kind = ride.outcome && CLAIMS[ride.outcome];
      return kind ? { ride, kind } : [];
    });
    for (const entry of standing) {
      const index = unpaid.findIndex(({ ride, kind }) => covers(entry, ride, kind));
      if (index >= 0) unpaid.splice(index, 1);
      else bookings.push(reversalOf(entry));
    }
    for (const { ride, kind } of unpaid) {
      const { taskId, share } = ride;
      if (kind === 'CANCELLATION') cancellationShare ??= (await readSettings(tx)).cancellationShare;
      const whole = share ?? new Prisma.Decimal(0);
      const amount = kind === 'CANCELLATION' ? whole.times(cancellationShare as number).toDecimalPlaces(2) : whole;
      bookings.push({ driverId: driverId as string, kind, amount, jobId, taskId, reversesId: null });
    }
  }
  // The time of booking, not of the report: a late report must not change a day that has been paid out.
  const createdAt = new Date();
  await insertRows(
    tx,
    'LedgerEntry',
    bookings.map((booking) => ({ ...booking, id: uuidv7(), createdAt })),
  );
}
