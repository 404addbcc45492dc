import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/solver/documents/input-error.ts';
import { verifyPlan } from '../../../src/solver/models/verify-plan.ts';

/**
 * The driver leaves (-2, 0) at minute 10, loads at (0, 0) at 12, is at (3, 4) at 17, waits until 20, serves until 22,
 * is at (3, 0) at 26 and home at (6, 0) at 29. That is 14 km against 8 direct, and 16 minutes without the wait.
 * Utility: 1 - 0.5·6 - 1·2 - 0.1·10 + 2·1.5 + 0.5·4 = 0. So half of the saving of 6 + 4 - 4 is expected.
 */
function example() {
  const problem = {
    model: 'bundle-offers',
    travel: { kind: 'euclidean' } as object,
    depots: [
      { id: 'store', location: { x: 0, y: 0 } },
      { id: 'annex', location: { x: 9, y: 9 } },
    ],
    tasks: [
      {
        id: 'a',
        location: { x: 3, y: 4 },
        load: 7.5,
        service: 2,
        window: [20, 20],
        fallbackCost: 6,
        features: { lift: 1.5 },
      },
      { id: 'b', location: { x: 3, y: 0 }, load: 2.5, fallbackCost: 4, depotIds: ['store'] },
      { id: 'c', location: { x: 50, y: 50 }, fallbackCost: 4 },
    ],
    drivers: [
      {
        id: 'd',
        origin: { x: -2, y: 0 },
        destination: { x: 6, y: 0 },
        window: [10, 29],
        capacity: 10,
        maxTasks: 2,
        maxDuration: 16,
        acceptance: {
          intercept: 1,
          detour: -0.5,
          size: -1,
          load: -0.1,
          features: { lift: 2, constructor: 9 },
          pay: 0.5,
        },
      },
    ],
    payFloor: { base: 0.5, perTask: 1, perDistance: 0.25 },
  };
  const route = {
    driverId: 'd',
    depotId: 'store',
    distance: 14,
    detour: 6,
    pay: 4,
    acceptProbability: 0.5,
    expectedSaving: 3,
    stops: [
      { kind: 'delivery', taskId: 'a', arrival: 17, start: 20 },
      { kind: 'delivery', taskId: 'b', arrival: 26, start: 26 },
    ],
  };
  const unserved = [{ taskId: 'c', reason: 'window' }];
  const plan = {
    model: 'bundle-offers',
    status: 'feasible',
    objective: 3,
    bound: 4.5,
    gap: 0.5,
    seconds: 1,
    routes: [route],
    unserved,
  };
  const parts = {
    floor: problem.payFloor,
    depot: problem.depots[0],
    task: problem.tasks[1],
    driver: problem.drivers[0],
  };
  return { problem, plan, route, stop: route.stops[1], ...parts };
}

function violationsAfter(part: keyof ReturnType<typeof example>, changes: object) {
  const parts = example();
  Object.assign(parts[part], changes);
  const verdict = verifyPlan(parts.problem, parts.plan);
  expect(verdict.valid).toBe(verdict.violations.length === 0);
  return verdict.violations;
}

it('accepts a plan that meets every limit exactly', () => {
  const { problem, plan } = example();
  expect(verifyPlan(problem, plan)).toEqual({ valid: true, objective: 3, violations: [] });
  expect(violationsAfter('driver', { capacity: 10 - 5e-7 })).toEqual([]);
  expect(violationsAfter('plan', { status: 'optimal', bound: 3, gap: 0 })).toEqual([]);
  expect(violationsAfter('plan', { bound: null, gap: null })).toEqual([]);
});

