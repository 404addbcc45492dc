// The city benchmark. docs/scale.md says what it measures.
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { wholeNumberFlag } from '../../src/cli/flags.ts';
import { bundleOffersBenchmark } from '../../src/solver/analysis/benchmarks.ts';
import { type Problem, parseProblem, verifyPlan } from '../../src/solver/index.ts';
import { columns } from '../columns.ts';
import { type Measured, onCommandLine } from '../command-line.ts';
import { throughQueue } from './queue.ts';

const command = new Command('npm run bench:city --')
  .argument('[problem]', 'by default, 10,000 tasks and 3,000 drivers of the bundle-offers benchmark')
  .option('--seconds <number>', 'the time limit for the whole problem', wholeNumberFlag(5, 3600), 60)
  .parse();
const { seconds } = command.opts<{ seconds: number }>();
const [file] = command.args;
const city = file
  ? parseProblem(JSON.parse(readFileSync(file, 'utf8')))
  : bundleOffersBenchmark({ tasks: 10_000, drivers: 3000, seed: 1, driverClass: 'mixed' });

function firstShare(share: number): Problem {
  const first = <Item>(items: Item[] = []): Item[] => items.slice(0, Math.ceil(share * items.length));
  return { ...city, tasks: first(city.tasks), drivers: first(city.drivers) };
}

const [tenth, fifth] = [firstShare(0.1), firstShare(0.2)];
const alone = (regions: number): string[] => ['--threads', '1', '--mode', 'heuristic', '--regions', `${regions}`];
const runs: [string, Problem, (problem: Problem) => Promise<Measured>][] = [
  ['command line', tenth, (problem) => onCommandLine(problem, seconds / 6, ['--mode', 'heuristic'])],
  ['command line', city, (problem) => onCommandLine(problem, seconds)],
  ['queue', tenth, (problem) => throughQueue(problem, seconds / 6)],
  ['queue', city, (problem) => throughQueue(problem, seconds)],
  ['one thread, whole', fifth, (problem) => onCommandLine(problem, seconds / 2, alone(1))],
  ['one thread, 4 regions', fifth, (problem) => onCommandLine(problem, seconds / 2, alone(4))],
];

const rows = [['way', 'tasks', 'first plan s', 'done s', 'MB', 'objective', 'a task']];
for (const [way, problem, run] of runs) {
  const tasks = problem.tasks.length;
  console.error(`${way}, ${tasks} tasks…`);
  const { plan, firstPlanSeconds, seconds: spent, megabytes } = await run(problem);
  const [violation] = verifyPlan(problem, plan).violations;
  if (violation) throw new Error(`The plan is not valid: ${violation}`);
  const figures = [firstPlanSeconds.toFixed(2), spent.toFixed(1), megabytes.toFixed(0), plan.objective.toFixed(1)];
  rows.push([way, `${tasks}`, ...figures, (plan.objective / tasks).toFixed(3)]);
}
console.log(columns(rows).join('\n'));
process.exit(0);
