// What must hold of the ledger at any moment. It recounts from what has become of each parcel.
import { expect } from 'vitest';
import type { Database } from '../../src/adapters/database.ts';
import { DEFAULT_SETTINGS } from '../../src/dispatch/records/settings/settings.ts';
import { readPayouts } from '../../src/dispatch/reporting/reports/payouts.ts';
import { periodOf } from '../../src/dispatch/reporting/reports/period.ts';
import { twoStreets } from './scenarios.ts';

const cents = (...amounts: unknown[]) =>
  amounts.reduce((sum: number, amount) => sum + Math.round(100 * Number(amount)), 0);

export async function auditLedger(db: Database) {
  const ever = periodOf({ from: '2000-01-01', until: '2099-12-31' }, DEFAULT_SETTINGS);
  const { jobs, entries, payouts } = await db.$transaction(
    async (tx) => ({
      jobs: await tx.job.findMany({ include: { tasks: { include: { task: true } }, route: true } }),
      entries: await tx.ledgerEntry.findMany({ include: { reverses: true, reversal: true } }),
      payouts: await readPayouts(tx, ever),
    }),
    { isolationLevel: 'RepeatableRead' },
  );
  for (const { amount, reverses } of entries) if (reverses) expect(cents(amount, reverses.amount)).toBe(0);

  for (const { id, driverId, route, pay, tasks } of jobs) {
    const standing = entries.filter(
      ({ jobId, kind, reversal }) => jobId === id && !reversal && kind !== 'REVERSAL' && kind !== 'ADJUSTMENT',
    );
    if (route || !driverId) expect(standing, `entries of job ${id}, which pays nobody`).toEqual([]);
    if (route) continue;
    expect(cents(...tasks.map(({ share }) => share ?? NaN)), `the shares of job ${id}`).toBe(cents(pay));
    if (!driverId || standing.some(({ kind }) => kind === 'CARRIED_OVER')) continue;
    const due = tasks.filter(({ status, pickedUpAt, outcome }) =>
      status === 'FAILED' ? pickedUpAt && outcome !== 'GIVEN_UP' : status === 'DONE' || outcome === 'CANCELLED',
    );
    expect(standing.map(({ taskId }) => taskId).sort(), `the parcels paid on job ${id}`).toEqual(
      due.map(({ taskId }) => taskId).sort(),
    );
    for (const { taskId, share, outcome, task } of due) {
      const own = standing.filter(
        (entry) => entry.taskId === taskId && (entry.kind === 'CANCELLATION') === (outcome === 'CANCELLED'),
      );
      const entry = own.find(({ amount }) => cents(amount) === cents(share)) ?? own[0];
      standing.splice(standing.indexOf(entry), 1);
      expect(entry?.driverId).toBe(driverId);
      if (outcome === 'CANCELLED') expect(cents(entry?.amount), task.reference).toBeLessThanOrEqual(cents(share));
      else expect(cents(entry?.amount), task.reference).toBe(cents(share));
    }
  }
  for (const driverId of new Set(entries.map((entry) => entry.driverId))) {
    const own = entries.filter((entry) => entry.driverId === driverId).map(({ amount }) => amount);
    expect(cents(payouts.find(({ id }) => id === driverId)?.earned)).toBe(cents(...own));
  }
}

/** `twoStreets`, where the northern driver has been given N1, N2 and S1 by hand for 20.00. */
export async function handWork() {
  const day = await twoStreets();
  const input = { driverId: day.north.id, taskIds: [day.taskId.N1, day.taskId.N2, day.taskId.S1], pay: '20.00' };
  const ASSIGN = 'mutation($input: DriverAssignmentInput!) { assignToDriver(input: $input) { id } }';
  return { ...day, offer: await day.admin.get(ASSIGN, { input }) };
}
