import type { Delivery } from './day.ts';
import type { Stop, Work } from './work.ts';

export interface Lateness {
  minutes: number;
  /** It was delivered `late`, is `overdue` already, or is `expected` after its window. */
  kind: 'late' | 'overdue' | 'expected';
}

/** As in the report: a delivery is reported at the end of its service, so those minutes are allowed for. */
function latenessOf(
  { windows, serviceMinutes }: Pick<Delivery, 'windows' | 'serviceMinutes'>,
  deliveredAt: string | null,
  expectedAt: string | null,
  now: number,
): Lateness | undefined {
  const until = windows.at(-1)?.until;
  if (!until) return undefined;
  const minutesPast = (time: number): number => (time - Date.parse(until)) / 60_000;
  const minutes = minutesPast(deliveredAt ? Date.parse(deliveredAt) : now) - serviceMinutes;
  if (minutes > 0) return { minutes, kind: deliveredAt ? 'late' : 'overdue' };
  const expected = expectedAt && !deliveredAt ? minutesPast(Date.parse(expectedAt)) : 0;
  return expected > 0 ? { minutes: expected, kind: 'expected' } : undefined;
}

export function deliveryLateness(task: Delivery, now: number): Lateness | undefined {
  const { status, deliveredAt, eta } = task;
  return status === 'OUTSOURCED' || status === 'CANCELLED' ? undefined : latenessOf(task, deliveredAt, eta, now);
}

export function stopLateness(work: Work, stop: Stop, now: number): Lateness | undefined {
  const { kind, status, task, reportedAt, expectedAt } = stop;
  const counts = status === 'DONE' || (status === 'PLANNED' && work.isAtWork);
  return kind === 'DELIVERY' && counts && task ? latenessOf(task, reportedAt, expectedAt, now) : undefined;
}
