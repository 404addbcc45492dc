import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError, LimitError } from '../../../src/solver/documents/input-error.ts';
import { problemJsonSchema } from '../../../src/solver/documents/json-schema.ts';
import { MODEL_NAMES } from '../../../src/solver/documents/problem.ts';
import { parseProblem } from '../../../src/solver/models/parse-problem.ts';

type Changes = Partial<Record<'top' | 'depot' | 'task' | 'driver' | 'van' | 'pool', object>>;

const here = { x: 0, y: 0, index: 0 };
const plane = { kind: 'euclidean' };
const lunch = { id: 'lunch', window: [0, 60], duration: 30 };
const pickup = { location: here };
const matrix = (distances: unknown, durations?: unknown) => ({ kind: 'matrix', distances, durations });
const names = (length: number, prefix = 'n') => Array.from({ length }, (_, i) => `${prefix}${i}`);
const byName = (keys: string[], value: unknown) => Object.fromEntries(keys.map((key) => [key, value]));
const windows = (length: number) => Array.from({ length }, (_, i) => [2 * i, 2 * i + 1]);

/** Has what every model needs, so that any can be named. */
function problem({ top, depot, task, driver, van, pool }: Changes, model = 'crowd-pool') {
  return {
    model,
    travel: plane,
    depots: [{ id: 'store', location: here, ...depot }],
    tasks: [{ id: 't', location: here, fallbackCost: 5, price: 9, pay: 2, ...task }],
    drivers: [{ id: 'd', acceptance: { intercept: 0, detour: -1, size: -1, pay: 1 }, ...driver }],
    fleet: [{ id: 'van', ...van }],
    pool: { penalty: 2, supply: { size: 3, probability: 0.5 }, ...pool },
    lateness: { measure: 'expected' },
    ...top,
  };
}

