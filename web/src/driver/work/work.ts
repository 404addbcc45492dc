import type { Bid, Job, Offer, Parcel, Route, Stop } from '../my-day.ts';
import { offerTitle } from '../offers/offer-words.ts';
import { isUnsent, type Report } from '../reports/report.ts';

export interface WorkStop extends Stop {
  /** Those that the driver can still report here. At a failed delivery, the parcel for as long as it is aboard. */
  parcels: Parcel[];
  /** What the driver has said here, and the server has yet to confirm. */
  unsent?: Report;
}

interface TakenJob extends Job {
  title: string;
  /** As agreed. A fleet route has none. */
  pay?: string;
  completedAt: string | null;
  isCalledOff: boolean;
}

/** A job that the driver has or had, under the name by which they know it. */
export interface Work extends TakenJob {
  stops: WorkStop[];
  /** The parcels in the driver's vehicle, as far as they have said. */
  aboard: Parcel[];
}

export function isDue({ status, parcels }: WorkStop): boolean {
  return status === 'PLANNED' && parcels.length > 0;
}

/** Whether a parcel leaves the job there in the way that was planned. */
export function isDestination({ kind }: Stop): boolean {
  return kind === 'DELIVERY' || kind === 'DROP';
}

export function hasEnded({ completedAt, isCalledOff }: TakenJob): boolean {
  return completedAt !== null || isCalledOff;
}

export function parcelsToReturn({ stops }: Work): Parcel[] {
  return stops.flatMap(({ kind, parcels }) => (kind === 'RETURN' ? parcels : []));
}

/** A job that has ended stays in sight until its parcels are back. */
export function isUnfinished(job: Work): boolean {
  return !hasEnded(job) || job.stops.some(({ kind, status }) => kind === 'RETURN' && status === 'PLANNED');
}

/** The job as it stands once the unsent reports have arrived, so that a driver without a connection can go on. */
function withProgress(job: TakenJob, reports: Report[]): Work {
  const unsent = reports.filter((report) => report.jobId === job.id && isUnsent(report));
  const said = (task: Parcel, is: (report: Report) => boolean): boolean =>
    unsent.some((report) => is(report) && report.taskIds.includes(task.id));
  const ahead = job.stops.filter(({ status }) => status === 'PLANNED');
  const toCarry = ahead
    .flatMap((stop) => (isDestination(stop) && !hasEnded(job) ? stop.tasks : []))
    .filter(({ status }) => status === 'ASSIGNED' || status === 'PICKED_UP')
    .filter((task) => !said(task, ({ step }) => step !== 'PICKUP'));
  const toReturn = ahead
    .flatMap(({ kind, tasks }) => (kind === 'RETURN' ? tasks : []))
    .filter((task) => task.aboardJob?.id === job.id && !said(task, () => true));

  function parcelsAt({ id, kind, status, tasks }: Stop): Parcel[] {
    const among = (some: Parcel[]): Parcel[] => tasks.filter((task) => some.some((other) => other.id === task.id));
    if (kind === 'DELIVERY' && status === 'FAILED')
      return among(toReturn).filter((task) => task.status !== 'CANCELLED');
    if (status !== 'PLANNED') return [];
    return kind === 'RETURN'
      ? among(toReturn)
      : among(toCarry).filter((task) => !said(task, ({ stopId }) => stopId === id));
  }

  const stops = job.stops
    .filter(({ status }) => status !== 'SKIPPED')
    .map((stop) => ({
      ...stop,
      parcels: parcelsAt(stop),
      unsent: unsent.findLast(({ stopId }) => stopId === stop.id),
    }));
  const loaded = toCarry.filter((task) => task.aboardJob?.id === job.id || said(task, ({ step }) => step === 'PICKUP'));
  return { ...job, stops, aboard: [...loaded, ...toReturn] };
}

/** Accepted offers, fleet routes and winning bids, oldest first. */
export function workOf(offers: Offer[], routes: Route[], bids: Bid[], reports: Report[]): Work[] {
  const all: TakenJob[] = [
    ...offers
      .filter(
        ({ status, answeredAt }) =>
          status === 'ACCEPTED' || status === 'COMPLETED' || (status === 'WITHDRAWN' && answeredAt),
      )
      .map((offer) => ({
        ...offer.job,
        title: offerTitle(offer),
        pay: offer.pay,
        completedAt: offer.completedAt,
        isCalledOff: offer.status === 'WITHDRAWN',
      })),
    ...routes.map(({ job, vehicleName, completedAt, status }) => ({
      ...job,
      title: vehicleName,
      completedAt,
      isCalledOff: status === 'CANCELLED',
    })),
    ...bids.flatMap(({ job, price, completedAt, status, noShowAt }) =>
      job
        ? { ...job, title: 'Winning bid', pay: price, completedAt, isCalledOff: status !== 'WON' || noShowAt !== null }
        : [],
    ),
  ];
  return all.map((job) => withProgress(job, reports)).sort((a, b) => a.id.localeCompare(b.id));
}
