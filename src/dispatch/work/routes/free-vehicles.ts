import type { Transaction } from '../../../adapters/database.ts';
import { conflict } from '../../common/errors.ts';
import { LIVE_ROUTE_STATUSES } from '../live-work.ts';

/** Takes the type of each vehicle that is needed. The caller has locked those types. */
export async function checkFreeVehicles(tx: Transaction, typeIds: string[]): Promise<void> {
  if (typeIds.length === 0) return;
  const types = await tx.vehicleType.findMany({
    where: { id: { in: [...new Set(typeIds)] } },
    include: { _count: { select: { routes: { where: { status: { in: LIVE_ROUTE_STATUSES } } } } } },
  });
  for (const { id, name, count, _count } of types) {
    const free = Math.max(0, (count ?? Infinity) - _count.routes);
    const needed = typeIds.filter((typeId) => typeId === id).length;
    if (needed > free) {
      throw conflict(
        `Too few vehicles of type "${name}" are free: ${free}, with ${needed} needed. The others have routes.`,
      );
    }
  }
}
