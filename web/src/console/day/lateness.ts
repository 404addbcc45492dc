import type { Delivery } from './day.ts';
import type { Stop, Work } from './work.ts';

export interface Lateness {
  minutes: number;
  /** Not yet delivered, so the minutes are still growing. */
  isOverdue: boolean;
}

/** As in the report: a delivery is reported at the end of its service, so those minutes are allowed for. */
function latenessOf(
  { windows, serviceMinutes }: Pick<Delivery, 'windows' | 'serviceMinutes'>,
  deliveredAt: string | null,
  now: number,
): Lateness | undefined {
  const window = windows.at(-1);
  if (!window?.until) return undefined;
  const minutes = ((deliveredAt ? Date.parse(deliveredAt) : now) - Date.parse(window.until)) / 60_000 - serviceMinutes;
  return minutes > 0 ? { minutes, isOverdue: deliveredAt === null } : undefined;
}

export function deliveryLateness(task: Delivery, now: number): Lateness | undefined {
  return task.status === 'OUTSOURCED' ? undefined : latenessOf(task, task.deliveredAt, now);
}

export function stopLateness(work: Work, { kind, status, task, reportedAt }: Stop, now: number): Lateness | undefined {
  const counts = status === 'DONE' || (status === 'PLANNED' && work.isAtWork);
  return kind === 'DELIVERY' && counts && task ? latenessOf(task, reportedAt, now) : undefined;
}
