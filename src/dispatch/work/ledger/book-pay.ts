import { v7 as uuidv7 } from 'uuid';
import type { Transaction } from '../../../adapters/database.ts';
import { insertRows } from '../../../adapters/insert-rows.ts';
import { type LedgerEntry, Prisma, type RideOutcome } from '../../../generated/prisma/client.ts';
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

/** A delivery at the second try has earned its share at the first. A cancellation keeps the rate of its day. */
function covers({ kind }: LedgerEntry, claim: Claim | undefined): boolean {
  return claim !== undefined && (kind === 'CANCELLATION') === (claim === 'CANCELLATION');
}

function reversalOf({ id, driverId, amount, jobId, taskId }: LedgerEntry): Booking {
  return { driverId, kind: 'REVERSAL', amount: amount.negated(), jobId, taskId, reversesId: id };
}

/**
 * Brings the entries of locked jobs up to date with what has become of their parcels, so that each parcel has at most one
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
    const claims = new Map<string | null, Claim | undefined>(
      tasks.map(({ taskId, outcome }) => [taskId, outcome ? CLAIMS[outcome] : undefined]),
    );
    for (const entry of standing) {
      if (covers(entry, claims.get(entry.taskId))) claims.delete(entry.taskId);
      else bookings.push(reversalOf(entry));
    }
    for (const { taskId, share } of tasks) {
      const kind = claims.get(taskId);
      if (!kind) continue;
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
