// What of a job can still change, and where its vehicle is meanwhile.
import type { JobStop, JobTask } from '../../../generated/prisma/client.ts';
import { isReported } from '../progress/stop-progress.ts';
import type { JobContents } from './job.ts';

/** The stops that the vehicle has been to, in the order of their reports. It goes to no door without the parcel. */
export function stopsVisited({ stops, tasks }: JobContents): JobStop[] {
  const neverLoaded = new Set(
    tasks.flatMap((ride) => (ride.status === 'FAILED' && !ride.pickedUpAt ? ride.offStopId : [])),
  );
  return stops
    .filter((stop) => isReported(stop) && !(stop.status === 'FAILED' && neverLoaded.has(stop.id)))
    .sort((a, b) => Number(a.reportedAt) - Number(b.reportedAt));
}

/** The stops that are still to be driven to, in order. A load and a VIA need no report: they are behind once a later stop is. */
export function stopsAhead(job: JobContents): JobStop[] {
  // A return is listed last, but is made whenever the vehicle is there, such as before a load.
  const reached = Math.max(
    -1,
    ...stopsVisited(job).flatMap(({ kind, position }) => (kind === 'RETURN' ? [] : position)),
  );
  return job.stops.filter(
    ({ status, kind, position }) => status === 'PLANNED' && (position > reached || (kind !== 'LOAD' && kind !== 'VIA')),
  );
}

/** The way that has been driven: the stops visited, with each load and VIA that was passed without a report. */
export function stopsBehind(job: JobContents): JobStop[] {
  const ahead = new Set(stopsAhead(job));
  const behind = stopsVisited(job);
  for (const stop of job.stops) {
    if (stop.status !== 'PLANNED' || ahead.has(stop)) continue;
    const next = behind.findIndex(({ kind, position }) => kind !== 'RETURN' && position > stop.position);
    behind.splice(next, 0, stop);
  }
  return behind;
}

/** Only a report shows that a vehicle has set out, however early or late. */
export function hasSetOut(job: JobContents): boolean {
  return job.tasks.some(({ pickedUpAt }) => pickedUpAt) || stopsVisited(job).length > 0;
}

/** A job's stops but for VIAs and those skipped, divided at the point up to which no plan changes them. */
export interface Course {
  /** Those that are over, and the one that the vehicle is driving to unless that is a load or a break. */
  fixed: JobStop[];
  ahead: JobStop[];
  /** The one that it is driving to. Undefined until it has set out. */
  next?: JobStop;
}

export function courseOf(job: JobContents): Course {
  const ahead = stopsAhead(job).filter(({ kind }) => kind !== 'VIA');
  const over = job.stops.filter((stop) => stop.status !== 'SKIPPED' && stop.kind !== 'VIA' && !ahead.includes(stop));
  const next = hasSetOut(job) ? ahead.at(0) : undefined;
  const staysNext = next && next.kind !== 'LOAD' && next.kind !== 'BREAK';
  return staysNext ? { fixed: [...over, next], ahead: ahead.slice(1), next } : { fixed: over, ahead, next };
}

/** Such a ride stays on record as it is. If its task joins the job again, that is another ride. */
export function wasTried({ status, pickedUpAt }: JobTask): boolean {
  return isReported({ status }) || (status === 'SKIPPED' && pickedUpAt !== null);
}

/** Whether the parcel is on the vehicle, or is taken to be because its stop for that is not among those `ahead`. */
export function isLoaded({ pickedUpAt, onStopId }: JobTask, ahead: Pick<JobStop, 'id'>[]): boolean {
  return pickedUpAt !== null || !ahead.some(({ id }) => id === onStopId);
}
