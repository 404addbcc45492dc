import { expect, it } from 'vitest';
import { readVroom } from '../../src/importers/vroom/read.ts';
import { writeVroom } from '../../src/importers/vroom/write.ts';
import { solve } from '../../src/solver/index.ts';
import { bestRealPlan } from '../solver/oracle/real-routes/optimum.ts';

const MORNING = 1_900_000_000;

/** Places along a street, 100 seconds and a kilometre apart. */
const street = (unit) => [0, 1, 2, 3, 4].map((from, _, all) => all.map((to) => unit * Math.abs(from - to)));
const matrices = { car: { durations: street(100), distances: street(1000) } };
const job = (id, fields = {}) => ({ id, location_index: id, ...fields });
const van = (fields = {}) => ({ id: 7, start_index: 0, end_index: 0, ...fields });

async function solved(input) {
  const source = readVroom({ matrices, ...input });
  // Brute force finds the routes and the solver only states them, so that no result depends on time.
  const initialPlan = bestRealPlan(JSON.parse(JSON.stringify(source.problem))).plan;
  const plan = await solve(source.problem, { threads: 1, initialPlan, timeLimitSeconds: 0 });
  const { output, warnings } = writeVroom(source, plan);
  const orders = output.routes.map(({ steps }) => steps.map(({ type, id }) => `${type}${id ?? ''}`).join(' '));
  return { ...output, plan, orders, warnings: [...source.warnings, ...warnings].map(({ path }) => path) };
}

it('restores ids, timestamps, loads and costs, with a shipment and a break beside a job', async () => {
  const at = (from, until) => [[MORNING + from, MORNING + until]];
  const { routes, summary, plan, orders } = await solved({
    vehicles: [
      van({
        end_index: 4,
        description: 'blue',
        capacity: [5, 9],
        skills: [3],
        time_window: at(0, 9000)[0],
        costs: { fixed: 50, per_hour: 7200, per_km: 10 },
        breaks: [{ id: 8, service: 60, time_windows: at(350, 360) }],
      }),
    ],
    jobs: [job(1, { delivery: [2, 1], setup: 20, service: 30, skills: [3], time_windows: at(300, 300) })],
    shipments: [
      {
        amount: [4, 4],
        pickup: { id: 11, location_index: 2 },
        delivery: { id: 12, location_index: 3, description: 'door' },
      },
    ],
  });
  expect(orders).toEqual(['start job1 break8 pickup11 delivery12 end']);
  expect(
    routes[0].steps.map(({ arrival, waiting_time, duration, load }) => [
      arrival - MORNING,
      waiting_time,
      duration,
      load,
    ]),
  ).toEqual([
    [0, 0, 0, [2, 1]],
    [100, 200, 100, [0, 0]],
    [350, 0, 100, [0, 0]],
    [510, 0, 200, [4, 4]],
    [610, 0, 300, [0, 0]],
    [710, 0, 400, [0, 0]],
  ]);
  expect(routes[0]).toMatchObject({
    vehicle: 7,
    description: 'blue',
    steps: { 4: { description: 'door', location_index: 3 } },
  });
  const cost = 50 + 2 * 400 + 10 * 4;
  expect(summary).toMatchObject({ cost, setup: 20, service: 90, distance: 4000, delivery: [6, 5], pickup: [4, 4] });
  expect(plan.objective).toBeCloseTo(cost, 6);
});

it('keeps what jobs collect aboard until the end, wherever each vehicle ends', async () => {
  const jobs = [job(1, { pickup: [1] }), job(3, { pickup: [1] })];
  expect((await solved({ vehicles: [van({ capacity: [1] })], jobs })).unassigned).toEqual([
    { type: 'job', id: 3, location_index: 3 },
  ]);
  const two = await solved({ vehicles: [van({ capacity: [1] }), van({ id: 9, capacity: [1], end_index: 4 })], jobs });
  expect(two.routes).toMatchObject([
    { vehicle: 7, cost: 200 },
    { vehicle: 9, cost: 400, steps: { 2: { load: [1] } } },
  ]);
});

it('makes one step of a job that delivers and picks up', async () => {
  const jobs = [job(2, { delivery: [2], pickup: [1], service: 60 })];
  const { routes, orders, warnings } = await solved({ vehicles: [van({ capacity: [2] })], jobs });
  expect([orders, warnings]).toEqual([['start job2 end'], ['jobs[0]']]);
  expect(routes[0].steps).toMatchObject([{ load: [2] }, { load: [1], service: 60 }, { arrival: 460 }]);
});

