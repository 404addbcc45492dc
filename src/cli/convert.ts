import { type Command, Option } from 'commander';
import { ROUNDINGS, type Rounding } from '../importers/distances.ts';
import { FORMATS, type ImportOptions, importBenchmark } from '../importers/import-benchmark.ts';
import { crowdPoolBaseCase } from '../solver/models/crowd-pool/benchmark.ts';
import { InputError } from '../solver/problem/input-error.ts';
import { SIZE_LIMITS } from '../solver/problem/limits.ts';
import type { Problem } from '../solver/problem/problem.ts';
import { wholeNumberFlag } from './flags.ts';
import { decodeLoosely } from './io/decode-text.ts';
import { readInput } from './io/read-input.ts';
import { checkWritable, writeCompactJson } from './io/write-json.ts';

/** How a benchmark file is posed under a model. */
interface Recipe {
  pose(problem: Problem): Problem;
  /** Where the model's published results use another rounding than the format's. */
  rounding?: Rounding;
}

const RECIPES: Record<string, Recipe> = {
  'mixed-fleet': { pose: (problem) => problem },
  'crowd-pool': { pose: crowdPoolBaseCase, rounding: 'none' },
};

interface ConvertFlags extends ImportOptions {
  model: string;
  out?: string;
}

async function importFile(file: string, options: ImportOptions): Promise<Problem> {
  const { name, bytes } = await readInput(file);
  const text = decodeLoosely(name, bytes);
  try {
    return importBenchmark(text, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.issues.map(({ path, message }) => ({ path: path ? `${name}, ${path}` : name, message })),
    );
  }
}

async function runConvert(file: string, { model, out, ...options }: ConvertFlags): Promise<void> {
  checkWritable(out, file);
  const { pose, rounding } = RECIPES[model];
  writeCompactJson(pose(await importFile(file, { rounding, ...options })), out);
}

export function addConvert(program: Command): void {
  const rounding = 'of distances: to a whole number, up to one, down to one decimal, or none (default: as published)';
  const model = 'crowd-pool replaces the fleet by the base case of Torres et al.';
  program
    .command('convert')
    .summary('turn a Solomon or VRPLIB file into a problem')
    .description('Prints the problem of a benchmark file. Whatever the problem could not express is an error.')
    .argument('<file>', 'a Solomon or VRPLIB file, or - for standard input')
    .addOption(new Option('--format <format>', 'default: told from the content').choices(FORMATS))
    .option('--tasks <number>', 'keep only the first customers', wholeNumberFlag(0, SIZE_LIMITS.tasks))
    .addOption(new Option('--rounding <rule>', rounding).choices(ROUNDINGS))
    .addOption(new Option('--model <model>', model).choices(Object.keys(RECIPES)).default('mixed-fleet'))
    .option('--out <file>', 'write the problem here instead')
    .action(runConvert);
}
