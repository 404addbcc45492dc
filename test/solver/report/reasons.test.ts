import { describe, expect, it } from 'vitest';
import { DRIVER_CLASSES, solve } from '../../../src/solver/index.ts';
import { forEachDriverRoute } from '../oracle/brute-force.ts';
import { forSeeds } from '../oracle/property.ts';
import { randomBundleProblem } from '../oracle/random-problem.ts';

const reasons = (plan) => Object.fromEntries(plan.unserved.map(({ taskId, reason }) => [taskId, reason]));
const task = (id, index, more = {}) => ({ id, location: { index }, fallbackCost: 9, ...more });

/** A depot at 0, a street at 1, an island at 2, and a yard at 3 that is reached and left only through the street. */
function town(tasks, driver = {}) {
  const distances = [
    [0, 1, null, null],
    [1, 0, null, 1],
    [null, null, 0, null],
    [null, 1, null, 0],
  ];
  const drivers = [{ id: 'd', destination: { index: 0 }, capacity: 10, acceptance: DRIVER_CLASSES[0], ...driver }];
  const depots = [{ id: 'store', location: { index: 0 } }];
  return { model: 'bundle-offers', travel: { kind: 'matrix', distances }, depots, tasks, drivers };
}

describe('the reason for a task left out', () => {
  it('names each obstacle, and the rest are planned', async () => {
    const plan = await solve(
      town([
        task('fine', 1),
        task('piano', 1, { load: 11 }),
        task('island', 2),
        task('unstocked', 1, { depotIds: [] }),
        task('early', 1, { window: [0, 0.5] }),
        task('cheap', 1, { fallbackCost: 0.1 }),
      ]),
    );
    expect(reasons(plan)).toEqual({
      piano: 'too-heavy',
      island: 'unreachable',
      unstocked: 'unreachable',
      early: 'window',
      cheap: 'not-worthwhile',
    });
  });

  it('is no-capacity when the drivers are full, or there are none', async () => {
    const tasks = [task('a', 1, { load: 6, fallbackCost: 10 }), task('b', 1, { load: 6 })];
    expect(reasons(await solve(town(tasks)))).toEqual({ b: 'no-capacity' });
    expect(reasons(await solve({ ...town(tasks), drivers: [] }))).toEqual({ a: 'no-capacity', b: 'no-capacity' });
  });

  it('is not needed for a task that can be reached only by way of others', async () => {
    const plan = await solve(town([task('in', 1), task('yard', 3), task('out', 1)]));
    expect(plan.routes[0].stops[1].taskId).toBe('yard');
  });

  it('never names an obstacle for a task that some route could serve', () =>
    forSeeds(150, async (seed) => {
      const problem = randomBundleProblem(seed, { tasks: 5, drivers: 2 });
      const servable = new Set();
      for (const driver of problem.drivers) {
        forEachDriverRoute(problem, driver, (stops) => stops.map((at) => servable.add(problem.tasks[at].id)));
      }
      for (const { taskId, reason } of (await solve(problem, { threads: 1 })).unserved) {
        if (reason !== 'no-capacity') expect(servable.has(taskId)).toBe(reason === 'not-worthwhile');
      }
    }));
});

describe('the reason for a task left out of real routes', () => {
  const onRoad = (id, x, more = {}) => ({ id, location: { x, y: 0 }, ...more });
  const road = (tasks, more) => ({ travel: { kind: 'euclidean' }, depots: [onRoad('depot', 0)], tasks, ...more });
  const withVan = (tasks, van) => road(tasks, { model: 'mixed-fleet', fleet: [{ id: 'van', ...van }] });

  // Of two tasks about 10 from the depot, one is just beyond the van's limit and one just within it.
  it.each([
    ['no-skill', 'a skill', { skills: ['lift'] }, { skills: ['lift', 'cold'] }, { skills: ['lift'] }],
    [
      'too-heavy',
      'a named dimension',
      { capacities: { litres: 30 } },
      { loads: { litres: 31 } },
      { loads: { litres: 30 } },
    ],
    ['too-far', 'maxDistance', { maxDistance: 20 }, { location: { x: 10.5, y: 0 } }, {}],
    ['window', 'its release', {}, { release: 21, window: [0, 30] }, { release: 20, window: [0, 30] }],
    ['window', 'maxSpan', { maxSpan: 25 }, { service: 6 }, { service: 5 }],
  ])('is %s where %s rules it out', async (reason, _, van, beyond, within) => {
    const plan = await solve(withVan([onRoad('beyond', 10, beyond), onRoad('within', 10, within)], van), {
      threads: 1,
    });
    expect(reasons(plan)).toEqual({ beyond: reason });
  });

  it.each([
    ['mixed-fleet', { fleet: [{ id: 'van', capacity: 50 }] }],
    ['margin-menus', { margins: [0.2], drivers: [{ id: 'd', maxTasks: 5 }] }],
  ])('is out-of-time in %s if there was no time to try it, unless an obstacle is certain', async (model, more) => {
    const tasks = Array.from({ length: 1200 }, (_, i) => onRoad(`t${i}`, 1 + i / 100, { load: 1, price: 50 }));
    tasks[0] = { ...tasks[0], skills: ['cold'] };
    const { t0, ...others } = reasons(
      await solve(road(tasks, { model, ...more }), { threads: 1, timeLimitSeconds: 0 }),
    );
    expect(t0).toBe('no-skill');
    expect(new Set(Object.values(others))).toEqual(new Set(['out-of-time']));
  });
});
