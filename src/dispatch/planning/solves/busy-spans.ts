import type { Transaction } from '../../../adapters/database.ts';
import { LIVE_ROUTE, UNFINISHED_WIN } from '../../work/live-work.ts';

/** When a driver is taken up by a live offer, a winning bid or a route, in milliseconds of the epoch. */
export interface BusySpan {
  driverId: string | null;
  from: number;
  until: number;
}

type Moment = Date | null | undefined;

/** Work that is not finished lasts beyond the present, however overdue it is. */
function spanOver(driverId: string | null, moments: Moment[], now: Date): BusySpan {
  const times = moments.flatMap((moment) => moment?.getTime() ?? []);
  return { driverId, from: Math.min(...times), until: Math.max(now.getTime() + 1, ...times) };
}

type OfferTimes = { driverId: string; from: Date; until: Date };

/** Summed up by Postgres: there is a live offer for most drivers, and reading each with its stops stalls the API. */
function readOfferTimes(tx: Transaction, now: Date): Promise<OfferTimes[]> {
  return tx.$queryRaw<OfferTimes[]>`
    SELECT offer."driverId",
           least(coalesce(trip."windowFrom", ${now}), trip."windowUntil", stops.first) AS "from",
           greatest(coalesce(trip."windowFrom", ${now}), trip."windowUntil", stops.last) AS until
    FROM "Offer" offer
    LEFT JOIN "Trip" trip ON trip.id = offer."tripId",
    LATERAL (
      SELECT min(least("arrivalAt", "startAt")) AS first, max(greatest("arrivalAt", "startAt")) AS last
      FROM "JobStop" WHERE "jobId" = offer.id
    ) stops
    WHERE offer.status IN ('PENDING', 'ACCEPTED') AND offer."driverId" IS NOT NULL`;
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
    ...offers.map(({ driverId, from, until }) => spanOver(driverId, [from, until], now)),
    ...routes.map(({ driverId, route, stops }) =>
      spanOver(driverId, [route?.status === 'UNDER_WAY' ? now : null, ...timesOf(stops)], now),
    ),
    ...bids.map(({ driverId, time, tasks }) => {
      const windows = tasks.flatMap(({ task }) => [task.pickupWindowFrom ?? task.windowFrom ?? now, task.windowUntil]);
      return spanOver(driverId, [time, ...windows], now);
    }),
  ];
}
