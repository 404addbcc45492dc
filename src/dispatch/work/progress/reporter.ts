import { conflict, notFound } from '../../common/errors.ts';
import type { Bearer, Parcel } from './parcels.ts';

export type Step = 'pickup' | 'handover' | 'delivery' | 'failure';

/** Whether this caller has already reported the step, or a later one, of a task that nobody has any more. */
function isRepeat({ task, history }: Parcel, step: Step, driverId: string | undefined): boolean {
  const own = history.filter((entry) => !driverId || entry.driverId === driverId);
  if (step !== 'failure') return task.status === 'DELIVERED' && own.some(({ status }) => status === 'DONE');
  return task.status !== 'DELIVERED' && own.some(({ status }) => status === 'FAILED');
}

/**
 * The bearer whose step this is, or undefined if it has been reported before. Refuses a step that is out of turn.
 * `driverId` is undefined for an admin, who reports for whoever has the parcel.
 */
export function bearerOfStep(parcel: Parcel, step: Step, driverId: string | undefined): Bearer | undefined {
  const { task, legs, isHandedOver, history } = parcel;
  const name = `Task "${task.reference}"`;
  const isCallers = (bearer: Bearer): boolean => bearer.isAtWork && (!driverId || bearer.job.driverId === driverId);

  if (!legs || !(isCallers(legs.first) || isCallers(legs.last))) {
    if (driverId && !history.some((entry) => entry.driverId === driverId)) throw notFound('task', task.id);
    if (isRepeat(parcel, step, driverId)) return undefined;
    throw conflict(`${name} is not in an accepted offer, a winning bid or a route${driverId ? ' of yours' : ''}.`);
  }
  const { first, last } = legs;
  if (first === last) {
    if (step === 'handover') throw conflict(`${name} goes to no facility. Report its delivery with completeTask.`);
    return first;
  }
  if (step === 'handover' && !isCallers(first)) {
    throw conflict(`${name} is handed over by whoever brings it to the facility.`);
  }
  if (!isHandedOver) {
    if (!isCallers(first)) throw conflict(`${name} has not reached the facility yet.`);
    if (step === 'delivery') throw conflict(`${name} goes to a facility first. Report that with handOverTasks.`);
    return first;
  }
  if (step === 'handover' || (step === 'pickup' && !isCallers(last))) return undefined;
  if (!isCallers(last)) throw conflict(`${name} has been handed over at the facility, for someone else to deliver.`);
  return last;
}
