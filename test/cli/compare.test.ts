import { expect, it } from 'vitest';
import { bundleOffersBenchmark } from '../../src/solver/analysis/benchmarks.ts';
import { uncertainPool, vanAndDriver } from '../support/fleet-problems.ts';
import { run, start } from './crowdship.ts';

it('prints the gain over each baseline in a table', async () => {
  const { code, stdout } = await run(['compare', '-'], JSON.stringify(uncertainPool()));
  expect(code).toBe(0);
  expect(
    stdout
      .split('\n')
      .map((line) => line.trim().replace(/ {2,}/g, '|'))
      .slice(2, -1),
  ).toEqual([
    'variant|status|expected cost|gap|routes|unserved|gain|gain %',
    'full|optimal|58.00|0.00%|2|0',
    'own-fleet-only|optimal|80.00|0.00%|2|0|22.00|27.50%|value of crowd vehicles',
    'mean-supply|optimal|63.00|0.00%|2|0|5.00|7.94%|value of the stochastic solution',
  ]);
});

it('exits 3 and claims no gain when the full plan is partial', async () => {
  const problem = vanAndDriver();
  problem.tasks[0].load = 99;
  const { code, stdout, stderr } = await run(['compare', '-', '--json'], JSON.stringify(problem));
  expect(code).toBe(3);
  expect(JSON.parse(stdout)).toMatchObject({ full: { status: 'infeasible' }, baselines: [{ gain: null }] });
  expect(stderr).toContain('The full plan cannot serve every required task, so no gain is claimed.');
});

it('prints what it has at Ctrl-C', async () => {
  const { child, output, ended } = start(['compare', '-', '--time-limit', '600']);
  child.stdin.end(JSON.stringify(bundleOffersBenchmark({ tasks: 2000, drivers: 600, seed: 1, driverClass: 'mixed' })));
  await expect.poll(() => output.stderr).toContain('expected saving');
  child.kill('SIGINT');
  const { code, stdout } = await ended;
  expect(code).toBe(0);
  expect(stdout).toMatch(/outside-carrier-only +optimal[\s\S]*The full plan is not proven optimal/);
});

it('prints a row for each value of a field, as a table or as CSV', async () => {
  const args = ['compare', '-', '--vary', 'drivers=0, 1'];
  const problem = JSON.stringify(vanAndDriver());
  expect((await run(args, problem)).stdout).toMatch(/0 +optimal +26\.000.*\n +1 +optimal +18\.000/);
  const { code, stdout } = await run([...args, '--csv'], problem);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^drivers,status,objective,.*\n0,optimal,26,.*\n1,optimal,18,.*\n$/);
});

it.each([[['--vary', 'drivers']], [['--vary', 'drivers=1,9']], [['--csv']]])('exits 2 for %j', async (flags) => {
  expect(await run(['compare', 'examples/mixed-fleet.json', ...flags])).toMatchObject({ code: 2, stdout: '' });
});
