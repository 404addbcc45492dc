// A driver is in one place at a time.
import type { Transaction } from '../../../adapters/database.ts';
import type { Driver } from '../../../generated/prisma/client.ts';
import { conflict } from '../../common/errors.ts';
import { samePlace } from '../../common/places.ts';
import { LIVE_ROUTE, UNFINISHED_WIN } from '../../records/live-work.ts';
import type { LiveJob } from './draft-revision.ts';
import { WITH_CONTENTS, WITH_OWNER } from './job.ts';
import { expectJob, startOf, type TimedAhead } from './time-ahead.ts';

export type Span = Pick<TimedAhead, 'departureAt' | 'endAt'>;

/** A job and when it takes up its driver. One that is running late lasts that much longer. */
export interface Engagement extends Span {
  job: LiveJob;
}

async function engagementOf(tx: Transaction, job: LiveJob, now: Date): Promise<Engagement> {
  const { departureAt, endAt } = await expectJob(tx, job, now);
  return { job, departureAt, endAt };
}

/** The driver's live routes, offers and winning bids but for one job, by when they set out. */
export async function engagementsOf(
  tx: Transaction,
  driverId: string,
  now: Date,
  exceptId?: string,
): Promise<Engagement[]> {
  const offer = {
    driverId,
    OR: [{ status: 'ACCEPTED' as const }, { status: 'PENDING' as const, expiresAt: { gt: now } }],
  };
  const jobs = await tx.job.findMany({
    where: {
      id: { not: exceptId },
      OR: [{ driverId, route: LIVE_ROUTE }, { offer }, { driverId, bid: UNFINISHED_WIN }],
    },
    include: { ...WITH_CONTENTS, ...WITH_OWNER },
  });
  const engagements: Engagement[] = [];
  for (const job of jobs) engagements.push(await engagementOf(tx, job, now));
  return engagements.sort((a, b) => Number(a.departureAt) - Number(b.departureAt));
}

/** In milliseconds; not above 0 for spans that are apart. */
export function overlapOf(a: Span, b: Span): number {
  return Math.min(Number(a.endAt), Number(b.endAt)) - Math.max(Number(a.departureAt), Number(b.departureAt));
}

/** The first of the driver's other work that counts and overlaps this stored job. */
async function clashOf(
  tx: Transaction,
  driverId: string,
  jobId: string,
  now: Date,
  counts: (other: LiveJob, job: LiveJob) => boolean = () => true,
): Promise<Engagement | undefined> {
  const others = await engagementsOf(tx, driverId, now, jobId);
  if (others.length === 0) return undefined;
  const job = await tx.job.findUniqueOrThrow({ where: { id: jobId }, include: { ...WITH_CONTENTS, ...WITH_OWNER } });
  const span = await engagementOf(tx, job, now);
  return others.find((other) => counts(other.job, job) && overlapOf(other, span) > 0);
}

function clashWords({ job, endAt }: Engagement): string {
  const kind = job.route ? 'route' : job.offer ? 'offer' : 'winning bid';
  return `${kind} ${job.id} until ${endAt.toISOString()}, and cannot do both at once.`;
}

/** CONFLICT if the locked driver has other work while this stored job lasts. */
export async function checkCanTake(tx: Transaction, driver: Driver, jobId: string, now: Date): Promise<void> {
  const clash = await clashOf(tx, driver.id, jobId, now);
  if (!clash) return;
  throw conflict(
    `Driver "${driver.name}" has ${clashWords(clash)} Add the tasks to that work with changeStops, or choose another driver.`,
  );
}

/** An offer on the rest of a trip takes the place of the earlier offer's way home, and waits for it if that is late. */
function goesOnFrom(job: LiveJob, earlier: LiveJob): boolean {
  if (!job.offer?.tripId || !earlier.offer) return false;
  const last = earlier.stops.findLast(({ status }) => status !== 'SKIPPED');
  const ends = earlier.stops.filter((stop) => stop === last || stop.kind === 'DELIVERY');
  return job.offer.tripId === earlier.offer.tripId || ends.some((stop) => samePlace(stop, startOf(job)));
}

/** Why the locked driver has no time for this offer, if they have none. Offers that they have not answered do not count. */
export async function clashOfOffer(
  tx: Transaction,
  driverId: string,
  id: string,
  now: Date,
): Promise<string | undefined> {
  const counts = (other: LiveJob, job: LiveJob): boolean =>
    other.offer?.status !== 'PENDING' && !goesOnFrom(job, other);
  const clash = await clashOf(tx, driverId, id, now, counts);
  return clash && `You have ${clashWords(clash)}`;
}

/** Makes all who give this driver work take turns. Unlike `lockRecord`, it lets a refusal or pay be booked meanwhile. */
export async function lockDriverTime(tx: Transaction, driverId: string): Promise<void> {
  await tx.$executeRaw`SELECT FROM "Driver" WHERE id = ${driverId}::uuid FOR NO KEY UPDATE`;
}
