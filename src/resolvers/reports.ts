import { exportPlanCsv, exportPlanGeoJson } from '../dispatch/reporting/reports/export-plan.ts';
import { readOwnEarnings } from '../dispatch/reporting/reports/payouts.ts';
import { readReport } from '../dispatch/reporting/reports/report.ts';
import { builder } from '../schema/builder.ts';
import { EarningsType } from '../schema/payout.ts';
import { ReportType } from '../schema/report.ts';
import { SolveType } from '../schema/solve.ts';

const periodArgs = builder.args((t) => ({
  from: t.string({ description: "The first day, as YYYY-MM-DD in the operator's time zone. With neither day, today." }),
  until: t.string({ description: 'The last day, which is included. Either day alone means just that day.' }),
}));

builder.queryFields((t) => ({
  report: t.field({
    type: ReportType,
    description: 'Cost, saving, acceptance, punctuality and payouts for a day or a range of days. For an admin.',
    args: periodArgs,
    resolve: (_, args, { services, viewer }) => readReport(services, viewer, args),
  }),
  myEarnings: t.field({
    type: EarningsType,
    description: 'What the calling driver has earned, and is still to earn, for a day or a range of days.',
    args: periodArgs,
    resolve: (_, args, { services, viewer }) => readOwnEarnings(services, viewer, args),
  }),
}));

builder.objectFields(SolveType, (t) => ({
  planCsv: t.string({
    nullable: true,
    description: 'The best plan so far as CSV: a row for each stop, each task of a winning bid and each unserved task.',
    resolve: (solve, _, { related }) => exportPlanCsv(related, solve),
  }),
  planGeoJson: t.field({
    type: 'JSON',
    nullable: true,
    description:
      'The best plan so far as a GeoJSON FeatureCollection, longitude first. CONFLICT if the problem has no latitudes.',
    resolve: (solve, _, { related }) => exportPlanGeoJson(related, solve),
  }),
}));
