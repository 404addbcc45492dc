import type { Transaction } from '../../../adapters/database.ts';
import type { OfferStatus } from '../../../generated/prisma/client.ts';
import type { Place } from '../../common/places.ts';
import { LIVE_ROUTE, UNFINISHED_WIN } from '../../records/live-work.ts';

/** When a driver is taken up by an offer, a winning bid or a route, in milliseconds of the epoch. */
export interface BusySpan {
  driverId: string | null;
  from: number;
  until: number;
  /** For an offer that was taken on: its trip, and its last stop, from which the driver is free to go on. */
  taken?: { tripId: string | null; isDone: boolean; end: Place };
}

type Moment = Date | null | undefined;

/** Work that is not finished lasts beyond the present, however overdue it is. */
function spanOver(driverId: string | null, moments: Moment[], now: Date): BusySpan {
  const times = moments.flatMap((moment) => moment?.getTime() ?? []);
  return { driverId, from: Math.min(...times), until: Math.max(now.getTime() + 1, ...times) };
}

interface OfferTimes extends Place {
  driverId: string;
  tripId: string | null;
  status: OfferStatus;
  from: Date;
  /** When its last stop is over. */
  end: Date;
  tripEnd: Date | null;
}

/** Summed up by Postgres: there is a live offer for most drivers, and reading each with its stops stalls the API. */
function readOfferTimes(tx: Transaction, now: Date): Promise<OfferTimes[]> {
  return tx.$queryRaw<OfferTimes[]>`
    SELECT offer."driverId", offer."tripId", offer.status, trip."windowUntil" AS "tripEnd",
           least(coalesce(trip."windowFrom", ${now}), job."departureAt") AS "from",
           coalesce(job."completedAt", last."end", job."departureAt") AS "end",
           coalesce(last.lat, job."startLat") AS lat, coalesce(last.lng, job."startLng") AS lng
    FROM "Offer" offer
    JOIN "Job" job ON job.id = offer.id
    LEFT JOIN "Trip" trip ON trip.id = offer."tripId"
    LEFT JOIN LATERAL (
      SELECT lat, lng, greatest("startAt", "expectedAt") + minutes * interval '1 minute' AS "end"
      FROM "JobStop" WHERE "jobId" = offer.id AND status <> 'SKIPPED' ORDER BY position DESC LIMIT 1
    ) last ON true
    WHERE offer.id IN (
      SELECT id FROM "Offer" WHERE status IN ('PENDING', 'ACCEPTED') AND "driverId" IS NOT NULL
      UNION ALL
      SELECT done.id FROM "Trip" open JOIN "Offer" done ON done."tripId" = open.id
      WHERE open."windowUntil" > ${now} AND done.status = 'COMPLETED'
    )`;
}

/** Until it is answered, an offer takes up all of its trip. */
function spanOfOffer({ driverId, tripId, status, from, end, tripEnd, lat, lng }: OfferTimes, now: Date): BusySpan {
  if (status === 'PENDING') return spanOver(driverId, [from, end, tripEnd], now);
  const taken = { tripId, isDone: status === 'COMPLETED', end: { lat, lng } };
  const span = spanOver(driverId, [from, end], now);
  return { ...span, until: taken.isDone ? end.getTime() : span.until, taken };
}

export async function readBusySpans(tx: Transaction, now: Date): Promise<BusySpan[]> {
  const stops = { select: { arrivalAt: true, startAt: true } };
  const timesOf = (planned: { arrivalAt: Date; startAt: Date }[]): Date[] =>
    planned.flatMap(({ arrivalAt, startAt }) => [arrivalAt, startAt]);

  const offers = await readOfferTimes(tx, now);
  const routes = await tx.job.findMany({
    where: { route: LIVE_ROUTE, driverId: { not: null } },
    select: { driverId: true, route: { select: { status: true } }, stops },
  });
  const bids = await tx.bid.findMany({ where: UNFINISHED_WIN, include: { tasks: { select: { task: true } } } });
  return [
    ...offers.map((offer) => spanOfOffer(offer, now)),
    ...routes.map(({ driverId, route, stops }) =>
      spanOver(driverId, [route?.status === 'UNDER_WAY' ? now : null, ...timesOf(stops)], now),
    ),
    ...bids.map(({ driverId, time, tasks }) => {
      const windows = tasks.flatMap(({ task }) => [task.pickupWindowFrom ?? task.windowFrom ?? now, task.windowUntil]);
      return spanOver(driverId, [time, ...windows], now);
    }),
  ];
}
