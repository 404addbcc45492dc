// What has happened since automatic dispatch last planned. It compares the records with what that run saw of them, so
// it misses no change, whenever that was committed.
import { createHash } from 'node:crypto';
import type { Transaction } from '../../../adapters/database.ts';
import type { DispatchRun, Task } from '../../../generated/prisma/client.ts';
import type { DispatchPolicy, News } from '../../../solver/index.ts';
import { minutesBetween } from '../../common/minutes.ts';
import { LIVE_ROUTE } from '../../records/live-work.ts';
import type { Settings } from '../../records/settings/settings.ts';
import { versionById } from '../solves/record-versions.ts';

export type Seen = {
  /** The versions of the open tasks. */
  tasks: Record<string, number>;
  /** A digest of all that could carry them. */
  capacity: string;
  /** By route: the minutes that it was behind. */
  delays: Record<string, number>;
  /** Whether all or part of the latest plan that has ended could not be carried out. */
  fellShort?: boolean;
};

export interface Happenings {
  /** In minutes from now. */
  news: News;
  seen: Seen;
  /** The tasks behind the counts of `news`. */
  orders: Pick<Task, 'reference'>[];
  refusals: Pick<Task, 'reference'>[];
  /** The route that has fallen furthest behind. */
  delayedId?: string;
  /** Whether the last run fell short. */
  isRetry: boolean;
}

export function policyOf({ automatic, offerMinutes, minSaving }: Settings): DispatchPolicy {
  const { enabled: _, timeLimitSeconds: __, ...own } = automatic;
  return { ...own, offerMinutes, minSaving };
}

/** Publishing must not change it, so it leaves out published work and the versions of trips. */
async function digestOfCapacity(tx: Transaction, settings: Settings): Promise<string> {
  const [records] = await tx.$queryRaw<object[]>`
    SELECT (SELECT md5(string_agg(
               (id, "originLat", "destinationLat", "windowFrom", "windowUntil", "cancelledAt")::text, '' ORDER BY id))
             FROM "Trip" WHERE "windowUntil" IS NULL OR "windowUntil" > current_date) AS trips,
           (SELECT sum(version)::text FROM "Depot") AS depots,
           (SELECT sum(version)::text FROM "VehicleType") AS vehicles,
           (SELECT id FROM "Bid" ORDER BY id DESC LIMIT 1) AS bid,
           (SELECT max("endedAt") FROM "Route") AS freed`;
  return createHash('sha256')
    .update(JSON.stringify([records, settings]))
    .digest('base64url');
}

/** Goes by each route's next stop that needs a report. One that is overdue is as late as it is by now. */
export async function readDelays(tx: Transaction, now: Date): Promise<Seen['delays']> {
  const stops = await tx.jobStop.findMany({
    where: { job: { route: LIVE_ROUTE }, status: 'PLANNED', kind: { notIn: ['LOAD', 'BREAK', 'VIA'] } },
    select: { jobId: true, startAt: true, expectedAt: true },
    orderBy: { position: 'desc' },
  });
  return Object.fromEntries(
    stops.map(({ jobId, startAt, expectedAt }) => [
      jobId,
      Math.max(0, minutesBetween(startAt, expectedAt > now ? expectedAt : now)),
    ]),
  );
}

export async function readHappenings(
  tx: Transaction,
  last: DispatchRun | null,
  settings: Settings,
  now: Date,
): Promise<Happenings> {
  const before = (last?.seen ?? { tasks: {}, delays: {} }) as Seen;
  const open = await tx.task.findMany({
    where: { status: 'OPEN', needsDispatcher: false },
    select: { id: true, reference: true, version: true, _count: { select: { jobTasks: true } } },
    orderBy: { id: 'asc' },
  });
  const seen: Seen = {
    tasks: versionById(open),
    capacity: await digestOfCapacity(tx, settings),
    delays: await readDelays(tx, now),
    fellShort: before.fellShort,
  };
  const changed = open.filter(({ id, version }) => before.tasks[id] !== version);
  const cameBack = ({ id, _count }: (typeof open)[number]): boolean => _count.jobTasks > 0 && !(id in before.tasks);
  const refusals = changed.filter(cameBack);
  const orders = changed.filter((task) => !cameBack(task));
  const [[delayedId, delayMinutes] = [undefined, 0]] = Object.entries(seen.delays)
    .map(([id, minutes]): [string, number] => [id, minutes - (before.delays[id] ?? 0)])
    .sort((a, b) => b[1] - a[1]);
  const news: News = {
    now: 0,
    plannedAt: last ? minutesBetween(now, last.createdAt) : undefined,
    nextAt: last?.nextAt ? minutesBetween(now, last.nextAt) : undefined,
    // A new way to carry them changes every task that waits.
    orders: seen.capacity === before.capacity ? orders.length : open.length - refusals.length,
    refusals: refusals.length,
    delayMinutes,
  };
  return { news, seen, orders, refusals, delayedId, isRetry: before.fellShort ?? false };
}