it.each([
  ['driver', { capacity: 9.99 }, 'routes[0]: carries 10, over the capacity of 9.99.'],
  ['driver', { maxTasks: 1 }, 'routes[0]: has 2 tasks, over maxTasks of 1.'],
  ['driver', { maxDuration: 15 }, 'routes[0]: takes 16 minutes, over maxDuration of 15.'],
  ['driver', { window: [10, 28] }, "routes[0]: ends 1 minutes after its vehicle's window closes."],
  ['depot', { window: [0, 9] }, 'routes[0]: loads 3 minutes after the depot closes.'],
  ['depot', { window: [14, null] }, 'routes[0].stops[0].arrival: is 17, but should be 19.'],
  ['task', { window: [0, 24] }, 'routes[0].stops[1]: starts 2 minutes after its window closes.'],
  ['task', { depotIds: ['annex'] }, 'routes[0].stops[1]: task "b" is not stocked at depot "store".'],
  ['floor', { perDistance: 0.5 }, 'routes[0].pay: is 4, under the floor of 5.5.'],
  ['route', { distance: 13 }, 'routes[0].distance: is 13, but should be 14.'],
  ['route', { detour: undefined }, 'routes[0].detour: is missing, but should be 6.'],
  ['route', { acceptProbability: 0.6 }, 'routes[0].acceptProbability: is 0.6, but should be 0.5.'],
  ['route', { expectedSaving: 6 }, 'routes[0].expectedSaving: is 6, but should be 3.'],
  ['route', { pay: null }, 'routes[0].pay: is missing.'],
  ['route', { driverId: 'x' }, 'routes[0].driverId: "x" is not in the problem.'],
  ['route', { depotId: 'x' }, 'routes[0].depotId: "x" is not in the problem.'],
  [
    'route',
    { fleetId: 'van' },
    'routes[0].fleetId: does not belong in bundle-offers, which has routes only for drivers.',
  ],
  ['stop', { start: 27 }, 'routes[0].stops[1].start: is 27, but should be 26.'],
  ['plan', { model: 'on-time' }, 'model: is "on-time", but the problem\'s is "bundle-offers".'],
  ['plan', { objective: 2.25, gap: 1 }, 'objective: is 2.25, but should be 3.'],
  ['plan', { bound: 1.5 }, "bound: is 1.5, which the plan's own 3 beats."],
  ['plan', { gap: 0.25 }, 'gap: is 0.25, but should be 0.5.'],
  ['plan', { bound: null }, 'gap: is 0.5, but there is no bound.'],
  ['plan', { status: 'optimal' }, 'status: is "optimal", but the bound 4.5 leaves a gap of 0.5.'],
  ['plan', { status: 'optimal', bound: null, gap: null }, 'status: is "optimal", but there is no bound to prove it.'],
  [
    'plan',
    { status: 'infeasible', bound: null, gap: null },
    'status: is "infeasible", but no required task is unserved.',
  ],
  ['plan', { unserved: [] }, 'unserved: lacks task "c", which is on no route.'],
  ['plan', { unserved: [{ taskId: 'c', reason: '' }] }, 'unserved[0].reason: is empty.'],
  ['plan', { routes: 'none' }, 'routes: "none" is not a list.'],
] as const)('finds the one fault when the %s has %o', (part, changes, violation) => {
  expect(violationsAfter(part, changes)).toEqual([violation]);
});

it.each([
  ['route', { stops: [] }, 'routes[0].stops: is empty. Leave the route out.'],
  ['route', { pay: -1 }, 'routes[0].pay: is -1, under the floor of 4.'],
  ['stop', { kind: 'pickup' }, 'routes[0].stops[1].kind: is "pickup", but task "b" has no pickup.'],
  ['stop', { taskId: 'x' }, 'routes[0].stops[1].taskId: "x" is not in the problem.'],
  ['stop', { taskId: 'a' }, 'routes[0].stops[1]: task "a" is already in routes[0].stops[0].'],
  [
    'plan',
    { unserved: [{ taskId: 'b', reason: 'window' }] },
    'unserved[0]: task "b" is already in routes[0].stops[1].',
  ],
  ['plan', { routes: [example().route, example().route] }, 'routes[1].driverId: "d" already drives routes[0].'],
] as const)('finds the fault, among those it causes, when the %s has %o', (part, changes, violation) => {
  expect(violationsAfter(part, changes)).toContain(violation);
});

