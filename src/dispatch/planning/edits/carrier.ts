// Whoever drives a job, with their rules in the solver's terms. Minute 0 is now.
import type { Transaction } from '../../../adapters/database.ts';
import type { Driver, VehicleType } from '../../../generated/prisma/client.ts';
import type { Break, Window } from '../../../solver/index.ts';
import { minutesBetween, openingAt } from '../../common/minutes.ts';
import { vehicleRulesOf } from '../../records/vehicle-rules.ts';
import type { LiveJob, RevisionRecords } from '../../work/jobs/draft-revision.ts';
import { type Engagement, engagementsOf } from '../../work/jobs/driver-time.ts';
import { stopsAhead } from '../../work/jobs/stops-ahead.ts';
import { windowsFrom } from '../../work/jobs/time-ahead.ts';
import type { Vehicle } from '../../work/routes/journeys.ts';
import { cargoLimitsOf } from '../models/problem-vehicles.ts';

export interface Carrier {
  record: Driver | VehicleType;
  /** Its `breaks` are those still to take. One that has a stop has that stop's id. */
  vehicle: Vehicle;
  /** The soonest that it could set out, if it has not. */
  freeAt: Date;
  /** Its driver's other work. */
  engagements: Engagement[];
}

/** A plan may narrow or widen a break's window, so any overlap makes it the same break. */
export function overlaps(a: Readonly<Window>, b: Readonly<Window>): boolean {
  return a[0] <= (b[1] ?? Infinity) && b[0] <= (a[1] ?? Infinity);
}

/** The breaks that have a stop ahead, and those of the vehicle's day that the job has been too short for. */
function breaksLeft(job: LiveJob, record: Driver | VehicleType, { now, timeZone }: RevisionRecords): Break[] {
  const asBreak = (stop: LiveJob['stops'][number]): Break => ({
    id: stop.id,
    window: windowsFrom(now, stop)[0],
    duration: stop.minutes,
  });
  const known = job.stops.filter(({ kind, status }) => kind === 'BREAK' && status !== 'SKIPPED').map(asBreak);
  const daily = vehicleRulesOf(record).breaks.map(({ window, minutes }, i): Break => {
    const { windowFrom, windowUntil } = openingAt(job.departureAt, window, timeZone);
    const opens = minutesBetween(now, windowFrom ?? job.departureAt);
    return {
      id: `break-${i + 1}`,
      window: [opens, windowUntil && minutesBetween(now, windowUntil)],
      duration: minutes,
    };
  });
  return [
    ...stopsAhead(job).flatMap((stop) => (stop.kind === 'BREAK' ? asBreak(stop) : [])),
    ...daily.filter(
      (rest) => (rest.window[1] ?? 0) >= 0 && !known.some((other) => overlaps(rest.window, other.window)),
    ),
  ];
}

async function hoursBegin(
  tx: Transaction,
  job: LiveJob,
  record: Driver | VehicleType,
  { depots, timeZone }: RevisionRecords,
): Promise<(Date | null)[]> {
  if ('depotId' in record) {
    const home = record.originLat === null ? depots.get(record.depotId) : undefined;
    return [record, home ?? record].map((hours) => openingAt(job.departureAt, hours, timeZone).windowFrom);
  }
  if (!job.offer?.tripId) return [job.departureAt];
  return [(await tx.trip.findUniqueOrThrow({ where: { id: job.offer.tripId } })).windowFrom];
}

/** For a route, or a job that a driver has taken on. */
export async function readCarrier(tx: Transaction, job: LiveJob, records: RevisionRecords): Promise<Carrier> {
  const record = job.route
    ? await tx.vehicleType.findUniqueOrThrow({ where: { id: job.route.vehicleTypeId } })
    : await tx.driver.findUniqueOrThrow({ where: { id: job.driverId as string } });
  const { maxLoads, loadDepotIds, maxKm, maxSpanMinutes } = vehicleRulesOf(record);
  const type = 'depotId' in record ? record : undefined;
  const engagements = job.driverId ? await engagementsOf(tx, job.driverId, records.now, job.id) : [];
  const earlier = engagements.filter(({ departureAt }) => departureAt < job.departureAt).map(({ endAt }) => endAt);
  const starts = [records.now, ...earlier, ...(await hoursBegin(tx, job, record, records))];
  return {
    record,
    vehicle: {
      ...cargoLimitsOf(record),
      maxTasks: record.maxTasks ?? undefined,
      maxLoads: maxLoads ?? undefined,
      loadDepotIds: loadDepotIds.length > 0 ? loadDepotIds : type && [type.depotId],
      breaks: breaksLeft(job, record, records),
      maxDistance: maxKm ?? undefined,
      maxDuration: type?.maxMinutes ?? undefined,
      maxSpan: maxSpanMinutes ?? undefined,
    },
    freeAt: new Date(Math.max(...starts.map(Number))),
    engagements,
  };
}