function faults(input: unknown): string[] {
  try {
    parseProblem(input);
    return [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.message.split('\n');
  }
}
const paths = (input: unknown) => faults(input).map((line) => line.split(': ')[0]);

function everything(model: string) {
  const limits = {
    capacities: { litres: 9 },
    skills: ['cold'],
    profile: 'bike',
    maxLoads: 2,
    loadDepotIds: ['store'],
    breaks: [lunch],
    maxDistance: 50,
    maxSpan: 300,
  };
  const task = { location: here, fallbackCost: 5, price: 9, pay: 2 };
  const tasks = [
    { id: 'a', ...task, loads: { litres: 3 }, skills: ['cold'], windows: windows(2), release: 5, refusalCost: 7 },
    { id: 'b', ...task, pickup: { location: here, windows: windows(2) } },
    { id: 'c', ...task, aboard: { fleetId: 'van' } },
  ];
  const top = {
    tasks,
    travel: { ...plane, roundDecimals: 0 },
    profiles: { bike: plane },
    payFloor: { perMinute: 1, probability: 0.5 },
  };
  const van = { ...limits, count: 1, timeCost: 1, origin: here, destination: here, returns: true };
  return problem({ top, depot: { service: 5 }, driver: limits, van, pool: { ...limits, returns: false } }, model);
}

describe('which models take them', () => {
  const ofDrivers = ['profile', 'maxLoads', 'loadDepotIds', 'breaks', 'maxDistance', 'maxSpan'];
  const refused = [
    'profiles',
    'depots[0].service',
    'tasks[0].windows',
    'tasks[0].release',
    'tasks[1].pickup',
    'tasks[2].aboard',
    ...ofDrivers.map((field) => `drivers[0].${field}`),
  ];

  it.each(MODEL_NAMES.filter((model) => model !== 'on-time' && model !== 'margin-menus'))(
    '%s takes them all',
    (model) => {
      expect(parseProblem(everything(model))).toEqual(everything(model));
    },
  );

  it('on-time refuses by name all but loads, skills, rounding and prices, and passes over the pool', () => {
    const ofFleet = [...ofDrivers, 'timeCost', 'origin', 'destination', 'returns'].map((field) => `fleet[0].${field}`);
    expect(paths(everything('on-time'))).toEqual([...refused, ...ofFleet]);
    expect(faults(everything('on-time'))[0]).toContain('cannot be honoured by on-time. Remove it');
  });

  it('margin-menus refuses the same, and passes over the fleet too', () => {
    expect(paths(everything('margin-menus'))).toEqual(refused);
  });
});

it.each<[string, Changes]>([
  [
    'travel.roundDecimals: cannot be used with truncateDecimals',
    { top: { travel: { ...plane, roundDecimals: 0, truncateDecimals: 0 } } },
  ],
  [
    'profiles.bike.roundDecimals: cannot be used with',
    { top: { profiles: { bike: { ...plane, roundDecimals: 1, truncateDecimals: 1 } } } },
  ],
  [
    'profiles.bike.kind: is "haversine", but travel.kind is "euclidean"',
    { top: { profiles: { bike: { kind: 'haversine' } } } },
  ],
  [
    'profiles.bike.sped: is not a known field. Did you mean "speed"?',
    { top: { profiles: { bike: { ...plane, sped: 2 } } } },
  ],
  [
    'profiles.bike.speed: 0 is below',
    { top: { profiles: { bike: { ...plane, speed: 0 } } }, van: { profile: 'bike' } },
  ],
  ['profiles.__proto__.speed: 0 is below', { top: { profiles: byName(['__proto__'], { ...plane, speed: 0 }) } }],
  ['profiles: ["bike"] is not an object of entries by name. Write it like', { top: { profiles: ['bike'] } }],
  ['drivers[0].profile: "bike" is not a profile. Add it to profiles.', { driver: { profile: 'bike' } }],
  [
    'pool.profile: "constructor" is not a profile. Use one of: "bike".',
    { top: { profiles: { bike: plane } }, pool: { profile: 'constructor' } },
  ],
  ['fleet[0].profile: "__proto__" is not a profile', { top: { profiles: {} }, van: { profile: '__proto__' } }],
  [
    'profiles.bike.distances[0][0]: -1 is negative',
    { top: { travel: matrix([[0]]), profiles: { bike: matrix([[-1]]) } } },
  ],
  [
    'profiles.bike.durations: has 0 rows, but travel.distances has 1',
    { top: { travel: matrix([[0]]), profiles: { bike: matrix([[0]], []) } } },
  ],
  ['tasks[0].windows: cannot be used with window', { task: { window: [0, 9], windows: windows(1) } }],
  ['tasks[0].windows: is empty. Leave it out', { task: { windows: [] } }],
  [
    'tasks[0].windows[1]: [0, 1] does not start after [2, 3] has ended. Sort',
    { task: { windows: windows(2).reverse() } },
  ],
  ['tasks[0].windows[1]: [1, 5] does not start after [0, 1]', { task: { windows: [...windows(1), [1, 5]] } }],
  [
    'tasks[0].pickup.windows[1]: [0, 1] does not start after [-9, null]',
    { task: { pickup: { ...pickup, windows: [[-9, null], ...windows(1)] } } },
  ],
  ['tasks[0].windows[1][0]: "noon" is not a number', { task: { windows: [...windows(1), ['noon', 5]] } }],
  ['tasks[0].release: cannot be used with pickup', { task: { pickup, release: 0 } }],
  ['tasks[0].loads.litres: -1 is below', { task: { loads: { litres: -1 } } }],
  ['tasks[0].skills: "cold" is not a list', { task: { skills: 'cold' } }],
  ['tasks[0].aboard: an object names no vehicle or two', { task: { aboard: {} } }],
  ['tasks[0].aboard: an object names no vehicle or two', { task: { aboard: { driverId: 'd', fleetId: 'van' } } }],
  ['tasks[0].aboard.driverId: 7 is not a string', { task: { aboard: { driverId: 7 } } }],
  ['tasks[0].aboard.driverId: "e" is not a driver', { task: { aboard: { driverId: 'e' } } }],
  [
    'tasks[0].aboard.driverId: "d" is not a driver. Add it to drivers',
    { top: { drivers: [] }, task: { aboard: { driverId: 'd' } } },
  ],
  ['tasks[0].aboard.fleetId: "bus" is not in the fleet', { task: { aboard: { fleetId: 'bus' } } }],
  [
    'tasks[0].aboard.driverId: "d" has no origin. Give where it is now as drivers[0].origin',
    { task: { aboard: { driverId: 'd' } } },
  ],
  [
    'tasks[0].aboard.fleetId: "van" is not one vehicle',
    { task: { aboard: { fleetId: 'van' } }, van: { origin: here } },
  ],
  ...Object.entries({ pickup, release: 0, depotIds: ['store'] }).map(([field, value]): [string, Changes] => [
    `tasks[0].${field}: cannot be used with aboard`,
    { task: { aboard: { driverId: 'd' }, [field]: value }, driver: { origin: here } },
  ]),
  ['pool.loadDepotIds[1]: "shed" is not a depot', { pool: { loadDepotIds: ['store', 'shed'] } }],
  [
    'drivers[0].breaks[1].id: "lunch" is already the id of drivers[0].breaks[0]',
    { driver: { breaks: [lunch, lunch] } },
  ],
  ['fleet[0].returns: is false, which ends the route', { van: { returns: false, destination: here } }],
  ['fleet[0].returns: "no" is not true or false', { van: { returns: 'no' } }],
  ['fleet[0].origin.y: is missing', { van: { origin: { x: 1 } } }],
  ['pool.destination.x: is missing', { pool: { destination: { y: 1 } } }],
  ['payFloor.probability: 1 is too high. No pay makes a yes certain', { top: { payFloor: { probability: 1 } } }],
])('reports once: %s', (message, changes) => {
  expect(faults(problem(changes))).toEqual([expect.stringContaining(message)]);
});

it('keeps profile names that JavaScript gives a meaning, and takes null in a profile as absent', () => {
  const profiles = byName(['__proto__', 'constructor'], { ...plane, speed: null });
  const parsed = parseProblem(problem({ top: { profiles }, van: { profile: '__proto__' } }));
  expect(JSON.stringify(parsed.profiles)).toBe('{"__proto__":{"kind":"euclidean"},"constructor":{"kind":"euclidean"}}');
});

it('describes a profile to editors as a way to travel', () => {
  const { profiles } = problemJsonSchema().properties as Record<string, unknown>;
  expect(JSON.stringify(profiles)).toContain('"additionalProperties":{"$ref":"#/properties/travel"}');
});

it.each<[string, number, (size: number) => Changes]>([
  ['pool.breaks', 8, (size) => ({ pool: { breaks: names(size).map((id) => ({ ...lunch, id })) } })],
  ['tasks[0].windows', 100, (size) => ({ task: { windows: windows(size) } })],
  ['tasks[0].pickup.windows', 100, (size) => ({ task: { pickup: { ...pickup, windows: windows(size) } } })],
  ['profiles', 16, (size) => ({ top: { profiles: byName(names(size), plane) } })],
  [
    'fleet[0].capacities',
    16,
    (size) => ({ task: { loads: byName(names(10), 1) }, van: { capacities: byName(names(size - 10, 'm'), 1) } }),
  ],
  ['drivers[0].skills', 1000, (size) => ({ task: { skills: names(600) }, driver: { skills: names(size) } })],
])('limits %s to %d', (path, limit, changes) => {
  expect(faults(problem(changes(limit)))).toEqual([]);
  expect(() => parseProblem(problem(changes(limit + 1)))).toThrow(LimitError);
  expect(paths(problem(changes(limit + 1)))).toEqual([path]);
});

it('limits the matrices of a profile', () => {
  const input = problem({ top: { travel: matrix([[0]]), profiles: { bike: matrix([Array(5001).fill(0)]) } } });
  expect(faults(input)).toEqual([expect.stringContaining('profiles.bike.distances: has 5,001 locations')]);
});

it('throws nothing but InputError, whatever stands in any of these fields', () => {
  type Slot = [Record<string, unknown>, string];
  const slots = (parent: object): Slot[] =>
    Object.entries(parent).flatMap(([key, value]) => [
      [parent, key] as Slot,
      ...(value && typeof value === 'object' ? slots(value) : []),
    ]);
  const changes = fc.array(fc.tuple(fc.nat(), fc.anything({ maxDepth: 2 })), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(changes, fc.constantFrom(...MODEL_NAMES), fc.boolean(), (list, model, onMatrix) => {
      const travel = onMatrix ? { travel: matrix([[0]]), profiles: { bike: matrix([[0]], [[0]]) } } : {};
      const input = JSON.parse(JSON.stringify({ ...everything(model), ...travel }));
      const all = slots(input);
      for (const [pick, value] of list) {
        const [parent, key] = all[pick % all.length];
        parent[key] = value;
      }
      expect(() => faults(input)).not.toThrow();
    }),
    { numRuns: 2000 },
  );
});
