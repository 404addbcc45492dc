import { expect, it } from 'vitest';
import { routeInOrder } from '../../../src/solver/analysis/route-in-order.ts';
import { parseProblem, verifyPlan } from '../../../src/solver/index.ts';

/** Tasks a, b, c… on a line from the depot, at a minute for each unit. */
function onLine(tasks: object[], van: object, depots: object[] = [{}]) {
  return parseProblem({
    model: 'mixed-fleet',
    travel: { kind: 'euclidean' },
    depots: depots.map((depot, i) => ({ id: `depot ${i}`, location: { x: -5 * i, y: 0 }, ...depot })),
    tasks: tasks.map((task, i) => ({ id: 'abcd'[i], location: { x: 10 * (i + 1), y: 0 }, ...task })),
    fleet: [{ id: 'van', ...van }],
  });
}

function routeFor(...given: Parameters<typeof onLine>) {
  const outcome = routeInOrder(onLine(...given));
  return outcome.breach ? expect.fail(JSON.stringify(outcome)) : outcome.route;
}

const timeline = ({ stops }: ReturnType<typeof routeFor>) =>
  stops.map(({ kind, taskId, depotId, start }) => `${taskId ?? depotId ?? kind} ${Math.round(start)}`);

it('reloads, waits for a release and rests, as the verifier wants it', () => {
  const van = { capacity: 10, maxLoads: 2, timeCost: 1, breaks: [{ id: 'lunch', window: [30, 40], duration: 15 }] };
  const given: Parameters<typeof onLine> = [
    [
      { load: 6, window: [0, 15] },
      { load: 6, release: 60 },
    ],
    van,
    [{ service: 5 }],
  ];
  const route = routeFor(...given);
  expect(route.stops.map(({ kind }) => kind)).toEqual(['delivery', 'break', 'load', 'delivery']);
  expect(route).toMatchObject({ distance: 60, span: expect.closeTo(105), cost: expect.closeTo(165) });
  const plan = { model: 'mixed-fleet', status: 'feasible', objective: 165, bound: null, gap: null, seconds: 0 };
  expect(verifyPlan(onLine(...given), { ...plan, routes: [route], unserved: [] })).toMatchObject({ valid: true });
});

it('keeps the order past windows and hours, and makes no stop later than it must', () => {
  const tasks = [
    { window: [0, 5] },
    { window: [100, 110] },
    {
      windows: [
        [0, 1],
        [2, 3],
      ],
    },
  ];
  const route = routeFor(tasks, { timeCost: 1, window: [0, 20] }, [{ window: [0, 20] }]);
  expect(timeline(route)).toEqual(['a 10', 'b 100', 'c 110']);
});

it('takes no break ahead of a stop that is late already', () => {
  const van = { timeCost: 1, breaks: [{ id: 'lunch', window: [30, 40], duration: 15 }] };
  expect(timeline(routeFor([{ window: [0, 5] }, { window: [90, 99] }], van))).toEqual(['a 10', 'break 30', 'b 90']);
});

it('loads where the next tasks are stocked', () => {
  const tasks = [{}, { depotIds: ['depot 1'] }, { depotIds: ['depot 0'] }];
  const route = routeFor(tasks, { maxLoads: 2, loadDepotIds: ['depot 0', 'depot 1'] }, [{}, {}]);
  expect([route.depotId, ...timeline(route)]).toEqual(['depot 1', 'a 20', 'b 30', 'depot 0 50', 'c 80']);
});

const TWO_LUNCHES = ['first', 'second'].map((id) => ({ id, window: [0, 1], duration: 30 }));

it.each([
  [{ taskId: 'b', rule: 'stock' }, [{}, { depotIds: ['depot 1'] }], {}],
  [{ taskId: 'b', rule: 'skills' }, [{}, { skills: ['cold'] }], {}],
  [{ taskId: 'c', rule: 'maxTasks' }, [{}, {}, {}], { maxTasks: 2 }],
  [
    { taskId: 'b', rule: 'maxLoads' },
    [{ depotIds: ['depot 0'] }, { depotIds: ['depot 1'] }],
    { loadDepotIds: ['depot 0', 'depot 1'] },
  ],
  [{ taskId: 'c', rule: 'capacity' }, [{ load: 6 }, { load: 6 }, { load: 6 }], { capacity: 10, maxLoads: 2 }],
  [
    { taskId: 'b', rule: 'capacities', dimension: 'litres' },
    [{ loads: { litres: 6, crates: 1 } }, { loads: { litres: 6 } }],
    { capacities: { crates: 1, litres: 10 } },
  ],
  [{ taskId: 'b', rule: 'maxDistance' }, [{}, {}, {}], { maxDistance: 39 }],
  [{ taskId: 'c', rule: 'maxSpan' }, [{}, {}, {}], { maxSpan: 59 }],
  [{ taskId: 'b', rule: 'maxSpan' }, [{ window: [0, 10] }, { window: [100, 110] }], { maxSpan: 60 }],
])('names the breach %o', (breach, tasks, van) => {
  expect(routeInOrder(onLine(tasks, van, [{}, {}]))).toEqual({ breach });
});

it('sets out after breaks that it cannot take', () => {
  expect(timeline(routeFor([{ window: [0, 5] }], { breaks: TWO_LUNCHES }))).toEqual(['a 40']);
});
