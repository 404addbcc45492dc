import type { Command } from 'commander';
import { simulate } from '../solver/analysis/simulate.ts';
import { MIN_DRAWS, type SimulateOptions } from '../solver/analysis/simulation/options.ts';
import { SIZE_LIMITS } from '../solver/documents/limits.ts';
import type { Plan } from '../solver/documents/plan.ts';
import type { Problem } from '../solver/documents/problem.ts';
import { minuteFlag, numberFlag, seedFlag, wholeNumberFlag } from './flags.ts';
import { readJson } from './io/read-json.ts';
import { simulationSummary } from './io/simulation-summary.ts';
import { writeReport } from './io/write-json.ts';

interface SimulateFlags extends Omit<SimulateOptions, 'backupFleetId' | 'noShowProbability'> {
  failProbability?: number;
  backupFleet?: string;
  json?: boolean;
}

async function runSimulate(problemFile: string, planFile: string, flags: SimulateFlags): Promise<void> {
  const { json, failProbability, backupFleet, ...options } = flags;
  const problem = (await readJson(problemFile)) as Problem;
  const plan = (await readJson(planFile)) as Plan;
  const simulation = simulate(problem, plan, {
    ...options,
    noShowProbability: failProbability,
    backupFleetId: backupFleet,
  });
  writeReport(simulationSummary(simulation), json ? simulation : undefined);
}

export function addSimulate(program: Command): void {
  const chance = numberFlag('a chance from 0 to 1, such as 0.1 for 10%', (value) => value >= 0 && value <= 1);
  program
    .command('simulate')
    .summary('play a plan against random days')
    .description(
      "Draws driving times, loads and the crowd's answers afresh, and prints the cost or saving and the lateness.",
    )
    .argument('<problem>', 'a JSON file, or - for standard input')
    .argument('<plan>', 'a JSON file, or - for standard input')
    .option('--draws <number>', 'days to play (default: 10000)', wholeNumberFlag(MIN_DRAWS, SIZE_LIMITS.draws))
    .option('--seed <number>', 'seed of the draws (default: 1)', seedFlag)
    .option(
      '--fail-probability <chance>',
      'that a winning bidder does not turn up (default: 0.1 in bid-selection, none in combined)',
      chance,
    )
    .option('--backup-fleet <id>', 'the type of vehicle that steps in for them (default: the first fleet entry)')
    .option('--backup-from <minute>', 'when it can leave (default: as its type allows)', minuteFlag)
    .option('--json', 'print the result, with every deadline, as JSON')
    .addHelpText('after', '\nExits 0 with a result, and 2 for bad input or a plan that is not valid for the problem.')
    .action(runSimulate);
}
