// The lines behind a payout: the ledger's entries, and the work that is still to earn some.
import type { Transaction } from '../../../adapters/database.ts';
import type { LedgerEntry, OfferKind, Prisma } from '../../../generated/prisma/client.ts';
import { DispatchError } from '../../common/errors.ts';
import { type Page, type PageArgs, readPage } from '../../common/page.ts';
import type { Link } from '../../common/relations.ts';
import type { Period } from './period.ts';
import { entriesOf, underWayOf } from './work.ts';

export type WorkKind = OfferKind | 'BID' | 'ROUTE';

export interface PendingPay {
  /** The job's. */
  id: string;
  kind: WorkKind;
  since: Date;
  pending: Prisma.Decimal;
  taskCount: number;
}

export interface NamedEntry extends LedgerEntry {
  name: string;
  reference: string | null;
  work: WorkKind | null;
  taskReference: string | null;
}

/** More would make a reply of tens of megabytes. */
const MAX_EXPORTED = 100_000;

export const workKindOfJob: Link<WorkKind> = async (db, ids) => {
  const jobs = await db.$queryRaw<{ id: string; kind: WorkKind }[]>`
    SELECT id, kind::text FROM "Offer" WHERE id = ANY(${ids}::uuid[])
    UNION ALL SELECT id, 'BID' FROM "Bid" WHERE id = ANY(${ids}::uuid[])`;
  const kinds = new Map(jobs.map(({ id, kind }) => [id, kind]));
  return ids.map((id) => kinds.get(id) ?? 'ROUTE');
};

export function listEntries(
  db: Transaction,
  { start, end }: Period,
  args: PageArgs,
  driverId?: string,
): Promise<Page<LedgerEntry>> {
  return readPage(args, {
    order: 'newest-first',
    where: { driverId, createdAt: { gte: start, lt: end } },
    find: (slice) => db.ledgerEntry.findMany(slice),
    count: (query) => db.ledgerEntry.count(query),
  });
}

export function listPendingPay(db: Transaction, period: Period, driverId: string): Promise<PendingPay[]> {
  return db.$queryRaw<PendingPay[]>`
    SELECT * FROM ${underWayOf(period)} job WHERE "driverId" = ${driverId}::uuid ORDER BY id DESC`;
}

/** All of a period's entries, oldest first. */
export async function exportEntries(db: Transaction, period: Period): Promise<NamedEntry[]> {
  const entries = await db.$queryRaw<NamedEntry[]>`
    SELECT entry.*, driver.name, driver.reference, task.reference AS "taskReference"
    FROM ${entriesOf(period)} entry JOIN "Driver" driver ON driver.id = "driverId" LEFT JOIN "Task" task ON task.id = "taskId"
    ORDER BY entry."createdAt", entry.id LIMIT ${MAX_EXPORTED + 1}`;
  if (entries.length <= MAX_EXPORTED) return entries;
  throw new DispatchError('LIMIT_EXCEEDED', `These days have more than ${MAX_EXPORTED} entries. Ask for fewer days.`);
}
