import type { Transaction } from '../../../adapters/database.ts';
import { Prisma } from '../../../generated/prisma/client.ts';
import { type Page, type PageArgs, readPage } from '../../common/page.ts';
import type { Services } from '../../common/services.ts';
import { requireDriver, type Viewer } from '../../common/viewer.ts';
import { readSettings } from '../../records/settings/settings.ts';
import { type Period, type PeriodArgs, periodOf } from './period.ts';
import { bidsOf, offersOf } from './work.ts';

export interface Pay {
  earned: Prisma.Decimal;
  /** For work that is taken on and not yet completed. */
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
  /** `earned` and `pending` together, by where they come from. */
  fromOffers: Prisma.Decimal;
  fromBids: Prisma.Decimal;
}

export type Earnings = Period & Pay;

export const ZERO: Prisma.Decimal = new Prisma.Decimal(0);

/** For each driver with work in the period, or for one of them, oldest driver first. */
export function readPayouts(tx: Transaction, period: Period, driverId?: string): Promise<Payout[]> {
  return tx.$queryRaw<Payout[]>`
    SELECT driver.id, driver.name, driver.reference,
           coalesce(sum(amount) FILTER (WHERE completed), 0) AS earned,
           coalesce(sum(amount) FILTER (WHERE NOT completed), 0) AS pending,
           coalesce(sum(amount) FILTER (WHERE source = 'offer'), 0) AS "fromOffers",
           coalesce(sum(amount) FILTER (WHERE source = 'bid'), 0) AS "fromBids",
           count(*) FILTER (WHERE source = 'offer')::int AS offers,
           count(*) FILTER (WHERE source = 'bid')::int AS bids,
           count(*) FILTER (WHERE source = 'no-show')::int AS "noShows"
    FROM (
      SELECT "driverId", 'offer' AS source, pay AS amount, status = 'COMPLETED' AS completed FROM ${offersOf(period)} offer
      UNION ALL
      SELECT "driverId", 'bid', pay, "completedAt" IS NOT NULL FROM ${bidsOf(period)} bid WHERE "noShowAt" IS NULL
      UNION ALL
      SELECT "driverId", 'no-show', 0, false FROM ${bidsOf(period)} bid WHERE "noShowAt" IS NOT NULL
    ) work JOIN "Driver" driver ON driver.id = work."driverId"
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
  return { ...period, ...(pay ?? { earned: ZERO, pending: ZERO, offers: 0, bids: 0, noShows: 0 }) };
}
