// A job, with the offer, bid or fleet route through which it was given.
import type { Position } from '../../map/shapes.ts';
import { pathOf } from '../../ui/job-stops.ts';
import type { DayBid, DayJob, DayOffer, DayRoute } from './day-queries.ts';

export type Stop = DayJob['stops'][number];

interface WorkOf<Type, Source> {
  type: Type;
  source: Source;
  id: string;
  /** Who carries it. */
  name: string;
  status: string;
  /** Whether it has been given out and has stops to report. */
  isAtWork: boolean;
  /** A bid has none unless it won. */
  stops: Stop[];
  path: Position[];
}

export type OfferWork = WorkOf<'offer', DayOffer>;
export type BidWork = WorkOf<'bid', DayBid>;
export type RouteWork = WorkOf<'route', DayRoute>;
export type Work = OfferWork | BidWork | RouteWork;

function courseOf(job: DayJob | null): Pick<Work, 'stops' | 'path'> {
  if (!job) return { stops: [], path: [] };
  const driven = job.stops.filter(({ status }) => status !== 'SKIPPED');
  // Of work that was called off, the way that it would have gone.
  return { stops: job.stops, path: pathOf(driven.length > 0 ? { ...job, stops: driven } : job) };
}

export function offerWork(source: DayOffer): OfferWork {
  const { id, status, driver, priority, job } = source;
  const name = driver?.name ?? `Pool route ${priority ?? ''}`.trim();
  return { type: 'offer', source, id, name, status, isAtWork: status === 'ACCEPTED', ...courseOf(job) };
}

function bidStatus({ status, noShowAt, completedAt }: DayBid): string {
  if (noShowAt) return 'NO_SHOW';
  return status === 'WON' && completedAt ? 'COMPLETED' : status;
}

export function bidWork(source: DayBid): BidWork {
  const { id, driver, job } = source;
  const status = bidStatus(source);
  return { type: 'bid', source, id, name: driver.name, status, isAtWork: status === 'WON', ...courseOf(job) };
}

export function routeWork(source: DayRoute): RouteWork {
  const { id, status, driver, vehicleName, job } = source;
  const name = driver ? `${vehicleName}, ${driver.name}` : vehicleName;
  return {
    type: 'route',
    source,
    id,
    name,
    status,
    isAtWork: ['PLANNED', 'UNDER_WAY'].includes(status),
    ...courseOf(job),
  };
}

/** Whether a driver has it or had it to the end, unlike an offer without a yes or a bid that did not win. */
export function isGivenOut({ isAtWork, status }: Work): boolean {
  return isAtWork || status === 'COMPLETED' || status === 'NO_SHOW';
}
