import { readdirSync } from 'node:fs';
import { getPriority } from 'node:os';
import { expect, it, onTestFinished } from 'vitest';
import { bundleOffersBenchmark } from '../../../src/solver/analysis/benchmarks.ts';
import { solve } from '../../../src/solver/index.ts';
import { solveInBackground } from '../../../src/solver/parallel/worker-pool.ts';

const threadIds = () => readdirSync('/proc/self/task').map(Number);

it.runIf(process.platform === 'linux' && getPriority() < 19)(
  'solves on the spare thread, and lowers the priority of that thread alone',
  async () => {
    const [before, priority] = [threadIds(), getPriority()];
    const started = () => threadIds().filter((id) => !before.includes(id));
    onTestFinished(solveInBackground());
    await expect.poll(started).not.toEqual([]);
    const spares = started();

    await solve(bundleOffersBenchmark({ tasks: 8, drivers: 4, seed: 1, driverClass: 'mixed' }), { threads: 1 });
    expect(spares.map((id) => getPriority(id))).toContain(19);
    expect(getPriority()).toBe(priority);
  },
);
