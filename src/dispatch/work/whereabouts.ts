// Where a parcel is. A check on "Task" keeps it from being in two places.
import type { Prisma, Task, Whereabouts } from '../../generated/prisma/client.ts';
import { conflict } from '../common/errors.ts';

/** `origin` is its sender or, for a task without one, a depot: this one, or any that stocks it. */
export type Position =
  | { at: 'origin'; depotId: string | null }
  | { at: 'job'; jobId: string }
  | { at: 'facility'; facilityId: string }
  | { at: 'outside carrier' | 'recipient' };

export type WhereaboutsColumns = Pick<Task, 'whereabouts' | 'atDepotId' | 'aboardJobId' | 'atFacilityId'>;

const NAMES = {
  origin: 'DEPOT',
  job: 'ABOARD',
  facility: 'FACILITY',
  'outside carrier': 'OUTSIDE_CARRIER',
  recipient: 'DELIVERED',
} as const;

/** The columns that put a parcel there, and nowhere else. The table's trigger turns DEPOT into SENDER where it has one. */
export function placed(position: Position): WhereaboutsColumns {
  return {
    whereabouts: NAMES[position.at],
    atDepotId: position.at === 'origin' ? position.depotId : null,
    aboardJobId: position.at === 'job' ? position.jobId : null,
    atFacilityId: position.at === 'facility' ? position.facilityId : null,
  };
}

/** Where someone can be sent to fetch a parcel. */
export const AT_REST: Whereabouts[] = ['DEPOT', 'SENDER', 'FACILITY'];

/** A filter for the open tasks that are not on their way back. */
export const FETCHABLE = { status: 'OPEN', whereabouts: { in: AT_REST } } satisfies Prisma.TaskWhereInput;

/** A filter for the tasks that a plan may take. */
export const PLANNABLE = { ...FETCHABLE, needsDispatcher: false } satisfies Prisma.TaskWhereInput;

/** CONFLICT for an open task that is still on its way back. */
export function checkIsBack({ reference, whereabouts }: Pick<Task, 'reference' | 'whereabouts'>): void {
  if (whereabouts !== 'ABOARD' && whereabouts !== 'OUTSIDE_CARRIER') return;
  const bearer = whereabouts === 'ABOARD' ? 'its last driver' : 'the outside carrier';
  throw conflict(`Task "${reference}" is still with ${bearer}. Report that it is back with returnTasks first.`);
}
