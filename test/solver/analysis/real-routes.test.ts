import { describe, expect, it } from 'vitest';
import { backupTask, rescueCost } from '../../../src/solver/analysis/no-shows/backups.ts';
import { parseSimulateOptions } from '../../../src/solver/analysis/simulation/options.ts';
import { punctualityOf } from '../../../src/solver/analysis/simulation/punctuality.ts';
import { variedProblems } from '../../../src/solver/analysis/variation/varied-problems.ts';
import {
  applyNoShows,
  type Bidder,
  type Plan,
  type Problem,
  parseProblem,
  type Route,
  simulate,
  suggestBids,
  type VehicleType,
  verifyPlan,
} from '../../../src/solver/index.ts';
import { type Baseline, bundleOffersBaselines, crowdPoolBaselines } from '../../../src/solver/models/baselines.ts';
import { catalogueOf } from '../../../src/solver/verifier/catalogue.ts';
import { at, parcel, stop } from '../../support/bid-problems.ts';
import { planOf, rest, twoLoads, twoLoadsPlan } from '../../support/real-routes.ts';

const road = { travel: { kind: 'euclidean' }, depots: [{ id: 'depot', location: at(0) }] } satisfies Partial<Problem>;
const acceptance = { intercept: -2, detour: 0, size: 0, pay: 1 };

/** Half of all days have no pool driver. */
function pooled(): Problem {
  return {
    ...road,
    model: 'crowd-pool',
    tasks: [
      { id: 'new', location: at(5), service: 4 },
      { id: 'held', location: at(2), aboard: { driverId: 'laden' }, fallbackCost: 1 },
    ],
    drivers: [{ id: 'free' }, { id: 'laden', origin: at(1) }],
    fleet: [{ id: 'van', timeCost: 1 }],
    pool: { timeCost: 0.5, penalty: 2, supply: { distribution: [0.5, 0.5] } },
  };
}
/** It costs the pool 10 + 14 / 2 = 17, and the backup 2 · (10 + 14) = 48. */
const poolRoute: Route = { depotId: 'depot', stops: [stop('delivery', 'new', 5)], distance: 10 };
const unserved = [{ taskId: 'held', reason: 'fallback-cheaper' }];

describe('a simulation', () => {
  const certain = (problem: Problem, loadSamples: number[][]): Problem => ({
    ...problem,
    tasks: problem.tasks.map((task, i) => ({ ...task, loadSamples: loadSamples[i] })),
  });
  const play = (problem: Problem, plan: Plan = twoLoadsPlan()) =>
    punctualityOf(catalogueOf(problem), plan, parseSimulateOptions({ draws: 20_000 }));

  it("drives from the plan's departure at the profile's speed, and names each deadline", () => {
    // The bike is at "first" at 27, rests from 30 to 45, loads from 65 to 67 and is at "second" at 107.
    const { deadlines } = play(certain(twoLoads({ profile: 'bike' }), [[6], [7]]));
    expect(deadlines.map(({ route: _, lateProbability: __, ...deadline }) => deadline)).toEqual([
      { kind: 'depot', expectedDelay: 0 },
      { kind: 'delivery', taskId: 'first', expectedDelay: 0 },
      { kind: 'break', breakId: 'lunch', expectedDelay: 0 },
      { kind: 'load', depotId: 'depot', expectedDelay: 0 },
      { kind: 'delivery', taskId: 'second', expectedDelay: 7 },
      { kind: 'end', expectedDelay: 0 },
    ]);
  });

  it('weighs the fullest load of a route, with what was aboard', () => {
    const problem = certain(twoLoads(), [
      [6, 12, 6, 6],
      [7, 7, 14, 7],
    ]);
    expect(play(problem).overload).toMatchObject({
      totalLateProbability: expect.closeTo(0.5, 1),
      totalExpectedDelay: expect.closeTo((2 + 4) / 4, 1),
    });
    problem.tasks.push({ id: 'held', location: at(1), load: 4, aboard: { fleetId: 'van' } });
    expect(play(problem).overload?.totalLateProbability).toBe(1);
  });

  it('gives every day of a plan with loads and breaks its cost', () => {
    expect(simulate(twoLoads(), twoLoadsPlan(), { draws: 2 }).outcome.mean).toBe(113.5);
  });

  it('saves the fallback cost of a fetched task once', () => {
    const tasks = [parcel('t', 1, 3, { fallbackCost: 10 })];
    const problem: Problem = {
      ...road,
      model: 'bundle-offers',
      tasks,
      drivers: [{ id: 'd', origin: at(0), acceptance }],
    };
    const stops = [stop('pickup', 't', 1), stop('delivery', 't', 3)];
    const route = { driverId: 'd', depotId: null, stops, distance: 3, detour: 3, pay: 2, acceptProbability: 0.5 };
    expect(simulate(problem, planOf(problem, [route], 4)).outcome).toMatchObject({ min: 0, max: 8 });
  });

  it('pays for the span of a pool route that does not state it', () => {
    const plan = planOf(pooled(), [{ ...poolRoute, priority: 1 }], 1 + (17 + 48) / 2, { unserved });
    expect(simulate(pooled(), plan).outcome).toMatchObject({ min: 1 + 17, max: 1 + 48 });
  });
});

