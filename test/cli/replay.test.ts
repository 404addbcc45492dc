import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../scratch-folder.ts';
import { run, start } from './crowdship.ts';

const QUICK = ['--effort', '0.2', '--waves', '240'];
const SHEET = ['--depot', '52.0907,5.117', '--date', '2030-07-01', '--time-zone', 'UTC', '--start', '08:00', ...QUICK];

it('plays a generated day alike from a file and by itself, and plots the figures of its table', async () => {
  const plot = join(scratchFolder(), 'day.svg');
  const day = await run(['generate', 'combined', '--tasks', '12', '--later-share', '0.5', '--seed', '2']);
  const flags = ['--seed', '2', '--offer-minutes', '7', ...QUICK];
  const answer = JSON.stringify({ data: { dayProblem: JSON.parse(day.stdout) } });
  const read = await run(['replay', '-', '--json', '--plot', plot, ...flags], answer);
  const { runs, laterOrders, policy } = JSON.parse(read.stdout);
  expect([read.code, laterOrders, policy.offerMinutes]).toEqual([0, 6, 7]);
  const made = await run(['replay', '--generate', '12', ...flags]);
  expect(runs).toHaveLength(4);
  for (const { cost } of runs) {
    expect(made.stdout).toContain(` ${cost.toFixed(2)} `);
    expect(readFileSync(plot, 'utf8')).toContain(`>${cost.toFixed(2)}<`);
  }
});

it('reads when each order came in, from one column or two', async () => {
  const file = join(scratchFolder(), 'problem.json');
  const sheet = `id;lat;lng;Window;Order date;Order time
A;52,1;5,13;16:00-18:00;;9:30 AM
B;52,09;5,1;16:00-18:00;30.06.2030;22:15
C;52,08;5,1;16:00-18:00;01.07.2030;11:00
D;52,08;5,11;16:00-18:00;;`;
  expect((await run(['replay', '--tasks', '-', '--problem-out', file, ...SHEET], sheet)).code).toBe(0);
  const { tasks } = JSON.parse(readFileSync(file, 'utf8'));
  expect(tasks.map(({ orderedAt }: { orderedAt?: number }) => orderedAt)).toEqual([90, undefined, 180, undefined]);
});

it.each([
  [['--tasks', '-', ...SHEET], 'id,lat,lng\nA,52.1,5.13', 'No column says when each order came in'],
  [['--tasks', '-', ...SHEET], 'id,lat,lng,window,ordered at\nA,52.1,5.13,09:00-11:00,22:15', 'give its date'],
  [['day.json', '--generate', '5'], '', 'give one day'],
  [['--generate', '5', '--plot', 'day.png'], '', 'ends in .svg'],
])('refuses %j', async (flags, input, message) => {
  expect(await run(['replay', ...flags], input)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

it('ends at Ctrl-C, and writes nothing', async () => {
  const plot = join(scratchFolder(), 'day.svg');
  const { child, output, ended } = start(['replay', '--generate', '100', '--effort', '1000', '--plot', plot]);
  await expect.poll(() => output.stderr).toContain('playing the day');
  child.kill('SIGINT');
  expect(await ended).toMatchObject({ code: 130, stdout: '', stderr: expect.stringContaining('was stopped') });
  expect(existsSync(plot)).toBe(false);
});
