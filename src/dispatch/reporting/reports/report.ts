import type { Transaction } from '../../../adapters/database.ts';
import { Prisma } from '../../../generated/prisma/client.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { readSettings } from '../../records/settings/settings.ts';
import { type AcceptanceReport, readAcceptance } from './acceptance.ts';
import { type Payout, readPayouts, ZERO } from './payouts.ts';
import { type Period, type PeriodArgs, periodOf } from './period.ts';
import { type PunctualityReport, readPunctuality } from './punctuality.ts';
import { failuresOf, IS_OUTSOURCED, outsourcedOf, routesOf, tasksOf, unfinishedIn, within } from './work.ts';

type Money = Prisma.Decimal;

export type Cost = Record<'drivers' | 'bids' | 'fleet' | 'outside' | 'cancellations' | 'adjustments' | 'total', Money>;

type Carried = Record<
  'total' | 'delivered' | 'outsourced' | 'underWay' | 'withoutFallbackCost' | 'withoutPrice',
  number
>;
type LeftOver = Record<'open' | 'failed' | 'failedAttempts', number>;

export type TaskCounts = Carried & LeftOver;

export interface Report extends Period, AcceptanceReport {
  tasks: TaskCounts;
  cost: Cost;
  /** Null, as is what follows from it, where no task has one. */
  fallbackCost: Money | null;
  saving: Money | null;
  revenue: Money | null;
  margin: Money | null;
  earned: Money;
  pending: Money;
  noShows: number;
  punctuality: PunctualityReport;
  payouts: Payout[];
}

type Totals = Carried & Pick<Cost, 'fleet' | 'outside'> & Pick<Report, 'fallbackCost' | 'revenue'>;

async function readTotals(tx: Transaction, period: Period): Promise<Totals> {
  const [totals] = await tx.$queryRaw<Totals[]>`
    SELECT count(*)::int AS total,
           count(*) FILTER (WHERE status = 'DELIVERED' AND NOT ${IS_OUTSOURCED})::int AS delivered,
           count(*) FILTER (WHERE ${IS_OUTSOURCED})::int AS outsourced,
           count(*) FILTER (WHERE status NOT IN ('DELIVERED', 'OUTSOURCED'))::int AS "underWay",
           count(*) FILTER (WHERE "fallbackCost" IS NULL)::int AS "withoutFallbackCost",
           count(*) FILTER (WHERE price IS NULL)::int AS "withoutPrice",
           sum("fallbackCost") AS "fallbackCost",
           sum(price) AS revenue,
           (SELECT coalesce(sum(pay), 0) FROM ${routesOf(period)} route) AS fleet,
           (SELECT coalesce(sum("outsideCost"), 0) FROM ${outsourcedOf(period)} outsourced) AS outside
    FROM ${tasksOf(period)} task`;
  return totals;
}

/** A task that nobody carries counts from when it could be delivered: tomorrow's orders are not left over today. */
async function readLeftOver(tx: Transaction, period: Period): Promise<LeftOver> {
  const [counts] = await tx.$queryRaw<LeftOver[]>`
    WITH failure AS ${failuresOf(period)}, failed AS (
      SELECT id FROM "Task" WHERE id IN (SELECT "taskId" FROM failure)
        AND id NOT IN (SELECT id FROM ${tasksOf(period)} task)
    )
    SELECT (SELECT count(*)::int FROM failure) AS "failedAttempts", (SELECT count(*)::int FROM failed) AS failed,
           count(*)::int AS open
    FROM "Task" WHERE status IN ('OPEN', 'OFFERED') AND id NOT IN (SELECT id FROM failed)
      AND (${unfinishedIn(period, Prisma.sql`greatest("createdAt", "windowFrom", "readyAt")`)}
        OR ${within(period, Prisma.sql`"windowUntil"`)})`;
  return counts;
}

async function reportOn(tx: Transaction, period: Period): Promise<Report> {
  const { fleet, outside, fallbackCost, revenue, ...tasks } = await readTotals(tx, period);
  const payouts = await readPayouts(tx, period);
  const sum = (part: 'earned' | 'pending' | 'cancellations' | 'adjustments' | 'fromOffers' | 'fromBids'): Money =>
    payouts.reduce((amount, payout) => amount.plus(payout[part]), ZERO);
  const cost = {
    drivers: sum('fromOffers'),
    bids: sum('fromBids'),
    fleet,
    outside,
    cancellations: sum('cancellations'),
    adjustments: sum('adjustments'),
  };
  const total = Prisma.Decimal.sum(...Object.values(cost));
  // Costs with no task to show for them are all loss.
  const loss = tasks.total === 0 && !total.isZero() ? total.negated() : null;
  return {
    ...period,
    tasks: { ...tasks, ...(await readLeftOver(tx, period)) },
    cost: { ...cost, total },
    fallbackCost,
    saving: fallbackCost?.minus(total) ?? loss,
    revenue,
    margin: revenue?.minus(total) ?? loss,
    earned: sum('earned'),
    pending: sum('pending'),
    noShows: payouts.reduce((count, { noShows }) => count + noShows, 0),
    payouts,
    ...(await readAcceptance(tx, period)),
    punctuality: await readPunctuality(tx, period),
  };
}

/** Reads one snapshot, so that the parts add up even while drivers are reporting. */
export async function readReport({ db }: Services, viewer: Viewer, args: PeriodArgs): Promise<Report> {
  requireAdmin(viewer);
  const period = periodOf(args, await readSettings(db));
  return db.$transaction((tx) => reportOn(tx, period), { isolationLevel: 'RepeatableRead' });
}
