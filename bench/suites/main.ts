// The solver's suites, beside its peers. docs/benchmarks.md says what they measure.
import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { dirname, resolve } from 'node:path';
import { Command } from 'commander';
import { numberFlag, wholeNumberFlag } from '../../src/cli/flags.ts';
import { MAX_THREADS } from '../../src/solver/documents/options.ts';
import { columns } from '../columns.ts';
import { pyvrpVersion } from '../peers/pyvrp.ts';
import { vroomVersion } from '../peers/vroom.ts';
import { type Choice, chooseSuites, filesOf } from './choose.ts';
import { readKnownValues } from './known-values.ts';
import { caseTable, summaryTable } from './report.ts';
import type { Results, SuiteResult } from './results.ts';
import { type Contest, runCase } from './run-case.ts';
import type { Suite } from './suite.ts';
import { SUITES } from './suites.ts';

interface Flags extends Choice {
  list?: boolean;
  vroom?: string;
  pyvrp?: string;
  seconds?: number;
  mipSeconds?: number;
  threads: number;
  json?: string;
}

function list(): void {
  const rows = Object.entries(SUITES).map(([name, suite]) => {
    const folders = [...new Set(filesOf(suite).map(dirname))].join(', ');
    return [name, `${suite.recipes.length}`, `${suite.seconds}`, suite.peer ?? '', folders];
  });
  console.log(columns([['suite', 'problems', 'limit s', 'peer', 'data'], ...rows]).join('\n'));
}

function contestOf(
  { peer, ...suite }: Suite,
  { seconds = suite.seconds, threads, vroom, pyvrp, mipSeconds }: Flags,
): Contest {
  return {
    seconds,
    threads,
    ...(peer === 'vroom' && { vroom }),
    ...(peer === 'pyvrp' && { pyvrp }),
    ...(peer === 'highs' && { mipSeconds: mipSeconds ?? seconds }),
  };
}

async function run(names: string[], flags: Flags): Promise<void> {
  const { data = '', json, vroom, pyvrp } = flags;
  const suites = chooseSuites(names, flags);
  const known = suites.map((suite) => suite.known && readKnownValues(data, suite.known));
  const versions = [
    `Node ${process.version}`,
    ...(vroom ? [`VROOM ${await vroomVersion(vroom)}`] : []),
    ...(pyvrp ? [`PyVRP ${await pyvrpVersion(pyvrp)}`] : []),
  ].join(', ');
  const results: Results = { machine: `${flags.threads} threads on ${cpus()[0]?.model}, ${versions}`, suites: [] };
  // Saved after each problem, so that a long run can be cut short.
  const save = (): unknown => json && writeFileSync(json, `${JSON.stringify(results, null, 2)}\n`);
  save();
  if (!data && names.length === 0) console.error('Without --data, only the suites that need no files are run.');
  console.log(results.machine);
  for (const [i, suite] of suites.entries()) {
    const contest = contestOf(suite, flags);
    const result: SuiteResult = {
      name: suite.name,
      seconds: contest.seconds,
      vehiclesFirst: suite.vehiclesFirst,
      cases: [],
    };
    results.suites.push(result);
    for (const { name, make, known: record } of suite.recipes) {
      console.error(`${suite.name}, ${name}…`);
      result.cases.push({ name, ...(await runCase(await make(data), record ?? known[i]?.get(name), contest)) });
      save();
    }
    console.log(['', ...caseTable(result)].join('\n'));
  }
  const faults = results.suites.flatMap((suite) =>
    suite.cases.flatMap(({ name, faults }) => faults.map((fault) => `${suite.name}, ${name}, ${fault}`)),
  );
  console.log(['', ...summaryTable(results.suites), '', faults.join('\n') || 'Every plan is valid.'].join('\n'));
  process.exitCode = faults.length > 0 ? 1 : 0;
}

// npm runs a script in the project's root, wherever it was called.
const path = (text: string): string => resolve(process.env.INIT_CWD ?? '', text);
const seconds = numberFlag('a number of seconds up to 86400', (value) => value > 0 && value <= 86_400);
const command = new Command('npm run bench --')
  .argument('[suite...]', 'by default all, or without --data those that need no files')
  .option('--list', 'list the suites')
  .option('--data <folder>', 'the public benchmark files', path)
  .option('--vroom <executable>', 'set VROOM beside crowdship', path)
  .option('--pyvrp <python>', 'set PyVRP beside crowdship, from the path of a Python that has it', path)
  .option('--only <text>', 'run the problems with this in their name')
  .option('--every <n>', 'run every nth problem of a suite, from the first', wholeNumberFlag(1, 100), 1)
  .option('--seconds <number>', "the time limit (default: the suite's)", seconds)
  .option(
    '--mip-seconds <number>',
    "HiGHS's time limit; 0 leaves it out (default: crowdship's)",
    wholeNumberFlag(0, 86_400),
  )
  .option(
    '--threads <number>',
    "for crowdship and VROOM, and the number of PyVRP's seeds",
    wholeNumberFlag(1, MAX_THREADS),
    Math.min(4, availableParallelism()),
  )
  .option('--json <file>', 'write the results here too', path)
  .parse();
const flags = command.opts<Flags>();
if (flags.list) list();
else await run(command.args, flags).catch((error: Error) => command.error(error.message, { exitCode: 2 }));
