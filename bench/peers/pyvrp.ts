import { fileURLToPath } from 'node:url';
import type { Plan, Problem } from '../../src/solver/index.ts';
import { failureOf, runTimed } from '../timed-process.ts';

const DRIVER = fileURLToPath(new URL('pyvrp_driver.py', import.meta.url));
/** PyVRP's clock starts with its search. Its matrices and neighbourhoods come before, and take long at 10,000 tasks. */
const SET_UP_SECONDS = 120;

export async function pyvrpVersion(python: string): Promise<string> {
  const ended = await runTimed([python, DRIVER, '--version'], '', SET_UP_SECONDS).catch(() => undefined);
  if (ended?.code === 0) return ended.output.trim();
  const fault = ended ? `cannot load PyVRP: ${ended.complaint}` : 'cannot be run';
  throw new Error(`--pyvrp: ${python} ${fault}. Give the path of a Python that has PyVRP 0.14.`);
}

/** PyVRP has one thread, so it runs with a seed for each, side by side. Gives no plan where no run found a feasible one. */
export async function solveWithPyvrp(
  python: string,
  problem: Problem,
  limit: number,
  threads: number,
): Promise<{ plan?: Plan; seconds: number; megabytes: number }> {
  const input = JSON.stringify(problem);
  const seeds = Array.from({ length: threads }, (_, i) => i + 1);
  const runs = await Promise.all(
    seeds.map((seed) => runTimed([python, DRIVER, `${limit}`, `${seed}`], input, limit + SET_UP_SECONDS)),
  );
  const failed = runs.find(({ code }) => code !== 0);
  if (failed) throw failureOf('PyVRP', failed);
  const plans = runs.flatMap(({ output }) => (JSON.parse(output) as Plan | null) ?? []);
  return {
    plan: plans.sort((a, b) => a.objective - b.objective).at(0),
    seconds: Math.max(...runs.map(({ seconds }) => seconds)),
    megabytes: runs.reduce((sum, { megabytes }) => sum + megabytes, 0),
  };
}
