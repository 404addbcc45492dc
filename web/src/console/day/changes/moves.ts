// What a dispatcher can ask for by dragging, and the same as the API's changes.
import type { SchemaType } from '../../../api/graphql.ts';
import type { Drop } from '../../../map/dragging.ts';
import type { Day, Delivery } from '../day.ts';
import { isBack } from '../whereabouts.ts';
import type { Stop, Work } from '../work.ts';

export interface Move {
  /** It stands for its delivery, unless `pickupId` names its pickup. */
  task: { id: string; reference: string; pickupId?: string };
  /** A job's id, or null for none. Left out, it stays where it is. */
  to?: string | null;
  /** A stop's id, or one of `CHEAPEST` and `END`. Left out, it keeps its place. */
  before?: string;
}

/** A winning bid is for its own tasks at its own price. */
export function isChangeable({ isAtWork, type }: Work): boolean {
  return isAtWork && type !== 'bid';
}

export function changeableJobs({ routes, offers }: Day): Work[] {
  return [...routes, ...offers].filter(isChangeable);
}

export function isWaiting(task: Delivery): boolean {
  return task.status === 'OPEN' && isBack(task);
}

export function movableTask(work: Work, { id, kind, status, tasks: [task] }: Stop): Move['task'] | undefined {
  if (!isChangeable(work) || status !== 'PLANNED' || !task) return undefined;
  if (kind === 'PICKUP') return { ...task, pickupId: id };
  return kind === 'DELIVERY' ? task : undefined;
}

export function canMove(task: Delivery): boolean {
  return isWaiting(task) || (task.last !== undefined && movableTask(task.last.work, task.last.stop) !== undefined);
}

/** A job's line on the map runs from its start through these, so leg `i` ends at the `i`th. */
function drivenStops({ stops }: Work): Stop[] {
  return stops.filter(({ status }) => status !== 'SKIPPED');
}

export function firstLegAhead(work: Work): number {
  return drivenStops(work).findLastIndex(({ status }) => status !== 'PLANNED') + 1;
}

/** The handle of a dot is its task's id, and that of a numbered pickup the stop's. */
export function moveOfDrop(day: Day, { handle, lineId, leg }: Drop): Move | undefined {
  const jobs = changeableJobs(day);
  const target = jobs.find(({ id }) => id === lineId);
  const pickups = jobs.flatMap((work) =>
    work.stops.flatMap((stop) => (stop.id === handle && movableTask(work, stop)) || []),
  );
  const task = pickups.at(0) ?? day.deliveries.find(({ id }) => id === handle);
  return target && task && { task, to: lineId, before: drivenStops(target)[leg]?.id ?? 'END' };
}

export function changeOf({ task, to, before }: Move): SchemaType<'StopChangeInput'> | undefined {
  if (to === null) return { action: 'REMOVE', taskId: task.id };
  if (before === undefined) return undefined;
  const subject = task.pickupId ? { stopId: task.pickupId } : { taskId: task.id };
  const place = before === 'END' ? { last: true } : { beforeStopId: before === 'CHEAPEST' ? null : before };
  return { action: 'MOVE', jobId: to, ...subject, ...place };
}
