import type { Earnings, Pay, Payout } from '../dispatch/reporting/reports/payouts.ts';
import type { Period } from '../dispatch/reporting/reports/period.ts';
import { builder } from './builder.ts';
import { connectionOf } from './connection.ts';
import { DriverType } from './driver.ts';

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
    earned: t.expose('earned', { type: 'Money', description: 'For the offers and bids completed on these days.' }),
    pending: t.expose('pending', {
      type: 'Money',
      description: 'Still to be earned, for those that were taken on then and are not yet completed.',
    }),
    offers: t.exposeInt('offers', { description: 'How many offers these amounts are for.' }),
    bids: t.exposeInt('bids', { description: 'How many winning bids they are for.' }),
    noShows: t.exposeInt('noShows', { description: 'Winning bids that are not paid, as the driver did not turn up.' }),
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
  fields: (t) => ({ ...periodFields(t), ...payFields(t) }),
});
