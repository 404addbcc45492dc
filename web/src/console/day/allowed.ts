// What the API takes at this moment, so that the screen offers nothing that would be refused.
import type { Day } from './day.ts';
import type { StopTask } from './day-queries.ts';
import type { OfferWork, RouteWork, Stop, Work } from './work.ts';

export interface StopReports {
  /** Those that can be reported here, as done or as failed. */
  tasks: StopTask[];
  /** Who must first bring a parcel of this stop to the facility. */
  waitsFor?: Work;
}

const NONE: StopReports = { tasks: [] };

function isHeld({ status }: StopTask): boolean {
  return status === 'ASSIGNED' || status === 'PICKED_UP';
}

function plannedTasks({ stops }: Work): StopTask[] {
  return stops.flatMap(({ status, tasks }) => (status === 'PLANNED' ? tasks : []));
}

function hasParcelOnBoard(work: Work): boolean {
  return plannedTasks(work).some(({ aboardJob }) => aboardJob?.id === work.id);
}

export function reportsAt({ bringers }: Day, work: Work, { kind, status, tasks: all }: Stop): StopReports {
  if (kind === 'RETURN')
    return { tasks: status === 'PLANNED' ? all.filter(({ aboardJob }) => aboardJob?.id === work.id) : [] };
  const tasks = all.filter(isHeld);
  if (!work.isAtWork || status !== 'PLANNED' || tasks.length === 0) return NONE;
  const waitsFor = tasks.map(({ id }) => bringers.get(id)).find((bringer) => bringer && bringer.id !== work.id);
  return waitsFor ? { ...NONE, waitsFor } : { tasks };
}

export function canWithdraw({ status, source }: OfferWork, now: number): boolean {
  return status === 'PENDING' && Date.parse(source.expiresAt) > now;
}

export function canTakeBack(offer: OfferWork): boolean {
  const isReported = offer.stops.some(({ status }) => status === 'DONE' || status === 'FAILED');
  return offer.isAtWork && !isReported && !hasParcelOnBoard(offer);
}

export function canCancel(route: RouteWork): boolean {
  return route.status === 'PLANNED' && !hasParcelOnBoard(route);
}

export function canBackOut(work: Work): boolean {
  return work.isAtWork && plannedTasks(work).some(isHeld);
}

export function canBeNoShow(work: Work): boolean {
  return canBackOut(work) && !hasParcelOnBoard(work);
}
