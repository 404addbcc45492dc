// Every problem here lies on one road, on which a unit of distance takes a minute. Figures are worked out by hand.
import { describe, expect, it } from 'vitest';
import type { Stop } from '../../../src/solver/documents/plan.ts';
import { verifyPlan } from '../../../src/solver/models/verify-plan.ts';

const at = (x: number) => ({ x, y: 0 });
const set = Object.assign;

const ID_FIELDS = {
  delivery: 'taskId',
  pickup: 'taskId',
  collect: 'bidId',
  drop: 'bidId',
  load: 'depotId',
  break: 'breakId',
};

function stop(kind: Stop['kind'], id: string, arrival: number, start = arrival) {
  return { kind, [ID_FIELDS[kind]]: id, arrival, start };
}

function verify(
  problem: { model: string; [field: string]: unknown },
  route: object,
  objective: number,
  fields: object = {},
) {
  const claims = { status: 'feasible', objective, bound: null, gap: null, seconds: 0 };
  const road = { travel: { kind: 'euclidean' }, depots: [{ id: 'store', location: at(0) }] };
  return verifyPlan(
    { ...road, ...problem },
    { model: problem.model, ...claims, routes: [route], unserved: [], ...fields },
  ).violations;
}

describe('a day with every rule', () => {
  /**
   * The van leaves -4 at 10 with `held` aboard, and hands that over at -2 at 12. It is at the store at 14, waits for
   * the release of `first` until 15 and has loaded at 17. It is at 5 at 22, between two windows, and serves at 25. It
   * rests from 26 to 36, fetches `return` at 6 at 37, and is at the annex at 8 at 39. It has loaded `second` at 40,
   * delivers it at 9 at 41 and `return` at 0 at 50, and ends at -1 at 51.
   * That is 23 long and spans 41 minutes, of which 26 are driving and loading. It costs 7 + 2·23 + 0.5·41.
   */
  function day() {
    const tasks = [
      { id: 'held', location: at(-2), load: 6, aboard: { fleetId: 'van' } },
      {
        id: 'first',
        location: at(5),
        load: 5,
        release: 15,
        skills: ['cold'],
        windows: [
          [0, 21],
          [25, 25],
          [60, null],
        ],
      },
      { id: 'second', location: at(9), load: 2, loads: { litres: 4, unlimited: 99 }, depotIds: ['annex'] },
      { id: 'return', location: at(0), load: 3, loads: { litres: 1 }, pickup: { location: at(6) } },
    ];
    const depots = [
      { id: 'store', location: at(0), service: 2, window: [12, 15] },
      { id: 'annex', location: at(8), service: 1 },
    ];
    const lunch = { id: 'lunch', window: [26, 30], duration: 10 };
    const van = {
      ...{ id: 'van', count: 1, origin: at(-4), destination: at(-1), window: [5, 51], breaks: [lunch] },
      ...{
        capacity: 6,
        capacities: { litres: 5, constructor: 0 },
        skills: ['cold'],
        maxLoads: 2,
        loadDepotIds: ['store', 'annex'],
      },
      ...{ maxTasks: 4, maxDuration: 26, maxDistance: 23, maxSpan: 41, fixedCost: 7, distanceCost: 2, timeCost: 0.5 },
    };
    const stops = [
      stop('delivery', 'held', 12),
      stop('load', 'store', 14, 15),
      stop('delivery', 'first', 22, 25),
      stop('break', 'lunch', 25, 26),
      stop('pickup', 'return', 37),
      stop('load', 'annex', 39),
      stop('delivery', 'second', 41),
      stop('delivery', 'return', 50),
    ];
    const route = { fleetId: 'van', depotId: null, departure: 10, distance: 23, span: 41, cost: 73.5, stops };
    return { tasks, depots, fleet: [van], van, lunch, route, stops };
  }

  type Change = (parts: ReturnType<typeof day>) => unknown;

  function violationsAfter(change: Change, model = 'mixed-fleet') {
    const parts = day();
    change(parts);
    const { tasks, depots, fleet, route } = parts;
    return verify({ model, tasks, depots, fleet }, route, 73.5);
  }

  const withBreak =
    (window: unknown[], duration: number): Change =>
    ({ van, lunch }) =>
      set(van, { breaks: [lunch, { id: 'tea', window, duration }] });

  it.each<[string, Change]>([
    ['every limit met exactly', () => {}],
    ['a route that does not state its span', ({ route }) => set(route, { span: undefined })],
    [
      'no departure, for as early as allowed',
      ({ route, van }) => set(route, { departure: undefined }) && set(van, { window: [10, 51] }),
    ],
    ['leaving out a break that may start at the end', withBreak([20, 51], 5)],
    ['leaving out a break that could be over at the departure', withBreak([5, 20], 5)],
  ])('accepts %s', (_, change) => {
    expect(violationsAfter(change)).toEqual([]);
    expect(violationsAfter(change, 'bid-selection')).toEqual([]);
  });

  it.each<[string, Change]>([
    ['routes[0]: starts with 6, over the capacity of 5.5.', ({ van }) => set(van, { capacity: 5.5 })],
    ['stops[5]: brings the load to 7, over the capacity of 6.', ({ tasks }) => set(tasks[2], { load: 4 })],
    [
      'stops[5]: brings the load to 5 in "litres", over the capacity of 4.',
      ({ van }) => set(van, { capacities: { litres: 4 } }),
    ],
    ['stops[2]: task "first" needs the skill "cold"', ({ van }) => set(van, { skills: ['tall'] })],
    ['routes[0]: loads 2 times, over maxLoads of 1.', ({ van }) => set(van, { maxLoads: undefined })],
    [
      'stops[5].depotId: is "annex", but the vehicle may not load there.',
      ({ van }) => set(van, { loadDepotIds: undefined }),
    ],
    ['stops[6]: task "second" is not stocked at depot "annex".', ({ tasks }) => set(tasks[2], { depotIds: ['store'] })],
    ['stops[1]: loads 1 minutes after the depot closes.', ({ depots }) => set(depots[0], { window: [0, 14] })],
    ['routes[0]: has 4 tasks, over maxTasks of 3.', ({ van }) => set(van, { maxTasks: 3 })],
    ['routes[0]: takes 26 minutes, over maxDuration of 25.', ({ van }) => set(van, { maxDuration: 25 })],
    ['routes[0]: is 23 long, over maxDistance of 22.', ({ van }) => set(van, { maxDistance: 22 })],
    ['routes[0]: spans 41 minutes, over maxSpan of 40.', ({ van }) => set(van, { maxSpan: 40 })],
    ['routes[0]: ends 1 minutes after', ({ van }) => set(van, { window: [5, 50] })],
    ['departure: is 10, but the vehicle may not leave before 11.', ({ van }) => set(van, { window: [11, 51] })],
    ['span: is 26, but should be 41.', ({ route }) => set(route, { span: 26 })],
    ['stops: lacks break "tea"', withBreak([20, 50], 5)],
    ['stops: lacks break "tea"', withBreak([5, 20], 6)],
    ['stops[3].breakId: "lunch" is not a break of this vehicle.', ({ van }) => set(van, { breaks: [] })],
    [
      'stops[4].kind: is "collect", but mixed-fleet has no such stop.',
      ({ stops }) => set(stops[4], { kind: 'collect' }),
    ],
    ['stops[0]: task "held" is not on board.', ({ tasks }) => set(tasks[0], { aboard: undefined })],
    [
      'stops[0]: task "held" is aboard another vehicle.',
      ({ tasks, fleet, van }) => fleet.push({ ...van, id: 'bus' }) && set(tasks[0], { aboard: { fleetId: 'bus' } }),
    ],
  ])('finds only: %s', (violation, change) => {
    expect(violationsAfter(change)).toEqual([expect.stringContaining(violation)]);
  });

  it.each<[string, Change]>([
    ['stops[1].start: is 15, but should be 16.', ({ tasks }) => set(tasks[1], { release: 16 })],
    [
      'stops[2].start: is 25, but should be 22.',
      ({ tasks }) =>
        set(tasks[1], {
          windows: [
            [0, 22],
            [25, 25],
          ],
        }),
    ],
    [
      'stops[2]: starts 1 minutes after its window closes.',
      ({ tasks }) =>
        set(tasks[1], {
          windows: [
            [0, 5],
            [9, 21],
          ],
        }),
    ],
    ['stops[3]: starts 1 minutes after its window closes.', ({ lunch }) => set(lunch, { window: [0, 24] })],
    ['stops[4]: break "lunch" was already taken at stops[3].', ({ stops }) => stops.splice(3, 0, stops[3])],
    ['stops[5]: loads nothing at depot "annex".', ({ stops }) => stops.splice(6, 1)],
    ['routes[0]: loads nothing at depot "store". Write null', ({ route }) => set(route, { depotId: 'store' })],
    ['stops[0]: brings the load to 11', ({ stops }) => stops.shift()],
    ['stops: has no delivery.', ({ route, stops }) => set(route, { stops: [stops[3]] })],
  ])('finds, among others: %s', (violation, change) => {
    expect(violationsAfter(change).join('\n')).toContain(violation);
  });
});

