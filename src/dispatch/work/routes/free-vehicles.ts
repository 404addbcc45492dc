import type { Transaction } from '../../../adapters/database.ts';
import type { VehicleType } from '../../../generated/prisma/client.ts';
import { conflict } from '../../common/errors.ts';
import { LIVE_ROUTE_STATUSES } from '../../records/live-work.ts';

/** How many vehicles of each type have no route; Infinity for a type without a count. The caller has locked the types. */
export async function freeVehicles(tx: Transaction, typeIds: string[]): Promise<(VehicleType & { free: number })[]> {
  const types = await tx.vehicleType.findMany({
    where: { id: { in: [...new Set(typeIds)] } },
    include: { _count: { select: { routes: { where: { status: { in: LIVE_ROUTE_STATUSES } } } } } },
  });
  return types.map(({ _count, ...type }) => ({ ...type, free: Math.max(0, (type.count ?? Infinity) - _count.routes) }));
}

/** Takes the type of each vehicle that is needed. The caller has locked those types. */
export async function checkFreeVehicles(tx: Transaction, typeIds: string[]): Promise<void> {
  if (typeIds.length === 0) return;
  for (const { id, name, free } of await freeVehicles(tx, typeIds)) {
    const needed = typeIds.filter((typeId) => typeId === id).length;
    if (needed > free) {
      throw conflict(
        `Too few vehicles of type "${name}" are free: ${free}, with ${needed} needed. The others have routes.`,
      );
    }
  }
}
