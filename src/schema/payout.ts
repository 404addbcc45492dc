import type { Earnings, Pay, Payout } from '../dispatch/reporting/reports/payouts.ts';
import type { Period } from '../dispatch/reporting/reports/period.ts';
import { listEntries, listPendingPay } from '../dispatch/reporting/reports/statement.ts';
import { builder } from './builder.ts';
import { connectionOf, pageArgs } from './connection.ts';
import { DriverType } from './driver.ts';
import { LedgerEntryConnection, PendingPayType } from './ledger.ts';

type Fields<Shape> = PothosSchemaTypes.ObjectFieldBuilder<typeof builder.$inferSchemaTypes, Shape>;
type FieldMap = ReturnType<Parameters<typeof builder.objectFields>[1]>;

export function periodFields(t: Fields<Period>): FieldMap {
  return {
    from: t.exposeString('from', { description: 'The first day, as YYYY-MM-DD.' }),
    until: t.exposeString('until', { description: 'The last day, which is included.' }),
    timeZone: t.exposeString('timeZone', { description: "The operator's time zone, which the days are in." }),
    currency: t.exposeString('currency', { description: 'The currency of all amounts.' }),
  };
}

function payFields(t: Fields<Pay>): FieldMap {
  return {
    earned: t.expose('earned', { type: 'Money', description: 'The sum of the ledger entries of these days.' }),
    cancellations: t.expose('cancellations', {
      type: 'Money',
      description: 'The part of `earned` for parcels that the operator took away.',
    }),
    adjustments: t.expose('adjustments', { type: 'Money', description: 'The part of `earned` that an admin booked.' }),
    pending: t.expose('pending', {
      type: 'Money',
      description: 'Still to be earned, by work under way that was taken on then or before.',
    }),
    offers: t.exposeInt('offers', { description: 'How many offers these amounts are for.' }),
    bids: t.exposeInt('bids', { description: 'How many winning bids they are for.' }),
    noShows: t.exposeInt('noShows', { description: 'Jobs that are not paid, as the driver did not turn up.' }),
  };
}

const PayoutType = builder.objectRef<Payout>('Payout').implement({
  description: 'What one driver is owed for the days of a report.',
  fields: (t) => ({
    driver: t.field({
      type: DriverType,
      description: 'Who is owed it.',
      resolve: ({ id }, _, { related }) => related.driver.load(id),
    }),
    ...payFields(t),
  }),
});

export const PayoutConnection = connectionOf(PayoutType);

export const EarningsType = builder.objectRef<Earnings>('Earnings').implement({
  description: "A driver's own pay for a day or a range of days.",
  fields: (t) => ({
    ...periodFields(t),
    ...payFields(t),
    entries: t.field({
      type: LedgerEntryConnection,
      description: 'The entries that add up to `earned`, newest first.',
      args: pageArgs,
      resolve: (earnings, args, { services }) => listEntries(services.db, earnings, args, earnings.driverId),
    }),
    underWay: t.field({
      type: [PendingPayType],
      description: 'The jobs that add up to `pending`, newest first.',
      resolve: (earnings, _, { services }) => listPendingPay(services.db, earnings, earnings.driverId),
    }),
  }),
});
