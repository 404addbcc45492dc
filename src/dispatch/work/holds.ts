// A task is OFFERED, ASSIGNED or PICKED_UP exactly while both of its legs are held.
import type { Transaction } from '../../adapters/database.ts';
import { recordEvents } from '../../adapters/event-log.ts';
import { insertRows } from '../../adapters/insert-rows.ts';
import type { Leg, Prisma, TaskStatus } from '../../generated/prisma/client.ts';

export type Holder = { offerId: string } | { routeId: string } | { bidId: string };

export interface Holding {
  holder: Holder;
  taskIds: string[];
  /** Both, unless the task changes hands at a facility. */
  leg?: Leg;
}

/** A filter for the tasks of which such a hold has either leg. */
export function heldBy(hold: Prisma.HoldWhereInput): Prisma.TaskWhereInput {
  return { holds: { some: hold } };
}

/** The caller has already moved the tasks out of OPEN. The table's key refuses a leg that is held. */
export async function holdTasks(tx: Transaction, holdings: Holding[]): Promise<void> {
  const rows = holdings.flatMap(({ holder, taskIds, leg }) =>
    (leg ? [leg] : (['FIRST', 'LAST'] as const)).flatMap((held) =>
      taskIds.map((taskId) => ({ taskId, leg: held, offerId: null, routeId: null, bidId: null, ...holder })),
    ),
  );
  await insertRows(tx, 'Hold', rows);
}

/**
 * Gives the tasks that match a new status, outdates the plans that use them and tells subscribers. Their holds end
 * unless that status is a held one. Returns the ids of those that matched.
 */
export async function moveTasks(
  tx: Transaction,
  where: Prisma.TaskWhereInput,
  status: TaskStatus,
  data: Prisma.TaskUpdateManyMutationInput = {},
): Promise<string[]> {
  const moved = await tx.task.updateManyAndReturn({
    where,
    data: { ...data, status, version: { increment: 1 } },
    select: { id: true },
  });
  const ids = moved.map(({ id }) => id);
  if (ids.length === 0) return ids;
  if (!['OFFERED', 'ASSIGNED', 'PICKED_UP'].includes(status))
    await tx.hold.deleteMany({ where: { taskId: { in: ids } } });
  await recordEvents(
    tx,
    ids.map((subjectId) => ({ kind: 'task', subjectId, status, driverId: null })),
  );
  return ids;
}
