import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError, LimitError } from '../../../src/solver/documents/input-error.ts';
import { parseProblem } from '../../../src/solver/models/parse-problem.ts';

const acceptance = { intercept: -5, detour: -3, size: -4, pay: 2.5 };
const task = (changes = {}) => ({ id: 't1', location: { x: 1, y: 1 }, fallbackCost: 5, ...changes });
const driver = (changes = {}) => ({ id: 'd1', acceptance, ...changes });
const problem = (changes = {}) => ({
  model: 'bundle-offers',
  travel: { kind: 'euclidean' },
  depots: [{ id: 'store', location: { x: 0, y: 0 } }],
  tasks: [task()],
  drivers: [driver()],
  ...changes,
});
const placed = (travel: object, depot: object, ...locations: object[]) =>
  problem({
    travel,
    depots: [{ id: 'store', location: depot }],
    tasks: locations.map((location, i) => task({ id: `t${i}`, location })),
  });
const onMap = (depot: object, ...tasks: object[]) => placed({ kind: 'haversine' }, depot, ...tasks);
const onMatrix = (distances: unknown, durations?: unknown) =>
  placed({ kind: 'matrix', distances, durations }, { index: 0 }, { index: 1 });

/** The lines of the error, or none for a good problem. */
function faults(input: unknown) {
  try {
    parseProblem(input);
    return [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.message.split('\n');
  }
}
const paths = (input: unknown) => faults(input).map((line) => line.split(': ')[0]);

describe('fields', () => {
  it('returns a good problem as it was given', () => {
    expect(parseProblem(problem())).toEqual(problem());
  });

  it('names faults of every kind at once, each once, and leaves the input alone', () => {
    const input = problem({
      tasks: [
        task({ load: -1, depotIds: ['shop'] }),
        task({ location: { x: '3' }, fallbackCost: undefined }),
        null,
        task({ id: 't4', window: [9, 5], pickup: { location: { x: 0, y: 0 } }, release: 5 }),
      ],
      drivers: [{ id: 'd1' }],
    });
    const before = structuredClone(input);
    expect(paths(input).sort()).toEqual([
      'drivers[0].acceptance',
      'tasks[0].depotIds[0]',
      'tasks[0].load',
      'tasks[1].fallbackCost',
      'tasks[1].id',
      'tasks[1].location.x',
      'tasks[1].location.y',
      'tasks[2]',
      'tasks[3].release',
      'tasks[3].window',
    ]);
    expect(input).toEqual(before);
  });

  it.each([
    [
      { fallbackCost: undefined, fallback_cost: 5 },
      'fallback_cost: is not a known field. Did you mean "fallbackCost"?',
    ],
    [{ laod: null }, 'laod: is not a known field. Did you mean "load"?'],
    [{ serviceMinutes: 3 }, 'serviceMinutes: is not a known field. Did you mean "service"?'],
    [{ colour: 'red' }, 'colour: is not a known field. The fields here are: id, location, load,'],
    [{ id: 7 }, 'id: 7 is not a string. Put it in quotes.'],
    [{ id: '' }, 'id: is empty.'],
    [{ load: '12 kg' }, 'load: "12 kg" is not a number.'],
    [{ load: Number.NaN }, 'load: NaN is not a number.'],
    [{ location: null }, 'location: null is not an object.'],
    [{ fallbackCost: 1e300 }, 'fallbackCost: 1e+300 is above the maximum of 1,000,000,000.'],
    [{ window: [60, 30] }, 'window: [60, 30] ends before it starts.'],
    [{ window: '9-17' }, 'window: "9-17" is not a pair. Write [earliest, latest]'],
    [{ window: [1, 2, 3] }, 'window: [1, 2, 3] is too long. Write [earliest, latest]'],
    [{ window: [1.7e9, 1.8e9] }, 'window[0]: 1700000000 is above the maximum of 100,000,000. Times are minutes'],
    [{ features: { 'top floor': 'yes' } }, 'features["top floor"]: "yes" is not a number.'],
    [{ features: [1] }, 'features: [1] is not an object of names and numbers.'],
  ])('explains a task with %o', (changes, message) => {
    expect(faults(problem({ tasks: [task(changes)] }))).toEqual([expect.stringContaining(`tasks[0].${message}`)]);
  });

  it.each([
    [{ model: 'bundle_offers' }, 'model: "bundle_offers" is not known. Did you mean "bundle-offers"?'],
    [{ travel: { kind: 'roads' } }, 'travel.kind: "roads" is not known. Use one of: euclidean, haversine, matrix.'],
    [{ travel: { kind: 'euclidean', speed: 0 } }, 'travel.speed: 0 is below the minimum'],
    [{ depots: [] }, 'depots: is empty.'],
    [{ tasks: undefined }, 'tasks: is missing. It must be a list.'],
    [{ drivers: [driver({ maxTasks: 1.5 })] }, 'drivers[0].maxTasks: 1.5 is not a whole number.'],
    [{ drivers: [driver({ acceptance: { ...acceptance, pay: 0 } })] }, 'More pay must make an offer more attractive.'],
    [{ drivers: [driver({ acceptance: { ...acceptance, detour: 3 } })] }, 'drivers[0].acceptance.detour: 3 is above'],
  ])('explains a problem with %o', (changes, message) => {
    expect(faults(problem(changes))).toEqual([expect.stringContaining(message)]);
  });

  it('takes null for an optional field as absent', () => {
    const parsed = parseProblem(problem({ tasks: [task({ load: null, window: [null, 9] })], drivers: null }));
    expect(parsed.tasks).toEqual([task({ window: [0, 9] })]);
    expect(parsed.drivers).toBeUndefined();
  });

  it('keeps feature names that JavaScript gives a meaning', () => {
    const features = JSON.parse('{"__proto__": 2, "constructor": 3}');
    const parsed = parseProblem(problem({ tasks: [task({ features })] }));
    expect(JSON.stringify(parsed.tasks[0].features)).toBe('{"__proto__":2,"constructor":3}');
  });

  it.each([
    ['no tasks and no drivers', problem({ tasks: [], drivers: [] })],
    ['a window of no length, in fractions of a minute', problem({ tasks: [task({ window: [7.25, 7.25] })] })],
    ['a huge deadline that stands for none', problem({ tasks: [task({ window: [0, 2147483647] })] })],
    ['an overweight task', problem({ tasks: [task({ load: 9 })], drivers: [driver({ capacity: 1 })] })],
    [
      'tasks and a driver at one address',
      problem({ tasks: [task(), task({ id: 't2' })], drivers: [driver({ origin: { x: 1, y: 1 } })] }),
    ],
    ['fields of other models', problem({ tasks: [task({ price: 9 })], fleet: [{ id: 'van' }], margins: [0.2] })],
  ])('accepts %s', (_, input) => {
    expect(faults(input)).toEqual([]);
  });

  it('throws nothing but InputError, whatever stands in any field', () => {
    const full = () => ({
      ...onMatrix(
        [
          [0, 1],
          [1, 0],
        ],
        [
          [0, 1],
          [1, 0],
        ],
      ),
      tasks: [task({ location: { index: 1 }, window: [0, 9], depotIds: ['store'], features: { a: 1 } })],
      drivers: [driver({ origin: { index: 0 }, acceptance: { ...acceptance } })],
      lateness: {
        measure: 'expected',
        samples: [
          [
            [0, 1],
            [1, 0],
          ],
        ],
      },
    });
    const slots = (parent: object): [Record<string, unknown>, string][] =>
      Object.entries(parent).flatMap(([key, value]) => [
        [parent, key] as [Record<string, unknown>, string],
        ...(value && typeof value === 'object' ? slots(value) : []),
      ]);
    const changes = fc.array(fc.tuple(fc.nat(), fc.anything({ maxDepth: 2 })), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(changes, fc.boolean(), (list, geographic) => {
        const input = geographic ? onMap({ lat: 52, lng: 5 }, { lat: 52.1, lng: 5 }) : full();
        const copy = structuredClone(input);
        const all = slots(copy);
        for (const [pick, value] of list) {
          const [parent, key] = all[pick % all.length];
          parent[key] = value;
        }
        expect(() => faults(copy)).not.toThrow();
      }),
      { numRuns: 2000 },
    );
  });
});

describe('positions', () => {
  const rio = { lat: -22.9, lng: -43.2 };
  const nearRio = { lat: -22.95, lng: -43.3 };
  const swap = ({ lat, lng }: typeof rio) => ({ lat: lng, lng: lat });

  it.each([
    [onMap(rio, nearRio, { lat: 120.3, lng: 14.6 }), /^tasks\[1\].location.lat: 120.3 .* swapped\?$/],
    [onMap(rio, nearRio, swap(nearRio)), /^tasks\[1\].location: -43.3, -22.95 is 2,9\d\d km .* swapped\?$/],
    [onMap(rio, nearRio, { lat: 22.95, lng: -43.3 }), /^tasks\[1\].location: .* Check the signs/],
    [onMap(rio, nearRio, { lat: 0, lng: 0 }), /^tasks\[1\].location: 0, 0 .* blank position/],
    [onMap({ lat: 0, lng: 0 }, rio, nearRio), /^depots\[0\].location: 0, 0 .* blank position/],
    [onMap(swap(rio), rio, nearRio), /^depots\[0\].location: .* swapped\?$/],
    [onMap(rio, { lat: -22.9, longitude: -43 }), /^tasks\[0\].location.longitude: .* "lng"\?$/],
    [onMap(rio, { lat: -22.9, lng: null }), /^tasks\[0\].location.lng: is missing. With travel.kind "haversine"/],
  ])('names the one point that is wrong (%#)', (input, message) => {
    expect(faults(input)).toEqual([expect.stringMatching(message)]);
  });

  it.each([
    ['a town around 0, 0', onMap({ lat: 0, lng: 0 }, { lat: 0.01, lng: 0.02 })],
    ['a town on the date line', onMap({ lat: -16.8, lng: 179.99 }, { lat: -16.8, lng: -179.98 })],
    ['a task in the next city', onMap(rio, { lat: -23.55, lng: -46.63 })],
  ])('accepts %s', (_, input) => {
    expect(faults(input)).toEqual([]);
  });
});

describe('matrices', () => {
  it('accepts one that is asymmetric, has gaps and breaks the triangle inequality', () => {
    expect(
      faults(
        onMatrix([
          [0, 1, 99],
          [2, 0, 1],
          [null, 1.5, 0],
        ]),
      ),
    ).toEqual([]);
  });

  it('names every bad cell by row, column and value', () => {
    expect(
      faults(
        onMatrix([
          [0, 2147483647],
          [-1, '0'],
        ]),
      ),
    ).toEqual([
      'travel.distances[0][1]: 2147483647 is above the maximum of 100,000,000. Write null where there is no way.',
      'travel.distances[1][0]: -1 is negative. Write null where there is no way.',
      'travel.distances[1][1]: "0" is not a number. Write null where there is no way.',
    ]);
  });

  it('wants them square, alike in size and large enough for every index', () => {
    expect(paths(onMatrix([[0, 1], [1]]))).toEqual(['travel.distances[1]']);
    expect(
      paths(
        onMatrix(
          [
            [0, 1],
            [1, 0],
          ],
          [[0]],
        ),
      ),
    ).toEqual(['travel.durations']);
    expect(paths(onMatrix([[0]]))).toEqual(['tasks[0].location.index']);
    expect(paths(onMatrix([0, 1]))).toEqual(['travel.distances[0]', 'travel.distances[1]']);
  });
});

describe('size', () => {
  const tasks = (length: number, changes = {}) => Array.from({ length }, (_, i) => task({ id: `t${i}`, ...changes }));

  it('accepts 50,000 tasks, and refuses one more before looking at any', () => {
    expect(parseProblem(problem({ tasks: tasks(50_000) })).tasks).toHaveLength(50_000);
    const tooMany = problem({ tasks: tasks(50_001, { load: 'bad' }) });
    expect(() => parseProblem(tooMany)).toThrow(LimitError);
    expect(faults(tooMany)).toEqual([expect.stringContaining('tasks: has 50,001 entries, and the limit is 50,000.')]);
  });

  it('refuses too wide a matrix and too deep a nesting', () => {
    expect(() => parseProblem(onMatrix([Array(5001).fill(0)]))).toThrow(LimitError);
    expect(() => parseProblem(problem({ tasks: JSON.parse('['.repeat(1e5) + ']'.repeat(1e5)) }))).toThrow(LimitError);
  });

  it('does not let one repeated fault crowd out the others', () => {
    const lines = faults(problem({ tasks: tasks(10_000, { load: -1 }), drivers: [driver({ capacity: -1 })] }));
    expect(lines).toHaveLength(27);
    expect(lines.slice(-2)).toEqual(['drivers[0].capacity: -1 is below the minimum of 0.', '… and 9,975 more.']);
  });
});
