import { DateTime } from 'luxon';
import type { Transaction } from '../../../adapters/database.ts';
import { type Cell, csvText } from '../../../importers/exports/write-csv.ts';
import type { Answers } from './acceptance.ts';
import type { Report } from './report.ts';
import { exportEntries } from './statement.ts';

export type ReportTable = 'SUMMARY' | 'PAYOUTS' | 'ACCEPTANCE' | 'LEDGER';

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
    // New columns go last, because a spreadsheet that reads the file knows the others by their place.
    tasks_open: tasks.open,
    tasks_failed: tasks.failed,
    failed_attempts: tasks.failedAttempts,
    early: punctuality.early,
    overdue: punctuality.overdue,
    failed_before_deadline: punctuality.failed,
    cost_cancellations: cost.cancellations,
    cost_adjustments: cost.adjustments,
  };
  return [Object.keys(figures), Object.values(figures)];
}

function payouts({ payouts, currency }: Report): Cell[][] {
  return [
    [
      'driver_id',
      'reference',
      'name',
      'currency',
      'earned',
      'pending',
      'offers',
      'bids',
      'no_shows',
      'cancellations',
      'adjustments',
    ],
    ...payouts.map(({ id, reference, name, earned, pending, offers, bids, noShows, cancellations, adjustments }) => [
      id,
      reference,
      name,
      currency,
      earned,
      pending,
      offers,
      bids,
      noShows,
      cancellations,
      adjustments,
    ]),
  ];
}

function acceptance({ acceptanceByKind }: Report): Cell[][] {
  return [['kind', ...ANSWERS], ...acceptanceByKind.map((row) => [row.kind, ...ANSWERS.map((name) => row[name])])];
}

async function ledger(report: Report, db: Transaction): Promise<Cell[][]> {
  const { timeZone: zone, currency } = report;
  return [
    [
      'entry_id',
      'booked_at',
      'driver_id',
      'reference',
      'name',
      'kind',
      'amount',
      'currency',
      'work',
      'job_id',
      'task',
      'reverses',
      'reason',
    ],
    ...(await exportEntries(db, report)).map((entry) => [
      entry.id,
      { verbatim: DateTime.fromJSDate(entry.createdAt, { zone }).toFormat("yyyy-MM-dd'T'HH:mm:ssZZ") },
      entry.driverId,
      entry.reference,
      entry.name,
      entry.kind,
      entry.amount,
      currency,
      entry.work,
      entry.jobId,
      entry.taskReference,
      entry.reversesId,
      entry.reason,
    ]),
  ];
}

const TABLES: Record<ReportTable, (report: Report, db: Transaction) => Cell[][] | Promise<Cell[][]>> = {
  LEDGER: ledger,
  SUMMARY: summary,
  PAYOUTS: payouts,
  ACCEPTANCE: acceptance,
};

export async function reportCsv(db: Transaction, report: Report, table: ReportTable): Promise<string> {
  return csvText(await TABLES[table](report, db));
}
