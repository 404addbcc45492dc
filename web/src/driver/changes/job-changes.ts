// What someone else has done to a job, found by comparing it with the job as its driver last knew it.
import { counted, type Format } from '../../ui/format.ts';
import type { Report } from '../reports/report.ts';
import { hasEnded, isDestination, parcelsToReturn, type Work, type WorkStop } from '../work/work.ts';

interface KnownParcel {
  id: string;
  reference: string;
  /** Digests, so that the phone keeps no recipient's details. */
  place: number;
  windows: number;
  contact: number;
}

export interface KnownJob {
  id: string;
  title: string;
  /** Those still to be delivered or handed over. */
  parcels: KnownParcel[];
  /** The stops ahead, in order. */
  stopIds: string[];
  /** The driver has backed out of it. */
  isLeft?: boolean;
}

function digest(...parts: unknown[]): number {
  return [...JSON.stringify(parts)].reduce((hash, letter) => (Math.imul(hash, 31) + letter.charCodeAt(0)) | 0, 0);
}

export function knownOf(job: Work): KnownJob {
  const ahead = hasEnded(job) ? [] : job.stops.filter(({ status }) => status === 'PLANNED');
  const parcels = ahead.filter(isDestination).flatMap(({ tasks, location, windows }) =>
    tasks
      .filter(({ status }) => status === 'ASSIGNED' || status === 'PICKED_UP')
      .map(({ id, reference, address, recipient, phone, notes }) => ({
        id,
        reference,
        place: digest(location, address),
        windows: digest(windows),
        contact: digest(recipient, phone, notes),
      })),
  );
  return { id: job.id, title: job.title, parcels, stopIds: ahead.map(({ id }) => id) };
}

function named(parcels: { reference: string }[]): string {
  return parcels.length > 4 ? counted(parcels.length, 'parcel') : parcels.map(({ reference }) => reference).join(', ');
}

/** Sentences for the driver. What follows from their own reports is no news. `job` is missing once it is another's. */
export function changesTo(known: KnownJob, job: Work | undefined, reports: Report[], format: Format): string[] {
  if (known.isLeft || known.parcels.length === 0) return [];
  if (!job) return ['It is no longer yours. If you still have any of its parcels, call the dispatcher.'];
  const now = knownOf(job);
  const among = (some: { id: string }[], id: string): boolean => some.some((other) => other.id === id);
  const stopOf = (id: string): WorkStop | undefined =>
    job.stops.findLast((stop) => isDestination(stop) && among(stop.tasks, id));
  const own = (id: string): Report[] =>
    reports.filter(({ jobId, step, taskIds }) => jobId === job.id && step !== 'PICKUP' && taskIds.includes(id));
  const wasReported = (id: string): boolean =>
    ['DONE', 'FAILED'].includes(stopOf(id)?.status ?? '') ||
    own(id).some(({ state }) => state !== 'closed' && state !== 'refused');

  const removed = known.parcels.filter(({ id }) => !among(now.parcels, id) && !wasReported(id));
  const added = now.parcels.filter(({ id }) => !among(known.parcels, id) && own(id).length === 0);
  const toReturn = removed.filter(({ id }) => among(parcelsToReturn(job), id));
  const gone = removed.filter((parcel) => !toReturn.includes(parcel));
  const changed = (part: keyof KnownParcel): KnownParcel[] =>
    now.parcels.filter((parcel) => known.parcels.some((old) => old.id === parcel.id && old[part] !== parcel[part]));
  const order = (some: KnownJob, other: KnownJob): string =>
    some.stopIds.filter((id) => other.stopIds.includes(id)).join();
  const about = (parcels: KnownParcel[], words: (names: string) => string): string[] =>
    parcels.length > 0 ? [words(named(parcels))] : [];

  return [
    ...(removed.length > 0 && job.isCalledOff ? ['The dispatcher has taken it away.'] : []),
    ...about(added, (names) => `Added: ${names}.`),
    ...about(job.isCalledOff ? [] : gone, (names) => `Taken off: ${names}.`),
    ...about(toReturn, (names) => `Do not deliver, but bring back: ${names}.`),
    ...about(changed('place'), (names) => `New address for ${names}.`),
    ...changed('windows').map(
      ({ id, reference }) => `${reference} is now due ${format.windows(stopOf(id)?.windows ?? []) || 'at any time'}.`,
    ),
    ...about(changed('contact'), (names) => `New notes or contact details for ${names}.`),
    ...(order(known, now) === order(now, known) ? [] : ['The stops are in a new order.']),
  ];
}
