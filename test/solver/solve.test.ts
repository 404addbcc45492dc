import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { bundleOffersBenchmark } from '../../src/solver/analysis/benchmarks.ts';
import { DRIVER_CLASSES, InputError, solve, verifyPlan } from '../../src/solver/index.ts';
import { forSeeds } from './oracle/property.ts';
import { randomBundleProblem } from './oracle/random-problem.ts';

const benchmark = (tasks, drivers, seed = 1) => bundleOffersBenchmark({ tasks, drivers, seed, driverClass: 'mixed' });
const withoutTime = (plan) => ({ ...plan, seconds: 0 });

function amsterdam(tasks, driver = {}) {
  return {
    model: 'bundle-offers',
    travel: { kind: 'haversine' },
    depots: [{ id: 'store', location: { lat: 52.37, lng: 4.895 } }],
    tasks: tasks.map((task, at) => ({
      id: `t${at}`,
      location: { lat: 52.358, lng: 4.868 },
      fallbackCost: 4.95,
      ...task,
    })),
    drivers: [{ id: 'd', destination: { lat: 52.35, lng: 4.85 }, acceptance: DRIVER_CLASSES[0], ...driver }],
  };
}

async function runScript(source) {
  const entry = JSON.stringify(new URL('../../dist/solver/index.js', import.meta.url).href);
  const flags = ['--expose-gc', '--input-type=module', '--eval', source.replace('LIBRARY', entry)];
  return JSON.parse((await promisify(execFile)(process.execPath, flags)).stdout);
}

