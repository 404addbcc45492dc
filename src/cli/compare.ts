import type { Command } from 'commander';
import { type Comparison, compare } from '../solver/compare.ts';
import { isComplete } from '../solver/problem/plan.ts';
import type { Problem } from '../solver/problem/problem.ts';
import { EXIT } from './exit-codes.ts';
import { interruptSignal } from './interrupt.ts';
import { comparisonSummary } from './io/comparison-summary.ts';
import { showProgress } from './io/progress.ts';
import { readJson } from './io/read-json.ts';
import { asText, tell } from './io/terminal.ts';
import { writeJson } from './io/write-json.ts';
import { addSearchFlags, type SearchFlags } from './search-flags.ts';

interface CompareFlags extends SearchFlags {
  json?: boolean;
}

async function runCompare(file: string, { timeLimit, json, ...options }: CompareFlags): Promise<void> {
  const problem = (await readJson(file)) as Problem;
  const progress = showProgress(process.stderr);
  let comparison: Comparison;
  try {
    const signal = interruptSignal();
    comparison = await compare(problem, {
      ...options,
      timeLimitSeconds: timeLimit,
      signal,
      onProgress: progress.update,
    });
  } finally {
    progress.stop();
  }
  const summary = comparisonSummary(comparison);
  if (json) {
    writeJson(comparison);
    tell(summary);
  } else process.stdout.write(asText(summary));
  process.exitCode = isComplete(comparison.full) ? EXIT.ok : EXIT.incomplete;
}

export function addCompare(program: Command): void {
  const command = program
    .command('compare')
    .summary('show what a plan gains over simpler ways to plan')
    .description("Solves the model's baselines and then the problem, and prints a table. Ctrl-C prints what it has.");
  addSearchFlags(command, 'for each solve: every baseline, then the problem')
    .option('--json', 'print the comparison, with every plan, as JSON')
    .addHelpText('after', '\nExits 0 with a table, 2 for bad input, and 3 if the full plan leaves out a required task.')
    .action(runCompare);
}
