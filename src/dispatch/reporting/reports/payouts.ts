import type { Transaction } from '../../../adapters/database.ts';
import { Prisma } from '../../../generated/prisma/client.ts';
import { type Page, type PageArgs, readPage } from '../../common/page.ts';
import type { Services } from '../../common/services.ts';
import { requireDriver, type Viewer } from '../../common/viewer.ts';
import { readSettings } from '../../records/settings/settings.ts';
import { type Period, type PeriodArgs, periodOf } from './period.ts';
import { entriesOf, noShowsOf, underWayOf } from './work.ts';

export interface Pay {
  /** The sum of the entries, of which the two after it are parts. */
  earned: Prisma.Decimal;
  cancellations: Prisma.Decimal;
  adjustments: Prisma.Decimal;
  /** For the parcels that work under way has yet to deliver. */
  pending: Prisma.Decimal;
  offers: number;
  bids: number;
  noShows: number;
}

export interface Payout extends Pay {
  /** The driver's. */
  id: string;
  name: string;
  reference: string | null;
  /** `earned` and `pending` together, without cancellations and adjustments, by where they come from. */
  fromOffers: Prisma.Decimal;
  fromBids: Prisma.Decimal;
}

export type Earnings = Period & Pay & { driverId: string };

export const ZERO: Prisma.Decimal = new Prisma.Decimal(0);

const NO_PAY: Pay = {
  earned: ZERO,
  cancellations: ZERO,
  adjustments: ZERO,
  pending: ZERO,
  offers: 0,
  bids: 0,
  noShows: 0,
};

/** For each driver with work or entries in the period, or for one of them, oldest driver first. */
export function readPayouts(tx: Transaction, period: Period, driverId?: string): Promise<Payout[]> {
  return tx.$queryRaw<Payout[]>`
    SELECT driver.id, driver.name, driver.reference,
           coalesce(sum(amount) FILTER (WHERE item <> 'PENDING'), 0) AS earned,
           coalesce(sum(amount) FILTER (WHERE item = 'CANCELLATION'), 0) AS cancellations,
           coalesce(sum(amount) FILTER (WHERE item = 'ADJUSTMENT'), 0) AS adjustments,
           coalesce(sum(amount) FILTER (WHERE item = 'PENDING'), 0) AS pending,
           coalesce(sum(amount) FILTER (WHERE "isWork" AND work <> 'BID'), 0) AS "fromOffers",
           coalesce(sum(amount) FILTER (WHERE "isWork" AND work = 'BID'), 0) AS "fromBids",
           count(DISTINCT "jobId") FILTER (WHERE item <> 'ADJUSTMENT' AND work <> 'BID')::int AS offers,
           count(DISTINCT "jobId") FILTER (WHERE item <> 'ADJUSTMENT' AND work = 'BID')::int AS bids,
           count(*) FILTER (WHERE item = 'NO_SHOW')::int AS "noShows"
    FROM (
      SELECT "driverId", "jobId", work, "paidFor"::text AS item, amount FROM ${entriesOf(period)} entry
      UNION ALL SELECT "driverId", id, kind, 'PENDING', pending FROM ${underWayOf(period)} job
      UNION ALL SELECT "driverId", id, NULL, 'NO_SHOW', 0 FROM ${noShowsOf(period)} job
    ) line JOIN "Driver" driver ON driver.id = line."driverId",
    LATERAL (SELECT item NOT IN ('CANCELLATION', 'ADJUSTMENT') AS "isWork") sort
    ${driverId ? Prisma.sql`WHERE driver.id = ${driverId}::uuid` : Prisma.empty}
    GROUP BY driver.id ORDER BY driver.id`;
}

/** Pages through payouts that were read together with the totals that they add up to. */
export function pageOfPayouts(payouts: Payout[], args: PageArgs, driverId?: string): Promise<Page<Payout>> {
  const listed = payouts.filter(({ id }) => driverId === undefined || id === driverId);
  return readPage(args, {
    order: 'oldest-first',
    where: {},
    find: async ({ where, take }) => listed.filter(({ id }) => id > (where.id?.gt ?? '')).slice(0, take),
    count: async () => listed.length,
  });
}

export async function readOwnEarnings({ db }: Services, viewer: Viewer, args: PeriodArgs): Promise<Earnings> {
  const driverId = requireDriver(viewer);
  const period = periodOf(args, await readSettings(db));
  const [pay] = await readPayouts(db, period, driverId);
  return { ...period, ...(pay ?? NO_PAY), driverId };
}
