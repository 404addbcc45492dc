import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { distributionOf } from '../../../src/solver/analysis/simulation/distribution.ts';
import { NEVER_LATE, withDelays } from '../../../src/solver/analysis/simulation/indicators.ts';
import { type Distribution, type Problem, simulate, solve } from '../../../src/solver/index.ts';
import { relay, relayPlan } from '../../support/bid-problems.ts';
import { uncertainPool, vanAndDriver } from '../../support/fleet-problems.ts';
import { fourLoads, oneVan, twoDays } from '../../support/on-time-problems.ts';

const example = (name: string): Problem => JSON.parse(readFileSync(`examples/${name}.json`, 'utf8'));
const solved = (problem: Problem) => solve(problem, { threads: 1 });

function expectMean({ mean, standardError }: Distribution, expected: number) {
  expect(Math.abs(mean - expected)).toBeLessThan(4 * standardError);
}

it.each(['utrecht', 'crowd-pool'])('converges to the objective of %s', async (name) => {
  const problem = example(name);
  const plan = await solved(problem);
  const [few, many] = [1000, 100_000].map((draws) => simulate(problem, plan, { draws }).outcome);
  expectMean(few, plan.objective);
  expectMean(many, plan.objective);
  expect(few.standardError / many.standardError).toBeCloseTo(10, -0.7);
});

it('draws one supply for all pool routes', async () => {
  const problem = { ...uncertainPool(), fleet: [{ id: 'van', count: 0, fixedCost: 10, distanceCost: 2 }] };
  const { outcome, events } = simulate(problem, await solved(problem), { draws: 100_000 });
  // 30 with two drivers, 80 with one (40%), 160 with none (10%). Independent misses would also give days of 110.
  expect(outcome).toMatchObject({
    min: expect.closeTo(30),
    percentiles: { p75: expect.closeTo(80), p95: expect.closeTo(160) },
  });
  expect(outcome.standardError ** 2 * 100_000).toBeCloseTo(0.5 * 33 ** 2 + 0.4 * 17 ** 2 + 0.1 * 97 ** 2, -2);
  expect(events.routesWithoutDriver).toBeCloseTo(0.6, 1);
});

it('sends a backup of its own for each task of a failed bid', () => {
  // The van still drives to the locker, for 25. Backups cost 5 plus 60 for in, 60 for out and 50 for far.
  const allFail = simulate(relay(), relayPlan(), { noShowProbability: 1, draws: 2 });
  expect(allFail).toMatchObject({
    outcome: { mean: 25 + 65 + 65 + 55 },
    events: { failedBids: 3, undeliveredTasks: 0 },
  });
  const someFail = simulate(relay(), relayPlan(), { noShowProbability: 0.2 });
  expectMean(someFail.outcome, 38 + 0.2 * (65 - 3 + (65 - 4) + (55 - 6)));
});

it('takes a cheaper fallback, and counts a task that nothing can save', () => {
  const problem = relay();
  problem.tasks[1].fallbackCost = 9;
  problem.tasks[3].window = [0, 100];
  const { outcome, events } = simulate(problem, relayPlan(), { noShowProbability: 1, backupFrom: 90, draws: 2 });
  expect([outcome.mean, events.undeliveredTasks]).toEqual([25 + 9 + 65, 1]);
});

it("resamples whole days, and so finds the paper's 7.213 and 10.39", () => {
  const { drivingTimes, lateness, dailyDelay, deadlines, outcome } = simulate(twoDays(), oneVan(2.5), {
    draws: 400_000,
  });
  expect(drivingTimes).toBe('resampled');
  expect(lateness.totalCalibrated).toBeCloseTo(7.213, 1);
  expect(lateness.totalRiskinessIndex).toBeCloseTo(10.39, 0.7);
  expect(dailyDelay).toMatchObject({ min: 0, max: 5, mean: expect.closeTo(2.5, 1) });
  expect(deadlines).toMatchObject([
    { taskId: 'a', lateProbability: 0 },
    { taskId: 'b', lateProbability: expect.closeTo(0.5) },
  ]);
  expect(outcome).toMatchObject({ name: 'cost', mean: 39.5, standardError: 0 });
});

it('draws driving times for a model that plans without them', async () => {
  const problem = vanAndDriver();
  problem.tasks[0].window = [0, 3];
  problem.lateness = { measure: 'expected', draw: { minSpread: 0.2, maxSpread: 0.2 } };
  const { lateness, dailyDelay } = simulate(problem, await solved(problem), { draws: 100_000 });
  expect(lateness.totalLateProbability).toBeCloseTo(0.25, 2);
  expect(dailyDelay.max).toBeCloseTo(3 * 0.2 * Math.sqrt(3), 9);
});

it('draws other samples than the plan was chosen on, and the same ones for a seed', async () => {
  const problem = example('on-time');
  const plan = await solved(problem);
  const delay = (seed: number) => simulate(problem, plan, { draws: 100, seed }).lateness.totalExpectedDelay;
  const planned = plan.routes.flatMap(({ stops }) => stops).reduce((sum, stop) => sum + (stop.expectedDelay ?? 0), 0);
  expect(delay(1)).toBe(delay(1));
  expect(delay(1)).not.toBeCloseTo(delay(2), 6);
  expect(delay(1)).not.toBeCloseTo(planned, 6);
});

it('resamples loads', () => {
  expect(simulate(fourLoads(), oneVan(0.5), { draws: 100_000 })).toMatchObject({
    drivingTimes: 'certain',
    lateness: NEVER_LATE,
    overload: { totalLateProbability: expect.closeTo(0.25), totalExpectedDelay: expect.closeTo(0.5, 1) },
  });
});

it('sums and ranks deadlines into the indicators', () => {
  const first = withDelays(NEVER_LATE, Float64Array.of(-20, -20, -20, 8), 1);
  expect(withDelays(first, Float64Array.of(-1, -1, 2, 2), 1)).toEqual({
    totalLateProbability: 0.75,
    worstLateProbability: 0.5,
    totalExpectedDelay: 3,
    worstExpectedDelay: 2,
    totalExponential: expect.closeTo(Math.exp(8) / 4 + Math.exp(2) / 2, 6),
    totalCalibrated: expect.closeTo(8 / Math.log(4) + 2 / Math.log(2), 9),
    totalLongDelayProbability: 0.25,
    totalExpectedLongDelay: 0.75,
    totalRiskinessIndex: null,
  });
});

it('takes percentiles by nearest rank', () => {
  expect(distributionOf(Float64Array.of(40, 10, 30, 20))).toEqual({
    mean: 25,
    standardDeviation: expect.closeTo(Math.sqrt(500 / 3), 9),
    standardError: expect.closeTo(Math.sqrt(500 / 3 / 4), 9),
    min: 10,
    max: 40,
    percentiles: { p5: 10, p25: 10, p50: 20, p75: 30, p95: 40, p99: 40 },
  });
});

it('refuses an invalid plan, a bad option, and a law that the model itself ignores', () => {
  expect(() => simulate(twoDays(), oneVan(1))).toThrow('plan: objective: is 1, but should be 2.5');
  expect(() => simulate(twoDays(), oneVan(2.5), { draws: 2e6 })).toThrow('options.draws');
  const problem: Problem = { ...relay(), lateness: { measure: 'expected', draw: { maxSpread: 30 } } };
  expect(() => simulate(problem, relayPlan())).toThrow('lateness.draw.maxSpread');
});
