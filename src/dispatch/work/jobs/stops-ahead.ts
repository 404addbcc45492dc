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

/** Such a ride stays on record as it is. If its task joins the job again, that is another ride. */
export function wasTried({ status, pickedUpAt }: JobTask): boolean {
  return isReported({ status }) || (status === 'SKIPPED' && pickedUpAt !== null);
}

/** Whether the parcel is on the vehicle, or is taken to be because its stop for that is not among those `ahead`. */
export function isLoaded({ pickedUpAt, onStopId }: JobTask, ahead: Pick<JobStop, 'id'>[]): boolean {
  return pickedUpAt !== null || !ahead.some(({ id }) => id === onStopId);
}