describe('a baseline', () => {
  /** Plans with a stand-in for the solver, which checks the simpler problem and answers with these routes. */
  async function planWith({ plan }: Baseline, problem: Problem, routes: Route[] = [], objective = 0) {
    let posed = problem;
    const solve = async (simpler: Problem) => {
      posed = parseProblem(simpler);
      return planOf(problem, routes, objective, { unserved });
    };
    return { plan: await plan(problem, { solve, solveAmong: solve }), posed };
  }

  it('without the crowd leaves a driver the tasks that they have aboard, and no others', async () => {
    const { posed } = await planWith(crowdPoolBaselines[0], pooled());
    expect(posed.drivers).toEqual([{ id: 'laden', origin: at(1), excludedTaskIds: ['new'] }]);
  });

  it('without offers is a valid problem though a driver had a task aboard', async () => {
    const tasks = [pooled().tasks[1]];
    const problem: Problem = {
      ...road,
      model: 'bundle-offers',
      tasks,
      drivers: [{ id: 'laden', origin: at(1), acceptance }],
    };
    expect((await planWith(bundleOffersBaselines[0], problem)).posed.drivers).toEqual([]);
  });

  it('on the mean supply pays for the span of a missed route', async () => {
    const routes = [{ ...poolRoute, fleetId: 'pool', departure: 0, span: 14 }];
    const { plan } = await planWith(crowdPoolBaselines[1], pooled(), routes, 1 + 17);
    expect(plan).toMatchObject({ objective: 33.5, expectedRecourseCost: 15.5 });
    expect(verifyPlan(pooled(), plan).violations).toEqual([]);
  });
});

describe('a what-if question', () => {
  const varied = (problem: Problem, field: string, value: string) => variedProblems(problem, field, [value])[0].problem;

  it("scales the pool's pay for time too", () => {
    expect(varied(pooled(), 'pool-pay', '3').pool).toMatchObject({ distanceCost: 3, timeCost: 1.5 });
  });

  it('keeps a driver beyond the count for what they have aboard', () => {
    expect(varied(pooled(), 'drivers', '1').drivers).toMatchObject([{ id: 'free' }, { excludedTaskIds: ['new'] }]);
  });

  it('reaches into profiles, breaks and windows', () => {
    expect(varied(twoLoads(), 'profiles.bike.speed', '2').profiles?.bike).toMatchObject({ speed: 2 });
    expect(varied(twoLoads(), 'fleet[0].breaks[*].duration', '5').fleet?.[0].breaks?.[0].duration).toBe(5);
    expect(varied(twoLoads(), 'tasks[0].windows[1][1]', '50').tasks[0].windows?.[1]).toEqual([20, 50]);
  });
});

