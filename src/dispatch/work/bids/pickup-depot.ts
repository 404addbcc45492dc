import type { Database } from '../../../adapters/database.ts';
import type { Depot, Task } from '../../../generated/prisma/client.ts';
import { greatCircleKm, pickupOf } from '../../common/places.ts';
import type { Relations } from '../../common/relations.ts';

async function depotsInUse(db: Database, taskIds: readonly string[]): Promise<Depot[][]> {
  const depots = await db.depot.findMany({ where: { cancelledAt: null }, orderBy: { id: 'asc' } });
  return taskIds.map(() => depots);
}

export function nearestStocking(depots: Depot[], task: Task): Depot | undefined {
  const stocking = depots.filter(({ id }) => task.depotIds.length === 0 || task.depotIds.includes(id));
  return stocking.sort((a, b) => greatCircleKm(a, task) - greatCircleKm(b, task))[0];
}

/** Where a bidder fetches a task without a pickup: the depot that it was brought back to, or the nearest that stocks it. */
export async function pickupDepotOf(related: Relations, task: Task): Promise<Depot | null> {
  if (pickupOf(task)) return null;
  const depots = await related.follow(depotsInUse).load(task.id);
  return depots.find(({ id }) => id === task.atDepotId) ?? nearestStocking(depots, task) ?? null;
}
