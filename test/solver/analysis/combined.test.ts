import { expect, it } from 'vitest';
import { planSummary } from '../../../src/cli/io/plan-summary.ts';
import { planCsv } from '../../../src/importers/exports/plan-csv.ts';
import { planGeoJson } from '../../../src/importers/exports/plan-geojson.ts';
import { DAY_VARIANTS, groceryDay } from '../../../src/solver/analysis/grocery-day.ts';
import { parseProblem, repairNoShows, simulate, solve, suggestBids, vary } from '../../../src/solver/index.ts';
import { everyCarrier } from './every-carrier.ts';

const near = (value) => expect.closeTo(value, 6);
const quickly = { threads: 1 };

/** The driver may refuse. Doing so leaves the task to a cost of 20. */
function withOffer() {
  const problem = everyCarrier();
  problem.drivers[0].acceptance = { intercept: -1, detour: -0.5, size: 0, pay: 1 };
  problem.tasks[1].refusalCost = 20;
  return problem;
}

it('plays refusals and turnout together, around the objective', async () => {
  const problem = withOffer();
  const plan = await solve(problem, quickly);
  const { pay, acceptProbability: yes } = plan.routes.find(({ driverId }) => driverId);
  const { outcome, events, noShowProbability } = simulate(problem, plan, { draws: 40_000 });
  expect(Math.abs(outcome.mean - plan.objective)).toBeLessThan(4 * outcome.standardError);
  expect(outcome).toMatchObject({ min: near(8 + pay + 5 + 7 + 9), max: near(8 + 20 + 10 + 7 + 9) });
  const variance = yes * (1 - yes) * (20 - pay) ** 2 + 0.1 * 0.9 * 5 ** 2;
  expect(outcome.standardDeviation / Math.sqrt(variance)).toBeCloseTo(1, 1);
  expect(events).toEqual({ declinedOffers: expect.closeTo(1 - yes, 2), routesWithoutDriver: expect.closeTo(0.1, 2) });
  expect(noShowProbability).toBeUndefined();

  // The twins then go to the outside carrier, for 24 in place of 7.
  const failing = simulate(problem, plan, { draws: 40_000, noShowProbability: 0.5 });
  expect(Math.abs(failing.outcome.mean - plan.objective - 0.5 * 17)).toBeLessThan(4 * failing.outcome.standardError);
  expect(failing.events).toMatchObject({ failedBids: expect.closeTo(0.5, 1), undeliveredTasks: 0 });
});

it("meets the objective on a grocery chain's day, with a floor that binds the pool", async () => {
  const problem = groceryDay({ tasks: 40, seed: 2, variant: 'all' });
  problem.payFloor = { ...problem.payFloor, base: 1, perMinute: 0.4, bindsAll: true };
  const plan = await solve(problem, { threads: 1, mode: 'heuristic', timeLimitSeconds: 0.5 });
  const { outcome } = simulate(problem, plan, { draws: 2000 });
  expect(outcome.standardError).toBeGreaterThan(0);
  expect(Math.abs(outcome.mean - plan.objective)).toBeLessThan(4 * outcome.standardError);
});

it('repairs a no-show with the fleet alone, and keeps the routes of the crowd', async () => {
  const problem = withOffer();
  for (const twin of problem.tasks.slice(3, 5)) twin.fallbackCost = 100;
  problem.drivers.push({ id: 'busy', destination: { x: 0, y: -41 }, detourRate: 0, window: [0, 41] });
  const plan = await solve({ ...problem, drivers: problem.drivers.slice(0, 1) }, quickly);
  const repair = await repairNoShows(problem, plan, ['twins'], quickly);
  expect(repair).toMatchObject({ extraCost: near(82 - 7), backupRoutes: [{ fleetId: 'van' }], unserved: [] });
  expect(repair.routes).toHaveLength(3);
});

it('suggests bids for depot tasks that the solver then takes', async () => {
  const problem = everyCarrier();
  const { bids } = suggestBids(problem, { id: 'c', location: { x: 0, y: 0 }, radius: 6, rate: 0.1 });
  expect(bids).toMatchObject([{ kind: 'request', taskIds: ['north'], price: near(1) }]);
  expect((await solve({ ...problem, bids }, quickly)).bidIds).toEqual(['c-1']);
});

it('varies the pool and the bids, and says when there is no pool', async () => {
  const objectives = async (field, values, problem = everyCarrier()) =>
    (await vary(problem, { field, values }, quickly)).rows.map(({ plan }) => plan.objective);
  expect(await objectives('bid-prices', [1, 2])).toEqual([near(31.5), near(38.5)]);
  expect(await objectives('pool-pay', [0.5])).toEqual([near(31.5 - 0.9 * 2.5)]);
  // A driver who has agreed has no class.
  expect(await objectives('driver-class', [3])).toEqual([near(31.5)]);
  await expect(objectives('pool-pay', [1], { ...everyCarrier(), pool: undefined })).rejects.toThrow('needs a pool');
});

it('shows the split in the summary, the CSV and the GeoJSON', async () => {
  const problem = everyCarrier();
  for (const { location } of [...problem.depots, ...problem.tasks, { location: problem.drivers[0].destination }])
    Object.assign(location, { lat: 1, lng: 1 });
  const plan = await solve(problem, quickly);
  const split = [
    ['fleet', 8],
    ['offers', 2],
    ['pool', 5.5],
    ['bids', 7],
    ['outside-carrier', 9],
  ];
  const summary = planSummary(plan, problem).join('\n');
  for (const [carrier, cost] of split) expect(summary).toMatch(new RegExp(`${carrier} .* ${cost.toFixed(2)}\n`));
  const cells = planCsv(problem, plan)
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(',').slice(-2));
  expect(cells.filter(([, cost]) => cost).map(([share, cost]) => [share, Number(cost)])).toEqual(split);
  const parts = planGeoJson(problem, plan).features.flatMap(({ properties: { share, expectedCost } }) =>
    share ? [[share, expectedCost]] : [],
  );
  expect(parts).toEqual(split);
});

it.each([0, 1, 300])('generates valid days of %i tasks, whose variants share their customers', (tasks) => {
  const [all, fleet, plain] = DAY_VARIANTS.map((variant) => parseProblem(groceryDay({ tasks, seed: 3, variant })));
  const doors = (day) => day.tasks.map((task) => (task.pickup ?? task).location);
  expect(all.tasks).toHaveLength(tasks);
  expect(fleet).toEqual({ ...all, drivers: undefined, pool: undefined, bids: undefined, payFloor: undefined });
  expect(doors(plain)).toEqual(doors(all));
  expect(JSON.stringify(plain)).not.toMatch(/"(breaks|pickup|windows)"/);
});
