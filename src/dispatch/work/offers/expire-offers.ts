import { type Database, transact } from '../../../adapters/database.ts';
import { endOffers } from './end-offers.ts';

/** Keeps each transaction short, so that drivers who are answering do not wait behind it. */
const BATCH = 1000;

/** Ends the offers whose time is up and passes their tasks on. Returns how many. */
export async function expireOffers(db: Database): Promise<number> {
  let expired = 0;
  for (;;) {
    const overdue = await db.offer.findMany({
      where: { status: 'PENDING', expiresAt: { lte: new Date() } },
      select: { id: true },
      take: BATCH,
    });
    if (overdue.length === 0) return expired;
    const where = { id: { in: overdue.map(({ id }) => id) } };
    expired += (await transact(db, (tx) => endOffers(tx, where, 'EXPIRED'))).length;
  }
}