it.each([
  ['no start', { start_index: undefined }, 'job3 job1 end', 300],
  ['no end', { end_index: undefined }, 'start job1 job3', 300],
  ['speed_factor', { end_index: 4, speed_factor: 2 }, 'start job1 job3 end', 200],
  ['max_tasks', { max_tasks: 1 }, 'start job1 end', 200],
  ['max_travel_time', { max_travel_time: 599 }, 'start job1 end', 200],
  ['max_distance', { max_distance: 5999 }, 'start job1 end', 200],
])('honours %s', async (_, fields, order, cost) => {
  const { orders, summary, plan } = await solved({ vehicles: [van(fields)], jobs: [job(1, { service: 900 }), job(3)] });
  expect([orders, summary.cost, plan.objective]).toEqual([[order], cost, expect.closeTo(cost, 6)]);
});

it('serves the higher priority, and chooses among profiles by their costs', async () => {
  const { routes, orders } = await solved({
    vehicles: [van({ max_tasks: 1 }), van({ id: 8, profile: 'bike', max_tasks: 1 })],
    jobs: [job(1), job(2, { priority: 1 }), job(4, { priority: 1 })],
    matrices: { ...matrices, bike: { durations: street(500), costs: street(3) } },
  });
  expect([orders, routes.map(({ cost }) => cost)]).toEqual([
    ['start job2 end', 'start job4 end'],
    [400, 24],
  ]);
});

it('gives like vehicles one entry, and each route a vehicle of its own', async () => {
  const input = {
    vehicles: [4, 5].map((id) => van({ id, capacity: [1] })),
    jobs: [1, 2].map((id) => job(id, { amount: [1] })),
  };
  expect(readVroom({ ...input, matrices }).problem.fleet).toMatchObject([{ count: 2 }]);
  expect((await solved(input)).routes.map(({ vehicle }) => vehicle)).toEqual([4, 5]);
});

it('keeps coordinates, longitude first, and joins windows that overlap', () => {
  const time_windows = [
    [600, 900],
    [0, 120],
    [60, 300],
  ];
  const vehicles = [{ id: 1, start: [5.1, 52], max_travel_time: 1800 }];
  expect(
    readVroom({ vehicles, jobs: [{ id: 1, location: [5.2, 52.1], time_windows }] }, { speedKmh: 30 }).problem,
  ).toMatchObject({
    travel: { kind: 'haversine', speedKmh: 30 },
    tasks: [
      {
        location: { lat: 52.1, lng: 5.2 },
        windows: [
          [0, 5],
          [10, 15],
        ],
      },
    ],
    fleet: [{ returns: false, distanceCost: 120, maxDistance: 15 }],
  });
});

it('names what has no equivalent', () => {
  const breaks = [
    {
      id: 1,
      max_load: [],
      time_windows: [
        [0, 1],
        [5, 9],
      ],
    },
  ];
  const { warnings } = readVroom({
    matrices,
    options: { g: true },
    vehicles: [van({ type: 'big', breaks, steps: [{ type: 'start' }], costs: { per_task_hour: 5 } }), van({ id: 8 })],
    jobs: [job(1, { setup: 5, colour: 'red' }), job(2, { location_index: 1, setup: 5, service_per_type: { big: 9 } })],
  });
  expect(warnings.map(({ path }) => path)).toEqual([
    'options',
    'jobs[].colour',
    'jobs[1].service_per_type',
    'jobs[0].setup and 1 more',
    'vehicles[0].steps',
    'vehicles[0].costs.per_task_hour',
    'vehicles[0].breaks',
    'vehicles[0].breaks[0].time_windows',
    'vehicles[0].breaks[0].max_load',
  ]);
});

it.each([
  [{ jobs: [job(1), job(1)] }, 'jobs[1].id: 1 is already the id of jobs[0].'],
  [{ jobs: [job(5)] }, 'jobs[0].location_index: 5 is outside the 5 rows'],
  [{ jobs: [job(1, { delivery: [1] })] }, 'jobs[0].delivery: has 1 amounts, but vehicles[0].capacity has 0.'],
  [{ jobs: [job(1, { time_windows: [[9, 1]] })] }, 'jobs[0].time_windows[0]: [9, 1] ends before it starts.'],
  [{ jobs: [{ id: 1, location: [52, 120] }] }, 'Write [longitude, latitude].'],
  [{ vehicles: [{ id: 1 }] }, 'vehicles[0]: has neither a start nor an end.'],
  [{ vehicles: [van({ profile: 'bike' })] }, 'vehicles[0].start: is missing, and profile "bike" has no matrix'],
  [
    {
      matrices: {
        car: {
          durations: [
            [0, 'x'],
            [1, 0],
          ],
        },
      },
    },
    'matrices.car.durations[0][1]: "x" is not a number',
  ],
  [{ vehicles: [van({ time_window: [1000 * MORNING, 1001 * MORNING] })] }, 'look like milliseconds'],
  [{ jobs: Array(50_001) }, 'jobs: has 50,001 entries.'],
])('refuses bad input, case %#', (changes, message) => {
  expect(() => readVroom({ vehicles: [van()], matrices, ...changes })).toThrow(message);
});
