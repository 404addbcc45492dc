import type { Replay, ReplayRun } from '../../solver/index.ts';
import { counted, twoDecimals } from './figures.ts';
import { onTimePercent, runName } from './replay-summary.ts';
import { gridLine, svgOf, text } from './svg.ts';

const COLOURS: Record<ReplayRun['name'], string> = {
  automatic: '#0b62c4',
  'own-fleet-only': '#e8890c',
  'fixed-waves': '#b0409c',
  hindsight: '#6b7280',
};

const [WIDTH, HEIGHT] = [760, 500];
const DAY = { left: 56, right: WIDTH - 24, top: 92, bottom: 300 };
const BARS = { left: 140, top: 374, pitch: 28, panel: 204, length: 124 };
const BOLD = 'font-weight="bold"';

/** Round numbers from 0 to at least `most`, in `steps` steps or fewer. */
function ticksTo(most: number, steps: number): number[] {
  const least = Math.max(1, most / steps);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  return Array.from({ length: 1 + Math.max(1, Math.ceil(most / step)) }, (_, i) => i * step);
}

/** A job counts when it ends. Hindsight is not played, so it is a level line. */
function costOverTheDay(runs: ReplayRun[]): string[] {
  const hours = ticksTo(Math.max(...runs.map(({ timeline }) => timeline.at(-1)?.minute ?? 0)) / 60, 14);
  const costs = ticksTo(Math.max(...runs.map(({ cost }) => cost)), 6);
  const x = (hour: number): number => Math.round(DAY.left + (hour / Math.max(...hours)) * (DAY.right - DAY.left));
  const y = (cost: number): number => Math.round(DAY.bottom - (cost / Math.max(...costs)) * (DAY.bottom - DAY.top));
  function line({ name, cost: total, timeline }: ReplayRun): string {
    const rises = timeline.filter(({ cost }, i) => cost !== (timeline[i - 1]?.cost ?? 0));
    const steps = rises.map(({ minute, cost }) => `H${x(minute / 60)}V${y(cost)}`).join('');
    const [from, dashes] = timeline.length > 0 ? [0, 'none'] : [total, '6 4'];
    return `<path d="M${DAY.left} ${y(from)}${steps}H${DAY.right}" fill="none" stroke="${COLOURS[name]}" stroke-width="2" stroke-dasharray="${dashes}"/>`;
  }
  return [
    text(DAY.left, DAY.top - 12, 'Cost of the work that has ended', BOLD),
    ...costs.flatMap((cost) => gridLine(DAY.left, DAY.right, y(cost), `${cost}`)),
    ...hours.map((hour) => text(x(hour), DAY.bottom + 16, `${hour}`, 'text-anchor="middle"')),
    text(DAY.right, DAY.bottom + 32, 'hours from the start', 'text-anchor="end"'),
    ...runs.toReversed().map(line),
  ];
}

interface Panel {
  heading: string;
  value(run: ReplayRun): number;
  label(run: ReplayRun): string | undefined;
}

const PANELS: Panel[] = [
  { heading: 'Cost', value: ({ cost }) => cost, label: ({ cost }) => twoDecimals(cost) },
  { heading: 'On time', value: ({ onTimeShare }) => onTimeShare, label: onTimePercent },
  {
    heading: "Drivers' pay an hour",
    value: ({ hourlyEarnings }) => hourlyEarnings ?? 0,
    label: ({ hourlyEarnings }) => twoDecimals(hourlyEarnings),
  },
];

const rowTop = (row: number): number => BARS.top + row * BARS.pitch;

function bars(runs: ReplayRun[], { heading, value, label }: Panel, left: number): string[] {
  const most = Math.max(1, ...runs.map(value));
  return [
    text(left, BARS.top - 10, heading, BOLD),
    ...runs.flatMap((run, row) => {
      const length = Math.round((BARS.length * value(run)) / most);
      return [
        `<rect x="${left}" y="${rowTop(row)}" width="${length}" height="18" fill="${COLOURS[run.name]}"/>`,
        text(left + length + (length && 6), rowTop(row) + 13, label(run) ?? 'no driver worked'),
      ];
    }),
  ];
}

export function replayPlot({ tasks, laterOrders, runs }: Replay): string {
  const title = `A day of ${counted(tasks, 'task')}, of which ${laterOrders} came in after the start`;
  const markers = runs.map((run) => ({ name: runName(run), colour: COLOURS[run.name], radius: 4 }));
  return svgOf({ title, width: WIDTH, height: HEIGHT, left: DAY.left, markers }, [
    ...costOverTheDay(runs),
    ...runs.map((run, row) => text(BARS.left - 10, rowTop(row) + 13, runName(run), 'text-anchor="end"')),
    ...PANELS.flatMap((panel, i) => bars(runs, panel, BARS.left + i * BARS.panel)),
  ]);
}
