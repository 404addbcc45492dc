import { grouped } from '../../solver/documents/checks/wording.ts';
import type { BudgetStep, PunctualityStudy, SimulatedPlan } from '../../solver/models/on-time/study.ts';
import { figure, twoDecimals } from './figures.ts';
import { ALL_INDICATORS, INDICATOR_NAMES, MAIN_INDICATORS, OVERLOADS } from './indicator-columns.ts';
import { TIME_SOURCES } from './simulation-summary.ts';
import { type TableColumn, table } from './table.ts';

const LEGEND_WIDTH = 3;

const STATUS_AND_COST: TableColumn<SimulatedPlan>[] = [
  { heading: 'status', align: 'left', cell: ({ plan }) => plan.status },
  { heading: 'cost', align: 'right', cell: ({ cost }) => twoDecimals(cost) },
];

function legend(): string[] {
  const entries = INDICATOR_NAMES.map(({ abbreviation, meaning }) => `${abbreviation}: ${meaning}.`);
  return Array.from({ length: Math.ceil(entries.length / LEGEND_WIDTH) }, (_, line) =>
    entries.slice(line * LEGEND_WIDTH, (line + 1) * LEGEND_WIDTH).join(' '),
  );
}

function signedPercent(percent: number): string {
  const rounded = Number(percent.toFixed(1));
  return `${rounded < 0 ? '' : '+'}${rounded}%`;
}

function budgetColumns({ cheapest, measure }: PunctualityStudy): TableColumn<BudgetStep>[] {
  const missed = cheapest.lateness?.totalLateProbability;
  return [
    {
      heading: 'extra',
      align: 'right',
      cell: ({ extraPercent: extra }) => (extra === null ? undefined : signedPercent(extra)),
    },
    { heading: 'budget', align: 'right', cell: ({ budget }) => twoDecimals(budget) },
    ...STATUS_AND_COST,
    { heading: measure, align: 'right', cell: ({ plan, lateness }) => (lateness ? figure(plan.objective) : undefined) },
    ...MAIN_INDICATORS,
    {
      heading: 'missed vs cheapest',
      align: 'right',
      cell: ({ lateness }) =>
        lateness && missed ? signedPercent(100 * (lateness.totalLateProbability / missed - 1)) : undefined,
    },
  ];
}

function* notesOn({ cheapest, measures, budgets }: PunctualityStudy, skipped: string[]): Generator<string> {
  const rows = [cheapest, ...measures, ...budgets];
  if (!cheapest.lateness) yield 'No cheapest plan serves every required task, so other budgets were not tried.';
  if (rows.some(({ lateness }) => !lateness)) {
    yield 'A row without figures has no plan that serves every required task within its budget.';
  }
  if (rows.some(({ plan }) => plan.status === 'feasible')) yield 'A feasible plan is not proven optimal.';
  if (skipped.length > 0) yield `Interrupted before: ${skipped.join(', ')}.`;
}

export function punctualitySummary(study: PunctualityStudy, skipped: string[]): string[] {
  const { draws, drivingTimes, cheapest, measures, budgets, measure } = study;
  const name: TableColumn<SimulatedPlan> = { heading: 'plan', align: 'left', cell: (row) => row.name };
  const notes = [...notesOn(study, skipped)];
  return [
    `The cheapest plan and each measure's plan on ${grouped(draws)} days, with ${TIME_SOURCES[drivingTimes]}:`,
    '',
    ...table([name, ...STATUS_AND_COST, ...ALL_INDICATORS, OVERLOADS], [cheapest, ...measures]),
    '',
    ...legend(),
    '',
    `What a larger budget buys under the ${measure} measure, on the same days:`,
    '',
    ...table(budgetColumns(study), budgets),
    ...(notes.length > 0 ? ['', ...notes] : []),
  ];
}
