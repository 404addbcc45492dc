import { type Command, Option } from 'commander';
import { importBenchmark } from '../importers/import-benchmark.ts';
import { linesOf } from '../importers/lines.ts';
import { readRopkeCordeauHeading } from '../importers/pickups/ropke-cordeau.ts';
import {
  type BenchmarkOptions,
  BID_SIZES,
  type BidBenchmarkOptions,
  bidSelectionBenchmark,
  bundleOffersBenchmark,
} from '../solver/analysis/benchmarks.ts';
import { DAY_VARIANTS, type GroceryDayOptions, groceryDay } from '../solver/analysis/grocery-day.ts';
import { SIZE_LIMITS } from '../solver/documents/limits.ts';
import { numberFlag, seedFlag, shareFlag, wholeNumberFlag } from './flags.ts';
import { decodeLoosely } from './io/decode-text.ts';
import { withFileName } from './io/file-error.ts';
import { readInput } from './io/read-input.ts';
import { checkWritable, writeCompactJson, writeJson } from './io/write-json.ts';

interface CommonFlags {
  seed: number;
  out?: string;
}

interface BundleOffersFlags extends CommonFlags {
  tasks: number;
  drivers: number;
  class: '1' | '2' | '3' | 'mixed';
}

interface BidSelectionFlags extends CommonFlags, Pick<BidBenchmarkOptions, 'size' | 'radius'> {
  vehicles?: number;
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

async function runBidSelection(file: string, { out, ...options }: BidSelectionFlags): Promise<void> {
  checkWritable(out, file);
  const { name, bytes } = await readInput(file);
  const text = decodeLoosely(name, bytes);
  const { requests, vehicles } = withFileName(name, () => ({
    requests: importBenchmark(text, { format: 'ropke-cordeau' }),
    vehicles: readRopkeCordeauHeading(linesOf(text)[0]).vehicles,
  }));
  writeCompactJson(bidSelectionBenchmark(requests, { vehicles, ...options }), out);
}

export function addGenerate(program: Command): void {
  const generate = program.command('generate').description('print a benchmark problem');
  const variant = 'fleet has no crowd, and plain also no breaks, returns or second windows';
  addBenchmark(generate, 'combined', "a grocery chain's day, with vans, bikes, shoppers, a pool and bids")
    .option('--tasks <number>', 'orders', wholeNumberFlag(0, SIZE_LIMITS.tasks), 60)
    .option('--later-share <share>', 'of the orders, those that come in after the start, for replay', shareFlag)
    .addOption(new Option('--variant <variant>', variant).choices(DAY_VARIANTS).default('all'))
    .action(({ out, ...options }: CommonFlags & GroceryDayOptions) => writeCompactJson(groceryDay(options), out));
  addBenchmark(generate, 'bundle-offers', 'one store and its customers as drivers (Çınar et al., section 5.1)')
    .option('--tasks <number>', 'parcels', wholeNumberFlag(0, SIZE_LIMITS.tasks), 30)
    .option('--drivers <number>', 'occasional drivers', wholeNumberFlag(0, SIZE_LIMITS.drivers), 15)
    .addOption(
      new Option('--class <class>', "the drivers' behaviour").choices(['1', '2', '3', 'mixed']).default('mixed'),
    )
    .action(runBundleOffers);
  const distance = numberFlag('a distance above 0', (value) => value > 0);
  const size = 'full or half numbers of pickup and delivery bids, then of request bids';
  addBenchmark(generate, 'bid-selection', 'random bids on the requests of a file (Su et al., section 5.1)')
    .argument('<file>', 'a Ropke-Cordeau file, or - for standard input')
    .addOption(new Option('--size <size>', size).choices(BID_SIZES).default('FF'))
    .option('--radius <distance>', 'how far from home a bidder goes', distance, 10)
    .option('--vehicles <number>', "default: the file's", wholeNumberFlag(0, SIZE_LIMITS.tasks))
    .action(runBidSelection);
}