describe('a no-show', () => {
  it('shortens the span that is paid for, and drops a break that is no longer due', () => {
    const problem: Problem = {
      ...road,
      model: 'bid-selection',
      tasks: [parcel('own', 1, 3), parcel('in', 30, 4)],
      fleet: [{ id: 'van', timeCost: 1, breaks: [{ id: 'lunch', window: [20, 30], duration: 10 }] }],
      facilities: [{ id: 'locker', location: at(10) }],
      bids: [{ id: 'bring', kind: 'pickup', taskIds: ['in'], price: 3, facilityId: 'locker', time: 40 }],
    };
    const own = [stop('pickup', 'own', 3), stop('delivery', 'own', 5)];
    const stops = [...own, rest('lunch', 5, 20), stop('collect', 'bring', 37, 40), stop('delivery', 'in', 46)];
    const route = { fleetId: 'van', depotId: null, departure: 2, stops, distance: 20, span: 48 };
    const { routes } = applyNoShows(problem, planOf(problem, [route], 20 + 48 + 3, { bidIds: ['bring'] }), ['bring']);
    expect(routes).toEqual([{ ...route, stops: own, distance: 6, span: 6, cost: 12 }]);
  });

  it.each<[string, Partial<VehicleType>, number]>([
    ['leaves at the release and pays for 42 minutes', {}, 5 + 40 + 21],
    ['takes a break that falls due', { breaks: [{ id: 'tea', window: [70, 90], duration: 10 }] }, 5 + 40 + 26],
    ['may end at the door', { returns: false }, 5 + 20 + 11],
    ['needs room in every dimension', { capacities: { litres: 2 } }, Infinity],
    ['needs the skills', { skills: [] }, Infinity],
    ['has to be allowed to load', { loadDepotIds: [] }, Infinity],
  ])('of a depot task gets a backup that %s', (_, van, cost) => {
    const problem = twoLoads({ skills: ['cold'], ...van });
    const task = { ...problem.tasks[1], skills: ['cold'], loads: { litres: 3 } };
    expect(rescueCost(catalogueOf(problem), problem.fleet ?? [], task)).toBe(cost);
  });

  it('leaves a dropped depot task waiting at the facility, no longer for its release', () => {
    const catalogue = catalogueOf({ ...twoLoads(), facilities: [{ id: 'locker', location: at(-5) }] });
    const task = backupTask(catalogue, { taskId: 'second', bidId: 'take', facilityId: 'locker', droppedAt: 70 });
    expect(task).toEqual({
      id: 'second',
      location: at(-20),
      load: 7,
      window: [0, 100],
      pickup: { location: at(-5), window: [70, null] },
    });
  });
});

describe('suggested bids', () => {
  const bidder: Bidder = { id: 'b', location: at(0), radius: 30, rate: 1 };
  const town = (tasks: Problem['tasks']): Problem => ({
    ...road,
    model: 'bid-selection',
    depots: [{ id: 'depot', location: at(2), service: 5 }],
    tasks,
    fleet: [{ id: 'van', count: 1, origin: at(0) }],
    facilities: [{ id: 'locker', location: at(4) }],
  });

  it('fetch depot tasks in one load, once all are released', () => {
    const tasks = [10, 20].map((release) => ({ id: `t${release}`, location: at(9), release }));
    const { bids } = suggestBids(town(tasks), bidder, { kinds: ['pickup'] });
    expect(bids.map(({ taskIds, price, time }) => [taskIds.length, price, time])).toEqual([
      [2, 8, 27],
      [1, 8, 17],
      [1, 8, 27],
    ]);
  });

  it("are due by the last window that the bidder's hours allow", () => {
    const problem = town([
      parcel('t', 1, 10, {
        windows: [
          [0, 15],
          [40, 50],
        ],
      }),
    ]);
    const dueAt = (until: number) =>
      suggestBids(problem, { ...bidder, window: [0, until] }, { kinds: ['delivery'] }).bids[0].time;
    expect([dueAt(100), dueAt(45)]).toEqual([50 - 6, 15 - 6]);
  });

  it('pass over tasks that are aboard, or need a skill that the bidder lacks', () => {
    const problem = town([
      { id: 'held', location: at(3), aboard: { fleetId: 'van' } },
      parcel('fish', 1, 3, { skills: ['cold'] }),
    ]);
    expect(suggestBids(problem, bidder).bids).toEqual([]);
    expect(suggestBids(problem, { ...bidder, skills: ['cold'] }).bids.map(({ taskIds }) => taskIds)).toEqual([
      ['fish'],
      ['fish'],
      ['fish'],
    ]);
  });
});
