import { v7 as uuidv7 } from 'uuid';
import { z } from 'zod';
import { transact } from '../../../adapters/database.ts';
import { insertRows } from '../../../adapters/insert-rows.ts';
import type { LedgerEntry } from '../../../generated/prisma/client.ts';
import { conflict, fieldError, notFound } from '../../common/errors.ts';
import { checkInput } from '../../common/input/check.ts';
import { id, money, text } from '../../common/input/fields.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';

const NOT_AN_AMOUNT =
  'is not an amount to add or take off. Write it with at most two decimals, such as "4.95" or "-4.95".';

const signedMoney = z
  .union([z.string(), z.number()], NOT_AN_AMOUNT)
  .refine((amount) => money.safeParse(String(amount).replace(/^-/, '')).success, NOT_AN_AMOUNT)
  .refine((amount) => Number(amount) !== 0, 'changes nothing.')
  .transform(String);

const adjustment = z.object({ driverId: id, amount: signedMoney, reason: text, key: text, jobId: id.nullish() });

export type AdjustmentInput = z.input<typeof adjustment>;

/** Books an amount for a driver, or against them. A repeat with the same key returns the first entry. */
export async function adjustPay({ db }: Services, viewer: Viewer, input: AdjustmentInput): Promise<LedgerEntry> {
  requireAdmin(viewer);
  const { driverId, amount, reason, key, jobId = null } = checkInput(adjustment, input, 'input');
  return transact(db, async (tx) => {
    if ((await tx.driver.count({ where: { id: driverId } })) === 0) throw notFound('driver', driverId);
    const isRepeat = (await tx.ledgerEntry.count({ where: { key } })) > 0;
    if (jobId && !isRepeat && (await tx.job.count({ where: { id: jobId, driverId } })) === 0) {
      throw fieldError([{ path: 'input.jobId', message: `"${jobId}" is not work that this driver has taken on.` }]);
    }
    const row = {
      id: uuidv7(),
      kind: 'ADJUSTMENT' as const,
      driverId,
      amount,
      reason,
      key,
      jobId,
      createdAt: new Date(),
    };
    // The unique index settles a race between two sends of one adjustment.
    await insertRows(tx, 'LedgerEntry', [row], { skipDuplicates: true });
    const entry = await tx.ledgerEntry.findUniqueOrThrow({ where: { key } });
    if (
      entry.driverId === driverId &&
      entry.amount.equals(amount) &&
      entry.reason === reason &&
      entry.jobId === jobId
    ) {
      return entry;
    }
    throw conflict(`The key "${key}" belongs to another adjustment, of ${entry.amount.toFixed(2)}. Use a new key.`);
  });
}
