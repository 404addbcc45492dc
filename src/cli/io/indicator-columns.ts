import { type Indicators, LONG_DELAY } from '../../solver/analysis/simulation/indicators.ts';
import { figure } from './figures.ts';
import type { TableColumn } from './table.ts';

interface IndicatorName {
  key: keyof Indicators;
  /** As in Zhou et al. */
  abbreviation: string;
  meaning: string;
}

export const INDICATOR_NAMES: IndicatorName[] = [
  { key: 'totalLateProbability', abbreviation: 'TP', meaning: 'deadlines missed in a day' },
  { key: 'worstLateProbability', abbreviation: 'WP', meaning: 'chance of missing the worst deadline' },
  { key: 'totalExpectedDelay', abbreviation: 'TE', meaning: 'minutes late in a day' },
  { key: 'worstExpectedDelay', abbreviation: 'WT', meaning: 'minutes late at the worst deadline' },
  { key: 'totalExponential', abbreviation: 'ET', meaning: 'exponential measure' },
  { key: 'totalCalibrated', abbreviation: 'TOCP', meaning: 'calibrated measure' },
  { key: 'totalLongDelayProbability', abbreviation: 'TPT', meaning: `delays over ${LONG_DELAY} minutes in a day` },
  { key: 'totalExpectedLongDelay', abbreviation: 'TET', meaning: `minutes late beyond the first ${LONG_DELAY}` },
  { key: 'totalRiskinessIndex', abbreviation: 'RI', meaning: 'riskiness index' },
];

interface Simulated {
  lateness?: Indicators | null;
  overload?: Indicators;
}

export function indicatorText(value: number | null): string {
  return value === null ? 'infinite' : figure(value);
}

export const ALL_INDICATORS: TableColumn<Simulated>[] = INDICATOR_NAMES.map(({ key, abbreviation }) => ({
  heading: abbreviation,
  align: 'right',
  cell: ({ lateness }) => (lateness ? indicatorText(lateness[key]) : undefined),
}));

export const OVERLOADS: TableColumn<Simulated> = {
  heading: 'overloads',
  align: 'right',
  cell: ({ overload }) => overload && figure(overload.totalLateProbability),
};

/** The two indicators that need no legend, each for an average day. */
export const MAIN_INDICATORS: TableColumn<Simulated>[] = [
  {
    heading: 'missed',
    align: 'right',
    cell: ({ lateness }) => (lateness ? figure(lateness.totalLateProbability) : undefined),
  },
  {
    heading: 'minutes late',
    align: 'right',
    cell: ({ lateness }) => (lateness ? figure(lateness.totalExpectedDelay) : undefined),
  },
  OVERLOADS,
];
