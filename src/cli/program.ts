import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { StartupError } from '../environment/startup-error.ts';
import { InputError } from '../solver/documents/input-error.ts';
import { addApi } from './api.ts';
import { addBackup } from './backup.ts';
import { addCompare } from './compare.ts';
import { addConvert } from './convert.ts';
import { EXIT } from './exit-codes.ts';
import { addExport } from './export.ts';
import { addGenerate } from './generate.ts';
import { ignoreClosedPipes, printable, tell } from './io/terminal.ts';
import { addMigrate } from './migrate.ts';
import { addQueue } from './queue.ts';
import { addRepair } from './repair.ts';
import { addReplay } from './replay.ts';
import { addRestore } from './restore.ts';
import { addSchema } from './schema.ts';
import { addServe } from './serve.ts';
import { addSimulate } from './simulate.ts';
import { addSolve } from './solve.ts';
import { addSuggestBids } from './suggest-bids.ts';
import { addVerify } from './verify.ts';
import { addWorker } from './worker.ts';

const { version, description } = createRequire(import.meta.url)('../../package.json');

const COMMANDS = [
  addSolve,
  addVerify,
  addExport,
  addSimulate,
  addCompare,
  addReplay,
  addSuggestBids,
  addRepair,
  addGenerate,
  addConvert,
  addSchema,
  addServe,
  addApi,
  addWorker,
  addMigrate,
  addQueue,
  addBackup,
  addRestore,
];

const EXAMPLES = `
Examples:
  crowdship generate combined --tasks 60 --out problem.json
  crowdship solve problem.json --time-limit 10 --out plan.json
  crowdship solve --tasks orders.csv --drivers drivers.csv --depot 52.0907,5.117
  crowdship verify problem.json plan.json
  crowdship simulate problem.json plan.json
  crowdship compare problem.json --vary drivers=10,20,30
  crowdship replay --generate 100 --plot day.svg
  crowdship convert R101.txt --tasks 25 --model crowd-pool | crowdship compare -
  crowdship solve vroom-input.json --format vroom
  crowdship serve --demo`;

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ok : EXIT.badInput;
  if (!(error instanceof InputError || error instanceof StartupError)) throw error;
  tell(error.message.split('\n'));
  return error instanceof InputError ? EXIT.badInput : EXIT.failed;
}

/** Runs the command named on the command line, and sets the exit code. */
export async function runProgram(): Promise<void> {
  const program = new Command('crowdship')
    .description(description)
    .version(version)
    .addHelpText('after', EXAMPLES)
    .showHelpAfterError('Add --help to see the usage.')
    .configureOutput({ outputError: (text, write) => write(text.split('\n').map(printable).join('\n')) })
    .exitOverride();
  for (const addCommand of COMMANDS) addCommand(program);

  ignoreClosedPipes();
  try {
    await program.parseAsync();
  } catch (error) {
    process.exitCode = exitCodeFor(error);
  }
}