describe('starts and ends', () => {
  const tasks = [{ id: 't', location: at(5) }];
  const fetched = [{ ...tasks[0], pickup: { location: at(2) } }];
  const depots = [{ id: 'store', location: at(0), window: [10, 12] }];
  const van = (fields: object) => ({
    model: 'mixed-fleet',
    depots,
    tasks,
    fleet: [{ id: 'van', timeCost: 1, ...fields }],
  });
  const route = { fleetId: 'van', depotId: 'store', distance: 5, stops: [stop('delivery', 't', 15)] };

  it("binds a vehicle to its depot's window only where it is at the depot by default", () => {
    expect(verify(van({ returns: false }), route, 5 + 5)).toEqual([]);
    expect(verify(van({ returns: false, origin: at(0) }), route, 5 + 15)).toEqual([]);
    expect(verify(van({ destination: at(0) }), { ...route, distance: 10 }, 10 + 10)).toEqual([]);
    expect(verify(van({}), { ...route, distance: 10 }, 10 + 10)).toEqual([
      expect.stringContaining('ends 8 minutes after'),
    ]);
  });

  it('lets a vehicle that starts at its depot load nothing there, or not load at all', () => {
    const stops = [stop('pickup', 't', 12), stop('delivery', 't', 15)];
    for (const depotId of ['store', null]) {
      expect(verify({ ...van({ returns: false }), tasks: fetched }, { ...route, depotId, stops }, 10)).toEqual([]);
    }
  });

  it('lets a driver skip the depot only from an origin', () => {
    const stops = [stop('pickup', 't', 1), stop('delivery', 't', 4)];
    const skipping = { driverId: 'd', depotId: null, distance: 4, stops };
    const driver = (origin?: object) => ({ model: 'mixed-fleet', tasks: fetched, drivers: [{ id: 'd', origin }] });
    expect(verify(driver(at(1)), skipping, 4)).toEqual([]);
    expect(verify(driver(), skipping, 4)).toEqual([expect.stringContaining('depotId: is null, but a driver without')]);
  });

  it("drives no leg to a break or an open end, whatever a matrix's diagonal", () => {
    const problem = {
      model: 'mixed-fleet',
      travel: {
        kind: 'matrix',
        distances: [
          [0, 3],
          [3, 7],
        ],
      },
      depots: [{ id: 'store', location: { index: 0 } }],
      tasks: [{ id: 't', location: { index: 1 } }],
      drivers: [{ id: 'd', breaks: [{ id: 'tea', window: [0, 3], duration: 2 }] }],
    };
    const stops = [stop('delivery', 't', 3), stop('break', 'tea', 3)];
    expect(verify(problem, { driverId: 'd', depotId: 'store', distance: 3, span: 5, stops }, 3)).toEqual([]);
  });

  it("measures a route and its direct way by the driver's profile", () => {
    const profiles = { bike: { kind: 'euclidean', speed: 0.5, roundDecimals: 0 } };
    // The legs of 4.6 and 3.2 round to 5 and 3, and the direct 1.4 to 1.
    const problem = {
      model: 'mixed-fleet',
      profiles,
      tasks: [{ id: 't', location: at(4.6) }],
      drivers: [{ id: 'd', profile: 'bike', destination: at(1.4) }],
    };
    expect(
      verify(problem, { driverId: 'd', depotId: 'store', distance: 8, stops: [stop('delivery', 't', 10)] }, 7),
    ).toEqual([]);
  });
});

