import { fileURLToPath } from 'node:url';
import { EXIT } from '../src/cli/exit-codes.ts';
import type { Plan, Problem } from '../src/solver/index.ts';
import { failureOf, runTimed } from './timed-process.ts';

export interface Measured {
  plan: Plan;
  /** Both from the start of the command or request. */
  firstPlanSeconds: number;
  seconds: number;
  /** Of the process that needed most. */
  megabytes: number;
}

export const CROWDSHIP = [process.execPath, fileURLToPath(new URL('../dist/cli/main.js', import.meta.url))];

/** The problem that `crowdship generate` or `crowdship convert` prints. */
export async function printedProblem(...args: (string | number)[]): Promise<Problem> {
  const ended = await runTimed([...CROWDSHIP, ...args.map(String)], '', 60);
  if (ended.code !== EXIT.ok) throw failureOf(`crowdship ${args[0]}`, ended);
  return JSON.parse(ended.output);
}

export async function onCommandLine(problem: Problem, limit: number, flags: string[] = []): Promise<Measured> {
  const command = [...CROWDSHIP, 'solve', '-', '--time-limit', `${limit}`, ...flags];
  const ended = await runTimed(command, JSON.stringify(problem), limit);
  if (ended.code !== EXIT.ok && ended.code !== EXIT.incomplete) throw failureOf('crowdship solve', ended);
  // The first line of progress is written with the first plan.
  const { output, firstWordSeconds: firstPlanSeconds, seconds, megabytes } = ended;
  return { plan: JSON.parse(output), firstPlanSeconds, seconds, megabytes };
}
