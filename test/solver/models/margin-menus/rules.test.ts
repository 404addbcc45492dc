import { describe, expect, it } from 'vitest';
import { type Problem, parseProblem, type Task, verifyPlan } from '../../../../src/solver/index.ts';
import { createVerifier } from '../../../../src/solver/models/verify-plan.ts';
import { inPlane, oneMenu, ringOfFive } from '../../../support/menu-problems.ts';

const faultsOf = (problem: Problem, plan = oneMenu(problem)) => verifyPlan(problem, plan).violations;
const only = (text: string) => [expect.stringContaining(text)];
/** Tasks a step apart along the x axis, each paying 2. */
const street = (count: number) =>
  Array.from({ length: count }, (_, i): [number, number, Partial<Task>] => [i + 1, 0, { pay: 2 }]);

describe("a driver's answer", () => {
  it('is the one in the example of Cerulli et al.', () => {
    const problem = ringOfFive();
    const [t1, t2, t3] = problem.tasks;
    expect(verifyPlan(problem, oneMenu(problem, [t2, t3]))).toEqual({ valid: true, objective: 14, violations: [] });
    expect(faultsOf(problem, oneMenu(problem, [t1, t2]))).toEqual([
      'routes[0]: earns driver "a" 0.5, but they earn 1 without "t1".',
    ]);
    expect(faultsOf(problem, oneMenu(problem, [t1]))).toEqual(only('-0.5, but they earn 0 by declining it'));
  });

  it("goes the platform's way in a tie, at the driver's own cost of distance", () => {
    expect(faultsOf(inPlane([[3, 4, { pay: 10 }]], { distanceCost: 2 }))).toEqual([]);
    expect(faultsOf(inPlane([[3, 4, { pay: 9.9999 }]], { distanceCost: 2 }))).toEqual(only('by declining it'));
  });

  it('is a shorter order only if that keeps the windows', () => {
    const farFirst = (far: Partial<Task>) =>
      inPlane([
        [4, 0, { pay: 9, ...far }],
        [1, 0, { pay: 9, service: 1 }],
      ]);
    expect(faultsOf(farFirst({}))).toEqual(only('11, but they earn 14 in the order "t2", "t1".'));
    expect(faultsOf(farFirst({ window: [0, 4] }))).toEqual([]);
  });

  it('may be a part that no run of dropped stops leads to', () => {
    // One-way roads: a ring of three tasks that is 12 long, and a way through the third and then the first, 3 long.
    const distances = [
      [0, 3, null, 1],
      [1, 0, 3, null],
      [null, null, 0, 3],
      [3, 1, null, 0],
    ];
    const problem: Problem = {
      ...ringOfFive(),
      travel: { kind: 'matrix', distances },
      tasks: [6, 6, 6].map((pay, i) => ({ id: `t${i + 1}`, location: { index: i + 1 }, price: 30, pay })),
      drivers: [{ id: 'a', destination: { index: 0 } }],
    };
    expect(faultsOf(problem)).toEqual(only('6, but they earn 9 in the order "t3", "t1", without "t2".'));
  });

  it('is checked on a long menu by dropping runs of stops', () => {
    expect(faultsOf(inPlane(street(30)))).toEqual([]);
    // Two tasks at one address pay 4 for 6 more of the way. Dropping either alone saves nothing.
    const tasks = street(30).toSpliced(10, 0, [14, 0, { pay: 2 }], [14, 0, { pay: 2 }]);
    expect(faultsOf(inPlane(tasks))).toEqual(only('28, but they earn 30 without "t11", "t12".'));
  });

  it('is not swayed by rounding at the largest amounts', () => {
    const ties = Array.from({ length: 12 }, (_, i): [number, number, Partial<Task>] => [
      (i + 1) / 3,
      0,
      { price: 1e9, pay: 1e9 / 3 },
    ]);
    expect(faultsOf(inPlane(ties, { distanceCost: 1e9 }))).toEqual([]);
    ties[11][2].pay = 1e9 / 3 - 0.01;
    expect(faultsOf(inPlane(ties, { distanceCost: 1e9 }))).toHaveLength(1);
  });

  it('is worked out again when a menu that has passed returns with other pays', () => {
    const problem = { ...inPlane([[30, 0, {}]]), margins: [0.5, 0.75] };
    const verify = createVerifier(parseProblem(problem));
    const verdicts = [50, 25, 25, 50].map((pay) => verify(oneMenu(problem, problem.tasks, [pay])).valid);
    expect(verdicts).toEqual([true, false, false, true]);
  });
});

describe('pay', () => {
  it.each(['t1', '__proto__', 'constructor'])(
    "is the driver's own, else the task's, else from a margin, for %s",
    (id) => {
      const faultsAt = (pay: number | undefined, task: Partial<Task>, own: Record<string, number>) => {
        const problem = { ...inPlane([[1, 0, { id, ...task }]], { pay: own }), margins: [0.25, 0.5] };
        return faultsOf(problem, oneMenu(problem, problem.tasks, [pay]));
      };
      expect(faultsAt(7, { pay: 8 }, { [id]: 7 })).toEqual([]);
      expect(faultsAt(8, { pay: 8 }, { [id]: 7 })).toEqual(['routes[0].stops[0].pay: is 8, but should be 7.']);
      expect(faultsAt(50, { pay: 8 }, {})).toEqual(only('is 50, but should be 8.'));
      expect(faultsAt(75, {}, {})).toEqual([]);
      expect(faultsAt(25, {}, {})).toEqual(only('is 25, but should be 75 or 50.'));
      expect(faultsAt(undefined, {}, {})).toEqual(only('is missing'));
    },
  );

  it("on a route is the sum of its stops'", () => {
    const problem = inPlane(street(2));
    const plan = oneMenu(problem);
    plan.routes[0].pay = 5;
    expect(faultsOf(problem, plan)).toEqual(['routes[0].pay: is 5, but should be 4.']);
  });
});

describe('a problem', () => {
  const open = inPlane([
    [1, 0, { pay: 3 }],
    [2, 0, { id: 'constructor' }],
  ]);

  it.each<[Partial<Problem>, string]>([
    [{ margins: [0.2, 20] }, 'margins[1]: 20 is above the maximum of 1. A margin is a share'],
    [{ margins: [-0.1] }, 'margins[0]: -0.1 is below the minimum of 0.'],
    [{}, 'margins: is missing, and nothing fixes the pay of task "constructor" for driver "a".'],
    [{ margins: [] }, 'margins: is empty, and nothing fixes'],
    [{ margins: Array(101).fill(0.5) }, 'margins: has 101 entries, and the limit is 100.'],
    [{ tasks: [{ id: 't', location: { x: 1, y: 1 }, pay: 1 }] }, 'tasks[0].price: is missing.'],
    [
      { margins: [0.5], drivers: [{ id: 'a', pay: { 'no such': 1 } }] },
      'drivers[0].pay["no such"]: "no such" is not a task.',
    ],
  ])('is refused with %j', (changes, message) => {
    expect(() => parseProblem({ ...open, ...changes })).toThrow(message);
  });

  it('needs no margins once every pay is fixed', () => {
    expect(() => parseProblem({ ...open, drivers: [{ id: 'a', pay: { constructor: 4 } }] })).not.toThrow();
    expect(() => parseProblem({ ...open, drivers: [] })).not.toThrow();
  });
});
