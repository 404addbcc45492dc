// A job's planned times, distance and cost once some of its stops will not be driven to.
import type { Transaction } from '../../../adapters/database.ts';
import type { JobStop } from '../../../generated/prisma/client.ts';
import { minutesAfter } from '../../common/minutes.ts';
import { roundPay } from '../pay.ts';
import { isReported } from '../progress/stop-progress.ts';
import { type KeptStop, shortenItinerary, vehicleCost } from '../routes/journeys.ts';
import type { Tariff } from '../routes/store-routes.ts';
import { REVISED, type WholeJob, WITH_CONTENTS, WITH_OWNER } from './job.ts';
import type { Ways } from './job-travel.ts';
import { stopsAhead } from './stops-ahead.ts';
import { itineraryAlong, startOf, type TimedAhead, timeAhead, waysOf, windowsFrom } from './time-ahead.ts';

function isGone({ kind, status }: JobStop): boolean {
  return kind === 'VIA' || (status === 'SKIPPED' && kind !== 'BREAK');
}

/** The solver says which of the stops that are gone must still be driven past, and which breaks are still due. */
function shorten(job: WholeJob, ways: Ways): ReturnType<typeof shortenItinerary> {
  const { departureAt, stops } = job;
  const breaks = stops
    .filter(({ kind }) => kind === 'BREAK')
    .map((stop) => ({ id: stop.id, window: windowsFrom(departureAt, stop)[0], duration: stop.minutes }));
  const itinerary = { ...itineraryAlong(job, startOf(job), stops, departureAt, ways), vehicle: { breaks } };
  return shortenItinerary(ways, itinerary, new Set(stops.flatMap((stop, i) => (isGone(stop) ? i : []))));
}

function withOnly({ stops }: WholeJob, kept: KeptStop[]): JobStop[] {
  const lastReported = stops.findLastIndex((stop) => isReported(stop) && stop.kind !== 'RETURN');
  const byPosition = new Map(kept.map((stop) => [stop.position, stop]));
  return stops.map((stop, position): JobStop => {
    const step = byPosition.get(position);
    if (!step) return stop.status === 'PLANNED' ? { ...stop, status: 'SKIPPED' } : stop;
    if (position <= lastReported || isReported(stop)) return stop;
    return { ...stop, status: 'PLANNED', ...(step.isVia && { kind: 'VIA', minutes: 0 }) };
  });
}

/** Times the job as if it had kept to its plan so far, so that running late moves no promise. Time that has passed cannot be saved. */
function timeAsPlanned(job: WholeJob, now: Date, ways: Ways): TimedAhead {
  const stops = job.stops.map((stop) => ({ ...stop, reportedAt: minutesAfter(stop.startAt, stop.minutes) }));
  const onTime = { ...job, stops };
  const ahead = stopsAhead(onTime);
  const planned = ahead.at(0)?.arrivalAt ?? job.departureAt;
  return timeAhead(onTime, ahead, { now: planned < now ? planned : now, ways }, job.departureAt);
}

async function storePlanned(tx: Transaction, job: WholeJob, stops: JobStop[], timed: JobStop[]): Promise<void> {
  const dropped = stops.filter(({ status }, i) => status === 'SKIPPED' && job.stops[i].status === 'PLANNED');
  await tx.jobStop.updateMany({ where: { id: { in: dropped.map(({ id }) => id) } }, data: { status: 'SKIPPED' } });
  for (const { id, kind, status, minutes, lat, lng, arrivalAt, startAt } of timed) {
    await tx.jobStop.updateMany({ where: { id }, data: { kind, status, minutes, lat, lng, arrivalAt, startAt } });
  }
}

/**
 * Plans a locked and settled job along the stops that are not skipped; `followJobs` then says when it is expected. Its
 * distance follows, and a vehicle's cost; a driver's pay stays as agreed. A skipped stop without which there is no way in
 * time becomes a VIA.
 */
export async function retimeJob(tx: Transaction, id: string, now: Date): Promise<void> {
  const job = await tx.job.findUniqueOrThrow({ where: { id }, include: { ...WITH_CONTENTS, ...WITH_OWNER } });
  let way: Pick<TimedAhead, 'distance' | 'span'> | undefined;
  if (job.stops.some((stop) => stop.kind !== 'BREAK' && !isGone(stop))) {
    const ways = await waysOf(tx, job);
    const short = shorten(job, ways);
    const stops = withOnly(job, short.stops);
    const timed = timeAsPlanned({ ...job, stops }, now, ways);
    // Reports can leave out a stop that no road bypasses.
    way = Number.isFinite(timed.distance) ? timed : short;
    const reachable = timed.stops.filter(({ startAt }) => Number.isFinite(Number(startAt)));
    if (job.tasks.some(({ status }) => status === 'PLANNED')) await storePlanned(tx, job, stops, reachable);
  }
  const pay = job.route ? roundPay(way ? vehicleCost(job.route.tariff as Tariff, way) : 0) : undefined;
  await tx.job.updateMany({ where: { id }, data: { distanceKm: way?.distance ?? 0, pay, ...REVISED } });
}
