import { type Command, InvalidArgumentError, Option } from 'commander';
import { groceryDay } from '../solver/analysis/grocery-day.ts';
import { isObject } from '../solver/documents/fields.ts';
import { SIZE_LIMITS } from '../solver/documents/limits.ts';
import { DEFAULT_POLICY, type DispatchPolicy, type Problem, type ReplayRun, replay } from '../solver/index.ts';
import { EXIT } from './exit-codes.ts';
import { numberFlag, shareFlag, wholeNumberFlag } from './flags.ts';
import { interruptSignal } from './interrupt.ts';
import { fileError } from './io/file-error.ts';
import { readJson } from './io/read-json.ts';
import { replayPlot } from './io/replay-plot.ts';
import { replaySummary, runProgress } from './io/replay-summary.ts';
import { tell } from './io/terminal.ts';
import { checkWritable, writeReport, writeText } from './io/write-json.ts';
import { addSheetFlags, refuseSheetFlags, type SheetFlags } from './sheets/flags.ts';
import { loadSheetReaders } from './solve.ts';

interface ReplayFlags extends SheetFlags, DispatchPolicy {
  generate?: number;
  laterShare?: number;
  seed: number;
  delaySpread?: number;
  waves?: number[];
  effort?: number;
  json?: boolean;
  plot?: string;
}

const LATER_SHARE = 0.5;

const minutesFrom = (least: number): ((text: string) => number) =>
  numberFlag(`a number of minutes from ${least} to 1440`, (value) => value >= least && value <= 1440);

const POLICY_FLAGS: [flag: string, help: string, parse: (text: string) => number][] = [
  ['--interval-minutes <number>', 'the least time between two plans', minutesFrom(1)],
  ['--delay-minutes <number>', 'plan again when a vehicle is this far behind', minutesFrom(0)],
  ['--notice-minutes <number>', 'publish a route this long before it leaves', minutesFrom(0)],
  ['--offer-minutes <number>', 'how long an offer stands', minutesFrom(1)],
  ['--cut-off-minutes <number>', 'what the outside carrier needs before a window closes', minutesFrom(0)],
  ['--margin-minutes <number>', 'plan a stop this long before its window closes', minutesFrom(0)],
  ['--min-saving <amount>', 'the least for which a published route changes', numberFlag('0 or more', (v) => v >= 0)],
];

function wavesFlag(text: string): number[] {
  const lengths = text.split(',').map(wholeNumberFlag(10, 1440));
  if (lengths.length > 10) throw new InvalidArgumentError('It must be 10 lengths or fewer.');
  return lengths;
}

/** The server's whole answer to `dayProblem` is taken as well as the problem in it. */
function unwrapped(document: unknown): Problem {
  const data = isObject(document) ? document.data : undefined;
  return (isObject(data) && 'dayProblem' in data ? data.dayProblem : document) as Problem;
}

async function readDay(file: string | undefined, flags: ReplayFlags, command: Command): Promise<Problem> {
  const { generate, laterShare, seed, tasks, drivers, plot } = flags;
  if ([file, generate, tasks].filter((source) => source !== undefined).length !== 1) {
    command.error('error: give one day: a problem file, or --generate 300, or --tasks and --depot');
  }
  if (generate === undefined && laterShare !== undefined) command.error('error: --later-share is for --generate');
  if (plot !== undefined && !/\.svg$/i.test(plot)) throw fileError('--plot', 'needs a file whose name ends in .svg.');
  for (const source of [file ?? tasks, drivers]) checkWritable(plot, source ?? '', 'input');
  if (tasks !== undefined) {
    const { readSheetProblem } = await loadSheetReaders();
    return readSheetProblem({ ...flags, tasks, model: 'combined', withOrderTimes: true });
  }
  refuseSheetFlags(command);
  if (file !== undefined) return unwrapped(await readJson(file));
  return groceryDay({ tasks: generate ?? 0, seed, variant: 'all', laterShare: laterShare ?? LATER_SHARE });
}

async function runReplay(file: string | undefined, flags: ReplayFlags, command: Command): Promise<void> {
  const { seed, delaySpread, waves: waveMinutes, effort, json, plot } = flags;
  const problem = await readDay(file, flags, command);
  const names = Object.keys(DEFAULT_POLICY) as (keyof DispatchPolicy)[];
  const policy = Object.fromEntries(names.map((name) => [name, flags[name]]));
  const signal = interruptSignal();
  const progress = (words: string): void => tell([`${process.uptime().toFixed(1).padStart(6)} s  ${words}`]);
  const onRun = (run: ReplayRun): void => progress(runProgress(run));
  progress('playing the day');
  try {
    const result = await replay(problem, { seed, delaySpread, waveMinutes, effort, policy, signal, onRun });
    writeReport(replaySummary(result), json ? result : undefined);
    if (plot !== undefined) writeText(replayPlot(result), plot);
  } catch (error) {
    if (!signal.aborted) throw error;
    tell(['The replay was stopped before its end, so there is nothing to compare.']);
    process.exitCode = EXIT.interrupted;
  }
}

export function addReplay(program: Command): void {
  const spread = numberFlag('a share from 0 to 2, such as 0.25', (value) => value >= 0 && value <= 2);
  const effort = numberFlag('a factor above 0 and up to 1000', (value) => value > 0 && value <= 1000);
  const command = program
    .command('replay')
    .summary('run a day of orders through automatic dispatch on a simulated clock')
    .description(
      "Prints cost, share on time and drivers' pay an hour, beside own fleet only, the best fixed waves and hindsight.",
    )
    .argument('[problem]', 'a JSON file whose tasks have orderedAt, or - for standard input')
    .option('--generate <tasks>', "make up a grocery chain's day instead", wholeNumberFlag(1, SIZE_LIMITS.tasks))
    .option('--later-share <share>', `of its orders, those after the start (default: ${LATER_SHARE})`, shareFlag)
    .option('--seed <number>', 'of refusals, delays, the search and a generated day', wholeNumberFlag(0, 1e6), 1)
    .option('--delay-spread <share>', "the standard deviation of a leg's driving time (default: 0.25)", spread)
    .option('--waves <minutes,...>', 'the lengths of fixed waves to try (default: 60,120,240)', wavesFlag)
    .option('--effort <factor>', 'multiplies the steps of every search (default: 1)', effort)
    .option('--json', 'print the result, with the course of each run, as JSON')
    .option('--plot <file.svg>', 'draw it')
    .addHelpText('after', '\nExits 0 with a result, 2 for bad input, and 130 after Ctrl-C.')
    .action(runReplay)
    .optionsGroup('The policy:');
  for (const [flag, help, parse] of POLICY_FLAGS) {
    const option = new Option(flag, help).argParser(parse);
    command.addOption(option.default(DEFAULT_POLICY[option.attributeName() as keyof DispatchPolicy]));
  }
  addSheetFlags(command, { choosesModel: false });
}
