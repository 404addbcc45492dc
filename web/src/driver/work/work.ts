import { isReportable } from '../../ui/job-stops.ts';
import type { Bid, Job, Offer, Parcel, Route, Stop } from '../my-day.ts';
import { offerTitle } from '../offers/offer-words.ts';

/** A job that the driver has or had, under the name by which they know it. */
export interface Work extends Job {
  title: string;
  /** A fleet route has none. */
  pay?: string;
  completedAt: string | null;
  isCalledOff: boolean;
}

export function isDue(stop: Stop): boolean {
  return stop.status === 'PLANNED' && isReportable(stop);
}

export function isUnfinished({ completedAt, isCalledOff }: Work): boolean {
  return !completedAt && !isCalledOff;
}

/** Those that have not failed, or been taken off the job, since it was planned. */
export function parcelsAt({ tasks }: Stop): Parcel[] {
  return tasks.filter(({ status }) => status === 'ASSIGNED' || status === 'PICKED_UP');
}

/** Accepted offers, fleet routes and winning bids, oldest first. */
export function workOf(offers: Offer[], routes: Route[], bids: Bid[]): Work[] {
  const all: Work[] = [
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
  return all
    .map((work) => ({ ...work, stops: work.stops.filter(({ status }) => status !== 'SKIPPED') }))
    .sort((a, b) => a.id.localeCompare(b.id));
}
