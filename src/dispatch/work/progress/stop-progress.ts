// Reports are about tasks. How far each stop and the whole job have come follows from them.
import type { JobStop, JobTask, RouteStatus, StopStatus } from '../../../generated/prisma/client.ts';
import type { JobContents } from '../jobs/job.ts';

export type Outcome = Pick<JobStop, 'status' | 'reportedAt' | 'note'>;

/** A job's task with the stops where it goes on and off. */
export type Ride<Entry extends JobTask = JobTask> = Entry & { on?: JobStop; off: JobStop };

const PLANNED: Outcome = { status: 'PLANNED', reportedAt: null, note: null };
const SKIPPED: Outcome = { ...PLANNED, status: 'SKIPPED' };

/** A stop for several tasks has the first of these that any of them has. */
const PRECEDENCE: StopStatus[] = ['PLANNED', 'DONE', 'FAILED', 'SKIPPED'];
/** A vehicle calls at a facility once, so it has been there as soon as it has one of the parcels. */
const AT_COLLECT: StopStatus[] = ['DONE', 'PLANNED', 'FAILED', 'SKIPPED'];

export function ridesOf<Entry extends JobTask>({ stops, tasks }: JobContents<Entry>): Ride<Entry>[] {
  const byId = new Map<string | null, JobStop>(stops.map((stop) => [stop.id, stop]));
  return tasks.map((task) => ({ ...task, on: byId.get(task.onStopId), off: byId.get(task.offStopId) as JobStop }));
}

export function isReported({ status }: Pick<Outcome, 'status'>): boolean {
  return status === 'DONE' || status === 'FAILED';
}

/**
 * A failure belongs to the next stop that is made for the parcel. The first load and a collect are made anyway, and
 * need no report. A parcel on its way to a drop has no such stop left, so its pickup takes the failure.
 */
export function failsAtPickup({ status, pickedUpAt, on, off }: Ride): boolean {
  const isFetched = on?.kind === 'PICKUP' || (on?.kind === 'LOAD' && !on.isFirstLoad);
  return status === 'FAILED' && isFetched && (!pickedUpAt || off.kind === 'DROP');
}

export function outcomeOn(ride: Ride): Outcome {
  const { status, reportedAt, note, pickedUpAt } = ride;
  if (failsAtPickup(ride)) return { status, reportedAt, note };
  if (pickedUpAt) return { status: 'DONE', reportedAt: pickedUpAt, note: null };
  return status === 'PLANNED' ? PLANNED : SKIPPED;
}

function outcomeOff(ride: Ride): Outcome {
  const { status, reportedAt, note } = ride;
  return status === 'SKIPPED' || failsAtPickup(ride) ? SKIPPED : { status, reportedAt, note };
}

function combined({ kind }: JobStop, outcomes: Outcome[]): Outcome {
  const order = kind === 'COLLECT' ? AT_COLLECT : PRECEDENCE;
  const [first] = outcomes.toSorted(
    (a, b) => order.indexOf(a.status) - order.indexOf(b.status) || Number(b.reportedAt) - Number(a.reportedAt),
  );
  return first;
}

/**
 * CANCELLED is work that has nothing left to do, and of which nothing was delivered or tried. A vehicle that has loaded
 * has its cost all the same, so its route is COMPLETED.
 */
export function progressOf({ tasks, route }: JobContents & { route?: object | null }): RouteStatus {
  const hasBegun = tasks.some((task) => task.pickedUpAt || isReported(task));
  if (tasks.some(({ status }) => status === 'PLANNED')) return hasBegun ? 'UNDER_WAY' : 'PLANNED';
  return (route ? hasBegun : tasks.some(isReported)) ? 'COMPLETED' : 'CANCELLED';
}

/** One for each stop. A stop without tasks, such as a break, is done when a later one is, and skipped if the job ends first. */
export function stopOutcomes(contents: JobContents): Outcome[] {
  const ofTasks = new Map(contents.stops.map(({ id }): [string | null, Outcome[]] => [id, []]));
  for (const ride of ridesOf(contents)) {
    ofTasks.get(ride.onStopId)?.push(outcomeOn(ride));
    ofTasks.get(ride.offStopId)?.push(outcomeOff(ride));
    ofTasks
      .get(ride.returnStopId)
      ?.push(ride.returnedAt ? { status: 'DONE', reportedAt: ride.returnedAt, note: null } : PLANNED);
  }
  const isOver = contents.tasks.every(({ status }) => status !== 'PLANNED');
  let later: Outcome | undefined;

  function outcomeAt(stop: JobStop): Outcome {
    const { status, reportedAt, note } = stop;
    const outcomes = ofTasks.get(stop.id) ?? [];
    if (stop.kind === 'VIA' || (outcomes.length === 0 && status !== 'PLANNED')) return { status, reportedAt, note };
    if (outcomes.length > 0) return combined(stop, outcomes);
    return later ? { ...later, status: 'DONE', note: null } : isOver ? SKIPPED : PLANNED;
  }
  return contents.stops
    .toReversed()
    .map((stop) => {
      const outcome = outcomeAt(stop);
      if (isReported(outcome) && stop.kind !== 'RETURN') later = outcome;
      return outcome;
    })
    .reverse();
}
