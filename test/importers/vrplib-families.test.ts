import { expect, it } from 'vitest';
import { importBenchmark } from '../../src/importers/import-benchmark.ts';
import { VRPLIB } from './samples.ts';

/** What is added starts on line 18. */
const file = (type: string, ...added: string[]) =>
  VRPLIB.replace('CVRP', type).replace('EOF', [...added, 'EOF'].join('\n'));
const WINDOWS = 'TIME_WINDOW_SECTION\n1 0 99\n2 10 20\n3 0 40';
const PRIZES = 'PRIZE_SECTION\n1 0\n2 7.5\n3 0';
const RELOADS = 'VEHICLES: 2\nVEHICLES_RELOAD_DEPOT_SECTION\n1 1\n2\nRELEASE_TIME_SECTION\n1 0\n2 4\n3 0';
const ALLOWED = 'VEHICLES: 3\nVEHICLES_ALLOWED_CLIENTS_SECTION\n1 2 3\n2 3\n3 3 2';
const withTwoDepots = (text: string) => text.replace('3 25', '3 0').replace('-1', '3\n-1');

it.each([
  ['CVRP', [], { roundDecimals: 0 }],
  ['CVRPTW', [WINDOWS], { roundDecimals: 0 }],
  ['VRPTW', [WINDOWS], { roundDecimals: 0 }],
  ['PCVRPTW', [WINDOWS, PRIZES], { truncateDecimals: 1 }],
  ['MTVRPTWR', [WINDOWS, RELOADS], { truncateDecimals: 1 }],
  ['MDVRPTW', [WINDOWS], { roundDecimals: 0 }],
  ['SDVRPTW', [WINDOWS, ALLOWED], { roundDecimals: 3 }],
  ['HFVRP', [], {}],
])('rounds %s by the rule of its family, unless the file or a flag says otherwise', (type, added, rounding) => {
  const text = file(type, ...added);
  expect(importBenchmark(text).travel).toEqual({ kind: 'euclidean', ...rounding });
  expect(importBenchmark(text.replace('EUC', 'EXACT')).travel).toEqual({ kind: 'euclidean' });
  expect(importBenchmark(text, { rounding: 'nearest' }).travel).toEqual({ kind: 'euclidean', roundDecimals: 0 });
});

it('makes a missed prize a fallback cost', () => {
  expect(importBenchmark(file('PCVRPTW', WINDOWS, PRIZES)).tasks).toMatchObject([
    { fallbackCost: 7.5 },
    { fallbackCost: 0 },
  ]);
});

it('counts vehicles that are alike, with costs in hundredths only in HFVRP', () => {
  const costs = 'VEHICLES: 3\nVEHICLES_FIXED_COST_SECTION\n1 1450\n2 0\n3 1450\nVEHICLES_UNIT_DISTANCE_COST: 58';
  expect(importBenchmark(file('HFVRP', costs)).fleet).toEqual([
    { id: 'van-1', count: 2, capacity: 30, fixedCost: 14.5, distanceCost: 0.58 },
    { id: 'van-2', count: 1, capacity: 30, fixedCost: 0, distanceCost: 0.58 },
  ]);
  expect(importBenchmark(file('CVRP', costs)).fleet?.[0]).toMatchObject({ fixedCost: 1450, distanceCost: 58 });
});

it('limits the span and the distance of an unlimited fleet', () => {
  expect(importBenchmark(file('CVRP', 'VEHICLES_MAX_DURATION: 450\nVEHICLES_MAX_DISTANCE: 80')).fleet).toEqual([
    { id: 'van', capacity: 30, maxSpan: 450, maxDistance: 80 },
  ]);
});

it('reads reloads and release times', () => {
  const { tasks, fleet } = importBenchmark(file('MTVRPTWR', WINDOWS, RELOADS));
  expect(tasks.map(({ release }) => release)).toEqual([4, 0]);
  expect(fleet?.map(({ maxLoads }) => maxLoads)).toEqual([2, undefined]);
  expect(importBenchmark(file('CVRP', RELOADS, 'VEHICLES_MAX_RELOADS: 0')).fleet?.[0].maxLoads).toBe(1);
  const either = withTwoDepots(
    file('CVRP', 'VEHICLES: 1\nVEHICLES_DEPOT_SECTION\n1 3\nVEHICLES_RELOAD_DEPOT_SECTION\n1 3 1'),
  );
  expect(importBenchmark(either).fleet).toMatchObject([{ depotId: 'depot-3', loadDepotIds: ['depot-1', 'depot-3'] }]);
});

it('turns allowed clients into skills, with the first node as the depot', () => {
  const { depots, tasks, fleet } = importBenchmark(file('SDVRPTW', WINDOWS, ALLOWED).replace(/DEPOT_SECTION[^T]*/, ''));
  expect(depots).toMatchObject([{ location: { x: 0, y: 0 } }]);
  expect(tasks.map(({ skills }) => skills)).toEqual([['group-1'], undefined]);
  expect(fleet).toMatchObject([
    { count: 2, skills: ['group-1'] },
    { count: 1, skills: [] },
  ]);
});

it('gives a customer on no list a skill that no vehicle has', () => {
  const { tasks, fleet } = importBenchmark(file('CVRP', 'VEHICLES: 1\nVEHICLES_ALLOWED_CLIENTS_SECTION\n1 3'));
  expect([tasks[0].skills, fleet?.[0].skills]).toEqual([['group-none'], []]);
});

it.each([
  [file('PCVRPTW', WINDOWS), 'line 3: TYPE PCVRPTW needs a PRIZE_SECTION'],
  [file('CVRP', PRIZES.replace('7.5', '-1')), 'line 20: the prize "-1" is outside the range'],
  [file('CVRP', PRIZES.replace('1 0', '1 5')), 'line 19: node 1 is a depot, so its prize should be 0, not 5.'],
  [file('CVRP', 'VEHICLES_FIXED_COST_SECTION\n1 5'), 'line 18: VEHICLES_FIXED_COST_SECTION needs VEHICLES'],
  [file('CVRP', 'VEHICLES: 1\nCAPACITY_SECTION\n1 5'), 'line 19: CAPACITY_SECTION repeats CAPACITY of line 6.'],
  [file('CVRP', ALLOWED.replace('\n2 3', '\n2 4')), 'line 21: node "4" is outside the range from 1 to 3.'],
  [file('CVRP', ALLOWED.replace('\n2 3', '\n2 1')), 'line 21: node 1 is a depot. List only customers.'],
  [file('CVRP', ALLOWED.replace('\n2 3', '')), 'line 19: VEHICLES_ALLOWED_CLIENTS_SECTION lacks vehicle 2'],
  [file('CVRP', RELOADS.replace('1 1', '1 2')), 'line 20: node 2 is not in DEPOT_SECTION.'],
  [
    withTwoDepots(file('CVRP', 'VEHICLES: 1\nVEHICLES_DEPOT_SECTION\n1 3\nVEHICLES_RELOAD_DEPOT_SECTION\n1 1')),
    'line 23: vehicle 1 may reload elsewhere but not at its own depot',
  ],
])('names the fault in file %#', (text, message) => {
  expect(() => importBenchmark(text)).toThrow(message);
});
