import type { Command } from 'commander';
import { InputError } from '../solver/documents/input-error.ts';
import { MAX_REGIONS } from '../solver/documents/options.ts';
import { parsePlan } from '../solver/documents/parse-plan.ts';
import { isComplete, type Plan } from '../solver/documents/plan.ts';
import { solve } from '../solver/index.ts';
import { EXIT } from './exit-codes.ts';
import { wholeNumberFlag } from './flags.ts';
import { interruptSignal } from './interrupt.ts';
import { formatOption, type PlanFormat, planWriter } from './io/plan-formats.ts';
import { planSummary } from './io/plan-summary.ts';
import { showProgress } from './io/progress.ts';
import { readJson } from './io/read-json.ts';
import { type ProblemFile, readProblemFile, speedOption } from './io/read-problem.ts';
import { tell } from './io/terminal.ts';
import { checkWritable } from './io/write-json.ts';
import { addSearchFlags, type SearchFlags } from './search-flags.ts';
import { addSheetFlags, refuseSheetFlags, type SheetFlags } from './sheets/flags.ts';

interface SolveFlags extends SearchFlags, SheetFlags {
  regions?: number;
  initialPlan?: string;
  format: PlanFormat;
  speed?: number;
  out?: string;
}

async function readInitialPlan(file: string): Promise<Plan> {
  const document = await readJson(file);
  try {
    return parsePlan(document);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError([{ path: file, message: 'is not a plan.' }, ...error.issues]);
  }
}

/** Named through a variable so that the bundler leaves it out, and a JSON problem starts without the readers. */
const SHEET_READERS = './sheets/read-problem.ts';

export const loadSheetReaders = (): Promise<typeof import('./sheets/read-problem.ts')> => import(SHEET_READERS);

async function readProblem(file: string | undefined, flags: SolveFlags, command: Command): Promise<ProblemFile> {
  if (file === undefined) {
    if (flags.tasks === undefined) command.error("error: missing required argument 'problem', or --tasks and --depot");
    if (flags.speed !== undefined) command.error("error: --speed is for VROOM's input");
    const { readSheetProblem } = await loadSheetReaders();
    return { problem: await readSheetProblem({ ...flags, tasks: flags.tasks }) };
  }
  refuseSheetFlags(command);
  checkWritable(flags.out, file);
  try {
    return await readProblemFile(file, flags.speed);
  } catch (error) {
    if (!(error instanceof InputError) || !/\.(csv|tsv|xlsx)$/i.test(file)) throw error;
    throw new InputError([
      ...error.issues,
      { path: '', message: 'Give a spreadsheet as --tasks FILE, with --depot LAT,LNG.' },
    ]);
  }
}

async function runSolve(file: string | undefined, flags: SolveFlags, command: Command): Promise<void> {
  const { timeLimit, initialPlan, out, gap, seed, threads, mode, regions } = flags;
  const source = await readProblem(file, flags, command);
  const { problem } = source;
  const write = planWriter(flags.format, source);
  const start = initialPlan === undefined ? undefined : await readInitialPlan(initialPlan);
  const progress = showProgress(process.stderr);
  let plan: Plan;
  try {
    plan = await solve(problem, {
      gap,
      seed,
      threads,
      mode,
      regions,
      timeLimitSeconds: Math.max(0, timeLimit - process.uptime()),
      initialPlan: start,
      signal: interruptSignal(),
      onProgress: progress.update,
    });
  } finally {
    progress.stop();
  }
  write(plan, out);
  tell(planSummary(plan, problem));
  // VROOM's output lists unassigned tasks as an ordinary result.
  process.exitCode = isComplete(plan) || flags.format === 'vroom' ? EXIT.ok : EXIT.incomplete;
}

export function addSolve(program: Command): void {
  const command = program
    .command('solve')
    .summary("find the best plan for a problem, for VROOM's input, or for spreadsheets of tasks and drivers")
    .description(
      'Prints a plan on standard output and progress on standard error. Ctrl-C prints the best plan so far.',
    );
  addSearchFlags(command, 'stop this long after the command started', '[problem]')
    .option(
      '--regions <number>',
      'plan this many regions apart, with no bound (default: by size)',
      wholeNumberFlag(1, MAX_REGIONS),
    )
    .option('--initial-plan <file>', 'start from this plan')
    .addOption(formatOption().default('json'))
    .addOption(speedOption())
    .option('--out <file>', 'write the plan here instead')
    .addHelpText(
      'after',
      '\nExits 0 with a plan, 2 for bad input, and 3 with a plan that leaves out a required task or exceeds its budget.',
    )
    .action(runSolve);
  addSheetFlags(command);
}
