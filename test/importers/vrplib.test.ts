import { expect, it } from 'vitest';
import { importBenchmark } from '../../src/importers/import-benchmark.ts';
import { LimitError } from '../../src/solver/index.ts';
import { VRPLIB } from './samples.ts';

const adding = (text: string, to = VRPLIB) => to.replace('EOF', `${text}\nEOF`);
const explicit = (format: string, cells: string) =>
  adding(`EDGE_WEIGHT_FORMAT: ${format}\nEDGE_WEIGHT_SECTION\n${cells}`).replace('EUC_2D', 'EXPLICIT');
const matrix = (...rows: string[]) => ({ kind: 'matrix', distances: rows.map((row) => row.split(' ').map(Number)) });
const TWO_DEPOTS = VRPLIB.replace('3 25', '3 0').replace('-1', '3\n-1');

it('rounds distances to the nearest whole number', () => {
  expect(importBenchmark(VRPLIB)).toEqual({
    model: 'mixed-fleet',
    travel: { kind: 'euclidean', roundDecimals: 0 },
    depots: [{ id: 'depot', location: { x: 0, y: 0 } }],
    tasks: [
      { id: 't2', location: { x: 3, y: 4 }, load: 10 },
      { id: 't3', location: { x: 1, y: 1 }, load: 25 },
    ],
    fleet: [{ id: 'van', capacity: 30 }],
  });
});

it('rounds up for CEIL_2D, and otherwise as asked', () => {
  // The legs are 5, √2 and √13.
  expect(importBenchmark(VRPLIB.replace('EUC', 'CEIL')).travel).toEqual(matrix('0 5 2', '5 0 4', '2 4 0'));
  expect(importBenchmark(VRPLIB, { rounding: 'tenths' }).travel).toEqual({ kind: 'euclidean', truncateDecimals: 1 });
  expect(() => importBenchmark(explicit('LOWER_ROW', '1 2 3'), { rounding: 'up' })).toThrow('does not apply');
});

it.each([
  ['LOWER_ROW', '7\n8 9'],
  ['UPPER_ROW', '7 8 9'],
  ['LOWER_DIAG_ROW', '0 7 0 8\n9 0'],
  ['UPPER_DIAG_ROW', '0 7 8\n0 9\n0'],
  ['UPPER_DIAG_COL', '0 7 0 8 9 0'],
  ['FULL_MATRIX', '999999999 7 8 7 999999999 9 8 9 999999999'],
])('reads a matrix as %s', (format, cells) => {
  expect(importBenchmark(explicit(format, cells)).travel).toEqual(matrix('0 7 8', '7 0 9', '8 9 0'));
});

it('cuts an asymmetric matrix down to the depot and the tasks kept', () => {
  const text = explicit('FULL_MATRIX', '0 1 2 3 0 4 5 6 0').replace('3 25', '3 0').replace('1\n-1', '3\n-1');
  expect(importBenchmark(text, { tasks: 1 }).travel).toEqual(matrix('0 5', '2 0'));
});

it('reads windows, service times and limits', () => {
  const text = adding('VEHICLES: 4\nDISTANCE: 90.5\nSERVICE_TIME: 6\nTIME_WINDOW_SECTION\n3 0 40\n1 0 99\n2 10 20');
  expect(importBenchmark(text)).toMatchObject({
    depots: [{ window: [0, 99] }],
    tasks: [
      { service: 6, window: [10, 20] },
      { service: 6, window: [0, 40] },
    ],
    fleet: [{ count: 4, maxDuration: 90.5 }],
  });
  const { tasks } = importBenchmark(adding('SERVICE_TIME_SECTION\n1 0\n2 7\n3 8'));
  expect(tasks.map(({ service }) => service)).toEqual([7, 8]);
});

it('bases vehicles at several depots', () => {
  expect(importBenchmark(TWO_DEPOTS).fleet).toEqual([
    { id: 'van-1', depotId: 'depot-1', capacity: 30 },
    { id: 'van-2', depotId: 'depot-3', capacity: 30 },
  ]);
  expect(importBenchmark(adding('VEHICLES: 3\nVEHICLES_DEPOT_SECTION\n1 3\n2 1\n3 3', TWO_DEPOTS)).fleet).toMatchObject(
    [
      { depotId: 'depot-3', count: 2 },
      { depotId: 'depot-1', count: 1 },
    ],
  );
});

it.each([
  [VRPLIB.replace('CVRP', 'OVRP'), 'line 3: TYPE "OVRP" is not supported.'],
  [VRPLIB.replace('CVRP', 'VRPTW'), 'line 3: TYPE VRPTW needs a TIME_WINDOW_SECTION'],
  [VRPLIB.replace('EUC_2D', 'GEO'), 'line 5: EDGE_WEIGHT_TYPE "GEO" is not supported.'],
  [VRPLIB.replace('2 3 4', '2 3 4 5'), 'line 9: "2 3 4 5" should be 3 values'],
  [VRPLIB.replace('2 3 4', '4 3 4'), 'line 9: node "4" is outside the range from 1 to 3.'],
  [VRPLIB.replace('3 25', '2 25'), 'line 14: node 2 is already on line 13.'],
  [VRPLIB.replace('3 25\n', ''), 'line 11: DEMAND_SECTION lacks node 3'],
  [VRPLIB.replace('1\n-1', '2\n-1'), 'line 13: node 2 is a depot, so its demand should be 0, not 10.'],
  [VRPLIB.replace(/DEPOT[\s\S]*/, ''), 'has no DEPOT_SECTION.'],
  [VRPLIB + VRPLIB, 'line 19: "NAME : tiny" comes after EOF.'],
  [adding('BACKHAUL_SECTION\n1 0'), 'line 18: "BACKHAUL_SECTION" is not supported'],
  [adding('CAPACITY: 40'), 'line 18: CAPACITY is already on line 6.'],
  [adding('VEHICLES: 2', TWO_DEPOTS), 'line 19: nothing says how these vehicles are spread over 2 depots.'],
  [explicit('LOWER_ROW', '1 2'), 'line 19: EDGE_WEIGHT_SECTION has fewer distances'],
  [explicit('LOWER_ROW', '1 2 3\n4'), 'line 21: there are more distances'],
])('names the fault in file %#', (text, message) => {
  expect(() => importBenchmark(text)).toThrow(message);
});

it('refuses to build a matrix past the limit, which only rounding up needs', () => {
  const rows = (cells: string) => Array.from({ length: 5001 }, (_, i) => `${i + 1} ${cells}`).join('\n');
  const sections = `NODE_COORD_SECTION\n${rows('0 0')}\nDEMAND_SECTION\n${rows('0')}\nDEPOT_SECTION\n1`;
  const text = `DIMENSION: 5001\nEDGE_WEIGHT_TYPE: EUC_2D\n${sections}`;
  expect(() => importBenchmark(text, { rounding: 'up' })).toThrow(LimitError);
  expect(importBenchmark(text).tasks).toHaveLength(5000);
});
