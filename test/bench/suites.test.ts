import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { chooseSuites } from '../../bench/suites/choose.ts';
import { summaryTable } from '../../bench/suites/report.ts';
import { contradictions } from '../../bench/suites/run-case.ts';

const empty = fileURLToPath(new URL('.', import.meta.url));

it('runs what needs no files without a data folder, thinned as asked', () => {
  const chosen = chooseSuites([], { only: 'seed', every: 4 });
  expect(chosen.every(({ name }) => name.startsWith('bundle-'))).toBe(true);
  expect(chosen[0].recipes.map(({ name }) => name)).toEqual(['seed 1', 'seed 5', 'seed 9']);
});

it.each([
  [['roads'], {}, 'roads needs sartori-buriol/bar-n100-1.txt and 7 more. Name their folder with --data.'],
  [['roads'], { data: empty, only: 'nyc-n100-2' }, `roads needs sartori-buriol/nyc-n100-2.txt, which ${empty} lacks.`],
  [[], { data: `${empty}none` }, 'none is not a folder.'],
  [['road'], {}, 'There is no suite "road".'],
  [['bundle-30'], { only: 'R101' }, 'no problem of these suites has "R101" in its name.'],
])('refuses %j with %j', (names, choice, message) => {
  expect(() => chooseSuites(names, { every: 1, ...choice })).toThrow(message);
});

it('finds a bound that rules out a plan of another solver, or a known one', () => {
  const proof = (objective) => ({ seconds: 1, proven: true, objective, bound: objective });
  expect(contradictions({ known: 100, outcomes: { crowdship: proof(100), highs: proof(100) } })).toEqual([]);
  expect(contradictions({ known: 100, outcomes: { crowdship: proof(101), highs: proof(100) } })).toEqual([
    "crowdship: the bound 101 rules out HiGHS's plan of 100.",
    'crowdship: the bound 101 rules out the known 100.',
  ]);
});

it('sums up vehicles apart from driving, and counts wins', () => {
  const result = (known, ours, theirs) => ({
    known,
    outcomes: { crowdship: { seconds: 2, objective: ours }, vroom: { seconds: 1, objective: theirs } },
  });
  const cases = [result(20_500, 20_510, 30_450), result(10_100, 10_100, 10_100)];
  const [, ours, theirs] = summaryTable([{ name: 'roads', seconds: 2, vehiclesFirst: true, cases }]);
  expect(ours).toMatch(/0 vehicles, 1\.00% +0 vehicles, 2\.00% +1\/1\/0$/);
  expect(theirs).toMatch(/1 vehicle, -5\.00% +1 vehicle, -10\.00%$/);
});

it('gives the mean and the worst excess of large costs, and counts wins against PyVRP', () => {
  const result = (known, ours, theirs) => ({
    known,
    outcomes: { crowdship: { seconds: 2, objective: ours }, pyvrp: { seconds: 2, objective: theirs } },
  });
  const cases = [result(20_000, 20_200, 20_400), result(50_000, 51_500, undefined)];
  const [, ours, theirs] = summaryTable([{ name: 'vrp-capacity', seconds: 2, cases }]);
  expect(ours).toMatch(/ 2\.00% +3\.00% +2\/0\/0$/);
  expect(theirs).not.toContain('%');
});