it('gives a malformed plan violations, and throws for a malformed problem', () => {
  for (const plan of [null, 7, [], {}, { ...example().plan, routes: [null] }]) {
    expect(verifyPlan(example().problem, plan)).toMatchObject({ valid: false, objective: null });
  }
  expect(() => verifyPlan({}, example().plan)).toThrow(InputError);
});

describe('travel', () => {
  /** One offer of one task worth 4.95, to a driver of the first class. */
  function verifyOffer(travel: object, [depot, task, destination]: object[], route: object, arrival: number) {
    const problem = {
      model: 'bundle-offers',
      travel,
      depots: [{ id: 'store', location: depot }],
      tasks: [{ id: 't', location: task, fallbackCost: 4.95 }],
      drivers: [{ id: 'd', destination, acceptance: { intercept: -5, detour: -3, size: -4, pay: 2.5 } }],
    };
    const stops = [{ kind: 'delivery', taskId: 't', arrival, start: arrival }];
    const routes = [{ driverId: 'd', depotId: 'store', stops, pay: 3.833, acceptProbability: 0.642, ...route }];
    const plan = {
      model: 'bundle-offers',
      status: 'feasible',
      objective: 0,
      bound: null,
      gap: null,
      seconds: 0,
      routes,
      unserved: [],
    };
    const { objective, violations } = verifyPlan(problem, plan);
    const recomputed = (field: string) =>
      Number(violations.find((line) => line.includes(`.${field}:`))?.match(/should be (.+)\.$/)?.[1]);
    return {
      objective,
      violations,
      recomputed,
      ofJourney: violations.filter((line) => !/^objective|acceptProb/.test(line)),
    };
  }
  const indexes = [{ index: 0 }, { index: 1 }, { index: 2 }];

  it('reproduces a rounded plan for Amsterdam, and does not accept its rounding', () => {
    const places = [
      { lat: 52.37, lng: 4.895 },
      { lat: 52.358, lng: 4.868 },
      { lat: 52.35, lng: 4.85 },
    ];
    const { objective, recomputed } = verifyOffer({ kind: 'haversine' }, places, { distance: 4.913, detour: 1 }, 7.07);
    expect(objective).toBeCloseTo(0.717, 2);
    expect(recomputed('distance')).toBeCloseTo(4.913, 3);
    expect(recomputed('detour')).toBeCloseTo(0, 3);
    expect(recomputed('arrival')).toBeCloseTo(7.07, 2);
    expect(recomputed('acceptProbability')).toBeCloseTo(0.642, 2);
  });

  it('ends a route without a destination at its last stop, and counts all of it as detour', () => {
    const travel = { kind: 'euclidean', truncateDecimals: 1, speed: 2 };
    const places = [
      { x: 0, y: 0 },
      { x: 2, y: 3 },
    ];
    expect(verifyOffer(travel, places, { distance: 3.6, detour: 3.6 }, 1.8).ofJourney).toEqual([]);
  });

  it('reads a matrix as [from][to], where a detour may be negative', () => {
    const distances = [
      [0, 1, 9],
      [50, 0, 2],
      [50, 50, 0],
    ];
    const durations = distances.map((row) => row.map((km) => 4 * km));
    const route = { distance: 3, detour: -6 };
    expect(verifyOffer({ kind: 'matrix', distances, durations }, indexes, route, 4).ofJourney).toEqual([]);
  });

  it.each([
    [
      [
        [0, 1, 9],
        [1, 0, null],
        [1, 1, 0],
      ],
      'routes[0]: drives a leg for which the matrix has no way.',
    ],
    [
      [
        [0, 1, null],
        [1, 0, 2],
        [1, 1, 0],
      ],
      'routes[0].detour: is undefined: the matrix has no direct way',
    ],
  ])('cannot score a route that needs a null cell (%#)', (distances, violation) => {
    const { objective, violations } = verifyOffer(
      { kind: 'matrix', distances },
      indexes,
      { distance: 3, detour: 0 },
      1,
    );
    expect(objective).toBeNull();
    expect(violations).toEqual([expect.stringContaining(violation)]);
  });
});
