import type { Carrier, Replay, ReplayRun } from '../../solver/index.ts';
import { counted, twoDecimals } from './figures.ts';
import { type TableColumn, table } from './table.ts';

const NAMES: Record<ReplayRun['name'], string> = {
  automatic: 'automatic dispatch',
  'own-fleet-only': 'own fleet only',
  'fixed-waves': 'fixed waves',
  hindsight: 'hindsight',
};

const CARRIER_HEADINGS: Record<Carrier, string> = {
  fleet: 'fleet',
  offers: 'offers',
  pool: 'pool',
  bids: 'bids',
  'outside-carrier': 'outside',
};

export function runName({ name, waveMinutes }: ReplayRun): string {
  return waveMinutes === undefined ? NAMES[name] : `waves of ${waveMinutes} min`;
}

/** Rounds down, so that 100.0% means all. */
export function onTimePercent({ onTimeShare }: ReplayRun): string {
  return `${(Math.floor(1000 * onTimeShare + 1e-9) / 10).toFixed(1)}%`;
}

export function runProgress(run: ReplayRun): string {
  return `${runName(run)}: cost ${twoDecimals(run.cost)}, ${onTimePercent(run)} on time`;
}

function count(heading: string, runs: ReplayRun[], of: (run: ReplayRun) => number): TableColumn<ReplayRun> {
  const isUsed = runs.some((run) => of(run) > 0);
  return { heading, align: 'right', cell: (run) => (isUsed ? `${Math.round(of(run))}` : undefined) };
}

/** Leaving tasks undelivered costs a run nothing, so its cost cannot be compared with that of one that delivers more. */
function against(automatic: ReplayRun, other: ReplayRun): string | undefined {
  if (other === automatic || other.cost <= 0 || other.undelivered !== automatic.undelivered) return undefined;
  const percent = (100 * (automatic.cost - other.cost)) / other.cost;
  return `${Math.abs(percent).toFixed(1)}% ${percent > 0 ? 'dearer' : 'cheaper'}`;
}

export function replaySummary({ tasks, laterOrders, seed, runs, waves }: Replay): string[] {
  const [automatic] = runs;
  const columns: TableColumn<ReplayRun>[] = [
    { heading: '', align: 'left', cell: runName },
    { heading: 'cost', align: 'right', cell: ({ cost }) => twoDecimals(cost) },
    { heading: 'automatic is', align: 'right', cell: (run) => against(automatic, run) },
    { heading: 'on time', align: 'right', cell: onTimePercent },
    count('late', runs, ({ late }) => late),
    count('undelivered', runs, ({ undelivered }) => undelivered),
    { heading: 'pay an hour', align: 'right', cell: ({ hourlyEarnings }) => twoDecimals(hourlyEarnings) },
    count('refusals', runs, ({ refusedOffers }) => refusedOffers),
    count('plans', runs, ({ plans }) => plans),
  ];
  const carriers = Object.entries(CARRIER_HEADINGS).map(([name, heading]) =>
    count(heading, runs, ({ split }) => split.find(({ carrier }) => carrier === name)?.tasks ?? 0),
  );
  const tried = waves.map(({ waveMinutes }) => waveMinutes).join(', ');
  return [
    `${counted(tasks, 'task')}, of which ${laterOrders} came in after the start. Seed ${seed}.`,
    ...table(columns, runs),
    'Tasks by who carried them:',
    ...table([columns[0], ...carriers], runs),
    ...(waves.length > 1 ? [`The waves are the best of ${tried} min.`] : []),
    'Hindsight is the expected cost of a plan that knows every order and meets no delay.',
  ];
}
