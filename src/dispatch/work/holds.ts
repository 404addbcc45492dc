// A task is OFFERED, ASSIGNED or PICKED_UP exactly while both of its legs are held.
import type { Transaction } from '../../adapters/database.ts';
import { type Occasion, recordEvents } from '../../adapters/event-log.ts';
import type { Prisma, TaskStatus } from '../../generated/prisma/client.ts';
import { placed } from './whereabouts.ts';

/** A filter for the tasks of which one of these jobs has either leg. */
export function heldBy(jobIds: string[]): Prisma.TaskWhereInput {
  return { holds: { some: { jobId: { in: jobIds } } } };
}

/** The two statuses that say by themselves where the parcel is. */
const PLACED: Partial<Record<TaskStatus, Prisma.TaskUncheckedUpdateManyInput>> = {
  DELIVERED: { ...placed({ at: 'recipient' }), needsDispatcher: false },
  OUTSOURCED: { ...placed({ at: 'outside carrier' }), needsDispatcher: false },
};

/**
 * Gives the tasks that match a new status, outdates the plans that use them and tells subscribers. Their holds end
 * unless that status is a held one. Returns the ids of those that matched. `occasion` names a change that is not one of
 * status.
 */
export async function moveTasks(
  tx: Transaction,
  where: Prisma.TaskWhereInput,
  status: TaskStatus,
  data: Prisma.TaskUncheckedUpdateManyInput = {},
  occasion?: Occasion,
): Promise<string[]> {
  const moved = await tx.task.updateManyAndReturn({
    where,
    data: { ...PLACED[status], ...data, status, version: { increment: 1 } },
    select: { id: true },
  });
  const ids = moved.map(({ id }) => id);
  if (ids.length === 0) return ids;
  if (!['OFFERED', 'ASSIGNED', 'PICKED_UP'].includes(status))
    await tx.hold.deleteMany({ where: { taskId: { in: ids } } });
  // A consignment without a price of its own costs what the task says. An undo brings both amounts with it.
  if (status === 'OUTSOURCED' && data.outsideCost === undefined)
    await tx.$executeRaw`
      UPDATE "Task" SET "outsidePrice" = coalesce("outsidePrice", "fallbackCost"),
        "outsideCost" = coalesce("outsideCost", 0) + coalesce("outsidePrice", "fallbackCost", 0)
      WHERE id = ANY(${ids}::uuid[])`;
  await recordEvents(
    tx,
    ids.map((subjectId) => ({ kind: 'task', subjectId, status, driverId: null, occasion })),
  );
  return ids;
}
