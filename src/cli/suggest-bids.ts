import { type Command, Option } from 'commander';
import type { Bidder } from '../solver/analysis/suggest/bidder.ts';
import type { SuggestOptions } from '../solver/analysis/suggest-bids.ts';
import { suggestBids } from '../solver/analysis/suggest-bids.ts';
import { SIZE_LIMITS } from '../solver/documents/limits.ts';
import { BID_KINDS, type Problem } from '../solver/documents/problem.ts';
import { wholeNumberFlag } from './flags.ts';
import { counted } from './io/figures.ts';
import { readJson } from './io/read-json.ts';
import { tell } from './io/terminal.ts';
import { checkWritable, writeCompactJson } from './io/write-json.ts';

interface SuggestFlags extends SuggestOptions {
  add?: boolean;
  out?: string;
}

async function runSuggestBids(
  problemFile: string,
  bidderFile: string,
  { add, out, ...options }: SuggestFlags,
): Promise<void> {
  checkWritable(out, problemFile);
  const problem = (await readJson(problemFile)) as Problem;
  const suggestions = suggestBids(problem, (await readJson(bidderFile)) as Bidder, options);
  const { bids, truncated } = suggestions;
  writeCompactJson(add ? { ...problem, bids: [...(problem.bids ?? []), ...bids] } : suggestions, out);
  const byKind = BID_KINDS.map((kind) => `${bids.filter((bid) => bid.kind === kind).length} ${kind}`);
  tell([
    `${counted(bids.length, 'feasible bid')}: ${byKind.join(', ')}.`,
    ...(truncated ? ['There may be more. Raise --limit, or give the bidder a smaller radius or maxTasks.'] : []),
  ]);
}

export function addSuggestBids(program: Command): void {
  program
    .command('suggest-bids')
    .summary('list the bids that a driver could make')
    .description('Prints the feasible bids of one driver with their prices and times, the lowest price a task first.')
    .argument('<problem>', 'a combined or bid-selection problem, or - for standard input')
    .argument(
      '<bidder>',
      'a JSON file with id, location, radius and rate, and optionally window, capacity and maxTasks',
    )
    .addOption(new Option('--kinds <kinds...>', 'default: all').choices(BID_KINDS))
    .option('--limit <number>', 'the most bids (default: 1000)', wholeNumberFlag(1, SIZE_LIMITS.bids))
    .option('--add', 'print the problem with these bids added')
    .option('--out <file>', 'write the result here instead')
    .action(runSuggestBids);
}
