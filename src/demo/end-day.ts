import type { Services } from '../dispatch/common/services.ts';
import { cancelTrip } from '../dispatch/records/trips.ts';
import { cancelTask } from '../dispatch/work/progress/close-tasks.ts';
import { lockParcels } from '../dispatch/work/progress/parcels.ts';
import { returnTasks } from '../dispatch/work/progress/report-steps.ts';
import type { Demo } from './demo.ts';
import { ADMIN, unlessRefused } from './turn.ts';

/** Cancels what is left of the day's parcels, brings back those that are out, and cancels the trips that nobody used. */
export async function endDay(services: Services, { tasks, trips, arrivals }: Demo): Promise<void> {
  const { db } = services;
  const taskIds = [...tasks.map(({ id }) => id), ...(arrivals?.taskIds ?? [])];
  await lockParcels(db, taskIds);
  const left = await db.task.findMany({
    where: { id: { in: taskIds }, status: { notIn: ['DELIVERED', 'OUTSOURCED'] } },
  });
  for (const { id, whereabouts } of left) {
    await cancelTask(services, ADMIN, id);
    if (whereabouts === 'ABOARD' || whereabouts === 'FACILITY') await returnTasks(services, ADMIN, [id]);
  }
  for (const { id } of trips) await unlessRefused(cancelTrip(services, ADMIN, id));
}
