// One job while a dispatcher changes it: any order of its stops can be tried, and is timed and judged by the solver.
import type { Transaction } from '../../../adapters/database.ts';
import type { JobStop } from '../../../generated/prisma/client.ts';
import {
  type RestOfRoute,
  type RouteBreach,
  routeBreaches,
  withBreaksPlaced,
} from '../../../solver/analysis/route-breaches.ts';
import type { Task } from '../../../solver/index.ts';
import { MS_A_MINUTE, minutesAfter, minutesBetween } from '../../common/minutes.ts';
import {
  draftRevision,
  type LiveJob,
  type Revision,
  type RevisionRecords,
  type WantedStop,
} from '../../work/jobs/draft-revision.ts';
import { type Engagement, overlapOf } from '../../work/jobs/driver-time.ts';
import { readRevisionRecords } from '../../work/jobs/revise-job.ts';
import { hasSetOut, stopsAhead } from '../../work/jobs/stops-ahead.ts';
import { entryOf, lastDeparture, type Visit } from '../../work/routes/journeys.ts';
import { problemTask } from '../models/problem-tasks.ts';
import { type Carrier, overlaps, readCarrier } from './carrier.ts';

export interface Finding extends Omit<RouteBreach, 'rule' | 'position'> {
  /** `driver` is their other work at the same time. */
  rule: RouteBreach['rule'] | 'driver';
  stop?: JobStop;
  clash?: Engagement;
  /** False for a rule that only warns, and for one that was broken as badly before the change. */
  forbids: boolean;
}

export interface Trial extends Revision {
  findings: Finding[];
}

interface JobContext {
  job: LiveJob;
  records: RevisionRecords;
  carrier: Carrier;
  tasks: Map<string, Task>;
}

export interface JobEdit extends JobContext {
  /** The job as it is, timed from now, with the rules that it breaks already. */
  asIs: Trial;
}

/** A dispatcher may decide to be late. What a vehicle can carry, and the rest that its driver is owed, are not theirs to waive. */
const WARNINGS: Finding['rule'][] = ['window', 'hours', 'maxDuration'];
/** Times are stored to the millisecond, and loads are sums of floats. */
const NOISE = 1e-3;

function restOf({ job, records, carrier, tasks }: JobContext, revision: Revision): RestOfRoute {
  const { stops, rides, itinerary, journey } = revision;
  const { breaks = [] } = carrier.vehicle;
  /** A break that the job had been too short for is known by its window, since its stop is new. */
  function breakIdOf({ breakId, windows }: Visit): string | undefined {
    if (breakId === undefined || breaks.some(({ id }) => id === breakId)) return breakId;
    return breaks.find(({ window }) => overlaps(window, windows[0]))?.id ?? breakId;
  }
  const visits = new Map<string | null, Visit>(
    itinerary.stops.map((visit, i) => [stops[i].id, { ...visit, breakId: breakIdOf(visit), on: [], off: [] }]),
  );
  const pickedUp = new Set(
    job.tasks.flatMap((ride) => (ride.status === 'PLANNED' && ride.pickedUpAt ? ride.taskId : [])),
  );
  const aboard: Task[] = [];
  for (const { taskId, onStopId, offStopId } of rides) {
    const task = entryOf(tasks, taskId);
    ((pickedUp.has(taskId) ? undefined : visits.get(onStopId)?.on) ?? aboard).push(task);
    visits.get(offStopId)?.off.push(task);
  }
  const returning = job.tasks.filter(({ returnStopId, returnedAt }) => !returnedAt && visits.has(returnStopId));
  for (const { taskId, returnStopId } of returning) {
    aboard.push(entryOf(tasks, taskId));
    visits.get(returnStopId)?.off.push(entryOf(tasks, taskId));
  }
  const ahead = new Set(stopsAhead(job).map(({ id }) => id));
  const made = job.stops.filter(({ id, status }) => status !== 'SKIPPED' && !ahead.has(id));
  return {
    itinerary: { ...itinerary, vehicle: carrier.vehicle, stops: [...visits.values()] },
    depotIds: stops.map(({ kind, depotId }) => (kind === 'LOAD' && depotId) || undefined),
    aboard,
    used: {
      departure: minutesBetween(records.now, revision.departureAt),
      loads: made.filter(({ kind }) => kind === 'LOAD').length,
      tasks: job.tasks.filter(({ pickedUpAt, status }) => pickedUpAt && status !== 'PLANNED').length - returning.length,
      distance: revision.distance - journey.distance,
      minutes: revision.busyMinutes - journey.busyMinutes,
    },
  };
}

