// A job as the API shows it, and as the older lists of an offer's, a route's and a bid's stops do.

import type { Transaction } from '../../../adapters/database.ts';
import type { Job, JobStop, JobTask } from '../../../generated/prisma/client.ts';
import type { TaskWithCarriers } from '../../records/task-contact.ts';
import { failsAtPickup, type Outcome, outcomeOn, type Ride, ridesOf } from '../progress/stop-progress.ts';
import type { JobContents } from './job.ts';

export type CarriedTask = JobTask & { task: TaskWithCarriers };
export type ShownContents = JobContents<CarriedTask>;

/** A job that may have been read together with its contents, which then cost no further query. */
export type LinkedJob = Job & { contents?: ShownContents };

/** With the parcels that go on or off there. */
export type StopWithTasks = JobStop & { tasks: TaskWithCarriers[] };

/** A task at the stop where it goes off, with what has become of it. */
export type Delivery = JobStop & { task: TaskWithCarriers };

export async function contentsOfJob(db: Transaction, ids: readonly string[]): Promise<ShownContents[]> {
  const byJob = new Map(ids.map((id): [string, ShownContents] => [id, { stops: [], tasks: [] }]));
  const query = { where: { jobId: { in: [...byJob.keys()] } }, orderBy: { position: 'asc' as const } };
  for (const stop of await db.jobStop.findMany(query)) byJob.get(stop.jobId)?.stops.push(stop);
  for (const ride of await db.jobTask.findMany({ ...query, include: { task: true } })) {
    byJob.get(ride.jobId)?.tasks.push(ride);
  }
  return ids.map((id) => byJob.get(id) as ShownContents);
}

function ridesByStop(contents: ShownContents): Map<string, Ride<CarriedTask>[]> {
  const byStop = new Map(contents.stops.map(({ id }): [string, Ride<CarriedTask>[]] => [id, []]));
  for (const ride of ridesOf(contents))
    for (const id of [ride.onStopId, ride.offStopId, ride.returnStopId]) byStop.get(id ?? '')?.push(ride);
  return byStop;
}

/** A stop for several tasks leaves out those that will not be there. */
function withTasks(stop: JobStop, rides: Ride<CarriedTask>[] = []): StopWithTasks {
  const isThere = (ride: Ride): boolean =>
    stop.taskId !== null ||
    stop.kind === 'RETURN' ||
    (ride.status !== 'SKIPPED' && !(stop.id === ride.offStopId && failsAtPickup(ride)));
  return { ...stop, tasks: stop.kind === 'VIA' ? [] : rides.filter(isThere).map(({ task }) => task) };
}

export function stopsOfJob(contents: ShownContents): StopWithTasks[] {
  const rides = ridesByStop(contents);
  return contents.stops.map((stop) => withTasks(stop, rides.get(stop.id)));
}

/** In the order in which they go off. */
export function deliveriesOf(contents: ShownContents): Delivery[] {
  return ridesOf(contents)
    .sort((a, b) => a.off.position - b.off.position)
    .map(({ off, task, status, reportedAt, note }) => ({ ...off, task, status, reportedAt, note }));
}

/** Without breaks, returns and the first load. Any other load is a pickup for each of its tasks. */
export function stopsOfRoute(contents: ShownContents): StopWithTasks[] {
  const rides = ridesByStop(contents);
  return contents.stops.flatMap((stop): StopWithTasks[] => {
    if (stop.isFirstLoad || stop.kind === 'BREAK' || stop.kind === 'RETURN') return [];
    if (stop.kind !== 'LOAD') return [withTasks(stop, rides.get(stop.id))];
    return (rides.get(stop.id) ?? []).map((ride, i) => {
      const outcome: Outcome = outcomeOn(ride);
      const arrivalAt = i === 0 ? stop.arrivalAt : stop.startAt;
      return { ...stop, ...outcome, kind: 'PICKUP', taskId: ride.taskId, arrivalAt, tasks: [ride.task] };
    });
  });
}

/** The parcels that a route carries or has carried, in the order in which they go off. */
export function tasksOfRoute(contents: ShownContents): TaskWithCarriers[] {
  const carried = stopsOfJob(contents).flatMap(({ kind, status, tasks }) =>
    (kind === 'DELIVERY' || kind === 'DROP') && status !== 'SKIPPED' ? tasks : [],
  );
  return [...new Map(carried.map((task) => [task.id, task])).values()];
}
