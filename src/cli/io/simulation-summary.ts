import type { Simulation } from '../../solver/analysis/simulate.ts';
import { type Distribution, PERCENTILES } from '../../solver/analysis/simulation/distribution.ts';
import type { TimeSource } from '../../solver/analysis/simulation/fresh-draws.ts';
import type { SimulatedDeadline } from '../../solver/analysis/simulation/punctuality.ts';
import { grouped } from '../../solver/documents/checks/wording.ts';
import { counted, figure, twoDecimals } from './figures.ts';
import { INDICATOR_NAMES, indicatorText } from './indicator-columns.ts';
import { type TableColumn, table } from './table.ts';

const DEADLINES_SHOWN = 5;

export const TIME_SOURCES: Record<TimeSource, string> = {
  drawn: 'freshly drawn driving times',
  resampled: "driving times picked from the problem's own samples",
  certain: "loads picked from the problem's own samples",
};

const DISTRIBUTION_COLUMNS: TableColumn<Distribution & { name: string }>[] = [
  { heading: 'a day', align: 'left', cell: ({ name }) => name },
  { heading: 'mean', align: 'right', cell: ({ mean }) => figure(mean) },
  { heading: 'std. error', align: 'right', cell: ({ standardError }) => figure(standardError) },
  { heading: 'std. dev.', align: 'right', cell: ({ standardDeviation }) => twoDecimals(standardDeviation) },
  ...PERCENTILES.map(
    (rank): TableColumn<Distribution> => ({
      heading: `${rank}%`,
      align: 'right',
      cell: ({ percentiles }) => twoDecimals(percentiles[`p${rank}`]),
    }),
  ),
];

function eventLines({ events, noShowProbability, overload }: Simulation): string[] {
  const lines = Object.entries(events).map(
    ([event, mean]) =>
      `Mean ${event.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)} a day: ${figure(mean)}.`,
  );
  if (noShowProbability !== undefined)
    lines.unshift(`Each winning bidder fails with a chance of ${noShowProbability}.`);
  if (overload) lines.push(`Mean overloaded routes a day: ${figure(overload.totalLateProbability)}.`);
  return lines.length > 0 ? ['', ...lines] : [];
}

function deadlineText({ route, kind, taskId, bidId, depotId, breakId, lateProbability }: SimulatedDeadline): string {
  // Routes share depots and the names of breaks, so those need the route's number too.
  const name = depotId === undefined ? breakId : `at ${depotId}`;
  const place = taskId ?? bidId ?? `${name ? `${name} ` : ''}of route ${route + 1}`;
  return `${kind === 'delivery' ? '' : `${kind} `}${place} (${(100 * lateProbability).toFixed(1)}%)`;
}

function latenessLines({ deadlines, lateness }: Simulation): string[] {
  if (deadlines.length === 0) return ['The routes have no deadlines.'];
  const missed = deadlines.filter(({ lateProbability }) => lateProbability > 0);
  if (missed.length === 0) return ['No deadline was missed.'];
  const worst = missed.sort((a, b) => b.lateProbability - a.lateProbability).slice(0, DEADLINES_SHOWN);
  const indicators = table<(typeof INDICATOR_NAMES)[number]>(
    [
      { heading: '', align: 'left', cell: ({ abbreviation }) => abbreviation },
      { heading: `over ${counted(deadlines.length, 'deadline')}`, align: 'left', cell: ({ meaning }) => meaning },
      { heading: '', align: 'right', cell: ({ key }) => indicatorText(lateness[key]) },
    ],
    INDICATOR_NAMES,
  );
  return [...indicators, '', `Most often late: ${worst.map(deadlineText).join(', ')}.`];
}

export function simulationSummary(simulation: Simulation): string[] {
  const { model, draws, drivingTimes, outcome, dailyDelay, deadlines } = simulation;
  const rows = deadlines.length > 0 ? [outcome, { name: 'minutes late', ...dailyDelay }] : [outcome];
  return [
    `The ${model} plan on ${grouped(draws)} days, with ${TIME_SOURCES[drivingTimes]}:`,
    '',
    ...table(DISTRIBUTION_COLUMNS, rows),
    ...eventLines(simulation),
    '',
    ...latenessLines(simulation),
  ];
}
