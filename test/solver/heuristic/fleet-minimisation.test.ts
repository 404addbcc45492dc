import { describe, expect, it } from 'vitest';
import { solve } from '../../../src/solver/index.ts';
import { dice } from '../oracle/random-problem.ts';

/** The loads were cut from six full vans, so six are enough and no fewer will do. */
function perfectPacking(van) {
  const { between, whole, list } = dice(3);
  const loads = list(6, () => [whole(20, 30), whole(20, 30), whole(15, 25)]).flatMap((cut) => [
    ...cut,
    100 - cut[0] - cut[1] - cut[2],
  ]);
  return {
    model: 'mixed-fleet',
    travel: { kind: 'euclidean' },
    depots: [{ id: 'depot', location: { x: 50, y: 50 } }],
    tasks: loads.map((load, i) => ({ id: `t${i}`, load, location: { x: between(0, 100), y: between(0, 100) } })),
    fleet: [{ id: 'van', capacity: 100, ...van }],
  };
}

describe('the heuristic on a tight fleet', () => {
  it.each([{ fixedCost: 10_000 }, { count: 6 }])('packs six vans to the brim (%o)', async (van) => {
    const stop = new AbortController();
    const onProgress = ({ status, routes }) => status === 'feasible' && routes.length === 6 && stop.abort();
    const options = { mode: 'heuristic', threads: 1, timeLimitSeconds: 600, signal: stop.signal, onProgress } as const;
    const plan = await solve(perfectPacking(van), options);
    expect(plan).toMatchObject({ status: 'feasible', unserved: [] });
    expect(plan.routes).toHaveLength(6);
  });
});