/** By how much the job, as it was, broke the same rule. */
export function excessBefore({ asIs }: Partial<JobEdit>, { rule, dimension, taskId, stop, clash }: Finding): number {
  const isOfTask = rule === 'skills' || rule === 'stock';
  const same = asIs?.findings.find(
    (old) =>
      old.rule === rule &&
      old.dimension === dimension &&
      old.stop?.id === stop?.id &&
      old.clash?.job.id === clash?.job.id &&
      (!isOfTask || old.taskId === taskId),
  );
  return same ? same.excess + NOISE : 0;
}

function judge(edit: JobContext, revision: Revision): Trial {
  const breaches = routeBreaches(edit.records.ways, restOf(edit, revision)).map(({ position, ...breach }): Finding => {
    const stop = position === undefined ? undefined : revision.stops[position];
    return {
      ...breach,
      stop,
      taskId: breach.taskId ?? stop?.taskId ?? undefined,
      forbids: !WARNINGS.includes(breach.rule),
    };
  });
  // A driver's own offers follow each other, so a longer one only delays the next.
  const clashes = edit.carrier.engagements.flatMap((clash): Finding[] => {
    const excess = overlapOf(clash, revision) / MS_A_MINUTE;
    return excess > 0 ? [{ rule: 'driver', clash, excess, forbids: Boolean(clash.job.route ?? edit.job.route) }] : [];
  });
  const findings = (revision.stops.length > 0 ? [...breaches, ...clashes] : []).map((finding) => ({
    ...finding,
    forbids: finding.forbids && finding.excess > excessBefore(edit, finding),
  }));
  return { ...revision, findings };
}

/** A job that has not set out leaves earlier where that keeps a window. CONFLICT if a task would never be loaded. */
export function tryOrder(edit: JobEdit, stops: WantedStop[]): Trial {
  const { job, records, carrier } = edit;
  const planned = draftRevision(job, { jobId: job.id, stops }, records);
  const isLate = planned.journey.timings.some(({ delay }) => delay > 0);
  if (!isLate || planned.departureAt <= carrier.freeAt || hasSetOut(job)) return judge(edit, planned);
  const inTime = minutesAfter(records.now, lastDeparture(records.ways, planned.itinerary) - NOISE);
  const departureAt = new Date(Math.max(Number(inTime), Number(carrier.freeAt)));
  return judge(edit, draftRevision(job, { jobId: job.id, stops, departureAt }, records));
}

/** The same order with its breaks placed anew, if one is missed as it stands. */
export function withBreaksKept(edit: JobEdit, trial: Trial): Trial {
  if (!trial.findings.some(({ rule, forbids }) => rule === 'breaks' && forbids)) return trial;
  const { now, ways } = edit.records;
  const { itinerary, used } = restOf(edit, trial);
  const stops = withBreaksPlaced(ways, itinerary, used.departure).map((visit): WantedStop => {
    if (visit.breakId === undefined) return trial.stops[itinerary.stops.indexOf(visit)];
    const [from, until] = visit.windows[0].map((at) => (at < Infinity ? minutesAfter(now, at).toISOString() : null));
    return { id: visit.breakId, kind: 'BREAK', minutes: visit.service, windows: [{ from, until }] };
  });
  return tryOrder(edit, stops);
}

/** `taskIds` are those that may join the job. Give `asIs` where its tasks have changed since its stops were stored. */
export async function openEdit(
  tx: Transaction,
  job: LiveJob,
  taskIds: string[],
  now: Date,
  asIs?: Trial,
): Promise<JobEdit> {
  const stops = taskIds.map((taskId): WantedStop => ({ kind: 'DELIVERY', taskId }));
  const records = await readRevisionRecords(tx, job, { stops }, now);
  const context = { start: now, depots: [...records.depots.values()], facilities: [...records.facilities.values()] };
  const tasks = new Map([...records.tasks].map(([id, task]) => [id, problemTask(context, task)]));
  const edit = { job, records, tasks, carrier: await readCarrier(tx, job, records) };
  if (asIs) return { ...edit, asIs };
  const present = judge(edit, draftRevision(job, { jobId: job.id, stops: stopsAhead(job) }, records));
  return {
    ...edit,
    asIs: { ...present, findings: present.findings.map((finding) => ({ ...finding, forbids: false })) },
  };
}
