import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { verifyPlan } from '../../src/solver/index.ts';
import { scratchFolder } from '../scratch-folder.ts';
import { run } from './crowdship.ts';

const REST = ['--drivers', 'examples/drivers.csv', '--depot', '52.0907,5.117', '--threads', '1'];
const NO_COSTS = 'id;lat;lng\nA;52,1;5,13\nB;52,09;5,1';

it('plans the example sheets, and keeps a problem that verifies the plan', async () => {
  const file = join(scratchFolder(), 'problem.json');
  const flags = ['--date', '2030-07-01', '--time-zone', 'Asia/Tokyo', '--start', '16:30', '--problem-out', file];
  const { code, stdout, stderr } = await run(['solve', '--tasks', 'examples/orders.csv', ...REST, ...flags]);
  expect([code, stderr]).toEqual([0, expect.stringContaining('Minute 0 is 2030-07-01 16:30 in Asia/Tokyo')]);
  const [problem, plan] = [JSON.parse(readFileSync(file, 'utf8')), JSON.parse(stdout)];
  expect(problem.tasks[2]).toMatchObject({ id: '00103', load: 3.5, window: [30, 75], fallbackCost: 6.5 });
  expect(problem.drivers[2]).toMatchObject({ id: 'west', capacity: 30, window: [60, 210] });
  expect(plan).toMatchObject({ model: 'bundle-offers', status: 'optimal' });
  expect(plan.routes.length).toBeGreaterThan(0);
  expect(verifyPlan(problem, plan).valid).toBe(true);
});

it('serves every task of a sheet without fallback costs, or says which flag offers need', async () => {
  const served = await run(['solve', '--tasks', '-', ...REST], NO_COSTS);
  expect(JSON.parse(served.stdout)).toMatchObject({ model: 'mixed-fleet', status: 'optimal', unserved: [] });
  const refused = await run(['solve', '--tasks', '-', ...REST, '--model', 'bundle-offers'], NO_COSTS);
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining('add --fallback-cost') });
});

it('names each bad cell by row and column', async () => {
  const sheet = 'id,Nord,lng,date\nA,120.3,5.1,\nB,52.1,5.1,01/02/2030';
  const { code, stdout, stderr } = await run(['solve', '--tasks', '-', ...REST, '--column', 'lat=Nord'], sheet);
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr.trim().split('\n')).toEqual([
    'standard input, row 2, Nord: 120.3 is not a latitude. Are lat and lng swapped?',
    expect.stringMatching(/^standard input, row 3, date: "01\/02\/2030" .* --date-order/),
  ]);
});

it('refuses spreadsheet flags beside a problem, and starts without the readers', async () => {
  const mixed = await run(['solve', 'examples/utrecht.json', '--model', 'on-time']);
  expect(mixed).toMatchObject({ code: 2, stderr: expect.stringContaining('--model is for spreadsheets') });
  expect(readFileSync('dist/cli/program.js', 'utf8')).not.toMatch(/luxon|csv-parse|saxen/);
});

it('plans drivers, vans and a pickup together under the pay floor', async () => {
  const folder = scratchFolder();
  const [drivers, file] = [join(folder, 'drivers.csv'), join(folder, 'problem.json')];
  writeFileSync(
    drivers,
    'Name,Lat,Lng,Shift,Litres,Profile,Break,Max shift\nBike,52.1,5.13,9-17,40,Bike,12:00-13:00 30 min,6 h',
  );
  const tasks = `id,lat,lng,Pickup lat,Pickup lng,Litres,Chilled,Window,Window 2,Ready at
    near,52.1,5.129,,,10,no,9-10,14-15,9:30
    cold,52.05,5.1,,,50,yes,,,
    sent,52.06,5.1,52.07,5.11,50,,,,`;
  const flags = `--model combined --depot 52.0907,5.117 --threads 1 --time-limit 2 --time-zone UTC --fallback-cost 30
    --vehicles 1 --vehicle-skill Chilled --vehicle-limit Litres=100 --profile bike=16`.split(/\s+/);
  const solved = (more: string[]) =>
    run(['solve', '--tasks', '-', '--drivers', drivers, '--problem-out', file, ...flags, ...more], tasks);
  const plan = JSON.parse((await solved([])).stdout);
  const problem = JSON.parse(readFileSync(file, 'utf8'));
  expect(problem).toMatchObject({
    payFloor: { base: 2, perTask: 0.5, perDistance: 0.6 },
    profiles: { bike: { speedKmh: 16 } },
    fleet: [{ count: 1, skills: ['chilled'], capacities: { litres: 100 } }],
    drivers: [
      { profile: 'bike', capacities: { litres: 40 }, maxSpan: 360, breaks: [{ window: [720, 780], duration: 30 }] },
    ],
    tasks: [
      {
        loads: { litres: 10 },
        release: 570,
        windows: [
          [540, 600],
          [840, 900],
        ],
      },
      { skills: ['chilled'] },
      { pickup: { location: { lat: 52.07 } } },
    ],
  });
  expect(plan).toMatchObject({ model: 'combined', unserved: [] });
  expect(verifyPlan(problem, plan).valid).toBe(true);
  expect((await solved(['--pay-floor', '0'])).code).toBe(0);
  expect(JSON.parse(readFileSync(file, 'utf8')).payFloor).toMatchObject({ base: 0, perTask: 0, perDistance: 0 });
});
