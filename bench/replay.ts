// The replay benchmark: generated days on which half of the orders come in after the start. See docs/automatic.md.
import { Command } from 'commander';
import { EXIT } from '../src/cli/exit-codes.ts';
import { wholeNumberFlag } from '../src/cli/flags.ts';
import type { Replay } from '../src/solver/index.ts';
import { columns } from './columns.ts';
import { CROWDSHIP } from './command-line.ts';
import { failureOf, runTimed } from './timed-process.ts';

interface Measure {
  heading: string;
  of(replay: Replay): number;
  /** What the mean over the days must reach. */
  target?: { least: number } | { most: number };
}

const GIVE_UP_SECONDS = 900;

const above = (cost: number, other: number): number => 100 * (cost / other - 1);

const MEASURES: Measure[] = [
  { heading: 'cost', of: ({ runs }) => runs[0].cost },
  { heading: '% on time', of: ({ runs }) => 100 * runs[0].onTimeShare, target: { least: 98 } },
  { heading: '% below own fleet', of: ({ runs }) => -above(runs[0].cost, runs[1].cost) },
  { heading: '% below waves', of: ({ runs }) => -above(runs[0].cost, runs[2].cost), target: { least: 10 } },
  { heading: '% above hindsight', of: ({ runs }) => above(runs[0].cost, runs[3].cost), target: { most: 12 } },
  { heading: 'undelivered', of: ({ runs }) => runs[0].undelivered },
  { heading: 'pay an hour', of: ({ runs }) => runs[0].hourlyEarnings ?? Number.NaN },
  { heading: 'seconds', of: ({ seconds }) => seconds, target: { most: 60 } },
];

const command = new Command('npm run bench:replay --')
  .argument('[flags...]', 'for crowdship replay, after a further --')
  .option('--tasks <number>', 'of each day', wholeNumberFlag(1, 10_000), 300)
  .option('--seeds <number>', 'days, with the seeds 1, 2, …', wholeNumberFlag(1, 100), 5)
  .parse();
const { tasks, seeds } = command.opts<{ tasks: number; seeds: number }>();

const days: Replay[] = [];
for (let seed = 1; seed <= seeds; seed++) {
  console.error(`${tasks} tasks, seed ${seed}…`);
  const flags = ['--generate', `${tasks}`, '--later-share', '0.5', '--seed', `${seed}`, '--json', ...command.args];
  const ended = await runTimed([...CROWDSHIP, 'replay', ...flags], '', GIVE_UP_SECONDS);
  if (ended.code !== EXIT.ok) throw failureOf('crowdship replay', ended);
  days.push(JSON.parse(ended.output));
}

const meanOf = ({ of }: Measure): number => days.reduce((sum, day) => sum + of(day), 0) / days.length;

function isMissed(measure: Measure): boolean {
  const { target } = measure;
  return target !== undefined && ('least' in target ? meanOf(measure) < target.least : meanOf(measure) > target.most);
}

const row = (name: string, cell: (measure: Measure) => string): string[] => [name, ...MEASURES.map(cell)];
const rows = [
  row('seed', ({ heading }) => heading),
  ...days.map((day) => row(`${day.seed}`, ({ of }) => of(day).toFixed(1))),
  row('mean', (measure) => meanOf(measure).toFixed(1)),
  row('target', ({ target }) => (target ? ('least' in target ? `≥ ${target.least}` : `≤ ${target.most}`) : '')),
  row('', (measure) => (measure.target ? (isMissed(measure) ? 'missed' : 'met') : '')),
];
console.log(columns(rows).join('\n'));
process.exitCode = MEASURES.some(isMissed) ? EXIT.failed : EXIT.ok;
