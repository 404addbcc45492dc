import loadHighs from 'highs';
import { expect, it } from 'vitest';
import { compactMip } from '../../bench/peers/compact-mip.ts';
import { solveWithHighs } from '../../bench/peers/highs.ts';
import { createRandom } from '../../src/solver/documents/random.ts';
import { verifyPlan } from '../../src/solver/index.ts';

/** Distances are drawn one by one, so the matrix has short cuts. Each limit binds under some seed. */
function drawProblem(seed) {
  const random = createRandom(seed);
  const whole = (least, most) => least + Math.floor(random() * (most - least + 1));
  const list = (length, make) => Array.from({ length }, (_, i) => make(i));
  return {
    model: 'mixed-fleet',
    travel: { kind: 'matrix', distances: list(8, (a) => list(8, (b) => (a === b ? 0 : whole(1, 20)))) },
    depots: [{ id: 'depot', location: { index: 0 } }],
    tasks: list(5, (i) => {
      const opens = whole(0, 25);
      const window = [opens, opens + whole(10, 50)];
      return { id: `t${i}`, location: { index: 1 + i }, load: whole(1, 5), service: 2, window };
    }),
    drivers: list(2, (k) => ({
      id: `d${k}`,
      destination: { index: 6 + k },
      capacity: whole(3, 10),
      maxTasks: whole(1, 3),
      window: [whole(0, 15), whole(30, 60)],
      detourRate: 1.2,
    })),
    fleet: [{ id: 'van', count: 2, capacity: whole(6, 12), fixedCost: whole(0, 10), window: [0, whole(45, 80)] }],
  };
}

/** Tries every order of tasks for each carrier in turn. */
function bruteForce({ travel: { distances }, tasks, drivers, fleet: [van] }) {
  function cheapest([carrier, ...others], open) {
    if (open.length === 0) return 0;
    if (!carrier) return Infinity;
    const end = carrier.destination?.index ?? 0;
    function extend(at, time, length, load, left) {
      const whole = length + distances[at][end];
      const cost = carrier === van ? van.fixedCost + whole : 1.2 * (whole - distances[0][end]);
      const mayEnd = time + distances[at][end] <= carrier.window[1];
      let best = at === 0 ? cheapest(others, left) : mayEnd ? cost + cheapest(others, left) : Infinity;
      for (const task of open.length - left.length === carrier.maxTasks ? [] : left) {
        const leg = distances[at][task.location.index];
        const start = Math.max(time + leg, task.window[0]);
        if (start > task.window[1] || load + task.load > carrier.capacity) continue;
        const rest = left.filter((other) => other !== task);
        best = Math.min(best, extend(task.location.index, start + task.service, length + leg, load + task.load, rest));
      }
      return best;
    }
    return extend(0, carrier.window[0], 0, 0, open);
  }
  return cheapest([van, van, ...drivers], tasks);
}

it('has the optimum of brute force', async () => {
  const highs = await loadHighs();
  for (let seed = 1; seed <= 12; seed++) {
    const problem = drawProblem(seed);
    const { Status, ObjectiveValue } = highs.solve(compactMip(problem).mip.toString(), { output_flag: false });
    expect(Status === 'Optimal' ? ObjectiveValue : Infinity, `seed ${seed}`).toBeCloseTo(bruteForce(problem), 4);
  }
});

it('comes back from its process as a proven plan that the verifier accepts', async () => {
  const problem = drawProblem(1);
  const { plan } = await solveWithHighs(problem, 30);
  expect(plan?.status).toBe('optimal');
  expect(verifyPlan(problem, plan)).toMatchObject({ violations: [], objective: expect.closeTo(bruteForce(problem)) });
});
