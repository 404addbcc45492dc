import type { Transaction } from '../../../adapters/database.ts';

/** Keeps a bid, its tasks and the route that meets it from being reported on until the transaction ends. */
export async function lockBid(tx: Transaction, id: string): Promise<void> {
  await tx.$executeRaw`
    SELECT FROM "Route" WHERE id IN (SELECT "routeId" FROM "RouteStop" WHERE "bidId" = ${id}::uuid)
    ORDER BY id FOR NO KEY UPDATE`;
  await tx.$executeRaw`SELECT FROM "Bid" WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
  await tx.$executeRaw`
    SELECT FROM "Task" WHERE id IN (SELECT "taskId" FROM "BidTask" WHERE "bidId" = ${id}::uuid)
    ORDER BY id FOR NO KEY UPDATE`;
}
