import type { Driver, Plan, Problem, Task } from '../../src/solver/index.ts';
import { drive } from '../../src/solver/verifier/journey.ts';
import { legBetween } from '../../src/solver/verifier/leg.ts';

/**
 * The example in section 3 of Cerulli et al. Five tasks lie on a ring, 0.5 from the depot, 1 from their neighbours and
 * 1.5 from the others. Each is priced 10, and each of two drivers takes two.
 */
export function ringOfFive(): Problem {
  const places = [0, 1, 2, 3, 4, 5];
  function distance(a: number, b: number): number {
    if (a === b) return 0;
    if (a === 0 || b === 0) return 0.5;
    return [1, 4].includes(Math.abs(a - b)) ? 1 : 1.5;
  }
  return {
    model: 'margin-menus',
    travel: { kind: 'matrix', distances: places.map((a) => places.map((b) => distance(a, b))) },
    depots: [{ id: 'depot', location: { index: 0 } }],
    tasks: [0.5, 2, 4, 5, 9].map((pay, i) => ({ id: `t${i + 1}`, location: { index: i + 1 }, price: 10, pay })),
    drivers: ['a', 'b'].map((id) => ({ id, destination: { index: 0 }, maxTasks: 2 })),
  };
}

/** Tasks t1, t2, … in a plane, priced 100, and a driver who sets out from the depot at 0, 0. */
export function inPlane(tasks: [x: number, y: number, fields: Partial<Task>][], driver: Partial<Driver> = {}): Problem {
  return {
    model: 'margin-menus',
    travel: { kind: 'euclidean' },
    depots: [{ id: 'depot', location: { x: 0, y: 0 } }],
    tasks: tasks.map(([x, y, fields], i) => ({ id: `t${i + 1}`, location: { x, y }, price: 100, ...fields })),
    drivers: [{ id: 'a', ...driver }],
  };
}

/** A plan that shows the first driver these tasks in this order, by default at their fixed pays. */
export function oneMenu(problem: Problem, tasks: Task[] = problem.tasks, pays = tasks.map(({ pay }) => pay)): Plan {
  const [[depot], [driver]] = [problem.depots, problem.drivers as Driver[]];
  const origin = driver.origin ?? depot.location;
  const calls = [depot, ...tasks, { location: driver.destination }];
  const { distance, timings } = drive(problem.travel, { origin, departure: driver.window?.[0] ?? 0, calls });
  const direct = driver.destination ? legBetween(problem.travel, origin, driver.destination).distance : 0;
  const stops = timings.slice(1, -1).map(({ arrival, start }, i) => ({
    kind: 'delivery' as const,
    taskId: tasks[i].id,
    arrival,
    start,
    pay: pays[i],
  }));
  return {
    model: 'margin-menus',
    ...{ status: 'feasible', bound: null, gap: null, seconds: 0 },
    objective: tasks.reduce((total, { price = 0 }, i) => total + price - (pays[i] ?? 0), 0),
    routes: [{ driverId: driver.id, depotId: depot.id, distance, detour: distance - direct, stops }],
    unserved: problem.tasks
      .filter((task) => !tasks.includes(task))
      .map(({ id }) => ({ taskId: id, reason: 'not-worthwhile' })),
  };
}