describe('solve', () => {
  it('plans the worked example of the formats page', async () => {
    const { status, objective, routes } = await solve(amsterdam([{ load: 12 }]));
    expect(status).toBe('optimal');
    expect(objective).toBeCloseTo(0.717, 3);
    expect(routes).toMatchObject([{ pay: expect.closeTo(3.833, 3), acceptProbability: expect.closeTo(0.642, 3) }]);
    expect(routes[0].stops[0].arrival).toBeCloseTo(7.07, 2);
  });

  it('gives an optimal plan with no routes when there are no tasks or no drivers', async () => {
    const empty = { status: 'optimal', objective: 0, bound: 0, routes: [] };
    expect(await solve(amsterdam([]))).toMatchObject({ ...empty, unserved: [] });
    expect(await solve({ ...amsterdam([{}]), drivers: undefined })).toMatchObject({
      ...empty,
      unserved: [{ taskId: 't0' }],
    });
  });

  it('serves several tasks at the address where the driver starts, in a window of no length', async () => {
    const tasks = Array(4).fill({ window: [30, 30], fallbackCost: 12 });
    const plan = await solve(amsterdam(tasks, { origin: { lat: 52.358, lng: 4.868 } }));
    expect(plan.routes[0].stops.map(({ start }) => start)).toEqual([30, 30, 30, 30]);
  });

  it('streams plans that verify and only get better, and ends with the one it returns', async () => {
    const problem = benchmark(40, 20);
    const heard = [];
    const plan = await solve(problem, { threads: 2, onProgress: (progress) => heard.push(progress) });
    expect(plan.status).toBe('optimal');
    expect(withoutTime(heard.at(-1))).toEqual(withoutTime(plan));
    expect(heard.flatMap((progress) => verifyPlan(problem, progress).violations)).toEqual([]);
    const objectives = heard.map(({ objective }) => objective);
    const bounds = heard.flatMap(({ bound }) => bound ?? []);
    expect(objectives).toEqual(objectives.toSorted((a, b) => a - b));
    expect(bounds).toEqual(bounds.toSorted((a, b) => b - a));
    expect(new Set(objectives).size + new Set(bounds).size).toBeGreaterThan(2);
  });

  it.each([
    { mode: 'exact', problem: benchmark(35, 15) },
    { mode: 'exact', problem: benchmark(50, 20), gap: 0.05 },
    { mode: 'heuristic', problem: benchmark(20, 8) },
  ])('repeats a plan on one thread with one seed ($mode, gap $gap)', async ({ problem, ...options }) => {
    const run = (timeLimitSeconds) => solve(problem, { ...options, threads: 1, seed: 7, timeLimitSeconds });
    const [first, second] = await Promise.all([run(300), run(500)]);
    expect(withoutTime(first)).toEqual(withoutTime(second));
    if (options.mode === 'heuristic') expect(first).toMatchObject({ status: 'feasible', bound: null, gap: null });
    else expect(first.gap).toBeLessThanOrEqual(options.gap ?? 1e-6);
  });

  it('gives its best plan when aborted', async () => {
    const stop = new AbortController();
    const problem = benchmark(400, 200);
    const plan = await solve(problem, { timeLimitSeconds: 3600, signal: stop.signal, onProgress: () => stop.abort() });
    expect(plan.status).toBe('feasible');
    expect(plan.objective).toBeGreaterThan(0);
  });

  it('gives a valid plan for thousands of tasks and drivers in a time too short to construct one', async () => {
    const problem = benchmark(20_000, 6_000);
    expect(verifyPlan(problem, await solve(problem, { timeLimitSeconds: 1 })).violations).toEqual([]);
  });

  it('gives a greedy plan when there is no time at all', async () => {
    expect((await solve(benchmark(10, 5), { timeLimitSeconds: 0 })).objective).toBeGreaterThan(0);
  });

  it('takes back any plan of its own as a start, whole', () =>
    forSeeds(40, async (seed) => {
      const problem = randomBundleProblem(seed, { tasks: 8, drivers: 3 });
      const initialPlan = await solve(problem, { threads: 1 });
      expect((await solve(problem, { initialPlan, timeLimitSeconds: 0 })).routes).toEqual(initialPlan.routes);
    }));

  it('starts from what still fits of a plan for an earlier problem', async () => {
    const initialPlan = await solve(amsterdam([{}, {}, {}]));
    const plan = await solve(amsterdam([{}, {}]), { initialPlan, timeLimitSeconds: 0 });
    expect(plan.routes[0].stops).toHaveLength(2);
  });

  it('names a bad option', async () => {
    const refusal = await solve(amsterdam([{}]), { threads: 0, timeLimitSeconds: Number.NaN }).catch((error) => error);
    expect(refusal).toBeInstanceOf(InputError);
    expect(refusal.issues.map(({ path }) => path)).toEqual(['options.timeLimitSeconds', 'options.threads']);
  });

  it('rejects with the error of a listener that throws', async () => {
    const onProgress = () => {
      throw new Error('listener broke');
    };
    await expect(solve(benchmark(400, 200), { timeLimitSeconds: 3600, onProgress })).rejects.toThrow('listener broke');
  });
});

describe('the built library', () => {
  it('leaves nothing behind after a thousand solves, and lets the process end', async () => {
    const { kept, handles } = await runScript(`
      const { solve } = await import(LIBRARY);
      const watched = [];
      for (let run = 0; run < 1000; run++) {
        const onProgress = () => {};
        const plan = await solve(${JSON.stringify(amsterdam([{}, {}]))}, { onProgress });
        watched.push(new WeakRef(plan), new WeakRef(onProgress));
      }
      await new Promise(setImmediate);
      gc();
      const handles = process.getActiveResourcesInfo().length;
      console.log(JSON.stringify({ kept: watched.filter((ref) => ref.deref()).length, handles }));`);
    expect(kept).toBeLessThan(10);
    expect(handles).toBeLessThan(10);
  });

  it('loads no package but zod', async () => {
    const packages = await runScript(`
      const { Session } = await import('node:inspector');
      const session = new Session();
      const urls = [];
      session.connect();
      session.on('Debugger.scriptParsed', ({ params }) => urls.push(params.url));
      session.post('Debugger.enable');
      await import(LIBRARY);
      console.log(JSON.stringify([...new Set(urls.flatMap((url) => url.match(/node_modules.([^/]+)/)?.[1] ?? []))]));`);
    expect(packages).toEqual(['zod']);
  });
});
