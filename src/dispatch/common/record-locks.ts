import type { Transaction } from '../../adapters/database.ts';
import { Prisma } from '../../generated/prisma/client.ts';
import { conflict, notFound } from './errors.ts';

const NOUNS = { Depot: 'depot', Facility: 'facility', VehicleType: 'vehicle type', Driver: 'driver', Trip: 'trip' };

type Table = keyof typeof NOUNS;

/**
 * Locks a record for a change, and says whether it is still in use. This waits out whatever is being built on the
 * record, so the work counted afterwards includes that.
 */
export async function lockRecord(tx: Transaction, table: Table, id: string): Promise<{ inUse: boolean }> {
  const [record] = await tx.$queryRaw<{ inUse: boolean }[]>`
    SELECT "cancelledAt" IS NULL AS "inUse" FROM ${Prisma.raw(`"${table}"`)} WHERE id = ${id}::uuid FOR UPDATE`;
  if (!record) throw notFound(NOUNS[table], id);
  return record;
}

export async function lockRecordInUse(tx: Transaction, table: Table, id: string): Promise<void> {
  const { inUse } = await lockRecord(tx, table, id);
  if (!inUse) throw conflict(`The ${NOUNS[table]} ${id} is cancelled.`);
}

/** Whether the record is in use. If so, it stays as it is until the transaction ends. */
export async function holdRecord(tx: Transaction, table: Table, id: string): Promise<boolean> {
  const held = await tx.$queryRaw<unknown[]>`
    SELECT id FROM ${Prisma.raw(`"${table}"`)} WHERE id = ${id}::uuid AND "cancelledAt" IS NULL FOR SHARE`;
  return held.length > 0;
}
