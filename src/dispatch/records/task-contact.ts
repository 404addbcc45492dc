import type { Database } from '../../adapters/database.ts';
import { Prisma, type Task } from '../../generated/prisma/client.ts';
import type { Relations } from '../common/relations.ts';
import type { Viewer } from '../common/viewer.ts';

export type ContactDetail = 'address' | 'recipient' | 'phone' | 'notes';

/** A task that may have been read together with the ids of its carriers. */
export type TaskWithCarriers = Task & { carriers?: string[] };

/** Each held leg of a task, with the driver who has it by accepted work, if one does; and whoever has the parcel aboard. */
export const HOLDS_WITH_CARRIERS = Prisma.sql`
  SELECT hold."taskId", (
    SELECT "driverId" FROM "Job" job WHERE id = hold."jobId" AND "completedAt" IS NULL
      AND NOT EXISTS (SELECT FROM "Bid" WHERE id = job.id AND "noShowAt" IS NOT NULL)
  ) AS "driverId" FROM "Hold" hold
  UNION ALL
  SELECT task.id, job."driverId" FROM "Task" task JOIN "Job" job ON job.id = task."aboardJobId"`;

async function carriersOfTasks(db: Database, taskIds: readonly string[]): Promise<string[][]> {
  const rows = await db.$queryRaw<{ taskId: string; driverIds: string[] }[]>`
    SELECT "taskId", json_agg("driverId") AS "driverIds" FROM (${HOLDS_WITH_CARRIERS}) held
    WHERE "taskId" = ANY (${[...new Set(taskIds)]}::uuid[])
    GROUP BY "taskId"`;
  const byTask = new Map(rows.map(({ taskId, driverIds }) => [taskId, driverIds]));
  return taskIds.map((id) => byTask.get(id) ?? []);
}

/** A driver gets a recipient's details only while the parcel is theirs to carry. */
export function contactDetail(
  related: Relations,
  viewer: Viewer,
  task: TaskWithCarriers,
  detail: ContactDetail,
): string | null | Promise<string | null> {
  if (viewer.role === 'admin') return task[detail];
  if (viewer.role !== 'driver' || task[detail] === null) return null;
  const ifCarrier = (carriers: string[]): string | null => (carriers.includes(viewer.driverId) ? task[detail] : null);
  return task.carriers ? ifCarrier(task.carriers) : related.follow(carriersOfTasks).load(task.id).then(ifCarrier);
}
