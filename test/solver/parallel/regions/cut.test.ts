import { expect, it } from 'vitest';
import { parseProblem, solve, verifyPlan } from '../../../../src/solver/index.ts';
import { Planning } from '../../../../src/solver/parallel/planning.ts';
import { cutIntoRegions } from '../../../../src/solver/parallel/regions/cut.ts';
import { forSeeds } from '../../oracle/property.ts';
import { randomBundleProblem, randomFleetProblem } from '../../oracle/random-problem.ts';

const idsOf = (records = []) => records.map(({ id }) => id).sort();

it.each([
  ['bundle-offers', randomBundleProblem],
  ['mixed-fleet', randomFleetProblem],
])('gives each task, driver, vehicle and route of a %s plan to exactly one region', async (_, randomProblem) => {
  let divided = 0;
  await forSeeds(40, async (seed) => {
    const problem = parseProblem(randomProblem(seed, { tasks: 14, drivers: 5 }));
    if (problem.travel.kind === 'matrix' || problem.tasks.length === 0) return;
    // With no time to search, this is the greedy plan.
    const plan = await solve(problem, { timeLimitSeconds: 0 });
    const regions = cutIntoRegions(problem, plan.routes, 2 + (seed % 4), (seed % 2) / 2);
    if (regions.length > 1 && plan.routes.length > 1) divided++;

    const all = (field) => regions.flatMap((region) => region.problem[field] ?? []);
    expect(idsOf(all('tasks'))).toEqual(idsOf(problem.tasks));
    expect(idsOf(all('drivers'))).toEqual(idsOf(problem.drivers));
    for (const { id, count } of problem.fleet?.filter((type) => type.count !== undefined) ?? []) {
      const shares = all('fleet').filter((type) => type.id === id);
      expect(shares.reduce((sum, share) => sum + share.count, 0)).toBe(count);
    }
    const kept = regions.flatMap((region) => {
      const planning = new Planning(region.problem, { began: 0, seed });
      planning.stream.startFrom(planning.read(region));
      return planning.routes;
    });
    expect(kept).toHaveLength(plan.routes.length);
    expect(verifyPlan(problem, { ...plan, routes: kept }).violations).toEqual([]);
  });
  expect(divided).toBeGreaterThan(5);
});

it('cuts wedges round a depot on the 180th meridian', () => {
  const corners = { ne: [0.1, -179.9], nw: [0.1, 179.9], sw: [-0.1, 179.9], se: [-0.1, -179.9] };
  const problem = parseProblem({
    model: 'mixed-fleet',
    travel: { kind: 'haversine' },
    depots: [{ id: 'depot', location: { lat: 0, lng: 180 } }],
    tasks: Object.entries(corners).map(([id, [lat, lng]]) => ({ id, location: { lat, lng } })),
    fleet: [{ id: 'van' }],
  });
  const halves = (turn) => cutIntoRegions(problem, [], 2, turn).map((region) => idsOf(region.problem.tasks).join());
  expect(halves(0)).toEqual(['ne,nw', 'se,sw']);
  expect(halves(0.5)).toEqual(['ne,se', 'nw,sw']);
});
