// What of a job can still change, and where its vehicle is meanwhile.
import type { JobStop, JobTask } from '../../../generated/prisma/client.ts';
import { isReported } from '../progress/stop-progress.ts';
import type { JobContents } from './job.ts';

/** The stops that the vehicle has been to, in the order of their reports. */
export function stopsVisited({ stops }: Pick<JobContents, 'stops'>): JobStop[] {
  return stops.filter(isReported).sort((a, b) => Number(a.reportedAt) - Number(b.reportedAt));
}

/**
 * The stops that are still to be driven to, in order. A load that was never reported whole lies behind once a parcel
 * of it is aboard and a later stop is done, and so does a place that was only to be driven past.
 */
export function stopsAhead({ stops, tasks }: JobContents): JobStop[] {
  const lastReported = stops.findLastIndex(isReported);
  const begun = new Set(tasks.flatMap(({ pickedUpAt, onStopId }) => (pickedUpAt ? [onStopId] : [])));
  const isPassed = ({ id, kind }: JobStop, i: number): boolean => i < lastReported && (kind === 'VIA' || begun.has(id));
  return stops.filter((stop, i) => stop.status === 'PLANNED' && !isPassed(stop, i));
}

/** Whether the parcel is on the vehicle, or is taken to be because its stop for that is not among those `ahead`. */
export function isLoaded({ pickedUpAt, onStopId }: JobTask, ahead: Pick<JobStop, 'id'>[]): boolean {
  return pickedUpAt !== null || !ahead.some(({ id }) => id === onStopId);
}
