import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { bundleOffersBenchmark } from '../../src/solver/analysis/benchmarks.ts';
import { verifyPlan } from '../../src/solver/models/verify-plan.ts';
import { scratchFolder } from '../scratch-folder.ts';
import { vanAndDriver } from '../support/fleet-problems.ts';
import { launch, run, start } from './crowdship.ts';

const EXAMPLE = 'examples/utrecht.json';
const example = () => JSON.parse(readFileSync(EXAMPLE, 'utf8'));
const benchmark = (tasks: number, drivers: number) =>
  bundleOffersBenchmark({ tasks, drivers, seed: 1, driverClass: 'mixed' });

it('prints a valid plan on standard output and a summary on standard error', async () => {
  const { code, stdout, stderr } = await run(['solve', EXAMPLE]);
  expect(code).toBe(0);
  const plan = JSON.parse(stdout);
  expect(plan.status).toBe('optimal');
  expect(verifyPlan(example(), plan).violations).toEqual([]);
  expect(stderr).toMatch(
    /Optimal plan after .* expected saving .*\n\d of 8 tasks on \d routes\. Left out: .*1 too-heavy/,
  );
});

it('exits 3 with a partial plan, and says why a task is left', async () => {
  const problem = vanAndDriver();
  problem.tasks[0].load = 99;
  const { code, stdout, stderr } = await run(['solve', '-'], JSON.stringify(problem));
  expect(code).toBe(3);
  expect(JSON.parse(stdout)).toMatchObject({ status: 'infeasible', bound: null, gap: null });
  expect(stderr).toMatch(/Partial plan, as not every .* cost 2\.000, 1 task left out\.\n1 of 2 tasks .* 1 too-heavy/);
});

it.each([
  ['examples/mixed-fleet.json', /driver +fleet +distance +detour +cost +pay +tasks/],
  ['examples/crowd-pool.json', /expected to add [\d.]+.*\n\n.*priority +distance +cost +pay +no driver +tasks/],
])('sums up the plan of %s', async (file, summary) => {
  expect(await run(['solve', file])).toMatchObject({ code: 0, stderr: expect.stringMatching(summary) });
});

it('writes a plan to a file, and is no worse when it starts from it', async () => {
  const file = join(scratchFolder(), 'plan.json');
  expect(await run(['solve', EXAMPLE, '--out', file, '--threads', '1', '--seed', '7'])).toMatchObject({
    code: 0,
    stdout: '',
  });
  const again = await run(['solve', EXAMPLE, '--initial-plan', file, '--mode', 'heuristic', '--time-limit', '0.001']);
  expect(JSON.parse(again.stdout).objective).toBeCloseTo(JSON.parse(readFileSync(file, 'utf8')).objective, 6);
});

it('prints the whole of the best plan so far at Ctrl-C', async () => {
  const problem = benchmark(2000, 600);
  const { child, output, ended } = start(['solve', '-', '--time-limit', '600']);
  child.stdin.end(JSON.stringify(problem));
  await expect.poll(() => output.stderr, { timeout: 40_000 }).toMatch(/expected saving [1-9]/);
  child.kill('SIGINT');
  const { code, stdout } = await ended;
  expect(code).toBe(0);
  expect(verifyPlan(problem, JSON.parse(stdout)).violations).toEqual([]);
  expect(JSON.parse(stdout).routes).not.toEqual([]);
});

it('names each bad field, with no stack trace and no file left behind', async () => {
  const problem = example();
  problem.tasks[3].location.lat = 152;
  problem.drivers[0].capacty = 5;
  const file = join(scratchFolder(), 'plan.json');
  const { code, stderr } = await run(['solve', '-', '--out', file], JSON.stringify(problem));
  expect(code).toBe(2);
  expect(stderr.trim().split('\n')).toEqual([
    'tasks[3].location.lat: 152 is above the maximum of 90. Are lat and lng swapped?',
    'drivers[0].capacty: is not a known field. Did you mean "capacity"?',
  ]);
  expect(existsSync(file)).toBe(false);
});

it.each([
  [['--time-limit', '10s'], 'It must be a number of seconds above 0.'],
  [['--gap', '-1'], 'It must be a fraction'],
  [['--threads', '0'], 'It must be a whole number from 1'],
  [['--timelimit', '5'], 'Did you mean --time-limit?'],
  [['--out', 'no/such/folder/plan.json'], 'cannot be written: no such file or directory'],
  [['--initial-plan', EXAMPLE], `${EXAMPLE}: is not a plan.`],
])('refuses %j before solving', async (flags, message) => {
  const { code, stderr } = await run(['solve', EXAMPLE, ...flags]);
  expect(code).toBe(2);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/expected saving|\n\s+at /);
});

it('does not overwrite the problem with its plan', async () => {
  const file = join(scratchFolder(), 'problem.json');
  writeFileSync(file, JSON.stringify(example()));
  expect((await run(['solve', file, '--out', file])).code).toBe(2);
  expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual(example());
});

it('keeps control characters in ids from the terminal, and the ids intact', async () => {
  const problem = example();
  for (const driver of problem.drivers) driver.id += '\x1b[2J\x9b\u202e';
  const { stdout, stderr } = await run(['solve', '-'], JSON.stringify(problem));
  expect(stderr).toContain('driver-1\\u001b[2J\\u009b\\u202e');
  expect(stdout).toMatch(/^[ -~\n]+$/);
  expect(verifyPlan(problem, JSON.parse(stdout)).valid).toBe(true);
});

it('loads no server code', async () => {
  const hook = `export function resolve(name, context, next) {
    if (/graphql|prisma|aws-sdk|fauxqs|^pg$/.test(name)) throw new Error(name);
    return next(name, context);
  }`;
  const asUrl = (code: string) => `data:text/javascript,${encodeURIComponent(code)}`;
  const register = `import { register } from 'node:module'; register(${JSON.stringify(asUrl(hook))});`;
  const { ended } = launch(process.execPath, ['--import', asUrl(register), 'dist/cli/main.js', 'solve', EXAMPLE]);
  expect(await ended).toMatchObject({ code: 0 });
});
