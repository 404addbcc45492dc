import { type Cell, csvText } from '../../../importers/exports/write-csv.ts';
import type { Answers } from './acceptance.ts';
import type { Report } from './report.ts';

export type ReportTable = 'SUMMARY' | 'PAYOUTS' | 'ACCEPTANCE';

const ANSWERS: (keyof Answers)[] = ['offered', 'accepted', 'declined', 'expired', 'withdrawn', 'pending', 'rate'];

/** A day is meant to be read as a date, so it must not get the apostrophe of text. */
function dayCell(day: string): Cell {
  return { verbatim: day };
}

function summary(report: Report): Cell[][] {
  const { tasks, cost, punctuality } = report;
  const figures: Record<string, Cell> = {
    from: dayCell(report.from),
    until: dayCell(report.until),
    time_zone: report.timeZone,
    currency: report.currency,
    tasks: tasks.total,
    tasks_delivered: tasks.delivered,
    tasks_outsourced: tasks.outsourced,
    tasks_under_way: tasks.underWay,
    tasks_without_fallback_cost: tasks.withoutFallbackCost,
    tasks_without_price: tasks.withoutPrice,
    cost_drivers: cost.drivers,
    cost_bids: cost.bids,
    cost_fleet: cost.fleet,
    cost_outside: cost.outside,
    cost_total: cost.total,
    fallback_cost: report.fallbackCost,
    saving: report.saving,
    revenue: report.revenue,
    margin: report.margin,
    earned: report.earned,
    pending: report.pending,
    no_shows: report.noShows,
    acceptance_rate: report.acceptance.rate,
    on_time: punctuality.onTime,
    late: punctuality.late,
    on_time_rate: punctuality.rate,
    mean_minutes_late: punctuality.meanMinutesLate,
    max_minutes_late: punctuality.maxMinutesLate,
  };
  return [Object.keys(figures), Object.values(figures)];
}

function payouts({ payouts, currency }: Report): Cell[][] {
  return [
    ['driver_id', 'reference', 'name', 'currency', 'earned', 'pending', 'offers', 'bids', 'no_shows'],
    ...payouts.map(({ id, reference, name, earned, pending, offers, bids, noShows }) => [
      id,
      reference,
      name,
      currency,
      earned,
      pending,
      offers,
      bids,
      noShows,
    ]),
  ];
}

function acceptance({ acceptanceByKind }: Report): Cell[][] {
  return [['kind', ...ANSWERS], ...acceptanceByKind.map((row) => [row.kind, ...ANSWERS.map((name) => row[name])])];
}

const TABLES: Record<ReportTable, (report: Report) => Cell[][]> = {
  SUMMARY: summary,
  PAYOUTS: payouts,
  ACCEPTANCE: acceptance,
};

export function reportCsv(report: Report, table: ReportTable): string {
  return csvText(TABLES[table](report));
}
