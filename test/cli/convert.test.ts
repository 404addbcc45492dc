import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { SOLOMON, VRPLIB } from '../importers/samples.ts';
import { scratchFolder } from '../scratch-folder.ts';
import { run } from './crowdship.ts';

it('writes a problem that solves, from a file with a remark in a legacy code page', async () => {
  const [file, out] = ['tiny.vrp', 'tiny.json'].map((name) => join(scratchFolder(), name));
  writeFileSync(file, VRPLIB.replace('tiny', 'Montréal'), 'latin1');
  expect(await run(['convert', file, '--out', out])).toMatchObject({ code: 0, stdout: '' });
  expect(readFileSync(out, 'utf8')).toMatch(/"roundDecimals": ?0/);
  // The two loads do not fit one van.
  expect(JSON.parse((await run(['solve', out])).stdout).objective).toBeCloseTo(2 * 5 + 2 * 1, 6);
});

it('poses the base case of the crowd-pool paper', async () => {
  const problem = JSON.parse((await run(['convert', '-', '--model', 'crowd-pool', '--tasks', '1'], SOLOMON)).stdout);
  expect(problem).toMatchObject({ model: 'crowd-pool', tasks: [{ id: 't1' }], pool: { capacity: 100, penalty: 2 } });
  expect(problem.travel).toEqual({ kind: 'euclidean' });
});

it('drops with the fleet the rules on which vehicle may serve whom', async () => {
  const text = VRPLIB.replace('EOF', 'VEHICLES: 2\nVEHICLES_ALLOWED_CLIENTS_SECTION\n1 2\n2 3');
  const { tasks } = JSON.parse((await run(['convert', '-', '--model', 'crowd-pool'], text)).stdout);
  expect(tasks.map(({ skills }) => skills)).toEqual([undefined, undefined]);
});

it('names the file and the line of a fault', async () => {
  expect(await run(['convert', '-', '--format', 'vrplib'], SOLOMON)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^standard input, line 1: "TINY" is not supported.*\n$/),
  });
});

it("reads VROOM's input by its content, and writes the plan in VROOM's output format by either way", async () => {
  const input = 'examples/vroom.json';
  const [problem, plan] = ['problem.json', 'plan.json'].map((name) => join(scratchFolder(), name));
  const converted = await run(['convert', input, '--out', problem]);
  expect(converted).toMatchObject({ code: 0, stderr: expect.stringContaining('Minute 0 is the timestamp 1900000000') });
  const flags = ['--mode', 'heuristic', '--threads', '1'];
  await run(['solve', problem, '--out', plan, ...flags]);
  const exported = JSON.parse((await run(['export', input, plan, '--format', 'vroom'])).stdout);
  expect(exported.routes[0].steps[1]).toMatchObject({ type: 'job', id: 101, arrival: 1_900_000_300 });
  expect(JSON.parse((await run(['solve', input, '--format', 'vroom', ...flags])).stdout)).toEqual(exported);
  expect((await run(['export', problem, plan])).stdout).toContain(',delivery,job 101,');
  for (const format of ['vroom', 'geojson']) {
    expect(await run(['solve', problem, '--format', format])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/^--format/),
    });
  }
});
