import type { Transaction } from '../../../adapters/database.ts';
import type { Prisma } from '../../../generated/prisma/client.ts';
import type { Travel } from '../../../solver/index.ts';
import { minutesAfter, minutesBetween } from '../../common/minutes.ts';
import type { Place } from '../../common/places.ts';
import { roundPay } from '../pay.ts';
import { isReported } from '../progress/stop-progress.ts';
import {
  type Itinerary,
  type KeptStop,
  shortenItinerary,
  timetable,
  vehicleCost,
  visitAt,
} from '../routes/journeys.ts';
import type { Tariff } from '../routes/store-routes.ts';
import { REVISED, type WholeJob, WITH_CONTENTS, WITH_OWNER } from './job.ts';
import { type JobTravel, waysBetween } from './job-travel.ts';
import { endOf, startOf, visitOf, windowsFrom } from './time-ahead.ts';

/** A stored job in the solver's terms, with all of its stops. Minute 0 is its departure. */
export async function itineraryOfJob(
  tx: Transaction,
  job: WholeJob,
): Promise<{ itinerary: Itinerary; travel: Travel }> {
  const { departureAt, dueAt, stops } = job;
  const [start, end] = [startOf(job), endOf(job)];
  const ways = await waysBetween(tx, job.travel as JobTravel, [...stops, start, end ?? start]);
  const breaks = stops
    .filter(({ kind }) => kind === 'BREAK')
    .map((stop) => ({ id: stop.id, window: windowsFrom(departureAt, stop)[0], duration: stop.minutes }));
  const itinerary: Itinerary = {
    vehicle: { breaks },
    origin: ways.locate(start),
    departure: 0,
    stops: stops.map((stop) => visitOf(departureAt, stop, ways)),
    end: visitAt({ location: end && ways.locate(end), window: [0, dueAt && minutesBetween(departureAt, dueAt)] }),
  };
  return { itinerary, travel: ways.travel };
}

/** The stops as timed when the first is reached no sooner than `earliest`. Waits take up the delay. */
export function notBefore(stops: KeptStop[], earliest: number): KeptStop[] {
  const calls = stops.map(({ call }, i) => (i === 0 ? { ...call, drive: 0 } : call));
  const timings = timetable(Math.max(earliest, stops[0].arrival), calls);
  return stops.map((stop, i) => ({ ...stop, arrival: timings[i].arrival, start: timings[i].start }));
}

/** Time that has already passed cannot be saved. A job that is running late keeps its planned times, and is expected later. */
function changesAhead(job: WholeJob, kept: KeptStop[], now: Date): Map<number, Prisma.JobStopUpdateManyMutationInput> {
  const { departureAt, stops } = job;
  const lastReported = stops.findLastIndex(isReported);
  const ahead = kept.filter(({ position }) => position > lastReported);
  if (ahead.length === 0) return new Map();
  const present = minutesBetween(departureAt, now);
  const planned = notBefore(ahead, Math.min(present, minutesBetween(departureAt, stops[ahead[0].position].arrivalAt)));
  const expected = notBefore(ahead, present);

  /** A break is taken wherever the stop before it now is. */
  function placeOf(position: number): Place {
    const at = kept.findLast((stop) => stop.position <= position && stops[stop.position].kind !== 'BREAK');
    const { lat, lng } = at ? stops[at.position] : { lat: job.startLat, lng: job.startLng };
    return { lat, lng };
  }
  return new Map(
    planned.map(({ position, isVia, arrival, start }, i) => [
      position,
      {
        ...placeOf(position),
        ...(isVia && { kind: 'VIA', minutes: 0 }),
        status: 'PLANNED',
        arrivalAt: minutesAfter(departureAt, arrival),
        startAt: minutesAfter(departureAt, start),
        expectedAt: minutesAfter(departureAt, expected[i].start),
      },
    ]),
  );
}

async function retimeStops(tx: Transaction, job: WholeJob, kept: KeptStop[], now: Date): Promise<void> {
  const changes = changesAhead(job, kept, now);
  for (const [position, { id, status }] of job.stops.entries()) {
    const isDropped = status === 'PLANNED' && !kept.some((stop) => stop.position === position);
    const data = isDropped ? { status: 'SKIPPED' as const } : changes.get(position);
    if (data) await tx.jobStop.updateMany({ where: { id }, data });
  }
}

/**
 * Times a locked and settled job along the stops that are not skipped. Its distance follows, and a vehicle's cost; a
 * driver's pay stays as agreed. A skipped stop without which there is no way in time becomes a VIA.
 */
export async function retimeJob(tx: Transaction, id: string, now: Date): Promise<void> {
  const job = await tx.job.findUniqueOrThrow({ where: { id }, include: { ...WITH_CONTENTS, ...WITH_OWNER } });
  const gone = job.stops.flatMap(({ kind, status }, position) =>
    kind === 'VIA' || (status === 'SKIPPED' && kind !== 'BREAK') ? position : [],
  );
  const { itinerary, travel } = await itineraryOfJob(tx, job);
  const isCalledOff = job.stops.every(({ kind }, position) => kind === 'BREAK' || gone.includes(position));
  const short = isCalledOff ? undefined : shortenItinerary({ travel }, itinerary, new Set(gone));
  const isOver = job.tasks.every(({ status }) => status !== 'PLANNED');
  if (short && !isOver) await retimeStops(tx, job, short.stops, now);

  const pay = job.route ? roundPay(short ? vehicleCost(job.route.tariff as Tariff, short) : 0) : undefined;
  await tx.job.updateMany({ where: { id }, data: { distanceKm: short?.distance ?? 0, pay, ...REVISED } });
}