describe('prices', () => {
  const tasks = [{ id: 't', location: at(5), service: 4, fallbackCost: 20 }];
  const stops = [stop('delivery', 't', 5)];

  it('charges the span in both costs of a pool route', () => {
    // It is 10 long and spans 14. The pool costs 10 + 7, and the backup twice 10 + 28.
    const pool = { timeCost: 0.5, penalty: 2, supply: { distribution: [0.25, 0.75] } };
    const problem = { model: 'crowd-pool', tasks, pool, fleet: [{ id: 'van', timeCost: 2 }] };
    const route = { priority: 1, depotId: 'store', distance: 10, stops };
    expect(verify(problem, route, 0.75 * 17 + 0.25 * 76, { expectedRecourseCost: 0.25 * (76 - 17) })).toEqual([]);
  });

  it.each([
    // The route takes 12 minutes against 2 for the direct way.
    [{ perMinute: 0.6 }, []],
    [{ perMinute: 0.7 }, ['routes[0].pay: is 6, under the floor of 7.']],
    [{ probability: 0.5 }, []],
    [{ probability: Math.E / (1 + Math.E) }, [expect.stringMatching(/under the floor of (7|6\.99999)/)]],
  ])('holds an offer with even odds at a pay of 6 to the floor %o', (payFloor, violations) => {
    const drivers = [{ id: 'd', destination: at(2), acceptance: { intercept: 0, detour: -1, size: 0, pay: 1 } }];
    const route = { driverId: 'd', depotId: 'store', distance: 8, detour: 6, pay: 6, acceptProbability: 0.5, stops };
    expect(verify({ model: 'bundle-offers', tasks, drivers, payFloor }, route, 7)).toEqual(violations);
  });
});

