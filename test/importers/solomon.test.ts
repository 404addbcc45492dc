import { expect, it } from 'vitest';
import { importBenchmark } from '../../src/importers/import-benchmark.ts';
import { SOLOMON } from './samples.ts';

it('reads the fleet, the depot and the customers', () => {
  expect(importBenchmark(SOLOMON)).toEqual({
    model: 'mixed-fleet',
    travel: { kind: 'euclidean', truncateDecimals: 1 },
    depots: [{ id: 'depot', location: { x: 0, y: 0 }, window: [0, 100] }],
    tasks: [
      { id: 't1', location: { x: 3, y: 4 }, load: 10, service: 2, window: [5, 50] },
      { id: 't2', location: { x: 1, y: 1 }, load: 25, service: 3, window: [0, 60] },
    ],
    fleet: [{ id: 'van', count: 2, capacity: 30 }],
  });
});

it('keeps the first customers, and leaves distances unrounded on request', () => {
  const { travel, tasks } = importBenchmark(SOLOMON, { tasks: 1, rounding: 'none' });
  expect([travel, tasks.map(({ id }) => id)]).toEqual([{ kind: 'euclidean' }, ['t1']]);
  expect(() => importBenchmark(SOLOMON, { tasks: 3 })).toThrow('has 2 customers, fewer than the 3 of --tasks.');
});

it.each([
  ['DOS line ends', `${SOLOMON.replaceAll('\n', '\r\n')}\x1a`],
  ['a remark after the headings', SOLOMON.replace('SERVICE TIME', 'SERVICE TIME (durée)')],
  ['tabs and lower case', SOLOMON.replace(/ {2,}/g, '\t').toLowerCase()],
  ['each number after its name', SOLOMON.replace(/VEHICLE[\s\S]*?30/, 'VEHICLE NUMBER 2\nCAPACITY 30')],
])('reads the same from a file with %s', (_, text) => {
  expect(importBenchmark(text)).toEqual(importBenchmark(SOLOMON));
});

it.each([
  ['25', '2,5', 'line 12: the demand "2,5" is not a number.'],
  ['25', '-25', 'line 12: the demand "-25" is outside the range'],
  [' 50 ', ' 4 ', 'line 11: the window from 5 to 4 ends before it starts.'],
  ['60          3', '60', 'line 12: "2 1 1 25 0 60" should be 7 values'],
  ['    2        1', '    1        1', 'line 12: customer 1 is already on line 11.'],
  ['   2          30', '30', 'line 5: "30" ends a VEHICLE block'],
  ['XCOORD.  YCOORD.', 'YCOORD.  XCOORD.', /line 8: .* should name the columns/],
  [/ {4}0 .*\n/, '', 'line 10: the first row is the depot'],
  ['VEHICLE', 'TRUCK', 'is neither a Solomon file'],
])('refuses %s changed to "%s"', (from, to, message) => {
  expect(() => importBenchmark(SOLOMON.replace(from, to))).toThrow(message);
});
