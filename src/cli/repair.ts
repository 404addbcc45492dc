import type { Command } from 'commander';
import type { BackupOptions } from '../solver/analysis/no-shows/backups.ts';
import { repairNoShows } from '../solver/analysis/repair-no-shows.ts';
import { MAGNITUDES } from '../solver/documents/limits.ts';
import { isComplete, type Plan } from '../solver/documents/plan.ts';
import type { Problem } from '../solver/documents/problem.ts';
import { EXIT } from './exit-codes.ts';
import { minuteFlag, wholeNumberFlag } from './flags.ts';
import { interruptSignal } from './interrupt.ts';
import { showProgress } from './io/progress.ts';
import { readJson } from './io/read-json.ts';
import { repairSummary } from './io/repair-summary.ts';
import { tell } from './io/terminal.ts';
import { checkWritable, writeJson } from './io/write-json.ts';
import { addSearchFlags, type SearchFlags } from './search-flags.ts';

interface RepairFlags extends SearchFlags, Omit<BackupOptions, 'backupFleetId'> {
  failed: string[];
  backupFleet?: string;
  out?: string;
}

async function runRepair(problemFile: string, planFile: string, flags: RepairFlags): Promise<void> {
  const { failed, backupFleet, timeLimit, out, ...options } = flags;
  checkWritable(out, problemFile);
  checkWritable(out, planFile, 'plan');
  const problem = (await readJson(problemFile)) as Problem;
  const plan = (await readJson(planFile)) as Plan;
  const progress = showProgress(process.stderr);
  const repair = await repairNoShows(problem, plan, failed, {
    ...options,
    backupFleetId: backupFleet,
    timeLimitSeconds: Math.max(0, timeLimit - process.uptime()),
    signal: interruptSignal(),
    onProgress: (backup) => progress.update(backup, 'backups'),
  }).finally(progress.stop);
  writeJson(repair, out);
  tell(repairSummary(repair));
  process.exitCode = isComplete(repair) ? EXIT.ok : EXIT.incomplete;
}

export function addRepair(program: Command): void {
  const command = program
    .command('repair')
    .summary('send backup vehicles for bidders who did not turn up')
    .description('Prints the shortened routes of a plan with bids, the backup routes and the extra cost.');
  addSearchFlags(command, 'stop this long after the command started')
    .argument('<plan>', 'a JSON file, or - for standard input')
    .requiredOption('--failed <bids...>', 'the ids of the winning bids that failed')
    .option('--backup-fleet <id>', 'the type of the backup vehicles (default: the first fleet entry)')
    .option('--backup-count <number>', 'how many there are (default: unlimited)', wholeNumberFlag(0, MAGNITUDES.amount))
    .option('--backup-from <minute>', 'when they can leave (default: as their type allows)', minuteFlag)
    .option('--out <file>', 'write the repair here instead')
    .addHelpText('after', '\nExits 0 with a repair, 2 for bad input, and 3 with one that cannot save a required task.')
    .action(runRepair);
}
