import { checkFilterId } from '../dispatch/common/input/check.ts';
import { pageOfPayouts } from '../dispatch/reporting/reports/payouts.ts';
import type { Report } from '../dispatch/reporting/reports/report.ts';
import { type ReportTable, reportCsv } from '../dispatch/reporting/reports/report-csv.ts';
import { listEntries } from '../dispatch/reporting/reports/statement.ts';
import { builder } from './builder.ts';
import { pageArgs } from './connection.ts';
import { LedgerEntryConnection } from './ledger.ts';
import { PayoutConnection, periodFields } from './payout.ts';
import { ReportAcceptanceType, ReportCostType, ReportPunctualityType, ReportTasksType } from './report-parts.ts';

const ReportTableEnum = builder.enumType('ReportTable', {
  description: 'A part of a report that makes one CSV file.',
  values: {
    SUMMARY: { description: 'One row, with a column for each total.' },
    PAYOUTS: { description: 'A row for each driver.' },
    ACCEPTANCE: { description: 'A row for each kind of offer.' },
    LEDGER: { description: 'A row for each ledger entry, oldest first.' },
  } satisfies Record<ReportTable, object>,
});

export const ReportType = builder.objectRef<Report>('Report').implement({
  description:
    'The figures of a day or a range of days. Pay counts on the day that it was booked, a route on the day that it was completed, and unfinished work on every day since it was taken on.',
  fields: (t) => ({
    ...periodFields(t),
    tasks: t.expose('tasks', { type: ReportTasksType, description: 'What the work carries.' }),
    cost: t.expose('cost', { type: ReportCostType, description: 'What the work costs.' }),
    fallbackCost: t.expose('fallbackCost', {
      type: 'Money',
      nullable: true,
      description: 'What the outside carrier would charge for all of `tasks`. Null if none has a fallback cost.',
    }),
    saving: t.expose('saving', { type: 'Money', nullable: true, description: '`fallbackCost` less the total cost.' }),
    revenue: t.expose('revenue', {
      type: 'Money',
      nullable: true,
      description: 'The prices of `tasks`. Null if none has a price.',
    }),
    margin: t.expose('margin', { type: 'Money', nullable: true, description: '`revenue` less the total cost.' }),
    earned: t.expose('earned', { type: 'Money', description: 'What all drivers have earned.' }),
    pending: t.expose('pending', {
      type: 'Money',
      description:
        'What they are still to earn. With `earned`, it makes the cost of drivers, bids, cancellations and adjustments.',
    }),
    noShows: t.exposeInt('noShows', { description: 'How many no-shows were reported.' }),
    acceptance: t.expose('acceptance', { type: ReportAcceptanceType, description: 'The answers to all offers.' }),
    acceptanceByKind: t.expose('acceptanceByKind', {
      type: [ReportAcceptanceType],
      description: 'The same for each kind that was offered.',
    }),
    punctuality: t.expose('punctuality', { type: ReportPunctualityType, description: 'How many were on time.' }),
    payouts: t.field({
      type: PayoutConnection,
      description: 'Each driver who had entries, work or a no-show on these days, oldest driver first.',
      args: { ...pageArgs, driverId: t.arg.id({ description: "Only this driver's." }) },
      resolve: ({ payouts }, args) => pageOfPayouts(payouts, args, checkFilterId(args.driverId, 'driverId')),
    }),
    entries: t.field({
      type: LedgerEntryConnection,
      description: 'The ledger entries of these days, newest first.',
      args: { ...pageArgs, driverId: t.arg.id({ description: "Only this driver's." }) },
      resolve: (report, args, { services }) =>
        listEntries(services.db, report, args, checkFilterId(args.driverId, 'driverId')),
    }),
    csv: t.string({
      description: 'A table of the report as CSV, with a heading row.',
      args: { table: t.arg({ type: ReportTableEnum, description: 'SUMMARY unless given.' }) },
      resolve: (report, { table }, { services }) => reportCsv(services.db, report, table ?? 'SUMMARY'),
    }),
  }),
});
