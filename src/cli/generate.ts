import { type Command, Option } from 'commander';
import { type BenchmarkOptions, bundleOffersBenchmark } from '../solver/models/bundle-offers/benchmark.ts';
import { SIZE_LIMITS } from '../solver/problem/limits.ts';
import { seedFlag, wholeNumberFlag } from './flags.ts';
import { writeJson } from './io/write-json.ts';

interface CommonFlags {
  seed: number;
  out?: string;
}

interface BundleOffersFlags extends CommonFlags {
  tasks: number;
  drivers: number;
  class: '1' | '2' | '3' | 'mixed';
}

/** Each model's benchmark is a subcommand with these flags and its own. */
function addBenchmark(generate: Command, model: string, description: string): Command {
  return generate
    .command(model)
    .description(description)
    .option('--seed <number>', 'the same seed gives the same problem', seedFlag, 1)
    .option('--out <file>', 'write the problem here instead');
}

function runBundleOffers({ class: name, out, ...options }: BundleOffersFlags): void {
  const driverClass = (name === 'mixed' ? name : Number(name)) as BenchmarkOptions['driverClass'];
  writeJson(bundleOffersBenchmark({ ...options, driverClass }), out);
}

export function addGenerate(program: Command): void {
  const generate = program.command('generate').description('print a benchmark problem');
  addBenchmark(generate, 'bundle-offers', 'one store and its customers as drivers (Çınar et al., section 5.1)')
    .option('--tasks <number>', 'parcels', wholeNumberFlag(0, SIZE_LIMITS.tasks), 30)
    .option('--drivers <number>', 'occasional drivers', wholeNumberFlag(0, SIZE_LIMITS.drivers), 15)
    .addOption(
      new Option('--class <class>', "the drivers' behaviour").choices(['1', '2', '3', 'mixed']).default('mixed'),
    )
    .action(runBundleOffers);
}
