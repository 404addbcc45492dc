import { type Command, InvalidArgumentError, Option } from 'commander';
import { type CompareOptions, compare } from '../solver/analysis/compare.ts';
import { vary, type WhatIf } from '../solver/analysis/vary.ts';
import { InputError } from '../solver/documents/input-error.ts';
import { isComplete } from '../solver/documents/plan.ts';
import type { Problem } from '../solver/documents/problem.ts';
import { NAMED_FIELDS } from '../solver/models/named-fields.ts';
import { EXIT } from './exit-codes.ts';
import { interruptSignal } from './interrupt.ts';
import { comparisonSummary } from './io/comparison-summary.ts';
import { showProgress } from './io/progress.ts';
import { readJson } from './io/read-json.ts';
import { asText, tell } from './io/terminal.ts';
import { variationCsv, variationNotes, variationSummary } from './io/variation-summary.ts';
import { writeReport } from './io/write-json.ts';
import { addSearchFlags, type SearchFlags } from './search-flags.ts';

interface CompareFlags extends SearchFlags {
  vary?: WhatIf;
  json?: boolean;
  csv?: boolean;
}

const HELP = `
Fields for --vary: ${[...NAMED_FIELDS.keys()].join(', ')},
or the path of any number, such as pool.penalty, fleet[0].count or tasks[*].service.

Exits 0 with a table and 2 for bad input. Without --vary, exits 3 if the full plan is infeasible or unknown.`;

function whatIfFlag(text: string, earlier: WhatIf | undefined): WhatIf {
  if (earlier) throw new InvalidArgumentError('Only one field can be varied at a time.');
  const [, field, values] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!field) throw new InvalidArgumentError('It must be a field and its values, such as drivers=5,10,20.');
  return { field: field.trim(), values: values.split(',').map((value) => value.trim()) };
}

async function runCompare(file: string, { timeLimit, vary: whatIf, json, csv, ...flags }: CompareFlags): Promise<void> {
  if (csv && !whatIf) throw new InputError([{ path: '--csv', message: 'needs --vary. Without it, use --json.' }]);
  const problem = (await readJson(file)) as Problem;
  const progress = showProgress(process.stderr);
  const options: CompareOptions = {
    ...flags,
    timeLimitSeconds: timeLimit,
    signal: interruptSignal(),
    onProgress: progress.update,
  };
  if (!whatIf) {
    const comparison = await compare(problem, options).finally(progress.stop);
    writeReport(comparisonSummary(comparison), json ? comparison : undefined);
    process.exitCode = isComplete(comparison.full) ? EXIT.ok : EXIT.incomplete;
    return;
  }
  const variation = await vary(problem, whatIf, options).finally(progress.stop);
  if (csv) {
    process.stdout.write(asText(variationCsv(variation)));
    for (const note of variationNotes(variation)) tell([note]);
  } else writeReport(variationSummary(variation), json ? variation : undefined);
}

export function addCompare(program: Command): void {
  const command = program
    .command('compare')
    .summary('show what a plan gains over simpler ways to plan, or how it changes with a field')
    .description("Solves the model's baselines and then the problem, and prints a table. Ctrl-C prints what it has.");
  addSearchFlags(command, 'for each solve, of which there are several')
    .option('--vary <field=a,b,c>', 'solve the problem once for each value instead', whatIfFlag)
    .option('--json', 'print the comparison, with every plan, as JSON')
    .addOption(new Option('--csv', 'print the table of --vary as CSV').conflicts('json'))
    .addHelpText('after', HELP)
    .action(runCompare);
}
