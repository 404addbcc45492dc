import { describe, expect, it } from 'vitest';
import { replanProblem, solve } from '../../../../src/solver/index.ts';
import { at, deliver, LOAD, street, task } from './street.ts';

const USED = { loads: 1, tasks: 1, distance: 10, minutes: 10, breakIds: [] };
const parked = (id, ids, more = {}) => ({
  id,
  fleetId: 'van',
  departure: 100,
  stops: [LOAD, ...deliver(...ids)],
  aboardIds: [],
  pinnedIds: [],
  ...more,
});
const out = (id, aboardIds, more = {}) => ({
  ...parked(id, []),
  departure: 90,
  progress: { location: at(10), at: 105, ...USED },
  stops: deliver(...aboardIds),
  aboardIds,
  ...more,
});

async function replanned(problem, routes, terms = {}, busyDrivers = undefined) {
  const replanning = replanProblem({ now: 100, problem, routes, busyDrivers }, terms);
  const plan = await solve(replanning.problem, { steps: 500 });
  const stopsOf = ({ stops }) => stops.map(({ taskId, kind }) => taskId ?? kind).join(' ');
  return {
    ...replanning,
    plan,
    stops: Object.fromEntries(plan.routes.map((route) => [route.fleetId ?? route.driverId, stopsOf(route)])),
  };
}

describe('planning again', () => {
  it('gives a new order to a van that is out, from where and when that is free', async () => {
    const { plan, stops } = await replanned(street([task('aboard', 20), task('new', -5)]), [out('r', ['aboard'])]);
    expect(stops).toEqual({ r: 'aboard load new' });
    expect(plan).toMatchObject({ objective: 10 + 20 + 10, routes: [{ departure: 105 }] });
  });

  it('counts the loads that a van has made, and the vans that are out', async () => {
    const tasks = [task('aboard', 20), task('new', -5)];
    const spent = out('r', ['aboard'], { progress: { location: at(10), at: 105, ...USED, loads: 2 } });
    expect((await replanned(street(tasks), [spent])).stops).toEqual({ r: 'aboard', van: 'new' });
    const { plan } = await replanned(street(tasks, { fleet: [{ id: 'van', count: 1, maxLoads: 2 }] }), [spent]);
    expect(plan.unserved).toEqual([{ taskId: 'new', reason: 'no-capacity' }]);
  });

  it('delivers what is aboard even where the outside carrier is cheaper, and marks it late', async () => {
    const { plan, lateIds } = await replanned(street([task('aboard', 20, { window: [0, 110], fallbackCost: 1 })]), [
      out('r', ['aboard']),
    ]);
    expect(plan.routes[0].stops).toMatchObject([{ taskId: 'aboard', start: 115 }]);
    expect(lateIds).toEqual(['aboard']);
  });

  it('plans an open task whose window has closed', async () => {
    const { plan, lateIds } = await replanned(street([task('missed', 20, { window: [0, 50] })]), []);
    expect(plan.routes[0].stops).toMatchObject([{ taskId: 'missed', start: 120 }]);
    expect(lateIds).toEqual(['missed']);
  });

  it('keeps a route whose delay has run past its shift, its break and its depot hours', async () => {
    const fleet = [{ id: 'van', count: 1, maxSpan: 20, breaks: [{ id: 'lunch', window: [95, 100], duration: 30 }] }];
    const depots = [{ id: 'store', location: at(0), window: [0, 120] }];
    const route = out('r', ['aboard'], { stops: [...deliver('aboard'), { kind: 'break', breakId: 'lunch' }] });
    const { plan } = await replanned(street([task('aboard', 20)], { fleet, depots }), [route]);
    expect(plan.routes[0].stops.map(({ kind }) => kind).sort()).toEqual(['break', 'delivery']);
  });

  it('moves a task that is not loaded, unless it is pinned or the saving is too small', async () => {
    const problem = street([task('a', 10), task('b', 12)]);
    const routes = [parked('r', ['a']), parked('s', ['b'])];
    const pinned = routes.map((route) => ({ ...route, pinnedIds: [route.stops[1].taskId] }));
    // One van for both saves the other's 50 and 20.
    expect((await replanned(problem, routes, { minSaving: 69 })).plan.objective).toBe(74);
    expect((await replanned(problem, routes, { minSaving: 71 })).stops).toEqual({ r: 'a', s: 'b' });
    expect((await replanned(problem, pinned)).stops).toEqual({ r: 'a', s: 'b' });
  });

  it('adds a new order however little that saves', async () => {
    const problem = street([task('a', 10), task('new', 11, { fallbackCost: 3 })]);
    expect((await replanned(problem, [parked('r', ['a'])], { minSaving: 50 })).plan).toMatchObject({
      objective: 72,
      unserved: [],
    });
  });

  it('keeps a margin before a window closes', async () => {
    const problem = street([task('near', 10), task('far', 30, { window: [0, 200] })]);
    expect((await replanned(problem, [], { marginMinutes: 15 })).problem.tasks[1].window).toEqual([0, 185]);
  });

  it("prices a busy driver's next route on the detour from their last stop", async () => {
    const problem = street([task('new', 4)], {
      fleet: [],
      drivers: [{ id: 'd', origin: at(-50), destination: at(20), window: [0, 300] }],
    });
    const { plan } = await replanned(problem, [], {}, new Map([['d', { location: at(6), at: 130 }]]));
    expect(plan.routes).toMatchObject([{ driverId: 'd', departure: 130, detour: 12 }]);
  });
});
