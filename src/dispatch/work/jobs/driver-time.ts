// A driver is in one place at a time.
import type { Transaction } from '../../../adapters/database.ts';
import type { Driver } from '../../../generated/prisma/client.ts';
import { conflict } from '../../common/errors.ts';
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

/** CONFLICT if the locked driver has other work while this stored job lasts. */
export async function checkCanTake(tx: Transaction, driver: Driver, jobId: string, now: Date): Promise<void> {
  const job = await tx.job.findUniqueOrThrow({ where: { id: jobId }, include: { ...WITH_CONTENTS, ...WITH_OWNER } });
  const span = await engagementOf(tx, job, now);
  const clash = (await engagementsOf(tx, driver.id, now, jobId)).find((other) => overlapOf(other, span) > 0);
  if (!clash) return;
  const kind = clash.job.route ? 'route' : clash.job.offer ? 'offer' : 'winning bid';
  throw conflict(
    `Driver "${driver.name}" has ${kind} ${clash.job.id} until ${clash.endAt.toISOString()}, and cannot do both at once. ` +
      'Add the tasks to that work with changeStops, or choose another driver.',
  );
}