describe('bids on tasks without a pickup', () => {
  function bidding(kind: string, task: object = {}, van: object = {}) {
    const bids = [{ id: 'b', kind, taskIds: ['t'], price: 3, facilityId: 'locker', time: 4 }];
    const fleet = [{ id: 'van', count: 1, ...van }];
    return {
      model: 'bid-selection',
      tasks: [{ id: 't', location: at(5), ...task }],
      fleet,
      bids,
      facilities: [{ id: 'locker', location: at(2) }],
    };
  }
  const won = { bidIds: ['b'] };
  const dropping = { fleetId: 'van', depotId: 'store', distance: 4, stops: [stop('drop', 'b', 2)] };

  it('loads at the depot what it drops for a bidder', () => {
    expect(verify(bidding('delivery'), dropping, 7, won)).toEqual([]);
    expect(verify(bidding('delivery', { release: 3 }), dropping, 7, won).join()).toContain('starts 1 minutes after');
  });

  it('does not load at the depot what a bidder brings', () => {
    const stops = [stop('collect', 'b', 2, 4), stop('delivery', 't', 7)];
    expect(verify(bidding('pickup', { release: 99 }), { ...dropping, distance: 10, stops }, 13, won)).toEqual([]);
  });

  it('lets no bid win a task that is aboard', () => {
    const aboard = (kind: string) => bidding(kind, { aboard: { fleetId: 'van' } }, { origin: at(0) });
    const violation = 'bidIds[0]: "b" cannot win, because task "t" is aboard a vehicle.';
    expect(verify(aboard('request'), {}, 3, { ...won, routes: [] })).toEqual([violation]);
    expect(verify(aboard('delivery'), { ...dropping, depotId: null }, 7, won)).toContain(violation);
  });
});

describe.each([
  ['on-time', 0],
  ['margin-menus', 1],
])('%s', (model, objective) => {
  function violations(driver: object, route: object = {}) {
    const task = {
      id: 't',
      location: at(5),
      price: 9,
      pay: 8,
      loadSamples: [1],
      loads: { litres: 2 },
      skills: ['cold'],
    };
    const drivers = [{ id: 'd', window: [1, null], capacities: { litres: 2 }, skills: ['cold'], ...driver }];
    const stops = [{ ...stop('delivery', 't', 6), pay: 8 }];
    const problem = { model, tasks: [task], drivers, lateness: { measure: 'expected', budget: 9 } };
    return verify(problem, { driverId: 'd', depotId: 'store', departure: 1, distance: 5, stops, ...route }, objective);
  }

  it('honours capacities and skills', () => {
    expect(violations({})).toEqual([]);
    expect(violations({ capacities: { litres: 1 } })).toEqual([expect.stringContaining('carries 2 in "litres"')]);
    expect(violations({ skills: [] })).toEqual([expect.stringContaining('needs the skill "cold"')]);
  });

  it('has routes that leave at once and begin with their load', () => {
    expect(violations({}, { departure: 2 })).toEqual(['routes[0].departure: is 2, but should be 1.']);
    expect(violations({ origin: at(0) }, { depotId: null })).toEqual([expect.stringContaining('is not on board')]);
  });
});
