import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parseProblem } from '../../src/solver/models/parse-problem.ts';
import { run, start } from './crowdship.ts';

it('prints its version and help, and suggests a near command', async () => {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect(await run(['--version'])).toMatchObject({ code: 0, stdout: `${version}\n` });
  expect(await run(['--help'])).toMatchObject({ code: 0, stdout: expect.stringContaining('Examples:') });
  expect(await run(['slove'])).toMatchObject({ code: 2, stderr: expect.stringContaining('Did you mean solve?') });
});

it('generates a problem of the size and class asked for', async () => {
  const { stdout } = await run(['generate', 'bundle-offers', '--tasks', '5000', '--drivers', '2', '--class', '2']);
  const { tasks, drivers } = parseProblem(JSON.parse(stdout));
  expect(tasks).toHaveLength(5000);
  expect(drivers?.map((driver) => driver.acceptance?.intercept)).toEqual([-4.5, -4.5]);
});

it('is quiet when its reader stops listening', async () => {
  const { child, ended } = start(['generate', 'bundle-offers', '--tasks', '20000']);
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await ended).toMatchObject({ code: 0, stderr: '' });
});

it('prints a JSON Schema with descriptions', async () => {
  const schema = JSON.parse((await run(['schema'])).stdout);
  expect(schema).toMatchObject({ required: ['model', 'travel', 'depots', 'tasks'], additionalProperties: false });
  expect(schema.properties.tasks.items.properties.fallbackCost.description).toContain('outside carrier');
});

it('verifies a plan, and exits 1 for one that breaks a rule', async () => {
  const file = 'examples/utrecht.json';
  const { tasks } = parseProblem(JSON.parse(readFileSync(file, 'utf8')));
  const unserved = tasks.map(({ id }) => ({ taskId: id, reason: 'not-worthwhile' }));
  const plan = {
    model: 'bundle-offers',
    status: 'feasible',
    objective: 0,
    bound: null,
    gap: null,
    seconds: 0,
    routes: [],
    unserved,
  };
  const verify = (changes: object) => run(['verify', file, '-'], JSON.stringify({ ...plan, ...changes }));
  expect(await verify({})).toMatchObject({ code: 0, stdout: 'The plan is valid. Its objective is 0.\n' });
  expect(await verify({ objective: 9 })).toMatchObject({
    code: 1,
    stdout: 'The plan is invalid.\nobjective: is 9, but should be 0.\n',
  });
});
