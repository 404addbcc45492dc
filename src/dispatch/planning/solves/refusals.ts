// Which tasks are not put to a driver again.
import type { Transaction } from '../../../adapters/database.ts';
import type { Prisma } from '../../../generated/prisma/client.ts';
import { groupBy } from '../../common/group-by.ts';
import { minutesAfter } from '../../common/minutes.ts';

/** Silence says that a driver was not looking, which on the next day they may be. */
const SILENCE_MINUTES = 720;

/**
 * By driver: the sets of tasks that they are not to get together. A declined offer is one set, since part of it for
 * another pay is another question. Each task that a driver ignored, gave up or was taken off is a set by itself.
 */
export async function readRefused(
  tx: Transaction,
  now: Date,
  where: Prisma.RefusalWhereInput = {},
): Promise<Map<string, string[][]>> {
  const refusals = await tx.refusal.findMany({
    where: {
      ...where,
      job: { refusals: { some: { task: { status: { in: ['OPEN', 'ASSIGNED'] } } } } },
      OR: [{ kind: { not: 'IGNORED' } }, { createdAt: { gt: minutesAfter(now, -SILENCE_MINUTES) } }],
    },
    select: { driverId: true, jobId: true, taskId: true, kind: true },
    orderBy: [{ jobId: 'asc' }, { taskId: 'asc' }],
  });
  const byDriver = [...groupBy(refusals, ({ driverId }) => driverId)].map(([driverId, own]): [string, string[][]] => {
    const sets = groupBy(own, ({ kind, jobId, taskId }) => (kind === 'DECLINED' ? jobId : taskId));
    const taskIds = [...sets.values()].map((set) => [...new Set(set.map(({ taskId }) => taskId))]);
    return [driverId, taskIds.sort((a, b) => a.length - b.length)];
  });
  return new Map(byDriver);
}
